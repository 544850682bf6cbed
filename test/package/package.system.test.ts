import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { beforeAll, describe, expect, it } from "vitest";
import { install, packedProject, ROOT, temporaryFolder } from "../support/packed.js";
import { deadLinks, pagesIn } from "./links.js";

const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe" });

const PROGRAM = `
  const { best } = chiasma.evolve({ encoding: chiasma.bits(20), maximize: (x) => x.filter(Boolean).length, seed: 1 });
  const square = tsp.pointsProblem([[0, 0], [1, 1], [0, 1], [1, 0]]);
  let isShared = false;
  try { tsp.solveTsp(square, { resume: {} }); } catch (error) { isShared = error instanceof chiasma.CheckpointError; }
  console.log(best.fitness, tsp.solveTsp(square).length, isShared);
`;

function expectBothFormatsToWork(project) {
  writeFileSync(
    join(project, "a.mjs"),
    `import * as chiasma from "chiasma"; import * as tsp from "chiasma/tsp";${PROGRAM}`,
  );
  writeFileSync(
    join(project, "a.cjs"),
    `const chiasma = require("chiasma"), tsp = require("chiasma/tsp");${PROGRAM}`,
  );
  for (const file of ["a.mjs", "a.cjs"])
    expect(run(project, "node", file).replace(/\p{Cc}\[\d+m/gu, "")).toBe("20 4 true\n");
}

describe("the packed library", () => {
  let project = "";
  beforeAll(() => {
    project = packedProject({ peers: false });
  }, 300_000);

  const bundle = (contents) =>
    buildSync({
      stdin: { contents, resolveDir: project },
      bundle: true,
      minify: true,
      format: "esm",
      platform: "browser",
      write: false,
      metafile: true,
    });

  it("runs under ESM and CommonJS, its entries sharing their classes", () => {
    expectBothFormatsToWork(project);
  });

  // The aim is 39 kB. This holds the size that docs/benchmarks.md reports, so that it cannot grow unseen.
  it("bundles evolve and bits for a browser in under 48 kB gzipped", () => {
    const { outputFiles } = bundle(`export { evolve, bits } from "chiasma";`);
    expect(gzipSync(outputFiles[0].contents).length).toBeLessThan(48_000);
  });

  it("needs only seedrandom, and no Node API, for chiasma and chiasma/tsp", () => {
    const { metafile } = bundle(`export * from "chiasma"; export * from "chiasma/tsp";`);
    const packages = Object.keys(metafile.inputs).flatMap(
      (path) => path.match(/node_modules\/([^/]+)/)?.[1] ?? [],
    );
    expect(new Set(packages)).toEqual(new Set(["chiasma", "seedrandom"]));
  });

  it("ships the manual and its examples with no dead link, and no tests or built site", () => {
    const root = join(project, "node_modules/chiasma");
    expect(readdirSync(root).sort()).toEqual([
      "LICENSE",
      "README.md",
      "dist",
      "docs",
      "examples",
      "package.json",
    ]);
    expect(readdirSync(join(root, "docs")).filter((name) => !name.endsWith(".md"))).toEqual(["images"]);
    expect(pagesIn(root)).toEqual(pagesIn(ROOT));
    expect(pagesIn(root).flatMap((page) => deadLinks(root, page))).toEqual([]);
  });

  it.each(["import", "require"])(
    "has source maps that lead a trace to the source's line, under %s",
    (load) => {
      const script = `(async () => (await ${load}("chiasma")).evolve({ minimize: { evaluate() {} } }))().catch((error) => console.log(error.stack))`;
      const trace = run(project, "node", "--enable-source-maps", "-e", script);
      const lines = readFileSync(join(ROOT, "src/run/evolve.ts"), "utf8").split("\n");
      expect(trace).toContain(
        `chiasma/src/run/evolve.ts:${lines.findIndex((line) => line.includes("Use evolveAsync")) + 1}:`,
      );
    },
  );
});

it("installs from a git URL", () => {
  const repository = temporaryFolder();
  for (const file of run(ROOT, "git", "ls-files", "-z").split("\0").filter(Boolean)) {
    cpSync(join(ROOT, file), join(repository, file));
  }
  run(repository, "git", "init", "-q");
  run(repository, "git", "add", ".");
  run(
    repository,
    "git",
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.invalid",
    "commit",
    "-qm",
    "Test",
  );
  const project = temporaryFolder();
  writeFileSync(join(project, "package.json"), "{}");
  install(project, [`git+file://${repository}`]);
  expectBothFormatsToWork(project);
  expect(readFileSync(join(project, "node_modules/chiasma/dist/index.d.ts"), "utf8")).toContain("evolve");
}, 600_000);
