import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { evolve } from "chiasma";
import { beforeAll, describe, expect, it } from "vitest";
import { RandomStream } from "../../src/random/random.js";
import { packedProject, ROOT, temporaryFolder } from "../support/packed.js";
import { problems, stopAt } from "./fixtures/problems.mjs";

const projects = {};
beforeAll(() => {
  projects.bare = packedProject({ peers: false });
  projects.withTsx = packedProject();
  cpSync(join(ROOT, "test/node/fixtures"), projects.bare, { recursive: true });
}, 300_000);

/** What Node prints. A process that does not exit by itself fails the test. */
async function node(args, cwd = projects.bare) {
  const options = { cwd, timeout: 50_000, killSignal: "SIGKILL", maxBuffer: 2 ** 26 };
  const { stdout, stderr } = await promisify(execFile)(process.execPath, args, options);
  expect(stderr).toBe("");
  return stdout.trim();
}

describe("one seed gives one result: sync, out of order, and on 1, 2 and 4 threads", () => {
  it.each(Object.keys(problems))("%s", async (name) => {
    const { sync, ...others } = JSON.parse(await node(["drivers.mjs", name]));
    expect(sync.evaluations).toBeGreaterThan(100);
    expect(Object.keys(others)).toHaveLength(problems[name].islands ? 7 : 4);
    for (const [driver, result] of Object.entries(others)) expect(result, driver).toEqual(sync);
  });
});

describe("a run that is killed at 20 random moments ends as if it never was", () => {
  it.each([
    ["pareto", "sync"],
    ["islands", "sync"],
    ["noisy", "threads"],
    ["islands", "islandWorkers"],
  ])("%s, %s", { timeout: 180_000 }, async (name, driver) => {
    const folder = temporaryFolder();
    const file = join(folder, "run.json");
    const random = RandomStream.seeded(`${name} ${driver}`);
    const states = new Set();
    for (let kill = 0; kill < 20; kill++) {
      // With no end in reach, every kill lands in the run, however fast the machine is.
      const args = ["mortal.mjs", name, driver, file, 1e9];
      const child = spawn(process.execPath, args, {
        cwd: projects.bare,
        stdio: ["ignore", "pipe", "inherit"],
      });
      child.stdout.once("data", () => setTimeout(() => child.kill("SIGKILL"), 40 * random.next()));
      expect(await once(child, "exit")).toEqual([null, "SIGKILL"]);
      states.add(readFileSync(file, "utf8"));
    }
    expect(states.size).toBe(20);

    const generations = JSON.parse([...states].at(-1)).state.standings.generation + 10;
    const resumed = (await node(["mortal.mjs", name, driver, file, generations])).split("\n").at(-1);
    expect(resumed).toBe(JSON.stringify(evolve({ ...problems[name], stop: stopAt(generations) })));
    expect(readdirSync(folder)).toEqual(["run.json"]);
  });
});

describe("the packed library loads a module", () => {
  const ESM = `import { bits, evolve, evolveAsync, islandModel } from "chiasma";`;
  const CJS = `const { bits, evolve, evolveAsync, islandModel } = require("chiasma");`;
  const OBJECTIVE = "(genes, { random }) => genes.filter(Boolean).length + random.next()";
  const TYPED = OBJECTIVE.replace("genes,", "genes: readonly number[],");
  const RUN = "encoding: bits(20), seed: 1, stop: { generations: 4 }, islands: islandModel({ interval: 2 })";
  const mainOf = (isCommonJs, extension) => `
    ${isCommonJs ? CJS : ESM}
    ${isCommonJs ? `const { workerPool } = require("chiasma/node");` : `import { workerPool } from "chiasma/node";`}
    const options = { ${RUN}, maximize: ${OBJECTIVE} };
    Promise.all([
      evolve(options),
      evolveAsync({ ...options, maximize: workerPool("./score.${extension}", { threads: 1 }) }),
      evolveAsync({ ...options, islandWorkers: workerPool("./options.${extension}", { threads: 1 }) }),
    ]).then((results) => console.log(new Set(results.map((result) => JSON.stringify(result))).size));`;

  function write(project, main, extension) {
    const [head, exporting] = extension === "cjs" ? [CJS, "module.exports ="] : [ESM, "export default"];
    const objective = extension.endsWith("ts") ? TYPED : OBJECTIVE;
    writeFileSync(join(project, `score.${extension}`), `${exporting} ${objective};`);
    writeFileSync(
      join(project, `options.${extension}`),
      `${head} ${exporting} { ${RUN}, maximize: ${objective} };`,
    );
    writeFileSync(join(project, main), mainOf(main.endsWith(".cjs"), extension));
  }

  it.each([
    ["main.mjs", "mjs"],
    ["main.mjs", "cjs"],
    ["main.cjs", "mjs"],
    ["main.cjs", "cjs"],
  ])("without tsx: %s and a .%s", async (main, extension) => {
    write(projects.bare, main, extension);
    expect(await node([main])).toBe("1");
  });

  // The project has no "type", so its .ts files are CommonJS.
  it.each([
    ["node_modules/tsx/dist/cli.mjs", "main.mts", "mts"],
    ["node_modules/tsx/dist/cli.mjs", "main.ts", "ts"],
    ["node_modules/tsx/dist/cli.mjs", "main.cjs", "mjs"],
    ["--import=tsx", "main.mts", "ts"],
    ["--no-warnings", "main.cjs", "mts"],
  ])("with tsx installed: node %s %s and a .%s", async (launcher, main, extension) => {
    write(projects.withTsx, main, extension);
    expect(await node([launcher, main], projects.withTsx)).toBe("1");
  });

  it("under a tsx that the project has not installed", async () => {
    write(projects.bare, "main.mts", "mts");
    expect(await node([join(ROOT, "node_modules/tsx/dist/cli.mjs"), "main.mts"])).toBe("1");
  });

  it("from a program given on the command line", async () => {
    write(projects.bare, "main.mjs", "mjs");
    expect(await node(["--input-type=module", "-e", mainOf(false, "mjs")])).toBe("1");
  });

  it.skipIf(process.features.typescript)("or says that TypeScript needs tsx", async () => {
    write(projects.bare, "main.mjs", "mts");
    await expect(node(["main.mjs"])).rejects.toThrow("A TypeScript module needs tsx");
  });
});

