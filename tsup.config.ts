import { defineConfig } from "tsup";

const entry = {
  index: "src/index.ts",
  tsp: "src/tsp/index.ts",
  node: "src/node/index.ts",
  bullmq: "src/bullmq/index.ts",
  trees: "src/trees/index.ts",
  browser: "src/browser/index.ts",
  plot: "src/plot/index.ts",
};

export default defineConfig({
  entry,
  format: ["esm", "cjs"],
  target: "es2022",
  // Entries must share their classes, or `instanceof` fails across them in CommonJS.
  splitting: true,
  clean: true,
  sourcemap: true,
  dts: { compilerOptions: { ignoreDeprecations: "6.0" } },
  esbuildOptions(options, { format }) {
    // Both formats start their threads from the ES module, as CommonJS output loses `import()`.
    if (format === "esm") options.entryPoints = { ...entry, "worker-entry": "src/node/worker-entry.js" };
  },
  plugins: [
    {
      // tsup's own shim would be loaded by every entry, those for browsers too.
      name: "import.meta.url in CommonJS",
      renderChunk(code) {
        if (this.format !== "cjs") return undefined;
        return { code: code.replaceAll("import.meta.url", 'require("url").pathToFileURL(__filename).href') };
      },
    },
  ],
});
