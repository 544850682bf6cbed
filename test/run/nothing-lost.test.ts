import {
  bits,
  checkpointStore,
  choice,
  createRun,
  evolve,
  evolveAsync,
  integers,
  islandModel,
  RunError,
  reals,
  record,
} from "chiasma";
import { afterEach, describe, expect, it, vi } from "vitest";
import { evolveInPieces, evolveOutOfOrder } from "../support/drivers.js";
import { sum, throughJson } from "../support/operators.js";
import { exact, recording, sphere, thrownBy } from "../support/runs.js";

afterEach(() => vi.useRealTimers());

function memoryStore(schedule = {}) {
  const saves = [];
  const autosave = checkpointStore({
    load: () => saves.at(-1),
    save: (saved) => void saves.push(throughJson(saved)),
    ...schedule,
  });
  return { saves, autosave };
}

describe("the cache", () => {
  it("ends a run at once when it knows the whole space", async () => {
    const encoding = record({ a: choice([1, 2, 3]), b: choice([4, 5, 6]) });
    for (const changes of [{}, { populationSize: 4 }, { distinct: false, crossoverRate: 1 }]) {
      const options = {
        encoding,
        minimize: ({ a, b }) => a * b,
        cache: true,
        stop: { evaluations: 100 },
        seed: 1,
        ...changes,
      };
      expect(evolve(options)).toMatchObject({ evaluations: 9, stopReason: "exhausted" });
      expect(await evolveAsync({ ...options, keepBusy: true })).toMatchObject({ stopReason: "exhausted" });
    }
  });

  it("does not hold up the event loop while it knows every child", async () => {
    const controller = new AbortController();
    const onGeneration = ({ generation }) => {
      if (generation === 1) setTimeout(() => controller.abort());
      for (const start = performance.now(); performance.now() < start + 1; );
    };
    const options = exact({
      maximize: sum,
      cache: true,
      crossoverRate: 0,
      mutationRate: 0,
      stop: { evaluations: 100 },
    });
    expect((await evolveAsync({ ...options, onGeneration, signal: controller.signal })).stopReason).toBe(
      "cancelled",
    );
  });

  it("gives siblings one call", () => {
    const options = exact({
      encoding: bits(3),
      populationSize: 100,
      maximize: sum,
      cache: true,
      stop: { generations: 0 },
    });
    expect(evolve(options)).toMatchObject({ evaluations: 8, population: { length: 100 } });
    expect(evolveInPieces(options, 3)).toEqual(evolve(options));
  });

  it("is shared between islands at each migration", () => {
    const seenIn = new Map();
    const minimize = (genes, { generation }) => {
      seenIn.set(String(genes), new Set([...(seenIn.get(String(genes)) ?? []), generation]));
      return sum(genes);
    };
    const islands = islandModel({ count: 4, interval: 1 });
    evolve({
      encoding: integers(2, { min: 1, max: 6 }),
      populationSize: 4,
      crossoverRate: 1,
      minimize,
      islands,
      cache: true,
      stop: { generations: 30 },
      seed: 1,
    });
    expect(Math.max(...[...seenIn.values()].map(({ size }) => size))).toBe(1);
  });
});

it.each([undefined, 100])(
  "all initial values are scored, and the best stay, with a populationSize of %s",
  (populationSize) => {
    const initial = Array.from({ length: 500 }, (_, i) => [1 - i / 500, 0]);
    const minimize = recording(sphere);
    const { population } = evolve({
      encoding: reals(2, { min: 0, max: 1 }),
      minimize,
      initial,
      populationSize,
      stop: { generations: 0 },
    });
    expect(minimize.values).toEqual(initial);
    expect(population.length).toBeLessThanOrEqual(100);
    expect(population.map(({ value }) => value)).toEqual(initial.toReversed().slice(0, population.length));
  },
);

describe.each([{}, { crossoverRate: 0.9 }])("with rescore and %o", (changes) => {
  const noisy = {
    encoding: reals(3, { min: -2, max: 2 }),
    minimize: (x, { random }) => sphere(x) + random.gaussian(),
    rescore: true,
    ...changes,
  };

  it.each([1, 2, 3])("neither best nor target rests on luck, seed %s", (seed) => {
    const { best, stopReason } = evolve({ ...noisy, stop: { evaluations: 6000, target: -1 }, seed });
    expect(stopReason).toBe("evaluations");
    expect(Math.abs(best.fitness - sphere(best.value))).toBeLessThan(1.5);
  });

  it("a target that is truly met ends the run", () => {
    const { best, stopReason } = evolve({ ...noisy, stop: { evaluations: 20_000, target: 1 }, seed: 1 });
    expect([stopReason, sphere(best.value) < 1]).toEqual(["target", true]);
  });
});

