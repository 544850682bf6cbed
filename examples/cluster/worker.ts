// Run this on as many machines as you like: npx tsx examples/cluster/worker.ts redis://host:6379
import { clusterWorker } from "chiasma/bullmq";
import { drive, PROBLEM, QUEUE } from "./problem.js";

const connection = process.argv[2] ?? process.env.CHIASMA_REDIS_URL;

if (connection) {
  const worker = clusterWorker(QUEUE, { connection, problem: PROBLEM, objective: drive, lockMs: 2000 });
  process.once("SIGTERM", () => worker.close());
} else console.log("Give the URL of the Redis server that examples/cluster.ts uses.");
