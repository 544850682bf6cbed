import { choice, cmaEs, evolve, integer, integers, reals, record } from "chiasma";
import { describe, expect, it } from "vitest";
import { box, rastrigin, rosenbrock, slanted, sphere, sum } from "../numbers-problems.js";
import { problemFrom, SPACE_NAMES } from "./numbers-problems.js";

const upTo = (count) => Array.from({ length: count }, (_, i) => i + 1);
const SEEDS = upTo(5).map((seed) => seed + 2);
const stop = { evaluations: 2500 };
/** A ten-thousandth of the cost of a random point. Every seed must come this near, not only the median. */
const SOLVED = 0.01;

describe.each(SPACE_NAMES)("on %s", (spaceName) => {
  const problems = SEEDS.map((seed) => ({ ...problemFrom(spaceName, seed), seed }));

  /** The worst true cost that the runs end with. */
  function worstOf(optionsFor) {
    const costs = problems.map((problem) => {
      const { best } = evolve({
        encoding: problem.encoding,
        seed: problem.seed,
        stop,
        ...optionsFor(problem),
      });
      return best.violation > 0 ? Infinity : problem.cost(best.value);
    });
    return Math.max(...costs);
  }

  it.each([
    ["a small budget", () => ({})],
    ["a larger budget", () => ({ stop: { evaluations: 6000 } })],
    ["a limit", ({ excess }) => ({ violation: excess })],
    ["a feasible start", ({ excess, feasibleStart }) => ({ violation: excess, initial: [feasibleStart] })],
    [
      "an infeasible start",
      ({ excess, infeasibleStart }) => ({ violation: excess, initial: [infeasibleStart] }),
    ],
    ["a repair", ({ excess, repair }) => ({ violation: excess, repair })],
    ["no stop", () => ({ stop: undefined })],
    ["a named population", () => ({ populationSize: 20, stop: { evaluations: 5000 } })],
  ])("%s leaves no seed unsolved", (_, extra) => {
    expect(worstOf((problem) => ({ minimize: problem.cost, ...extra(problem) }))).toBeLessThan(SOLVED);
  });

  it.each([
    ["an offset", ({ cost }) => ({ minimize: (x) => cost(x) + 1e12 })],
    ["a tiny scale", ({ cost }) => ({ minimize: (x) => 1e-200 * cost(x) })],
    ["a huge scale, turned round", ({ cost }) => ({ maximize: (x) => 7e200 - 1e200 * cost(x) })],
    ["a huge penalty", ({ cost, excess }) => ({ minimize: (x) => cost(x) + 1e18 * excess(x) })],
    ["a huge flat penalty", ({ cost, excess }) => ({ minimize: (x) => cost(x) + (excess(x) > 0 ? 1e9 : 0) })],
  ])("%s changes the answer little, with a stop or with none", (_, objective) => {
    expect(worstOf(objective)).toBeLessThan(SOLVED);
    // On whole numbers the moves come last, and their laws are tested with them.
    if (spaceName === "integers") return;
    expect(worstOf((problem) => ({ ...objective(problem), stop: undefined }))).toBeLessThan(SOLVED);
  });

  it("hardly any point is paid for twice", () => {
    for (const { encoding, cost, seed } of problems.slice(0, 2)) {
      const seen = new Set();
      const minimize = (value) => seen.add(JSON.stringify(value)) && cost(value);
      const { evaluations } = evolve({ encoding, minimize, stop: { evaluations: 6000 }, seed });
      expect(seen.size).toBeGreaterThan(0.99 * evaluations);
    }
  });

  it("with no stop, a run ends soon after it is done", () => {
    for (const { encoding, cost, seed } of problems) {
      let [calls, least, doneAt] = [0, Infinity, 0];
      const minimize = (value) => {
        calls++;
        if (least > 1e-8 && cost(value) < least) [least, doneAt] = [cost(value), calls];
        return cost(value);
      };
      expect(evolve({ encoding, minimize, seed }).evaluations).toBeLessThan(Math.max(10 * doneAt, 12_000));
    }
  });
});

