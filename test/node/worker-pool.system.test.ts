import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { setFlagsFromString } from "node:v8";
import { bits, evolve, evolveAsync, RunError, reals, record } from "chiasma";
import { workerPool } from "chiasma/node";
import { afterEach, describe, expect, it, vi } from "vitest";
import { temporaryFolder } from "../support/packed.js";
import { honest, isGuilty } from "./fixtures/unruly.mjs";
import unrulyIslands from "./fixtures/unruly-islands.mjs";

const UNRULY = new URL("./fixtures/unruly.mjs", import.meta.url);
const UNRULY_ISLANDS = new URL("./fixtures/unruly-islands.mjs", import.meta.url);
const PATIENTLY = { timeout: 30_000 };
const folder = temporaryFolder();
const run = { encoding: bits(12), populationSize: 16, stop: { generations: 2 }, seed: 3 };
/** Two guilty genomes, late enough in the generation to sit in a batch among innocent ones. */
const initial = (index) =>
  [...(index * 3 + (index === 9 || index === 12 ? 0 : 2048)).toString(2).padStart(12, "0")].map(Number);
/** Only a hang gets a time limit, which a slow machine could otherwise meet while a thread dies. */
const limitFor = (fault) => (/loop|wait/.test(fault) ? 400 : undefined);
const throwing = (genes, context) => {
  if (isGuilty(genes)) throw new Error("guilty");
  return honest(genes, context);
};

const pools = [];
function pool(module, options = {}) {
  pools.push(workerPool(module, { threads: 2, loadTimeoutMs: Infinity, ...options }));
  return pools.at(-1);
}
afterEach(() => Promise.all(pools.splice(0).map((each) => each.close())));

function moduleOf(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}
const ONES = moduleOf("ones.mjs", "export default (genes) => genes.filter(Boolean).length;");
const ones = (genes) => genes.filter(Boolean).length;
const withAnyCause = (result) => ({ ...result, failures: { ...result.failures, first: expect.any(String) } });
const failureOf = (promise) => promise.then(expect.unreachable, (error) => error);

describe("an evaluation that fails on a thread", () => {
  it.each(["loop", "loopAfterAwait", "wait", "exit", "crash", "throw", "returnFunction"])(
    "fails alone: %s",
    async (fault) => {
      const maximize = vi.fn(throwing);
      const expected = await evolveAsync({ ...run, initial, maximize, onError: "rankLast" });
      expect(maximize.mock.results.filter(({ type }) => type === "throw").length).toBeGreaterThan(0);
      const threads = pool(UNRULY, { data: { fault } });
      const result = await evolveAsync({
        ...run,
        initial,
        maximize: threads,
        onError: "rankLast",
        timeoutMs: limitFor(fault),
      });
      expect(result).toEqual(withAnyCause(expected));
    },
  );

  it.each([
    ["loop", { name: "TimeoutError", message: "the evaluation timed out after 400 ms." }],
    ["exit", { message: "the thread exited with code 3." }],
    ["crash", { message: "the thread died: boom" }],
    ["throw", { name: "RangeError", code: "E_LICENCE", stack: expect.stringContaining("unruly.mjs") }],
    ["returnFunction", { message: "the objective returned a function, which is no score." }],
  ])("stops the run with its genome and cause: %s", async (fault, cause) => {
    const maximize = pool(UNRULY, { data: { fault } });
    const error = await failureOf(evolveAsync({ ...run, initial, maximize, timeoutMs: limitFor(fault) }));
    expect(error).toBeInstanceOf(RunError);
    expect(isGuilty(error.genome)).toBe(true);
    expect(error.cause).toMatchObject(cause);
  });

  it("is not charged for start-up, the queue or the rest of its batch", async () => {
    const slow = moduleOf(
      "slow.mjs",
      `const sleep = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
      sleep(900);
      export default (genes, { generation }) => (generation === 1 && sleep(200), genes.filter(Boolean).length);`,
    );
    const options = { ...run, populationSize: 8, stop: { generations: 1 } };
    const maximize = pool(slow, { threads: 1 });
    expect(await evolveAsync({ ...options, maximize, timeoutMs: 700 })).toEqual(
      evolve({ ...options, maximize: ones }),
    );
  });
});

