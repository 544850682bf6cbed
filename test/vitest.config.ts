import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const root = fileURLToPath(new URL("..", import.meta.url));

export default defineConfig(({ mode }) => ({
  root,
  resolve: {
    alias: [
      { find: /^chiasma$/, replacement: `${root}src/index.ts` },
      { find: /^chiasma\/(\w+)$/, replacement: `${root}src/$1/index.ts` },
    ],
  },
  test: {
    // System tests start processes, Redis or a browser, and take minutes: `npm run test:system`.
    include: [mode === "system" ? "test/**/*.system.test.ts" : "test/**/!(*.system).test.ts"],
    fileParallelism: mode !== "system",
    // The default leaves one core idle, which is half of a small machine.
    maxWorkers: mode === "system" ? undefined : "100%",
    globalSetup: ["test/support/scratch.ts"],
    setupFiles: ["test/support/setup.ts"],
    testTimeout: 60_000,
    // The library keeps no global state, so test files can share a process and its loaded modules.
    isolate: false,
  },
}));
