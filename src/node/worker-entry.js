// What a pool's thread starts from. It is JavaScript because no TypeScript loads until it has registered tsx.
import { workerData } from "node:worker_threads";

/** @param {{ module: string, tsx: readonly string[], argv: readonly string[] }} setup */
async function start({ module, tsx, argv }) {
  process.argv.splice(0, Infinity, ...argv);
  for (const api of tsx) (await import(api)).register();
  const { serveModule } = await import("./serve-module.ts");
  serveModule(module, await import(module));
}

try {
  await start(workerData);
} catch (error) {
  // Only a native error keeps its message on the way to the pool, and a loader's is not one.
  throw Object.assign(new Error(error?.message ?? String(error)), { stack: error?.stack });
}