describe("an evaluation that fails in an island's epoch", () => {
  it.each([
    ["loop", 0],
    ["loopAfterAwait", 0],
    ["exit", 1],
  ])("fails alone: %s, with %i retries", async (fault, retries) => {
    const options = { ...unrulyIslands(), onError: "rankLast", retries, timeoutMs: limitFor(fault) };
    const maximize = vi.fn(throwing);
    const expected = await evolveAsync({ ...options, maximize });
    expect(maximize.mock.results.filter(({ type }) => type === "throw").length).toBeGreaterThan(0);
    const islandWorkers = pool(UNRULY_ISLANDS, { data: { fault } });
    expect(await evolveAsync({ ...options, islandWorkers })).toEqual(withAnyCause(expected));
  });

  it("stops the run with its genome", async () => {
    const islandWorkers = pool(UNRULY_ISLANDS, { data: { fault: "loop" } });
    const error = await failureOf(evolveAsync({ ...unrulyIslands(), islandWorkers, timeoutMs: 400 }));
    expect(error.message).toContain("timed out after 400 ms");
    expect(isGuilty(error.genome)).toBe(true);
  });
});

describe("a mistake in setting up threads fails the run, whatever onError says", () => {
  const attempt = (options) => evolveAsync({ ...run, onError: "rankLast", ...options });

  it.each([
    ["missing.mjs", undefined, /could not load file:.*missing\.mjs: Cannot find/],
    ["syntax.mjs", "export default (", /could not load file:.*syntax\.mjs/],
    ["throws.mjs", "throw new Error('no GPU');", /could not load file:.*throws\.mjs: no GPU/],
    ["exits.mjs", "process.exit(2);", /could not load file:.*exits\.mjs: the thread exited with code 2/],
    ["named.mjs", "export const f = () => 1;", /default export of .*named\.mjs must be the objective/],
  ])("%s", async (name, text, message) => {
    const maximize = pool(text ? moduleOf(name, text) : join(folder, name), { threads: 1 });
    await expect(attempt({ maximize })).rejects.toThrow(message);
  });

  it("a module that kills every thread outside any evaluation", async () => {
    const islandWorkers = pool(moduleOf("quits.mjs", "export default () => process.exit(4);"), {
      threads: 1,
    });
    await expect(attempt({ ...unrulyIslands(), islandWorkers })).rejects.toThrow("exited with code 4");
  });

  it("an objective where islandWorkers needs options", async () => {
    await expect(attempt({ ...unrulyIslands(), islandWorkers: pool(ONES) })).rejects.toThrow(
      /For islandWorkers, the default export of .*ones\.mjs must be the run's options/,
    );
  });

  it.each([
    [(genes) => ({ genes, size: () => 1 }), /cannot be sent to a thread: .* could not be cloned/],
    [(genes) => [new (class Plan {})(), genes], /cannot be sent to a thread: an instance of Plan/],
  ])("a value that cannot be cloned", async (decode, message) => {
    const encoding = { ...bits(12), decode };
    await expect(attempt({ encoding, maximize: pool(ONES, { threads: 1 }) })).rejects.toThrow(message);
  });
});

