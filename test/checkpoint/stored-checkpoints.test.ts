import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createRun, evolve, evolveAsync } from "chiasma";
import { describe, expect, it } from "vitest";
import { FIXTURE_RUNS, fileNameOf } from "../support/fixture-runs.js";
import { forCreateRun } from "../support/kinds-of-run.js";
import { LATER_FIXTURE_RUNS } from "../support/later-fixture-runs.js";
import { throughJson } from "../support/operators.js";
import { ROOT } from "../support/packed.js";
import { THIRD_FIXTURE_RUNS } from "../support/third-fixture-runs.js";

const FOLDER = join(ROOT, "test/fixtures/checkpoints");
const SINCE_FORMAT_2 = { ...FIXTURE_RUNS, ...LATER_FIXTURE_RUNS };
const RUNS = { v1: FIXTURE_RUNS, v2: SINCE_FORMAT_2, v3: { ...SINCE_FORMAT_2, ...THIRD_FIXTURE_RUNS } };
const cases = readdirSync(FOLDER).flatMap((version) =>
  Object.keys(RUNS[version]).map((kind) => [version, kind]),
);

describe.each(cases)("a checkpoint of format %s: %s", (version, kind) => {
  const { checkpoint, result } = JSON.parse(readFileSync(join(FOLDER, version, fileNameOf(kind)), "utf8"));
  const { budget = 5000, savedAt, ...options } = RUNS[version][kind];
  const resumeTo = (evaluations) =>
    (options.breed ? evolveAsync : evolve)({ ...options, resume: checkpoint, stop: { evaluations } });

  it("opens whole", async () => {
    expect(throughJson(await resumeTo(result.evaluations))).toEqual(result);
    if (options.breed) return;
    const stop = { evaluations: budget };
    const savedAgain = createRun({ ...forCreateRun(options).options, resume: checkpoint, stop }).checkpoint();
    if (savedAgain.version === checkpoint.version) expect(savedAgain).toEqual(checkpoint);
  });

  it("goes on", async () => {
    expect((await resumeTo(result.evaluations + 150)).generations).toBeGreaterThan(result.generations);
  });
});
