import * as c from "chiasma";
import { describe, expect, it } from "vitest";
import { evolveInPieces, evolveOutOfOrder, watched } from "../support/drivers.js";
import { sum, throughJson } from "../support/operators.js";
import { sphere } from "../support/runs.js";

const cube = c.reals(4, { min: -5, max: 5 });
const two = { objectives: (x) => [sphere(x), sum(x)], goals: ["minimize", "maximize"] };

/** Different random values with their scores. */
function trialsOf(encoding, objective, count, seed = 0) {
  const values = c.createRun({ encoding, goal: "minimize", populationSize: count, seed }).ask();
  return values.map((value) => ({ value, fitness: objective(value) }));
}

describe.each(
  Object.entries({
    "the model": { encoding: cube, minimize: sphere, stop: { evaluations: 20 } },
    "the plan on reals": { encoding: cube, minimize: sphere, stop: { evaluations: 1500 } },
    "the plan on bits": { encoding: c.bits(9), minimize: sum },
    "a named population": { encoding: c.bits(9), minimize: sum, populationSize: 10 },
    "the classic GA": { encoding: c.bits(9), minimize: sum, mutationRate: 1, distinct: false },
    samples: { encoding: c.bits(9), minimize: sum, samples: 2 },
    islands: { encoding: c.bits(9), minimize: sum, islands: c.islandModel({ count: 2, interval: 2 }) },
    "several objectives": { encoding: c.bits(9), ...two, objectives: (x) => [sum(x), sum(x.slice(4))] },
  }),
)("known with %s", (_, given) => {
  const known = trialsOf(given.encoding, given.minimize ?? given.objectives, 80);
  const options = { stop: { evaluations: 150 }, seed: 1, known, ...given };

  it("costs no budget, is never scored again and counts toward the best", () => {
    const run = watched(options);
    const result = c.evolve(run.options);
    const old = new Set(known.map(({ value }) => String(value)));
    expect(run.calls.filter(({ value }) => old.has(String(value)))).toEqual([]);
    expect([result.evaluations, result.known]).toEqual([run.calls.length, { used: 80, leftOut: 0 }]);
    const first = ({ fitness }) => [fitness].flat()[0];
    expect(first(result.best ?? result.front[0])).toBeLessThanOrEqual(Math.min(...known.map(first)));
  });

  it("gives one result under every driver, and across checkpoints", async () => {
    const result = c.evolve(options);
    expect(await evolveOutOfOrder(options)).toEqual(result);
    expect(evolveInPieces(options, Math.ceil(options.stop.evaluations / 3))).toEqual(result);
  });
});

it("the best may be a known value, with its details", async () => {
  const known = [{ value: [0, 0, 0, 0], fitness: 0, details: { from: "last week" } }];
  const options = { encoding: cube, minimize: sphere, known, stop: { evaluations: 2 } };
  for (const result of [c.evolve(options), await c.evolveAsync({ ...options, keepBusy: true })])
    expect(result).toMatchObject({ best: known[0], strategy: "known", evaluations: 2 });
});

it("the model learns from them", () => {
  const lossWith = (known) =>
    sum(
      [1, 2, 3].map(
        (seed) =>
          c.evolve({ encoding: cube, minimize: sphere, known, seed, stop: { evaluations: 16 } }).best.fitness,
      ),
    );
  const known = trialsOf(cube, sphere, 80);
  const best = known.reduce((a, b) => (b.fitness < a.fitness ? b : a));
  expect(lossWith(known)).toBeLessThan(lossWith([best]) / 5);
});

it("values outside the space, and failed calls, are left out and counted", () => {
  const encoding = c.record({ x: c.integer({ min: 0, max: 10, step: 2 }), way: c.choice(["a", "b"]) });
  const known = [
    { value: { x: 4, way: "a" }, fitness: 4 },
    { value: { x: 12, way: "a" }, fitness: -1 },
    { value: { x: 3, way: "a" }, fitness: -1 },
    { value: { x: 4, way: "c" }, fitness: -1 },
    { value: { x: 4 }, fitness: -1 },
    { value: { x: 0, way: "b" }, fitness: Infinity, violation: Infinity, error: new Error("down") },
  ];
  const result = c.evolve({ encoding, minimize: ({ x }) => x, known });
  expect(result).toMatchObject({ known: { used: 1, leftOut: 5 }, best: { fitness: 0 }, evaluations: 11 });
});

it("a value that the encoding would round does not lend its score to another", () => {
  const encoding = c.binaryReals(1, { min: 0, max: 3, bits: 2 });
  const known = [1, 1.2].map((x) => ({ value: [x], fitness: -x }));
  const result = c.evolve({ encoding, minimize: () => 0, known });
  expect([result.best.fitness, result.known]).toEqual([-1, { used: 1, leftOut: 1 }]);
});

it("warns when none can be used", () => {
  const warnings = [];
  const known = [{ value: [1, 2], fitness: 5 }];
  c.evolve({
    encoding: cube,
    minimize: sphere,
    known,
    stop: { evaluations: 9 },
    onWarning: (text) => warnings.push(text),
  });
  expect(warnings).toEqual([expect.stringMatching(/No value in known belongs to the encoding.*known\[0\]/)]);
});