describe("a pool", () => {
  it("takes a relative path, and serves two runs at once", async () => {
    const maximize = pool(relative(process.cwd(), ONES));
    const runs = [1, 2].map((seed) => ({ ...run, seed, stop: { generations: 30 } }));
    expect(await Promise.all(runs.map((each) => evolveAsync({ ...each, maximize })))).toEqual(
      runs.map((each) => evolve({ ...each, maximize: ones })),
    );
  });

  it("gives each thread the data as it was, once, and compact bits without their slab", async () => {
    const module = moduleOf(
      "data.mjs",
      `const seen = new Set();
      export default (genes, { data }) => data.weight * seen.add(data).size * genes.buffer.byteLength;`,
    );
    const data = { weight: 2 };
    const maximize = pool(module, { data });
    data.weight = 0;
    const { population } = await evolveAsync({ ...run, encoding: bits(50, { compact: true }), maximize });
    expect(new Set(population.map(({ fitness }) => fitness))).toEqual(new Set([100]));
  });

  it("delivers arrays, in values and in data, packed and unboxed", async () => {
    setFlagsFromString("--allow-natives-syntax");
    const module = moduleOf(
      "layout.mjs",
      `const layout = (list) =>
        %HasHoleyElements(list) ? "holey" : %HasSmiElements(list) ? "small" : %HasDoubleElements(list) ? "real" : "boxed";
      export default ({ x, inner }, { data }) =>
        ({ fitness: x[0], details: [x, inner.genes, data.rows[0]].map(layout).join() });`,
    );
    const encoding = record({ x: reals(20, { min: 0.1, max: 0.9 }), inner: record({ genes: bits(20) }) });
    const layouts = new Set();
    const onEvaluation = ({ details }) => layouts.add(details);
    await evolveAsync({
      ...run,
      encoding,
      maximize: pool(module, { data: { rows: [[0.5]] } }),
      onEvaluation,
    });
    expect([...layouts]).toEqual(["real,small,real"]);
  });

  it("brings details back, and names those that cannot come", async () => {
    const source =
      "(genes) => ({ fitness: genes[0], details: { seen: new Set(genes), at: [genes[1], NaN] } })";
    const { default: here } = await import(moduleOf("details.mjs", `export default ${source};`));
    const { best } = await evolveAsync({ ...run, maximize: pool(join(folder, "details.mjs")) });
    expect(best.details).toEqual(here(best.value).details);
    const module = moduleOf(
      "model.mjs",
      "export default () => ({ fitness: 1, details: new (class Model {})() });",
    );
    await expect(evolveAsync({ ...run, maximize: pool(module) })).rejects.toThrow("an instance of Model");
  });

  it("keeps its other threads busy while one hangs, with keepBusy", async () => {
    const module = moduleOf(
      "busy.mjs",
      `export default (genes, { data }) => {
        if (Atomics.add(data, 0, 1) === 20) Atomics.wait(data, 1, 0);
        if (data[0] === 300) Atomics.notify(data, 1);
        return genes.filter(Boolean).length;
      };`,
    );
    // The 21st call returns only once the other thread has made all the rest.
    const calls = new Int32Array(new SharedArrayBuffer(8));
    const options = { encoding: bits(200), stop: { evaluations: 300 }, seed: 1, keepBusy: true };
    const result = await evolveAsync({ ...options, maximize: pool(module, { data: calls }) });
    expect([result.evaluations, calls[0], result.stopReason]).toEqual([300, 300, "evaluations"]);
    expect(result.best.fitness).toBeGreaterThan(125);
  });

  it("frees its thread from a cancelled run, for the run that waits behind it", async () => {
    const module = moduleOf(
      "stuck.mjs",
      `export default (genes, { data }) => {
        while (genes.length === 5) Atomics.store(data, 0, 1);
        return genes.filter(Boolean).length;
      };`,
    );
    const isStuck = new Int32Array(new SharedArrayBuffer(4));
    const maximize = pool(module, { threads: 1, data: isStuck });
    const controller = new AbortController();
    const stuck = failureOf(evolveAsync({ ...run, encoding: bits(5), maximize, signal: controller.signal }));
    await vi.waitUntil(() => Atomics.load(isStuck, 0) === 1, PATIENTLY);
    const behind = evolveAsync({ ...run, maximize });
    controller.abort(new Error("enough"));
    expect((await stuck).message).toBe("enough");
    expect(await behind).toEqual(evolve({ ...run, maximize: ones }));
  });

  it("aborts the objective's signal, and gives the best so far, when cancelled", async () => {
    const note = join(folder, "note");
    const controller = new AbortController();
    const maximize = pool(UNRULY, { threads: 1, data: { fault: "wait", note } });
    const running = evolveAsync({ ...run, initial, maximize, signal: controller.signal });
    await vi.waitUntil(() => existsSync(note), PATIENTLY);
    controller.abort();
    expect(await running).toMatchObject({ stopReason: "cancelled", best: { violation: 0 } });
    await maximize.close();
    expect(readFileSync(note, "utf8")).toBe("AbortError");
  });

  it("fails a run that it is closed under, and any later one", async () => {
    const maximize = pool(ONES);
    const options = { ...run, encoding: bits(200), maximize, stop: { generations: 1e9 } };
    const onGeneration = ({ generation }) => void (generation === 2 && setTimeout(maximize.close));
    const error = await failureOf(evolveAsync({ ...options, onGeneration, onError: "rankLast" }));
    expect(error.message).toBe("The run failed: The worker pool is closed.");
    expect(error.best.fitness).toBeGreaterThan(100);
    await expect(evolveAsync(options)).rejects.toThrow("The worker pool is closed.");
  });
});
