import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { evolve } from "chiasma";
import { describe, expect, it } from "vitest";
import { FIXTURE_RUNS, fileNameOf } from "../support/fixture-runs.js";
import { throughJson } from "../support/operators.js";
import { ROOT } from "../support/packed.js";

const FOLDER = join(ROOT, "test/fixtures/checkpoints");
const cases = readdirSync(FOLDER).flatMap((version) =>
  Object.keys(FIXTURE_RUNS).map((kind) => [version, kind]),
);

describe.each(cases)("a checkpoint of format %s: %s", (version, kind) => {
  const { checkpoint, result } = JSON.parse(readFileSync(join(FOLDER, version, fileNameOf(kind)), "utf8"));
  const resumeTo = (evaluations) =>
    evolve({ ...FIXTURE_RUNS[kind], resume: checkpoint, stop: { evaluations } });

  it("opens whole", () => {
    const opened = resumeTo(result.evaluations);
    expect(throughJson(opened)).toEqual(result);
    if (opened.checkpoint().version === checkpoint.version)
      expect(opened.checkpoint().state).toEqual(checkpoint.state);
  });

  it("goes on", () => {
    expect(resumeTo(result.evaluations + 150).generations).toBeGreaterThan(result.generations);
  });
});
