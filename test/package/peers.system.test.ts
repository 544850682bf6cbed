import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { launch, redisServer, startCluster } from "../bullmq/cluster.js";
import { packedProject } from "../support/packed.js";

const SLOWLY = { timeout: 600_000 };
const PROGRAM = `
  import { evolve, evolveAsync, reals } from "chiasma";
  import { clusterQueue, clusterWorker } from "chiasma/bullmq";
  import { plotConvergence } from "chiasma/plot";
  const connection = process.argv[2];
  const options = { encoding: reals(3, { min: -5, max: 5 }), minimize: (x) => Math.hypot(...x), stop: { evaluations: 50 }, seed: 1 };
  const alone = evolve({ ...options, history: true });
  async function cluster() {
    const worker = clusterWorker("test", { connection, options });
    const { best } = await evolveAsync({ ...options, minimize: clusterQueue("test", { connection }) });
    await worker.close();
    return best.fitness === alone.best.fitness ? "same" : "different";
  }
  const plot = async () => (await plotConvergence(alone.history)).svg.includes("<path") ? "drawn" : "empty";
  for (const use of [cluster, plot]) console.log(await use().catch(({ message }) => message));`;

async function outputOfAppThatHad(...had) {
  const project = packedProject({ peers: false, had });
  writeFileSync(join(project, "main.mjs"), PROGRAM);
  const app = launch(process.execPath, ["main.mjs", (await startCluster()).connection], project);
  expect(await app.exited, app.errors).toBe(0);
  return app.output.trim().split("\n");
}

test.skipIf(!redisServer)(
  "an app with the oldest supported peers installs us, and all works",
  SLOWLY,
  async () => {
    const peers = ["bullmq@5.0.0", "ioredis@5.4.1", "@observablehq/plot@0.6.11", "linkedom@0.14.26"];
    expect(await outputOfAppThatHad(...peers)).toEqual(["same", "drawn"]);
  },
);

test.skipIf(!redisServer)(
  "an app with older ones installs us too, and they are named when used",
  SLOWLY,
  async () => {
    expect(await outputOfAppThatHad("ioredis@4.28.5", "linkedom@0.13.7")).toEqual([
      "chiasma/bullmq needs ioredis 5.4.1 or later, but ioredis 4.28.5 is installed. Run: npm install ioredis@latest",
      "chiasma/plot needs linkedom 0.14.26 or later, but linkedom 0.13.7 is installed. Run: npm install linkedom@latest",
    ]);
  },
);
