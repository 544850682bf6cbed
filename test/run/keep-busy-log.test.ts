import { join } from "node:path";
import { bits, checkpointStore, createRandom, evolveAsync, reals } from "chiasma";
import { csvLog, readCsvLog } from "chiasma/node";
import { expect, it } from "vitest";
import { sum, throughJson } from "../support/operators.js";
import { temporaryFolder } from "../support/packed.js";

const BUDGET = 90;
const cube = reals(3, { min: -5, max: 5 });

/** Runs until the call numbered `crashAt` is logged. From then on nothing is saved or logged, as after SIGKILL. */
async function runUntil(crashAt, { objective = sum, ...options }, disk) {
  const crash = new AbortController();
  const random = createRandom(crashAt);
  const log = csvLog(disk.path);
  let calls = 0;
  const onEvaluation = (call) => {
    if (crash.signal.aborted) return;
    log(call);
    disk.paid.push(call);
    if (++calls === crashAt) crash.abort();
  };
  const save = (checkpoint) => {
    if (!crash.signal.aborted) disk.checkpoint = throughJson(checkpoint);
  };
  return evolveAsync({
    ...{ keepBusy: true, concurrency: 5, seed: 1, stop: { evaluations: BUDGET }, signal: crash.signal },
    async minimize(value) {
      for (let turns = random.below(20); turns > 0; turns--) await undefined;
      return objective(value);
    },
    onEvaluation: Object.defineProperties(onEvaluation, { rows: { value: log.rows } }),
    autosave: checkpointStore({ load: () => disk.checkpoint, save, everyGenerations: 3 }),
    ...options,
  });
}

const newDisk = () => ({ path: join(temporaryFolder(), "log.csv"), paid: [], checkpoint: undefined });

it.each(
  Object.entries({
    "the model": { encoding: cube },
    annealing: { encoding: bits(200) },
    "the classic GA": { encoding: bits(200), populationSize: 8, mutationRate: 1 },
    breed: { initial: [[0]], breed: ([{ value }], { random }) => [...value, random.gaussian()] },
  }),
)("after crashes, %s has paid once for each row of its log, and has the best of them", async (_, options) => {
  const disk = newDisk();
  for (const crashAt of [3, 31, 17]) await runUntil(crashAt, options, disk);
  const { best, evaluations } = await runUntil(0, options, disk);
  const rows = readCsvLog(disk.path, options.encoding);
  expect([evaluations, rows.length, disk.paid.length]).toEqual([BUDGET, BUDGET, BUDGET]);
  expect(new Set(disk.paid.map(({ id }) => id)).size).toBe(BUDGET);
  expect(new Set(rows.map(({ value }) => String(value))).size).toBe(BUDGET);
  expect(best.fitness).toBe(Math.min(...rows.map(({ fitness }) => fitness)));
});

it("the rows of an earlier run with the same seed are not taken for its own", async () => {
  const disk = newDisk();
  await runUntil(0, { encoding: cube, objective: () => -999 }, disk);
  disk.checkpoint = undefined;
  await runUntil(4, { encoding: cube }, disk);
  const { best, evaluations } = await runUntil(0, { encoding: cube }, disk);
  expect([best.fitness >= -15, evaluations, disk.paid.length]).toEqual([true, BUDGET, 2 * BUDGET]);
});
