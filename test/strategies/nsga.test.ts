import { bits, evolve, gaussianMutation, nsga2, nsga3, permutation, tournamentSelection } from "chiasma";
import { describe, expect, it } from "vitest";
import { distanceTo, minimizing, onSphere, sphereProblem } from "../pareto/problems.js";
import { sum } from "../support/operators.js";
import { strategyContract } from "./contract.js";

for (const [name, preset, objectives] of [
  ["nsga2()", nsga2(), 2],
  ["nsga3()", nsga3(), 4],
]) {
  const { encoding, objectives: cost } = sphereProblem(objectives);
  strategyContract(name, { preset, encoding, cost, objectives });
}

describe("nsga3", () => {
  it.each([
    [2, 30],
    [8, 5],
    [8, 44],
    [15, 50],
  ])("closes in on the front of %i objectives with %i members", (count, populationSize) => {
    const { front } = evolve({
      ...nsga3(),
      ...sphereProblem(count),
      populationSize,
      stop: { evaluations: 2500 },
    });
    expect(front).toHaveLength(populationSize);
    // A random member lies at 1.33.
    expect(sum(front.map(({ fitness }) => Math.hypot(...fitness))) / populationSize).toBeLessThan(1.08);
  });

  it("covers three objectives better than nsga2, in mixed directions and scales a billionfold apart", () => {
    const { objectives, ...problem } = sphereProblem(3);
    const factors = [1e-4, -1e5, 1];
    const [crowded, directed] = [nsga2(), nsga3()].map((preset) => {
      const { population } = evolve({
        ...preset,
        ...problem,
        objectives: (genes) => objectives(genes).map((score, k) => (score + 3) * factors[k]),
        goals: ["minimize", "maximize", "minimize"],
        populationSize: 28,
        stop: { generations: 80 },
      });
      return distanceTo(
        onSphere(200, 3),
        population.map(({ value }) => ({ fitness: objectives(value) })),
      );
    });
    expect(directed).toBeLessThan(0.9 * crowded);
  });

  it("finds the feasible part of the front", () => {
    const violation = (genes) => Math.max(0, 0.95 - genes[0]) + Math.max(0, genes[2] - 0.1);
    const { population } = evolve({
      ...nsga3(),
      ...sphereProblem(3),
      violation,
      populationSize: 20,
      stop: { generations: 40 },
    });
    expect(population.map((member) => member.violation)).toEqual(Array(20).fill(0));
  });
});

describe.each([nsga2, nsga3])("%o", (preset) => {
  it("breeds by the user's moves alone", () => {
    const rotate = (order) => [...order.slice(1), order[0]];
    const { population } = evolve({
      ...preset(),
      encoding: permutation(12),
      objectives: (order) => order.slice(0, 3),
      goals: ["minimize", "maximize", "minimize"],
      initial: () => [...Array(12).keys()],
      move: rotate,
      populationSize: 4,
      stop: { generations: 5 },
      seed: 1,
    });
    expect(population.some(({ value }) => value[0] > 0)).toBe(true);
    for (const { value } of population) expect(value).toEqual(value.map((_, i) => (value[0] + i) % 12));
  });

  it("takes a mutation and rates, but no selection, and needs several objectives", () => {
    const options = { ...preset(), ...sphereProblem(3), populationSize: 6, stop: { generations: 2 } };
    let calls = 0;
    const mutation = (genome, context) => ++calls && gaussianMutation()(genome, context);
    evolve({ ...options, mutation, crossoverRate: 0 });
    expect(calls).toBeGreaterThanOrEqual(12);
    expect(() => evolve({ ...options, selection: tournamentSelection() })).toThrow(/decides the selection/);
    expect(() => evolve({ ...preset(), encoding: bits(4), minimize: sum })).toThrow(/at least two goals/);
  });
});

describe("the default", () => {
  const populationOf = (count, changes) =>
    evolve({
      encoding: bits(60),
      objectives: (genes) =>
        minimizing(count).map((_, k) => sum(genes.map((bit, i) => bit * Math.sin(i * (k + 1))))),
      goals: minimizing(count),
      populationSize: 10,
      stop: { generations: 8 },
      seed: 1,
      ...changes,
    }).population;

  it("is nsga2 for two objectives, nsga3 for more, and nsga2 once an operator is named", () => {
    expect(populationOf(2)).toEqual(populationOf(2, nsga2()));
    expect(populationOf(3)).toEqual(populationOf(3, nsga3()));
    expect(populationOf(3)).not.toEqual(populationOf(3, nsga2()));
    expect(populationOf(3, { crossoverRate: 0.9 })).toEqual(populationOf(3, nsga2()));
  });
});
