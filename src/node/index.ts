/**
 * Threads, checkpoint files, CSV logs and a progress bar, for Node.
 * @module chiasma/node
 */
export type { WorkerContext, WorkerPool, WorkerPoolOptions } from "../workers/pool.js";
export { type CheckpointFileOptions, checkpointFile } from "./checkpoint-file.js";
export { csvLog } from "./csv/csv-log.js";
export { type ProgressBarOptions, progressBar } from "./progress-bar.js";
export { workerPool } from "./worker-pool.js";
