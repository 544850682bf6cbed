import { evolve, evolveAsync } from "chiasma";
import { describe, expect, it } from "vitest";
import { BOWLS, KNAPSACK, NETWORK, POSTS, TEAM, TOURS, volumeOf } from "./plan-problems.js";

const SEEDS = [1, 2, 3];
/** "Much worse" is a loss of more than this share of the hypervolume, on the worst seed. */
const SLACK = 0.06;

describe.each(Object.entries({ BOWLS, TOURS, KNAPSACK, TEAM, NETWORK }))("the laws, on %s", (_, problem) => {
  const { objectives, violation } = problem.options;
  const optionsFor = (seed, more) => ({ ...problem.options, stop: { evaluations: 2000 }, seed, ...more });
  const worstOf = (more) =>
    Math.min(...SEEDS.map((seed) => volumeOf(problem, evolve(optionsFor(seed, more)))));
  let usual: number;
  const expectAsGood = (volume, slack = SLACK) => {
    usual ??= worstOf();
    expect(volume).toBeGreaterThan((1 - slack) * usual);
  };

  it("does no worse with more budget", () => expectAsGood(worstOf({ stop: { evaluations: 6000 } }), 0.01));

  it("does no worse from a feasible start", () => {
    const [{ value }] = evolve(optionsFor(9, { stop: { evaluations: 700 } })).front;
    expectAsGood(worstOf({ initial: [value] }));
  });

  it("does as well when an objective is shifted, scaled or turned round", () => {
    const turned = (value) => {
      const [a, b] = objectives(value);
      return [1e9 + a, -1e-12 * b];
    };
    expectAsGood(worstOf({ objectives: turned, goals: ["minimize", "maximize"] }));
  });

  it.runIf(violation)("does as well when the constraint is a huge penalty", () => {
    const penalised = (value) => objectives(value).map((cost) => cost + 1e6 * violation(value));
    expectAsGood(worstOf({ objectives: penalised, violation: undefined }));
  });

  it("pays for hardly any value twice", () => {
    const seen = new Set();
    const counting = (value) => seen.add(JSON.stringify(value)) && objectives(value);
    const { evaluations } = evolve(optionsFor(1, { objectives: counting }));
    expect(seen.size).toBeGreaterThan(0.98 * evaluations);
  });

  it("ends by itself with no stop, and not too soon", () => {
    const result = evolve(optionsFor(1, { stop: undefined }));
    expectAsGood(volumeOf(problem, result), 0.01);
    expect(result.evaluations).toBeLessThan(problem === TOURS ? 100_001 : 60_000);
  });

  it("does about as well with every worker kept busy", async () => {
    const more = { objectives: async (value) => objectives(value), concurrency: 8, keepBusy: true };
    expectAsGood(volumeOf(problem, await evolveAsync(optionsFor(1, more))), 0.1);
  });
});

it.each(SEEDS)("reaches the long end of a constrained list's front, with seed %i", (seed) => {
  const { front } = evolve({ ...POSTS.options, stop: { evaluations: 20_000 }, seed });
  const lengths = front.map(({ value }) => value.length);
  expect(Math.max(...lengths)).toBeGreaterThanOrEqual(18);
  expect(new Set(lengths).size).toBeGreaterThanOrEqual(17);
});
