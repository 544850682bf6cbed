/**
 * Threads, checkpoint files, CSV logs, files of places and a progress bar, for Node.
 * @module chiasma/node
 */
export type { WorkerContext, WorkerPool, WorkerPoolOptions } from "../workers/pool.js";
export { type CheckpointFileOptions, checkpointFile } from "./checkpoint-file.js";
export { csvLog } from "./csv/csv-log.js";
export { readCsvLog } from "./csv/read-csv-log.js";
export { type PlacesProblem, type ReadPlacesOptions, readPlaces } from "./places/read-places.js";
export { type ProgressBarOptions, progressBar } from "./progress-bar.js";
export { workerPool } from "./worker-pool.js";
