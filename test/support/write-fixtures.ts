// Writes the checkpoints that the current format lacks. One that exists is never written again.
//   npx tsx test/support/write-fixtures.ts
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { createRun, evolveAsync } from "chiasma";
import { FIXTURE_RUNS, fileNameOf } from "./fixture-runs.js";
import { forCreateRun } from "./kinds-of-run.js";
import { LATER_FIXTURE_RUNS } from "./later-fixture-runs.js";
import { THIRD_FIXTURE_RUNS } from "./third-fixture-runs.js";

async function checkpointOf(given, budget, savedAt) {
  if (given.breed)
    return (await evolveAsync({ seed: 1, ...given, stop: { evaluations: savedAt } })).checkpoint();
  const { options, objective } = forCreateRun({ seed: 1, ...given, stop: { evaluations: budget } });
  const run = createRun(options);
  while (run.evaluations < savedAt && !run.done) {
    const [candidate] = run.pending();
    run.tellOne(candidate.id, objective(candidate.value, candidate));
  }
  return run.checkpoint();
}

for (const [kind, { budget = 5000, savedAt = 137, ...given }] of Object.entries({
  ...FIXTURE_RUNS,
  ...LATER_FIXTURE_RUNS,
  ...THIRD_FIXTURE_RUNS,
})) {
  const checkpoint = await checkpointOf(given, budget, savedAt);
  const result = await evolveAsync({ ...given, resume: checkpoint, stop: { evaluations: savedAt } });
  const folder = `test/fixtures/checkpoints/v${checkpoint.version}`;
  const file = `${folder}/${fileNameOf(kind)}`;
  mkdirSync(folder, { recursive: true });
  if (!existsSync(file)) writeFileSync(file, `${JSON.stringify({ checkpoint, result })}\n`);
}