describe.each([
  ["evolve", async (options) => evolve(options)],
  ["evolveAsync", evolveAsync],
  ["createRun", async (options) => evolveInPieces(options, Infinity)],
])("under %s", (_, drive) => {
  const options = exact({ maximize: sum, stop: { generations: 6 } });
  const slip = new Error("slip");
  const throwing =
    (operator, isDue) =>
    (...args) => {
      if (isDue(...args)) throw slip;
      return operator?.(...args);
    };
  let calls = 0;
  const inThird = (...args) => args.at(-1).generation === 3;

  it.each([
    ["onGeneration", { onGeneration: throwing(undefined, inThird) }, 40],
    ["onEvaluation", { onEvaluation: throwing(undefined, () => ++calls === 40) }, 40],
    ["stop.when", { stop: { when: throwing(undefined, inThird) } }, 40],
    ["selection", { selection: throwing(options.selection, inThird) }, 30],
    ["mutation", { mutation: throwing(options.mutation, inThird) }, 30],
    ["reduction", { reduction: throwing(options.reduction, inThird) }, 40],
  ])("the last sound state is saved when %s throws", async (_, changes, evaluations) => {
    const { saves, autosave } = memoryStore();
    await expect(drive({ ...options, ...changes, autosave })).rejects.toBe(slip);
    expect(saves.at(-1).state.evaluations).toBe(evaluations);
    expect(await drive({ ...options, autosave })).toMatchObject({ generations: 6, evaluations: 70 });
  });

  it.each([new RangeError("quota"), "full"])("a failed save keeps the finished run: %s", async (thrown) => {
    const autosave = checkpointStore({
      load: () => undefined,
      save: () => {
        throw thrown;
      },
    });
    const error = await drive({ ...options, autosave }).catch((caught) => caught);
    expect(typeof thrown === "string" ? error.cause : error).toBe(thrown);
    expect(error.result).toEqual(evolve(options));
    expect(evolve({ ...options, resume: error.checkpoint })).toEqual(evolve(options));
  });

  it.each([{}, { islands: islandModel({ count: 2, interval: 2 }) }, { samples: 2 }])(
    "every call is seen, and details come back: %o",
    async (changes) => {
      const calls = [];
      const maximize = (genes) => ({ fitness: sum(genes), details: { text: genes.join("") } });
      const result = await drive({
        ...options,
        ...changes,
        maximize,
        topCount: 3,
        onEvaluation: (call) => calls.push(call),
      });
      expect(new Set(calls.map(({ id }) => id)).size).toBe(result.evaluations);
      expect(calls).toHaveLength(result.evaluations);
      const resumed = evolve({
        ...options,
        ...changes,
        maximize,
        topCount: 3,
        resume: throughJson(result.checkpoint()),
      });
      for (const { value, fitness, violation, details } of [...calls, result.best, ...resumed.top]) {
        expect({ fitness, violation, details }).toEqual({ ...maximize(value), violation: 0 });
      }
      expect(new Set(calls.map(({ seed }) => seed))).toEqual(new Set([1]));
    },
  );
});

it("details that are not plain data do not stop a save", () => {
  const options = exact({
    maximize: (genes) => ({ fitness: sum(genes), details: new Date(0) }),
    cache: true,
    stop: { evaluations: 25 },
  });
  const result = evolve(options);
  expect(result.best.details).toEqual(new Date(0));
  expect(evolve({ ...options, resume: throughJson(result.checkpoint()) }).best.fitness).toBe(
    result.best.fitness,
  );
});

it("a save falls due while the run waits for a call that hangs", async () => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "performance"] });
  const { saves, autosave } = memoryStore({ everySeconds: 1 });
  const controller = new AbortController();
  const maximize = (genes, { id }) => (id === 4 ? new Promise(() => undefined) : sum(genes));
  const run = evolveAsync(exact({ maximize, autosave, signal: controller.signal }));
  await vi.advanceTimersByTimeAsync(5000);
  expect(saves.map(({ state }) => state.evaluations)).toEqual([9]);
  controller.abort();
  await run;
});

