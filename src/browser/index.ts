export type { WorkerContext, WorkerPool, WorkerPoolOptions } from "../workers/pool.js";
export { servePool } from "./serve-pool.js";
export { webWorkerPool } from "./web-worker-pool.js";
