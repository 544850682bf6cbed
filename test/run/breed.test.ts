import * as c from "chiasma";
import { lexicaseSelection } from "chiasma/trees";
import { describe, expect, it } from "vitest";
import { sum, throughJson } from "../support/operators.js";

const TARGET = "evolution";
const errorsOf = (text) => [...TARGET].map((letter, i) => Number(text[i] !== letter));
const score = (text) => ({ fitness: sum(errorsOf(text)), details: { errors: errorsOf(text) } });

/** Changes one of the letters that the parent's details call wrong. */
function rewrite([parent], { random }) {
  const wrong = parent.details.errors.flatMap((error, i) => (error ? [i] : []));
  const place = wrong.length > 0 ? random.pick(wrong) : random.below(TARGET.length);
  return [...parent.value].with(place, random.pick("evolutinabc")).join("");
}

const start = "x".repeat(TARGET.length);
const base = { initial: [start], minimize: score, breed: rewrite, seed: 1, stop: { evaluations: 60 } };

/** The run with its calls counted, and answered in an order that `shuffle` decides. */
async function observe(given, shuffle = 1) {
  const options = { ...base, onWarning: () => undefined, ...given };
  const random = c.createRandom(shuffle);
  const seen = { scored: [], bred: [], mostAtOnce: 0 };
  let atOnce = 0;
  const slowly = (call, note) => async (input, context) => {
    seen.mostAtOnce = Math.max(seen.mostAtOnce, ++atOnce);
    for (let turns = random.below(30); turns > 0; turns--) await undefined;
    atOnce--;
    const output = call(input, context);
    note(input, output);
    return output;
  };
  const name = options.objectives ? "objectives" : "minimize";
  const result = await c.evolveAsync({
    ...options,
    [name]: slowly(options[name], (value) => seen.scored.push(value)),
    breed: slowly(options.breed, (_, child) => seen.bred.push(child)),
  });
  return { ...seen, result };
}

describe.each(
  Object.entries({
    "the default": {},
    "a named population": { populationSize: 10 },
    lexicase: { selection: lexicaseSelection(), childCount: 6 },
    "a reduction": { reduction: c.elitistReduction({ elites: 1 }) },
    "a noisy objective": { minimize: (text, { random }) => ({ ...score(text), fitness: random.next() }) },
    "several objectives": {
      minimize: undefined,
      objectives: (text) => ({ ...score(text), fitness: [score(text).fitness, new Set(text).size] }),
      goals: ["minimize", "minimize"],
    },
  }),
)("breed with %s", (_, options) => {
  it.each([false, true])(
    "scores each new child once, and breeds no other (keepBusy: %s)",
    async (keepBusy) => {
      const { result, scored, bred, mostAtOnce } = await observe({ ...options, keepBusy, concurrency: 3 });
      expect([result.evaluations, result.breedCalls]).toEqual([60, bred.length]);
      expect(scored.toSorted()).toEqual([...new Set([start, ...bred])].sort());
      expect(mostAtOnce).toBeLessThanOrEqual(3);
    },
  );

  it("gives one result from a seed, however the calls end", async () => {
    const { result } = await observe({ ...options, concurrency: 1 });
    expect((await observe({ ...options, concurrency: 7 }, 2)).result).toEqual(result);
  });

  it("pays for nothing twice across checkpoints", async () => {
    const whole = await observe(options);
    const bred = [];
    const results = [];
    for (const evaluations of [1, 2, 9, 22, 41, 60]) {
      const resume = throughJson(results.at(-1)?.checkpoint() ?? (await unstarted(options)));
      const piece = await observe({ ...options, resume, stop: { evaluations } }, evaluations);
      bred.push(...piece.bred);
      results.push(piece.result);
    }
    expect([results.at(-1), bred.toSorted()]).toEqual([whole.result, whole.bred.toSorted()]);
  });
});

/** The checkpoint of a run that was planned for the whole budget, and whose first call failed. */
async function unstarted(options) {
  const name = options.objectives ? "objectives" : "minimize";
  return (await c.evolveAsync({ ...base, ...options, [name]: () => undefined }).catch((error) => error))
    .checkpoint;
}

it("improves on a single start, and with no stop makes at most 300 evaluations", async () => {
  const breed = (parents, context) => rewrite(parents, context) + context.random.next();
  const { result } = await observe({
    breed: ([parent], context) => breed([{ ...parent, value: parent.value.slice(0, 9) }], context),
    stop: undefined,
  });
  expect(result).toMatchObject({
    best: { fitness: 0 },
    evaluations: 300,
    breedCalls: 299,
    strategy: "breed",
  });
});

it.each([false, true])(
  "keeps children that were not scored yet in the checkpoint (keepBusy: %s)",
  async (keepBusy) => {
    const controller = new AbortController();
    const options = { ...base, keepBusy, childCount: 6, concurrency: 6 };
    const children = [];
    const breed = (_, { random }) => children[children.push(String(random.next())) - 1];
    const minimize = (text) =>
      text === start ? 1 : new Promise(() => setTimeout(() => controller.abort(), 5));
    const cut = await c.evolveAsync({ ...options, breed, minimize, signal: controller.signal });
    const resume = throughJson(cut.checkpoint());
    const { scored, bred } = await observe({ ...options, breed, resume, stop: { evaluations: 7 } });
    expect([scored.toSorted(), bred]).toEqual([children.toSorted(), []]);
  },
);

