import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { text as readAll } from "node:stream/consumers";
import { bits, choice, evolveAsync } from "chiasma";
import { workerPool } from "chiasma/node";
import { expect, it, onTestFinished, vi } from "vitest";
import { ROOT, temporaryFolder } from "../support/packed.js";

const run = { encoding: bits(12), populationSize: 8, stop: { evaluations: 24 }, seed: 3 };

function moduleOf(text) {
  const path = join(temporaryFolder(), "objective.mjs");
  writeFileSync(path, text);
  return path;
}

function poolOf(text, options) {
  const pool = workerPool(moduleOf(text), { threads: 1, ...options });
  onTestFinished(() => pool.close());
  return pool;
}

/** A program of its own that runs a pool of `objective`, and prints the best fitness last. */
function program(objective, ...args) {
  const main = moduleOf(`
    import { bits, evolveAsync } from "${ROOT}src/index.ts";
    import { workerPool } from "${ROOT}src/node/index.ts";
    const maximize = workerPool(${JSON.stringify(moduleOf(objective))}, { threads: 1 });
    const { best } = await evolveAsync({ encoding: bits(30), maximize, stop: { evaluations: 60 }, seed: 1 });
    console.log(best.fitness);
    console.error("done");`);
  const child = spawn(process.execPath, ["--import", "tsx", main, ...args], { cwd: ROOT });
  onTestFinished(() => child.kill());
  return child;
}

it("a thread has the program's arguments", async () => {
  const child = program("const [a, b] = process.argv.slice(2); export default () => a * b;", "6", "7");
  expect(await readAll(child.stdout)).toBe("42\n");
});

it("no line is lost when the output is read only after the run", async () => {
  const child = program(
    `export default () => { for (let i = 0; i < 100; i++) console.log("x".repeat(200)); return 1; };`,
  );
  await once(child.stderr, "data");
  expect((await readAll(child.stdout)).trim().split("\n")).toHaveLength(6001);
});

it("a Buffer stays one in data, in values and in details", async () => {
  const maximize = poolOf(
    `export default (value, { data }) => ({ fitness: 1, details: [Buffer.from(value + " " + data.files.get(1))] });`,
    { data: { files: new Map([[1, Buffer.from("a,b")]]) } },
  );
  const { best } = await evolveAsync({ encoding: choice([Buffer.from("c")]), maximize });
  expect(best.details[0].toString()).toBe("c a,b");
});

it.each([3000, 100_000])("details that are a chain %d deep fail their own evaluation", async (depth) => {
  const maximize = poolOf(`export default (genes) => {
    let details = {};
    for (let i = 0; genes[0] && i < ${depth}; i++) details = { details };
    return { fitness: 1, details };
  };`);
  const calls = [];
  await evolveAsync({
    ...run,
    maximize,
    onError: "rankLast",
    onWarning() {},
    onEvaluation: (call) => calls.push(call),
  });
  expect(new Set(calls.map((call) => `${call.value[0]} ${"error" in call}`))).toEqual(
    new Set(["0 false", "1 true"]),
  );
  expect(calls.find(({ error }) => error).error.message).toMatch(/the score cannot be (read|sent)/);
});

it("a stray rejection in every call is reported once, and the run goes on", async () => {
  const maximize = poolOf(
    `export default () => { Promise.reject(new Error("forgot to await")); return 1; };`,
  );
  const onWarning = vi.fn();
  const { evaluations, failures } = await evolveAsync({ ...run, maximize, onWarning });
  expect([evaluations, failures]).toEqual([24, undefined]);
  expect(onWarning.mock.calls.flat().filter((message) => message.includes("forgot to await"))).toHaveLength(
    1,
  );
});

it("a module that hangs while it loads is timed out", async () => {
  const maximize = poolOf("Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);", {
    loadTimeoutMs: 2000,
  });
  await expect(evolveAsync({ ...run, maximize })).rejects.toThrow(
    /could not load .*objective.mjs: it timed out after 2000 ms/,
  );
});

it("close does not wait for a program that a timed-out call started", async () => {
  const marker = join(temporaryFolder(), "pid");
  const script = `require("fs").writeFileSync(${JSON.stringify(marker)}, String(process.pid)); setInterval(() => {}, 1000)`;
  const maximize = poolOf(`import { execFileSync } from "node:child_process";
    export default () => execFileSync(process.execPath, ["-e", ${JSON.stringify(script)}]);`);
  const options = { encoding: choice([1]), maximize, timeoutMs: 1000 };
  await expect(evolveAsync(options)).rejects.toThrow("timed out");
  const pid = await vi.waitFor(() => Number(readFileSync(marker, "utf8")) || expect.unreachable(), 30_000);
  onTestFinished(() => process.kill(pid));
  await maximize.close();
  expect(process.kill(pid, 0)).toBe(true);
});
