import {
  batchObjective,
  bits,
  checkpointStore,
  evolve,
  evolveAsync,
  genitor,
  islandModel,
  permutation,
  reals,
} from "chiasma";
import { afterEach, describe, expect, it, vi } from "vitest";
import { evolveOutOfOrder } from "../support/drivers.js";
import { sum, throughJson } from "../support/operators.js";
import { exact, sphere } from "../support/runs.js";

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

const cube = reals(6, { min: -5, max: 5 });
const RUNS = {
  "the default plan on reals": { encoding: cube, minimize: sphere },
  "the default plan on orders": {
    encoding: permutation(30),
    minimize: (x) => sum(x.map((item, i) => item * i)),
  },
  "classic operators": exact({ maximize: sum }),
  "steady state": { ...genitor(), encoding: bits(90), maximize: sum, populationSize: 20 },
  "a cache and samples": exact({ encoding: bits(60), maximize: sum, cache: true, samples: 3 }),
  "several objectives": {
    encoding: cube,
    objectives: (x) => [sphere(x), sum(x)],
    goals: ["minimize", "maximize"],
  },
};
const objectiveName = (options) => ["minimize", "maximize", "objectives"].find((name) => options[name]);

describe.each(Object.entries(RUNS))("keepBusy with %s", (_, options) => {
  const busy = { ...options, keepBusy: true, concurrency: 24, seed: 1 };
  const name = objectiveName(options);

  it("has every slot filled whenever a call ends, until the budget is all handed out", async () => {
    const open = [];
    let started = 0;
    const slow = (value) =>
      new Promise((resolve) => open.push(() => resolve(options[name](value))) && started++);
    const run = evolveAsync({ ...busy, [name]: slow, stop: { evaluations: 600 } });
    for (let ended = 0; ended < 600; ended++) {
      const wanted = Math.min(24, 600 - ended);
      // On a slow machine the run yields to the event loop after each child.
      for (let turn = 0; turn < 3 || (turn < 100 && open.length < wanted); turn++)
        await new Promise(setImmediate);
      expect(open.length).toBe(wanted);
      open.splice((ended * 7) % open.length, 1)[0]();
    }
    expect([(await run).evaluations, started]).toEqual([600, 600]);
  });

  it("resumes from any checkpoint, under any driver, with no score lost", async () => {
    const controller = new AbortController();
    const onEvaluation = ({ id }) => id > 170 && controller.abort();
    const stop = { evaluations: 450 };
    const cut = await evolveOutOfOrder({ ...busy, onEvaluation, signal: controller.signal, stop });
    const resume = throughJson(cut.checkpoint());
    const opened = await evolveAsync({ ...busy, resume, stop: { evaluations: cut.evaluations } });
    expect([cut.stopReason, opened.best]).toEqual(["cancelled", cut.best]);
    expect((await evolveOutOfOrder({ ...busy, resume, stop })).evaluations).toBe(450);
    expect(evolve({ ...options, resume, stop }).evaluations).toBe(450);
  });
});

describe("a call that hangs", () => {
  const signals = [];
  const minimize = (x, { id, signal }) => (id === 3 ? new Promise(() => signals.push(signal)) : sphere(x));
  const options = { encoding: cube, minimize, keepBusy: true, concurrency: 4, seed: 1 };

  it("costs one slot, and is aborted at the end", async () => {
    const { stopReason } = await evolveAsync({ ...options, stop: { target: 1e-6, evaluations: 50_000 } });
    expect([stopReason, signals.at(-1).aborted]).toEqual(["target", true]);
  });

  it.each([true, false])(
    "is awaited, and the user is told once what for (keepBusy: %s)",
    async (keepBusy) => {
      vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "performance"] });
      const [warnings, controller] = [[], new AbortController()];
      const onWarning = (text) => warnings.push(text);
      const stop = { evaluations: 40 };
      const run = evolveAsync({ ...options, keepBusy, onWarning, signal: controller.signal, stop });
      await vi.advanceTimersByTimeAsync(4000);
      expect(warnings).toEqual([]);
      await vi.advanceTimersByTimeAsync(86_400_000);
      await new Promise(setImmediate);
      expect(warnings).toEqual([expect.stringMatching(/for \d+ s.*waiting for 1\. Scoring \[.*timeoutMs/)]);
      controller.abort();
      expect(await run).toMatchObject({ stopReason: "cancelled" });
      expect((await run).failures).toBeUndefined();
    },
  );
});

it("a call that is only slow is never given up, and may be the best", async () => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "performance"] });
  const maximize = (genes) =>
    sum(genes) < 6 ? sum(genes) : new Promise((resolve) => setTimeout(resolve, 1e7, 6));
  const run = evolveAsync({
    encoding: bits(6),
    maximize,
    keepBusy: true,
    cache: true,
    onWarning() {},
    seed: 1,
  });
  await vi.advanceTimersByTimeAsync(2e7);
  const { best, failures, evaluations } = await run;
  expect([best.fitness, failures, evaluations]).toEqual([6, undefined, 64]);
});

it.each([
  [999, true],
  [-1, false],
])("a founder that comes back late with %s joins the population: %s", async (late, joins) => {
  const scores = [];
  let release = () => undefined;
  const held = new Promise((resolve) => {
    release = () => resolve(late);
  });
  const { best } = await evolveAsync(
    exact({
      ...{ populationSize: 4, concurrency: 2, keepBusy: true, stop: { evaluations: 60 } },
      maximize: (_, { id }) => (id === 0 ? held : Promise.resolve(id)),
      onEvaluation: ({ id }) => void (id >= 20 && release()),
      onGeneration: ({ population }) => void scores.push(...population.map(({ fitness }) => fitness)),
    }),
  );
  expect([scores.includes(late), best.fitness === late]).toEqual([joins, joins]);
});