it.each([{}, { keepBusy: true }, { rescore: true, stop: { evaluations: 5000 } }])(
  "ends when breed gives nothing new, and stays ended: %o",
  async (more) => {
    const warnings = [];
    const options = { ...more, breed: (_, { random }) => random.pick(["a", "b", "c"]) };
    const { result, bred } = await observe({ ...options, onWarning: (text) => warnings.push(text) });
    expect([result.stopReason, warnings]).toEqual([
      "exhausted",
      [expect.stringMatching(/gave no new value/)],
    ]);
    expect(bred.length).toBeLessThan(80);
    expect((await observe({ ...options, resume: result.checkpoint() })).bred).toEqual([]);
  },
);

it.each([{}, { keepBusy: true }, { childCount: 60 }])(
  "goes on when the same parent always gives the same child: %o",
  async (more) => {
    const options = { initial: [0], minimize: (count) => -count, breed: ([parent]) => parent.value + 1 };
    const { result } = await observe({ ...options, ...more, stop: { evaluations: 40 } });
    expect(result).toMatchObject({ best: { value: 39 }, stopReason: "evaluations" });
  },
);

describe("a call of breed that fails", () => {
  const failing = (isDown) => (parents, context) => {
    if (isDown(context)) throw new Error("rate limit");
    return rewrite(parents, context);
  };

  it("stops the run, which resumes to the same result", async () => {
    const error = await observe({ breed: failing(({ generation }) => generation === 4) }).catch(
      (thrown) => thrown,
    );
    expect(error).toBeInstanceOf(c.RunError);
    expect(error.message).toMatch(/^Breeding from ".*" in generation 4 failed: rate limit/);
    expect((await observe({ resume: throughJson(error.checkpoint) })).result).toEqual(
      (await observe({})).result,
    );
  });

  it("is tried again, at no cost in evaluations", async () => {
    let calls = 0;
    const { result } = await observe({ breed: failing(() => ++calls % 5 === 0), onError: "retry" });
    const sound = (await observe({})).result;
    expect(result).toMatchObject({ best: sound.best, evaluations: 60, breedCalls: calls });
    expect(result.failures.count).toBe(calls - sound.breedCalls);
  });

  it("gives no child under rankLast, and a run that an outage ended can go on", async () => {
    const { result } = await observe({ breed: failing(() => true), onError: "rankLast" });
    expect(result).toMatchObject({ stopReason: "exhausted", evaluations: 1, failures: { count: 50 } });
    expect((await observe({ resume: result.checkpoint() })).result.evaluations).toBe(60);
  });

  it("by taking too long has its signal aborted", async () => {
    const signals = [];
    const breed = (_, { signal }) => new Promise(() => signals.push(signal));
    await expect(c.evolveAsync({ ...base, breed, timeoutMs: 5 })).rejects.toThrow(/Breeding from.*timed out/);
    expect(signals.map(({ aborted }) => aborted)).toEqual([true, true]);
  });

  it.each([[undefined], [new Date(0)], [{ call: () => 1 }]])("by returning %o is named", async (child) => {
    await expect(c.evolveAsync({ ...base, breed: () => child })).rejects.toThrow(
      /what breed returned is not valid/,
    );
  });
});

it("a parent that breed edits stays as it was in the run", async () => {
  const breed = ([{ value }], { random }) => value.steps.push(random.below(9)) && value;
  const minimize = ({ steps }) => -sum(steps);
  const { population } = await c.evolveAsync({ ...base, initial: [{ steps: [] }], breed, minimize });
  expect(population.map(({ fitness }) => fitness)).toEqual(population.map(({ value }) => minimize(value)));
});

it("starts from known values, and scores none of them", async () => {
  const known = [start, "exxxxxxxx"].map((value) => ({ value, ...score(value) }));
  const { scored } = await observe({ initial: undefined, known });
  expect([scored.length, known.filter(({ value }) => scored.includes(value))]).toEqual([60, []]);
});

it("with an encoding, draws the first members and checks the children", async () => {
  const options = { encoding: c.symbols(9, [..."evolutinabc"]), initial: undefined };
  const { result } = await observe({ ...options, breed: (...call) => [...rewrite(...call)] });
  expect(result.best.fitness).toBeLessThan(5);
  await expect(observe({ ...options, breed: () => ["?"] })).rejects.toThrow(
    /what breed returned is not valid/,
  );
});

it("a batch objective gets a generation in one call", async () => {
  const sizes = [];
  const minimize = c.batchObjective((batch) => sizes.push(batch.length) && batch.map(score));
  const breed = async (parents, context) => rewrite(parents, context);
  await c.evolveAsync({ ...base, minimize, breed, childCount: 5, stop: { generations: 3 } });
  expect(sizes).toEqual([1, 5, 5, 5]);
});

it.each([
  [{ breed: "model" }, /breed must be a function/],
  [{ initial: [] }, /breed needs something to start from/],
  [{ initial: start }, /initial must be an array/],
  [{ mutation: (text) => text }, /so mutation cannot go with it/],
  [c.annealing(), /so strategy cannot go with it/],
  [{ islands: c.islandModel() }, /breed cannot go with islands/],
])("refuses %o at set-up", async (changes, message) => {
  await expect(c.evolveAsync({ ...base, ...changes })).rejects.toThrow(message);
});

it("evolve points to evolveAsync", () => {
  expect(() => c.evolve(base)).toThrow('evolve has no option "breed". Use evolveAsync.');
});