it("a value that was scored twice has the mean, and one in initial is not scored", () => {
  const known = [-1, -3].map((fitness) => ({ value: [1, 1, 1, 1], fitness }));
  const run = watched({
    encoding: cube,
    minimize: sphere,
    known,
    initial: [[1, 1, 1, 1]],
    stop: { evaluations: 9 },
  });
  expect(c.evolve(run.options).best.fitness).toBe(-2);
  expect(run.calls.map(({ value }) => value)).not.toContainEqual([1, 1, 1, 1]);
});

it("today's constraints judge them", () => {
  const known = [{ value: [0, 0, 0, 0], fitness: 0 }];
  const violation = ([x]) => Math.max(0, 1 - x);
  const { best } = c.evolve({
    encoding: cube,
    minimize: sphere,
    violation,
    known,
    seed: 1,
    stop: { evaluations: 40 },
  });
  expect(best.value[0]).toBeGreaterThanOrEqual(1);
});

it("a space that is known whole costs nothing", () => {
  const known = trialsOf(c.bits(3), sum, 8);
  expect(c.evolve({ encoding: c.bits(3), maximize: sum, known })).toMatchObject({
    best: { fitness: 3 },
    evaluations: 0,
    stopReason: "exhausted",
  });
});

it("a long list leaves the population and the checkpoint small", () => {
  const encoding = c.bits(40);
  const known = trialsOf(encoding, sum, 5000);
  const result = c.evolve({ encoding, maximize: sum, known, mutationRate: 1, stop: { evaluations: 150 } });
  expect([result.evaluations, result.population.length]).toEqual([150, 100]);
  expect(JSON.stringify(result.checkpoint()).length).toBeLessThan(100_000);
});

it.each([{}, { islands: c.islandModel({ count: 2, interval: 1 }) }])(
  "a resumed run takes in new ones: %o",
  (more) => {
    const options = { encoding: c.bits(60), maximize: sum, seed: 1, stop: { evaluations: 50 }, ...more };
    const resume = throughJson(c.evolve(options).checkpoint());
    const known = [{ value: Array(60).fill(1), fitness: 60 }];
    expect(c.evolve({ ...options, resume, known })).toMatchObject({ best: known[0], evaluations: 50 });
    const { population } = c.evolve({ ...options, resume, known, stop: { evaluations: 120 } });
    expect(population.map(({ fitness }) => fitness)).toContain(60);
  },
);

it("a run that resumes in the middle of a generation keeps each score with its value", () => {
  const options = { encoding: c.bits(60), populationSize: 10, mutationRate: 1, seed: 1 };
  const run = c.createRun({ ...options, goal: "maximize" });
  run.tell(run.ask().map(sum));
  const pending = run.pending();
  for (const { id, value } of pending.slice(5)) run.tellOne(id, sum(value));
  const known = pending.slice(2, 7).map(({ value }) => ({ value, fitness: sum(value) }));
  const resumed = watched({
    ...options,
    maximize: sum,
    known,
    resume: run.checkpoint(),
    stop: { generations: 1 },
  });
  const { population } = c.evolve(resumed.options);
  expect(resumed.calls.map(({ value }) => value)).toEqual(pending.slice(0, 2).map(({ value }) => value));
  expect(population.map(({ fitness }) => fitness)).toEqual(population.map(({ value }) => sum(value)));
});

it("known values that crowd in one corner do not hold the classic GA there", () => {
  const known = trialsOf(c.reals(4, { min: -5, max: -4.9 }), sphere, 200);
  const options = { encoding: cube, minimize: sphere, known, mutationRate: 1, stop: { evaluations: 1000 } };
  for (const seed of [1, 2, 3]) expect(c.evolve({ ...options, seed }).best.fitness).toBeLessThan(1);
});

it("a run ends whose children are all known", () => {
  const known = [
    [0, 0, 0, 0],
    [1, 1, 1, 1],
  ].map((value) => ({ value, fitness: 0 }));
  const options = {
    encoding: cube,
    minimize: sphere,
    known,
    populationSize: 2,
    childCount: 500,
    distinct: false,
  };
  expect(c.evolve({ ...options, mutationRate: 0, crossoverRate: 0, stop: { evaluations: 9 } })).toMatchObject(
    {
      stopReason: "exhausted",
      evaluations: 0,
    },
  );
});

it.each([
  ["trials.csv", /known must be an array of \{ value, fitness \}/],
  [[[1, 2, 3, 4]], /known\[0\] must be \{ value, fitness \}/],
  [[{ value: [1, 2, 3, 4], score: 1 }], /known\[0\] must be \{ value, fitness \}/],
  [[{ value: [1, 2, 3, 4], fitness: "1" }], /known\[0\] is not valid: the fitness must be a number/],
  [[{ value: [1, 2, 3, 4], fitness: 1, violation: -1 }], /known\[0\] is not valid: the violation/],
])("refuses %j", (known, message) => {
  expect(() => c.evolve({ encoding: cube, minimize: sphere, known })).toThrow(message);
});
