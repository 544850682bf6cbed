import {
  bits,
  choice,
  createRandom,
  createRun,
  evolve,
  hypervolume,
  integer,
  nsga2,
  reals,
  record,
} from "chiasma";
import { describe, expect, it } from "vitest";
import { sum } from "../support/operators.js";
import { BOWLS, GOALS, TOURS, volumeOf } from "./plan-problems.js";

describe("the plan for several objectives", () => {
  it.each([
    ["numbers, with 50 evaluations", BOWLS, 50],
    ["numbers, with 700", BOWLS, 700],
    ["tours", TOURS, 1500],
  ])("finds more of the front than NSGA-II: %s", (_, problem, evaluations) => {
    const options = { ...problem.options, stop: { evaluations }, seed: 1 };
    const [ours, theirs] = [options, { ...options, ...nsga2() }].map((each) =>
      volumeOf(problem, evolve(each)),
    );
    expect(ours).toBeGreaterThan(1.05 * theirs);
  });

  it("gives a program that counts generations 100 children in each, and a population and front of 100 at most", () => {
    const sizes = new Set();
    const onGeneration = ({ population }) => sizes.add(population.length);
    const result = evolve({ ...TOURS.options, stop: { generations: 12 }, onGeneration, seed: 1 });
    expect([result.evaluations, ...sizes]).toEqual([1300, 100]);
    const run = createRun({ encoding: TOURS.options.encoding, goals: GOALS, seed: 1 });
    for (let generation = 0; generation < 10; generation++) {
      const values = run.ask();
      expect(values).toHaveLength(100);
      run.tell(values.map(TOURS.options.objectives));
    }
  });

  it("ends with a full population and a full front, and honours `childCount`", () => {
    const line = { encoding: reals(1, { min: 0, max: 1 }), objectives: ([x]) => [x, 1 - x], goals: GOALS };
    const { population, front } = evolve({ ...line, stop: { evaluations: 700 }, seed: 1 });
    expect([population.length, front.length]).toEqual([100, 100]);
    const counts = [];
    const onGeneration = ({ evaluations }) => counts.push(evaluations);
    evolve({ ...TOURS.options, childCount: 5, stop: { evaluations: 300 }, onGeneration, seed: 1 });
    expect(new Set(counts.slice(1).map((count, i) => count - counts[i]))).toEqual(new Set([5]));
  });

  it.each([
    ["a named population", { populationSize: 100, stop: { generations: 4 } }],
    ["a rule of stagnation", { stop: { stagnation: 50, generations: 4 } }],
    ["a run with no limit", { stop: { when: ({ generation }) => generation === 4 } }],
  ])("is NSGA-II itself for %s", (_, more) => {
    const options = { ...TOURS.options, ...more, seed: 1 };
    expect(evolve(options).front).toEqual(evolve({ ...options, ...nsga2() }).front);
  });

  it("scores each point of a small space once, and then has the whole front", () => {
    const seen = [];
    const scoresOf = ({ a, b, c }) => [(a * 7 + b * 3 + c * 5) % 23, (a * 5 + b * b + c * 11) % 19];
    const upTo = (length) => Array.from({ length }, (_, i) => i);
    const { front, stopReason } = evolve({
      encoding: record({ a: choice(upTo(8)), b: integer({ min: 0, max: 5 }), c: choice(upTo(10)) }),
      objectives: (value) => seen.push(value) && scoresOf(value),
      goals: GOALS,
      stop: { evaluations: 1000 },
      seed: 1,
    });
    expect([seen.length, new Set(seen.map((value) => JSON.stringify(value))).size]).toEqual([480, 480]);
    const options = { goals: GOALS, reference: [23, 19] };
    expect(hypervolume(front, options)).toBe(hypervolume(seen.map(scoresOf), options));
    expect(stopReason).toBe("exhausted");
  });

  it("makes only the user's move, from their start", () => {
    const counts = new Set();
    const weights = createRandom(1).shuffle(Array.from({ length: 30 }, (_, i) => i));
    const { front } = evolve({
      encoding: bits(30),
      initial: [weights.map((_, i) => Number(i < 5))],
      move: (genes, { random }) => {
        const [i, j] = [random.below(30), random.below(30)];
        [genes[i], genes[j]] = [genes[j], genes[i]];
        return genes;
      },
      objectives: (x) =>
        counts.add(sum(x)) && [sum(x.map((bit, i) => bit * i)), sum(x.map((bit, i) => bit * weights[i]))],
      goals: ["maximize", "minimize"],
      stop: { evaluations: 3000 },
      seed: 1,
    });
    expect([...counts]).toEqual([5]);
    expect([front[0].fitness[0], front.at(-1).fitness[1]]).toEqual([135, 10]);
  });

  it("builds on known scores, and pays for none of them again", () => {
    const options = { ...BOWLS.options, stop: { evaluations: 24 }, seed: 2 };
    const earlier = evolve({ ...options, stop: { evaluations: 60 }, seed: 1 });
    const paid = [];
    const known = earlier.population.map(({ value, fitness }) => ({ value, fitness }));
    const result = evolve({
      ...options,
      known,
      objectives: (x) => paid.push(`${x}`) && options.objectives(x),
    });
    expect(known.filter(({ value }) => paid.includes(`${value}`))).toEqual([]);
    expect(volumeOf(BOWLS, result)).toBeGreaterThan(volumeOf(BOWLS, earlier));
  });

  it("goes on past infinite scores, a constant objective and a start with nothing feasible", () => {
    const { front, feasible } = evolve({
      encoding: reals(3, { min: -1, max: 1 }),
      objectives: ([x, y]) => (y < 0 ? [Infinity, -Infinity, 7] : [x, x, 7]),
      violation: ([, y, z]) => Math.max(0, Math.hypot(y - 0.5, z) - 0.01),
      goals: ["minimize", "maximize", "minimize"],
      stop: { evaluations: 1500 },
      seed: 1,
    });
    expect(feasible).toBe(true);
    expect(front.at(-1).fitness[0] - front[0].fitness[0]).toBeGreaterThan(1.8);
  });
});
