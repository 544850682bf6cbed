// Tunes a cruise control on two worker processes, kills one of them on the way, and gets the result of one thread.
// npx tsx examples/cluster.ts [redis://host:6379], or set CHIASMA_REDIS_URL. With neither, it starts a Redis.
import { fork } from "node:child_process";
import { evolve, evolveAsync } from "chiasma";
import { clusterQueue } from "chiasma/bullmq";
import { startLocalRedis } from "./cluster/local-redis.js";
import { drive, encoding, PROBLEM, QUEUE } from "./cluster/problem.js";

const connection = process.argv[2] || process.env.CHIASMA_REDIS_URL || (await startLocalRedis());
if (!connection) {
  console.log("This example needs Redis: install redis-server, or give the URL of one as the argument.");
  process.exit(0);
}

const queue = clusterQueue(QUEUE, { connection, problem: PROBLEM });
const env = { ...process.env, CHIASMA_REDIS_URL: connection };
const workers = [1, 2].map(() => fork(new URL("./cluster/worker.ts", import.meta.url), { env }));
const options = { encoding, populationSize: 24, stop: { generations: 12 }, seed: 1 };

try {
  const { best, evaluations } = await evolveAsync({
    ...options,
    minimize: queue,
    onGeneration({ generation }) {
      if (generation !== 6) return;
      console.log("Killing a worker in generation 6.");
      workers[0].kill("SIGKILL");
    },
  });
  console.log(`After ${evaluations} drives on the cluster:`, best.value, `costs ${best.fitness}`);
  console.log(`On one thread, the best costs ${evolve({ ...options, minimize: drive }).best.fitness}`);
} finally {
  await queue.close();
  for (const worker of workers) worker.kill();
}