it("a retry takes one place in the budget, and goes out even when it is the last", async () => {
  for (const evaluations of [18, 19, 20]) {
    const ids = [];
    const maximize = async (genes, { id }) => (ids.push(id) > 16 ? Promise.reject("down") : sum(genes));
    const options = { maximize, keepBusy: true, concurrency: 1, onError: "rankLast", retries: 5 };
    const result = await evolveAsync(exact({ ...options, stop: { evaluations } }));
    expect([ids.slice(16), result.evaluations]).toEqual([Array(evaluations - 16).fill(ids[16]), evaluations]);
  }
});

it("retries never take a run past its budget", async () => {
  let calls = 0;
  const maximize = (genes) => (++calls % 3 === 0 ? Promise.reject("down") : sum(genes));
  const options = { maximize, keepBusy: true, concurrency: 9, onError: "rankLast", retries: 5 };
  const { evaluations, failures } = await evolveOutOfOrder(exact({ ...options, stop: { evaluations: 100 } }));
  expect([calls, evaluations, failures.count]).toEqual([100, 100, 33]);
});

it("a resumed run can be saved by stop.when as it opens", async () => {
  const options = exact({
    maximize: sum,
    keepBusy: true,
    stop: { when: ({ generation }) => generation === 2 },
  });
  const resume = (await evolveOutOfOrder(options)).checkpoint();
  const stop = { when: (report) => report.checkpoint() !== undefined };
  expect((await evolveAsync({ ...options, resume, stop })).stopReason).toBe("when");
});

it("a call that keeps failing ends the run after its retries", async () => {
  let tries = 0;
  const maximize = async (genes, { id }) =>
    id === 5 ? Promise.reject(new Error(`try ${++tries}`)) : sum(genes);
  await expect(evolveAsync(exact({ maximize, keepBusy: true, retries: 2 }))).rejects.toThrow("try 3");
});

it("batches are kept full", async () => {
  const sizes = [];
  const minimize = batchObjective(async (batch) => sizes.push(batch.length) && batch.map(sphere), {
    size: 5,
  });
  const result = await evolveAsync({
    encoding: cube,
    minimize,
    keepBusy: true,
    concurrency: 3,
    stop: { evaluations: 500 },
  });
  expect([result.evaluations, Math.max(...sizes), sum(sizes)]).toEqual([500, 5, 500]);
});

it.each([
  [{ islands: islandModel() }, /keepBusy cannot go with islands/],
  [{ rescore: true }, /keepBusy cannot go with rescore/],
  [{ concurrency: Infinity }, /concurrency must be finite/],
  [{ minimize: batchObjective((batch) => batch.map(sphere)) }, /needs a batchObjective to have a size/],
  [{ keepBusy: 1 }, /keepBusy must be true or false/],
])("refuses %o at set-up", async (changes, message) => {
  await expect(evolveAsync({ encoding: cube, minimize: sphere, keepBusy: true, ...changes })).rejects.toThrow(
    message,
  );
});

it.each([
  [{ concurrency: 32 }, 1],
  [{ concurrency: 10 }, 0],
  [{ concurrency: 32, childCount: 32 }, 0],
  [{ concurrency: 32, keepBusy: true }, 0],
  [{ childCount: 2 }, 0],
])("with %o, the user is told of idle workers %s times", async (changes, times) => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => undefined);
  await evolveOutOfOrder(exact({ maximize: sum, stop: { generations: 5 }, ...changes }));
  expect(warn.mock.calls).toEqual(
    Array(times).fill([expect.stringMatching(/only 10.*keepBusy: true, or childCount: 32/)]),
  );
});

it("slow calls are awaited, however quick the first few were", async () => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "performance"] });
  const minimize = (x, { id }) =>
    id < 3 ? 1e9 : new Promise((resolve) => setTimeout(resolve, 60_000, sphere(x)));
  const run = evolveAsync({
    encoding: cube,
    minimize,
    keepBusy: true,
    concurrency: 32,
    stop: { evaluations: 32 },
  });
  await vi.advanceTimersByTimeAsync(61_000);
  const { evaluations, failures, best } = await run;
  expect([evaluations, failures, best.fitness < 1e9]).toEqual([32, undefined, true]);
});

it("with a cache, no genome is out twice", async () => {
  const changes = {
    encoding: bits(3),
    populationSize: 100,
    maximize: sum,
    cache: true,
    stop: { generations: 3 },
  };
  expect((await evolveOutOfOrder(exact({ ...changes, keepBusy: true, concurrency: 32 }))).evaluations).toBe(
    8,
  );
});

it("scores that had come are saved when a callback throws", async () => {
  const saves = [];
  const autosave = checkpointStore({ load: () => undefined, save: (saved) => void saves.push(saved) });
  const onGeneration = () => {
    throw new Error("slip");
  };
  const maximize = batchObjective(async (batch) => batch.map(sum), { size: 64 });
  await expect(evolveAsync(exact({ maximize, keepBusy: true, onGeneration, autosave }))).rejects.toThrow(
    "slip",
  );
  expect(saves.at(-1).state.evaluations).toBe(64);
});
