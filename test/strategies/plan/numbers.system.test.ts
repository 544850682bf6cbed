import { cmaEs, createRandom, evolve, integers, islandModel, reals } from "chiasma";
import { describe, expect, it } from "vitest";
import { evolveInPieces } from "../../support/drivers.js";
import {
  box,
  costOfReaching,
  mixed,
  rastrigin,
  rosenbrock,
  slanted,
  slantedBy,
  sphere,
  sum,
  typical,
} from "../numbers-problems.js";

const strategyOf = (options) => evolve({ stop: { evaluations: 3000 }, seed: 1, ...options }).strategy;
const onCircle = {
  encoding: box(3),
  minimize: (x) => sum(x, (v) => v),
  violation: (x) => Math.max(0, Math.abs(sum(x, (v) => v * v) - 3) - 1e-5),
};
const noisy = (cost, deviation) => ({
  minimize: (x, { random }) => cost(x) + deviation * random.gaussian(),
  rescore: true,
});

describe("the plan for numbers", () => {
  it.each([1000, 1e9])("solves easy problems as soon on a budget of %d", (budget) => {
    expect(costOfReaching(1e-8, { encoding: box(10), minimize: sphere }, budget)).toBeLessThan(300);
    expect(costOfReaching(1e-8, { encoding: box(3), minimize: slanted }, budget)).toBeLessThan(700);
  });

  it("searches independent genes one by one, through their local optima", () => {
    expect(costOfReaching(1e-8, { encoding: box(20), minimize: rastrigin })).toBeLessThan(8000);
    expect(costOfReaching(1e-8, { encoding: box(1000), minimize: sphere })).toBeLessThan(12_000);
  });

  it("follows the gradient on smooth ground, also to a bound and on a small budget", () => {
    expect(costOfReaching(1e-8, { encoding: box(10), minimize: slantedBy(1e6) })).toBeLessThan(1500);
    expect(costOfReaching(1e-8, { encoding: box(10), minimize: slanted }, 400)).toBeLessThan(400);
    const bounded = { encoding: reals(8, { min: -5, max: [0, 5, 5, 5, 5, 5, 5, 5] }), minimize: slanted };
    expect(costOfReaching(1 + 1e-8, bounded)).toBeLessThan(500);
  });

  it.each([
    ["noise", (x, { random }) => slanted(x) + random.next()],
    ["steps", (x) => Math.floor(slanted(x))],
  ])("gives up on gradients after one, where there is %s", (_, minimize) => {
    let tinySteps = 0;
    let previous = [];
    const onEvaluation = ({ value }) => {
      tinySteps += Number(value.every((v, i) => Math.abs(v - previous[i]) < 1e-4));
      previous = value;
    };
    evolve({ encoding: box(10), minimize, onEvaluation, stop: { evaluations: 700 }, seed: 1 });
    expect(tinySteps).toBeLessThanOrEqual(11);
  });

  it("gives dependent genes with kinks to CMA-ES, unless there are few evaluations for each", () => {
    const minimize = (x) => sum(x, (v, i) => Math.abs(v - 1 + 2 * ((x[i + 1] ?? 1) - 1)) + Math.abs(v - 1));
    expect(costOfReaching(1e-8, { encoding: box(10), minimize })).toBeLessThan(8000);
    expect(strategyOf({ encoding: box(300), minimize: rosenbrock })).toBe("coordinateSearch");
  });

  it("spends no budget on a collapsed population", () => {
    const late = [];
    let calls = 0;
    const minimize = (x) => {
      if (++calls > 10_000) late.push(x);
      return slanted(x);
    };
    evolve({ encoding: box(3), minimize, stop: { evaluations: 20_000 }, seed: 1 });
    expect(late.filter((x) => sphere(x) > 1e-4).length).toBeGreaterThan(1000);
    expect(new Set(late.map(String)).size).toBeGreaterThan(8000);
  });

  it("ends soon after it is done when there is no stop", () => {
    for (const minimize of [sphere, slanted]) {
      const { best, evaluations, stopReason } = evolve({ encoding: box(5), minimize, seed: 1 });
      expect(best.fitness).toBeLessThan(1e-20);
      expect(evaluations).toBeLessThan(10_000);
      expect(stopReason).toBe("stagnation");
    }
  });

  it("meets an equality among many genes", () => {
    const options = {
      encoding: reals(15, { min: 0, max: 1 }),
      minimize: (x) => 15 * sum(x, (v) => v * v),
      violation: (x) => Math.max(0, Math.abs(sum(x, (v) => v) - 1) - 1e-6),
      stop: { evaluations: 8000 },
    };
    expect(typical(options, ({ best }) => (best.violation ? Infinity : best.fitness))).toBeCloseTo(1, 4);
    expect(typical({ ...onCircle, stop: { evaluations: 5000 } })).toBeCloseTo(-3, 4);
  });

  it("is not drawn to a corner where the objective is best and the equality far from met", () => {
    const options = {
      encoding: reals(3, { min: 0.1, max: 10 }),
      minimize: ([a, b, c]) => 2 * (a * b + b * c + a * c),
      violation: ([a, b, c]) => Math.max(0, Math.abs(a * b * c - 8) - 1e-4),
    };
    expect(costOfReaching(24.001, options, 6000)).toBeLessThan(4000);
  });

  it("comes much closer to the optimum than the noise is large", () => {
    const stop = { evaluations: 5000 };
    const truth =
      (cost) =>
      ({ best }) =>
        cost(best.value);
    expect(typical({ encoding: box(5), ...noisy(sphere, 1), stop }, truth(sphere))).toBeLessThan(0.1);
    const options = { encoding: mixed.encoding, ...noisy(mixed.cost, 0.1), stop };
    expect(typical(options, truth(mixed.cost))).toBeLessThan(0.3);
  });

  it("is not harmed by 500 initial values", () => {
    const random = createRandom(1);
    const initial = Array.from({ length: 500 }, () => Array.from({ length: 10 }, () => random.real(-5, 5)));
    for (const minimize of [sphere, slanted]) {
      const options = { encoding: box(10), minimize, stop: { evaluations: 5000 } };
      expect(typical({ ...options, initial })).toBeLessThan(1e-20);
    }
  });

  it("makes use of one good start in a narrow basin, also among many bad ones", () => {
    const minimize = (x) => rastrigin(x.map((v, i) => v + (x[i + 1] ?? 1) / 2 - 0.5));
    const good = [1.05, 0.9, 1.1, 1, 0.95, 1.05];
    const random = createRandom(1);
    const bad = Array.from({ length: 50 }, () => good.map(() => random.real(-5, 5)));
    for (const initial of [[good], [...bad, good]])
      expect(costOfReaching(1e-6, { encoding: box(6), minimize, initial })).toBeLessThan(1000);
  });

  it.each([
    ["L-BFGS", {}, 130],
    ["CMA-ES", cmaEs(), 300],
  ])("has %s take up a better migrant", (_, preset, from) => {
    const islands = islandModel({ count: 2, interval: 5, settings: [{ initial: [[1, 1, 1, 1.001]] }, {}] });
    const scores = [];
    const onEvaluation = ({ fitness }) => scores.push(fitness);
    const options = { ...preset, encoding: box(4), minimize: rosenbrock, islands, onEvaluation, seed: 1 };
    evolve({ ...options, stop: { evaluations: 1000 } });
    // The first island alone has only half of these.
    expect(scores.slice(from, from + 96).filter((score) => score < 0.1).length).toBeGreaterThan(60);
  });

  it("gives wide whole numbers to CMA-ES, and narrow ones and a user's move to the moves", () => {
    const wide = { encoding: integers(6, { min: -1e6, max: 1e6 }), minimize: slanted };
    expect(costOfReaching(0, wide, 5000)).toBeLessThan(2500);
    expect(strategyOf({ encoding: integers(30, { min: 0, max: 4 }), minimize: slanted })).not.toBe("cmaEs");
    const move = (x, { random }) => x.map((v) => v + (1 - v) * random.next());
    expect(strategyOf({ encoding: box(4), minimize: slanted, move })).toBe("annealing");
  });

  it("resumes exactly under constraints and under noise", () => {
    for (const problem of [onCircle, { encoding: box(3), ...noisy(slanted, 0.1) }]) {
      const options = { ...problem, stop: { evaluations: 6000 }, seed: 1 };
      expect(evolveInPieces(options, 577)).toEqual(evolve(options));
    }
  });
});