describe("a process exits without close()", () => {
  const LOOP = "data:text/javascript,export default () => { for (;;); }";
  it.each([
    ["after a time-out", LOOP, "timeoutMs: 50", "RunError"],
    ["after cancelling threads that loop", LOOP, "signal: AbortSignal.timeout(700)", "TimeoutError"],
    [
      "after cancelling threads that never load",
      "data:text/javascript,for (;;);",
      "signal: AbortSignal.timeout(300)",
      "TimeoutError",
    ],
    ["after threads exit", "data:text/javascript,export default () => process.exit()", "", "RunError"],
    [
      "after threads crash",
      "data:text/javascript,export default () => new Promise(() => setTimeout(() => x))",
      "",
      "RunError",
    ],
    ["after a module fails to load", "./nowhere.mjs", "", "RunError"],
    [
      "though the module keeps a timer",
      "data:text/javascript,setInterval(() => {}, 10); export default () => 1",
      "timeoutMs: 1e6",
      "generations",
    ],
    [
      "after the time limit",
      "data:text/javascript,export default (x, c) => { while (c.generation > 0); return 1 }",
      "stop: { seconds: 1 }",
      "seconds",
    ],
  ])("%s", async (_, module, option, printed) => {
    const program = `
      const { bits, evolveAsync } = require("chiasma");
      const { workerPool } = require("chiasma/node");
      const maximize = workerPool(${JSON.stringify(module)}, { threads: 2 });
      evolveAsync({ encoding: bits(20), maximize, stop: { generations: 2 }, ${option} })
        .then((result) => console.log(result.stopReason), (error) => console.log(error.name));`;
    expect(await node(["-e", program])).toBe(printed);
  });
});

it("runs options made by either format in the other, as a thread does", async () => {
  const program = `
    import { createRequire } from "node:module";
    const formats = [await import("chiasma"), createRequire(import.meta.url)("chiasma")];
    const optionsFrom = ({ reals, islandModel }) => ({
      encoding: reals(8, { min: -5, max: 5 }),
      minimize: (x) => Math.hypot(...x),
      islands: islandModel(),
      stop: { evaluations: 1000 },
      seed: 1,
    });
    const results = formats.flatMap(({ evolve }) => formats.map((format) => evolve(optionsFrom(format))));
    console.log(new Set(results.map((result) => JSON.stringify(result))).size);`;
  expect(await node(["--input-type=module", "-e", program])).toBe("1");
});

it("keeps Node out of the entries for browsers", () => {
  const dist = join(projects.bare, "node_modules/chiasma/dist");
  const files = new Set(["index.js", "index.cjs", "tsp.js", "tsp.cjs", "browser.js", "browser.cjs"]);
  for (const file of files) {
    const code = readFileSync(join(dist, file), "utf8");
    expect(code, file).not.toMatch(/__filename|import\.meta|(from |require\()["'](node:|url|fs|path|module)/);
    for (const [chunk] of code.matchAll(/chunk-\w+\.c?js/g)) files.add(chunk);
  }
  expect(files.size).toBeGreaterThan(4);
});
