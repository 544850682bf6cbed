/**
 * A pool of web workers, for browsers, Deno and Bun. It uses no Node API.
 * @module chiasma/browser
 */
export type { WorkerContext, WorkerPool, WorkerPoolOptions } from "../workers/pool.js";
export { servePool } from "./serve-pool.js";
export { webWorkerPool } from "./web-worker-pool.js";
