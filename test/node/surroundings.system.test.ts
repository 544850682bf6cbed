import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { parse } from "csv-parse/sync";
import { buildSync } from "esbuild";
import { beforeAll, describe, expect, it } from "vitest";
import { packedProject, ROOT } from "../support/packed.js";
import { runtime } from "../support/runtimes.js";

let project = "";
beforeAll(() => {
  project = packedProject({ peers: false });
  cpSync(join(ROOT, "test/node/fixtures"), project, { recursive: true });
}, 300_000);

const write = (name, text) => writeFileSync(join(project, name), text);
const read = (name) => readFileSync(join(project, name), "utf8");

async function start(script, { command, args, env } = { command: process.execPath, args: [] }) {
  const options = { cwd: project, env, timeout: 50_000, killSignal: "SIGKILL" };
  return (await promisify(execFile)(command, [...args, ...script.split(" ")], options)).stdout;
}

/** Writes main.mjs, which prints whether a pool gave one thread's result. The objective first does `sideEffect`. */
function writeProgram({ head = "", sideEffect = "", ending = "" } = {}) {
  write(
    "score.mjs",
    `${head}\nexport default (genes, { random }) => { ${sideEffect}; return genes[0] + random.next(); };`,
  );
  write(
    "main.mjs",
    `import { bits, evolve, evolveAsync } from "chiasma";
    import { workerPool } from "chiasma/node";
    const options = { encoding: bits(30), seed: 1, stop: { evaluations: 300 } };
    const maximize = workerPool("./score.mjs", { threads: 2 });
    evolveAsync({ ...options, maximize }).then(async ({ best }) => {
      const here = evolve({ ...options, maximize: (genes, { random }) => genes[0] + random.next() });
      console.log(best.fitness === here.best.fitness ? "same" : "different");
      ${ending}
    });`,
  );
}

describe("a synchronous objective on a thread", () => {
  it.each(["", "await maximize.close();"])("loses no line that it writes, ending with %j", async (ending) => {
    rmSync(join(project, "calls.log"), { force: true });
    const head = `import { createWriteStream } from "node:fs"; let log;`;
    const sideEffect = `(log ??= createWriteStream("calls.log", { flags: "a" })).write("call\\n"); console.log("call")`;
    writeProgram({ head, sideEffect, ending });
    expect((await start("main.mjs")).match(/^call$/gm)).toHaveLength(300);
    expect(read("calls.log")).toBe("call\n".repeat(300));
  });

  it("may post messages of its own", async () => {
    const head = `import { parentPort } from "node:worker_threads"; parentPort.postMessage(null);`;
    writeProgram({ head, sideEffect: `parentPort.postMessage({ kind: "reply" })` });
    expect(await start("main.mjs")).toBe("same\n");
  });
});

describe("workerPool", { timeout: 300_000 }, () => {
  it.each(["deno", "bun", "node"])("works on %s, which then exits", async (name) => {
    writeProgram();
    expect(await start("main.mjs", runtime(name))).toBe("same\n");
  });

  it("works under node --watch", async () => {
    writeProgram();
    const { command, env } = runtime("node");
    const watcher = spawn(command, ["--watch", "main.mjs"], {
      cwd: project,
      env,
      stdio: ["ignore", "pipe", "inherit"],
    });
    let printed = "";
    for await (const chunk of watcher.stdout) {
      printed += chunk;
      if (/(Completed|Failed) running/.test(printed)) watcher.kill();
    }
    expect(printed).toMatch(/same\n.*Completed running/s);
  });
});

describe.each([
  ["esm", "bundle.mjs"],
  ["cjs", "bundle.cjs"],
])("a bundle in %s", (format, outfile) => {
  const bundle = (external = []) =>
    buildSync({
      absWorkingDir: project,
      entryPoints: ["main.mjs"],
      bundle: true,
      platform: "node",
      format,
      outfile,
      external,
      logLevel: "error",
    });

  it("can use files and the progress bar", async () => {
    write(
      "main.mjs",
      `import { bits, evolve } from "chiasma";
      import { checkpointFile, csvLog, progressBar } from "chiasma/node";
      const files = { autosave: checkpointFile("${format}.json"), onEvaluation: csvLog("${format}.csv") };
      const onGeneration = progressBar({ stream: process.stdout });
      evolve({ encoding: bits(30), maximize: (genes) => genes[0], stop: { evaluations: 50 }, onGeneration, ...files });`,
    );
    bundle();
    expect(await start(outfile)).toContain("generation 0 | best 1");
    expect(JSON.parse(read(`${format}.json`)).format).toBe("chiasma");
    expect(parse(read(`${format}.csv`), { columns: true })).toHaveLength(50);
  });

  it("with a pool is told to keep chiasma external, and then works", async () => {
    writeProgram();
    bundle();
    await expect(start(outfile)).rejects.toThrow("keep chiasma external");
    bundle(["chiasma"]);
    expect(await start(outfile)).toBe("same\n");
  });
});

it.each(["threads", "islandWorkers"])("csvLog has each call once after five kills: %s", async (driver) => {
  const command = (generations) => `mortal.mjs islands ${driver} ${driver}.json ${generations} ${driver}.csv`;
  const rows = () => parse(read(`${driver}.csv`), { columns: true });
  for (let kill = 0; kill < 5; kill++) {
    const child = spawn(process.execPath, command(1e9).split(" "), {
      cwd: project,
      stdio: ["ignore", "pipe", "inherit"],
    });
    child.stdout.once("data", () => setTimeout(() => child.kill("SIGKILL"), 7 * kill));
    expect(await once(child, "exit")).toEqual([null, "SIGKILL"]);
  }
  const { generation } = JSON.parse(read(`${driver}.json`)).state.standings;
  const { evaluations } = JSON.parse((await start(command(generation + 20))).trim().split("\n").at(-1));
  expect(rows()).toHaveLength(evaluations);
  expect(new Set(rows().map(({ id }) => id)).size).toBe(evaluations);
});
