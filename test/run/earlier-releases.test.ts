import { readFileSync } from "node:fs";
import { bits, evolve } from "chiasma";
import { describe, expect, it } from "vitest";
import { sum, throughJson } from "../support/operators.js";

// Each file is the checkpoint of this run, with seed 1, as the release with that format left it at its end.
const options = { encoding: bits(20), maximize: sum };

describe.each([
  ["v1", 10_500],
  ["v2", 16_368],
])("a finished run with no stop, in format %s", (format, evaluations) => {
  const resume = JSON.parse(
    readFileSync(new URL(`../fixtures/finished/${format}.json`, import.meta.url), "utf8"),
  );

  it("makes no more calls, also once it has been saved again", () => {
    const savedAgain = throughJson(evolve({ ...options, resume }).checkpoint());
    expect(evolve({ ...options, resume: savedAgain })).toMatchObject({
      evaluations,
      stopReason: "stagnation",
    });
  });

  it("goes on when it is given a stop", () => {
    const stop = { evaluations: evaluations + 50 };
    expect(evolve({ ...options, resume, stop }).evaluations).toBe(evaluations + 50);
  });
});