describe("callbacks that return promises", () => {
  const later = (value) => new Promise((resolve) => setImmediate(resolve, value));

  it.each([{}, { islands: islandModel({ count: 2, interval: 2 }) }, { keepBusy: true }])(
    "are awaited by evolveAsync: %o",
    async (changes) => {
      const saved = [];
      const onGeneration = async (report) => {
        await later();
        saved.push(report.checkpoint().state.standings.generation);
      };
      const stop = { when: ({ generation }) => later(generation >= 4) };
      const result = await evolveOutOfOrder(exact({ maximize: sum, onGeneration, stop, ...changes }));
      expect([result.generations, result.stopReason]).toEqual([4, "when"]);
      expect(saved).toEqual(changes.islands ? [0, 2, 4] : [0, 1, 2, 3, 4]);
    },
  );

  it("end the run with what they reject with, even the last", async () => {
    const slip = new Error("slip");
    const onGeneration = ({ generation }) => later().then(() => generation === 2 && Promise.reject(slip));
    await expect(evolveAsync(exact({ maximize: sum, onGeneration, stop: { generations: 2 } }))).rejects.toBe(
      slip,
    );
  });

  it("end the run when onEvaluation's rejects", async () => {
    const slip = new Error("slip");
    const onEvaluation = () => later().then(() => Promise.reject(slip));
    await expect(evolveAsync(exact({ maximize: sum, onEvaluation, stop: { generations: 1 } }))).rejects.toBe(
      slip,
    );
  });

  it("cannot hold up a cancellation", async () => {
    const controller = new AbortController();
    const onGeneration = () => new Promise(() => setImmediate(() => controller.abort()));
    const result = await evolveAsync(exact({ maximize: sum, onGeneration, signal: controller.signal }));
    expect(result.stopReason).toBe("cancelled");
  });

  it("are refused from stop.when by the drivers that cannot wait", () => {
    const options = exact({ stop: { when: async () => false } });
    expect(() => evolve({ ...options, maximize: sum })).toThrow(/stop.when returned a promise/);
    const run = createRun({ ...options, goal: "maximize" });
    expect(() => run.tell(run.ask().map(sum))).toThrow(/stop.when returned a promise/);
  });
});

describe("a failure under rankLast", () => {
  const failingOnce = (at, objective) => {
    let calls = 0;
    return (value) => (++calls === at ? Promise.reject(new Error("blip")) : objective(value));
  };

  it("is not cached", async () => {
    const maximize = recording(failingOnce(1, sum));
    const changes = {
      encoding: bits(3),
      initial: [[1, 1, 1]],
      maximize,
      cache: true,
      onError: "rankLast",
      stop: { generations: 50 },
    };
    const { best, failures } = await evolveAsync(exact(changes));
    expect([best.fitness, failures]).toEqual([
      3,
      { count: 1, first: "Scoring [1, 1, 1] in generation 0 failed: blip" },
    ]);
  });

  it.each([{ rescore: true }, { samples: 3 }])("is no part of a mean: %o", async (changes) => {
    const initial = [Array(24).fill(1)];
    const maximize = failingOnce(changes.rescore ? 11 : 2, sum);
    const { best } = await evolveAsync(
      exact({
        ...changes,
        reduction: undefined,
        initial,
        maximize,
        onError: "rankLast",
        stop: { generations: 3 },
      }),
    );
    expect([best.fitness, best.violation]).toEqual([24, 0]);
  });
});

it("the cause is shown when every call fails", async () => {
  const maximize = () => Promise.reject(new Error("no licence"));
  const options = exact({ maximize, stop: { evaluations: 12 } });
  const error = await evolveAsync({ ...options, onError: "retry" }).catch((caught) => caught);
  expect([error instanceof RunError, error.message]).toEqual([true, expect.stringContaining("no licence")]);
  const { failures } = await evolveAsync({ ...options, onError: "rankLast" });
  expect(failures).toEqual({ count: 12, first: expect.stringContaining("no licence") });
});

it("an error shows a record's values", () => {
  const encoding = record({ fast: choice([3]), slow: choice(["x".repeat(99)]) });
  expect(thrownBy(() => evolve({ encoding, minimize: () => Number.NaN })).message).toContain(
    `{ fast: 3, slow: "${"x".repeat(40)}…" }`,
  );
});

it("a drawn seed is saved before any evaluation, also by a store that is a plain object", () => {
  const saves = [];
  const autosave = { load: () => saves[0], save: (saved) => void saves.push(throughJson(saved)) };
  const options = exact({ maximize: sum, seed: undefined, autosave, stop: { generations: 3 } });
  const first = evolve(options);
  expect(saves[0].state.evaluations).toBe(0);
  expect(evolve(options)).toEqual(first);
});
