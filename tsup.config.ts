import { mkdirSync, rmSync, writeFileSync } from "node:fs";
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

/**
 * package.json sends TypeScript before 5.4 to this file: it lacks `NoInfer`, and would leave values untyped in silence.
 * tsup's own cleaning runs beside the build, and could delete the file, so the folder is emptied here instead.
 */
function startFolder(folder: string): void {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  writeFileSync(
    `${folder}/chiasma-needs-typescript-5.4.d.ts`,
    "// This file is no module, so importing it fails with an error that shows its name.\n",
  );
}

startFolder("dist");

export default defineConfig({
  entry,
  format: ["esm", "cjs"],
  target: "es2022",
  // Entries must share their classes, or `instanceof` fails across them in CommonJS.
  splitting: true,
  sourcemap: true,
  dts: { compilerOptions: { ignoreDeprecations: "6.0" } },
  esbuildOptions(options, { format }) {
    // The maps lead a stack trace to the source's file and line. Copies of the source would triple their size.
    options.sourcesContent = false;
    if (format !== "esm") return;
    // Both formats start their threads from the ES module, as CommonJS output loses `import()`.
    options.entryPoints = {
      ...entry,
      "worker-entry": "src/node/worker-entry.js",
      cli: "src/node/command/main.ts",
    };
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
