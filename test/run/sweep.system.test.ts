import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { evolveAsync } from "chiasma";
import { readCsvLog, workerPool } from "chiasma/node";
import { describe, expect, it, onTestFinished } from "vitest";
import { launch, redisServer, startCluster, testFolder, until } from "../bullmq/cluster.js";
import { problems } from "../bullmq/programs/problems.mjs";
import { throughJson } from "../support/operators.js";
import islandOptions from "./programs/islands.mjs";
import objective, { KINDS } from "./programs/objective.mjs";

// `known`, `breed` and `relative`, held to the engine's promises on threads, on Redis and across kills.

const programOf = (name) => fileURLToPath(new URL(`./programs/${name}.mjs`, import.meta.url));
const onOneThread = (kind) => evolveAsync({ ...KINDS[kind], minimize: objective });
const drivenBy = (kind, workers) =>
  evolveAsync({
    ...KINDS[kind],
    ...(kind === "islands" ? { minimize: objective, islandWorkers: workers } : { minimize: workers }),
  });

/** Starts the program again and again, has it killed in each of these calls, and then lets it finish. */
async function surviveKills(kind, kills) {
  const folder = testFolder();
  const start = (killAt) =>
    launch(process.execPath, ["--import", "tsx", programOf("logged"), folder, kind, killAt]);
  for (const killAt of kills) expect(await start(killAt).exited).toBe("SIGKILL");
  const last = start(0);
  expect([await last.exited, last.errors]).toEqual([0, ""]);
  const { encoding } = KINDS[kind.replace("busy ", "")];
  return { result: JSON.parse(last.output), rows: readCsvLog(join(folder, "log.csv"), encoding) };
}

describe.each(Object.keys(KINDS))("a run with %s has the result that it has on one thread", (kind) => {
  it("on two", async () => {
    const pool = workerPool(programOf(kind === "islands" ? "islands" : "objective"), { threads: 2 });
    onTestFinished(() => pool.close());
    expect(await drivenBy(kind, pool)).toEqual(await onOneThread(kind));
  });

  it.skipIf(!redisServer)("on a cluster", async () => {
    const cluster = await startCluster();
    cluster.worker({ options: islandOptions });
    expect(await drivenBy(kind, cluster.queue())).toEqual(await onOneThread(kind));
  });

  it("after kills, with one row in its log for each evaluation", async () => {
    const { result, rows } = await surviveKills(kind, [55]);
    expect([result, rows.length]).toEqual([throughJson(await onOneThread(kind)), 120]);
  });
});

it.each(["busy known", "busy breed"])(
  "after kills, a %s run counts each row of its log once",
  async (kind) => {
    const { result, rows } = await surviveKills(kind, [12, 55]);
    expect([result.evaluations, new Set(rows.map(({ value }) => String(value))).size, rows.length]).toEqual([
      120, 120, 120,
    ]);
    expect(result.best.fitness).toBe(Math.min(...rows.map(({ fitness }) => fitness)));
  },
);

it.skipIf(!redisServer)(
  "under keepBusy, another worker does the jobs of one that is killed near the end",
  async () => {
    const cluster = await startCluster();
    const doomed = cluster.workerProcess({ problem: "plain", slowCall: 60, lockMs: 6000 });
    const { encoding } = problems.plain;
    const run = evolveAsync({
      encoding,
      minimize: cluster.queue(),
      keepBusy: true,
      onWarning() {},
      stop: { evaluations: 60 },
    });
    await until(() => doomed.output.length === 60);
    await doomed.kill();
    cluster.worker({ options: problems.plain, lockMs: 1000 });
    const { evaluations, failures } = await run;
    expect([evaluations, failures]).toEqual([60, undefined]);
  },
);