it("a budget that covers the space finds a needle in it", () => {
  for (const encoding of [
    integers(2, { min: 0, max: 59 }),
    record({ a: integer({ min: 0, max: 599 }), b: choice([0, 17, 3]) }),
  ]) {
    const minimize = (value) => Number(String(Object.values(value)) !== "59,17");
    for (const seed of upTo(3))
      expect(evolve({ encoding, minimize, stop: { evaluations: encoding.size }, seed }).best.fitness).toBe(0);
  }
});

describe("with no stop", () => {
  const squared = ([x, y], [a, b]) => (x - a) ** 2 + (y - b) ** 2;
  const bell = ([height, width, middle], t) =>
    (height / width) * Math.exp(-(((t - middle) / width) ** 2) / 2) || 0;
  const times = upTo(35).map((i) => 400 + 3 * i);
  const peak = {
    encoding: reals(3, { min: 0, max: [15, 50, 4500] }),
    minimize: (fit) => sum(times, (t) => (bell(fit, t) - bell([1.5, 4, 451], t)) ** 2),
  };

  it.each([
    ["a dip in flat ground", { encoding: box(2, 10), minimize: (x) => Math.min(1, squared(x, [3, 3])) }],
    ["a dip in a corner", { encoding: box(2, 10), minimize: (x) => Math.min(0.25, squared(x, [9.4, -9.4])) }],
    [
      "a small disc with Infinity around it",
      { encoding: box(2, 10), minimize: (x) => (squared(x, [3, 3]) > 0.5 ? Infinity : squared(x, [3, 3])) },
    ],
    [
      "a dip that takes long to find",
      { encoding: box(2, 10), minimize: (x) => Math.min(0.01, squared(x, [3, 3])) },
    ],
    ["the fit of a narrow peak", peak],
  ])("every seed finds %s", (_, options) => {
    expect(upTo(12).filter((seed) => !(evolve({ ...options, seed }).best.fitness < 1e-10))).toEqual([]);
  });

  it("cmaEs() does not quit on flat ground either", () => {
    const options = { ...cmaEs(), encoding: box(2, 10), minimize: (x) => Math.min(1, squared(x, [3, 3])) };
    expect(upTo(10).filter((seed) => !(evolve({ ...options, seed }).best.fitness < 1e-10))).toEqual([]);
  });

  it("a sphere of 200 ends within a few thousand evaluations", () => {
    const { best, evaluations } = evolve({ encoding: box(200), minimize: sphere, seed: 1 });
    expect(best.fitness).toBeLessThan(1e-20);
    expect(evaluations).toBeLessThan(8000);
  });
});

it("rescore returns the best seen, if scores do not vary", () => {
  for (const [seed, evaluations] of [40, 333, 701, 1000, 1500].entries()) {
    let least = Infinity;
    const onEvaluation = ({ fitness }) => {
      least = Math.min(least, fitness);
    };
    const options = { encoding: box(5), minimize: sphere, rescore: true, onEvaluation, seed };
    expect(evolve({ ...options, stop: { evaluations } }).best.fitness).toBe(least);
  }
});

describe("a population says how far the search has converged", () => {
  const rules = [
    ["diversity", ({ diversity }) => diversity < 0.02],
    ["the mean", ({ mean, best }) => mean - best.fitness < 0.01 * best.fitness],
  ];

  it.each(rules)("so a rule on %s does not end a run early", (_, when) => {
    for (const [length, cost] of [
      [20, sphere],
      [10, slanted],
      [20, rastrigin],
      [5, rosenbrock],
    ]) {
      for (const seed of upTo(2)) {
        const options = { encoding: box(length), minimize: (x) => 1 + cost(x), seed };
        const typicalCost = cost(Array(length).fill(-1.5));
        const { best } = evolve({ ...options, stop: { when, evaluations: 20_000 } });
        expect(best.fitness - 1).toBeLessThan(0.03 * typicalCost);
      }
    }
  });

  it("and a named one is a real one", () => {
    const diversities = [];
    const onGeneration = ({ diversity }) => diversities.push(diversity);
    const options = { encoding: box(20), minimize: sphere, populationSize: 50, onGeneration, seed: 1 };
    expect(evolve({ ...options, stop: { evaluations: 20_000, generations: 40 } }).population).toHaveLength(
      50,
    );
    expect(Math.min(...diversities.slice(0, 6))).toBeGreaterThan(0.15);
  });
});
