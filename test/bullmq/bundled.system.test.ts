import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { ROOT } from "../support/packed.js";
import { launch, redisServer, startCluster, testFolder } from "./cluster.js";

const PROGRAM = `
  import { evolveAsync, reals } from "chiasma";
  import { clusterQueue, clusterWorker } from "chiasma/bullmq";
  const connection = process.argv[2];
  const worker = clusterWorker("test", { connection, objective: () => 7 });
  const minimize = clusterQueue("test", { connection });
  evolveAsync({ encoding: reals(2, { min: 0, max: 1 }), minimize, stop: { evaluations: 20 } })
    .then(({ best }) => console.log(best.fitness))
    .then(() => worker.close());`;

test.skipIf(!redisServer).for([
  ["esm", "program.mjs"],
  ["cjs", "program.cjs"],
])("a bundle in %s works beside the peers, and says what to do without them", async ([format, file]) => {
  const { connection } = await startCluster();
  const folder = testFolder();
  const stdin = { contents: PROGRAM, resolveDir: ROOT };
  const settings = { bundle: true, minify: true, platform: "node", logLevel: "error" };
  await build({ ...settings, stdin, format, absWorkingDir: ROOT, outfile: join(folder, file) });
  // NODE_PATH, which a package manager may set for its scripts, could lead to the peers.
  const start = () => launch(process.execPath, ["--no-global-search-paths", file, connection], folder);

  const alone = start();
  expect(await alone.exited).toBe(1);
  expect(alone.errors).toMatch(/^Error: chiasma\/bullmq cannot find bullmq.*\n.*keep chiasma external/m);

  symlinkSync(join(ROOT, "node_modules"), join(folder, "node_modules"));
  const installed = start();
  expect([await installed.exited, installed.output]).toEqual([0, "7\n"]);
});
