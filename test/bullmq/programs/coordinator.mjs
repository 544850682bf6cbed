import { evolveAsync } from "chiasma";
import { clusterQueue } from "chiasma/bullmq";
import { checkpointFile } from "chiasma/node";
import { problems } from "./problems.mjs";

const { connection, problem, file, patienceMs, ...changes } = JSON.parse(process.argv[2]);
const options = { ...problems[problem], ...changes };
const queue = clusterQueue("test", { connection, patienceMs });
try {
  const result = await evolveAsync({
    ...options,
    ...(options.islands ? { islandWorkers: queue } : { minimize: queue }),
    autosave: file && checkpointFile(file, { everyGenerations: 1 }),
  });
  console.log(JSON.stringify(result));
} catch (error) {
  console.log(error.message);
}
await queue.close();
