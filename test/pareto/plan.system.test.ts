import { createRun, evolve, evolveAsync, list, real } from "chiasma";
import { describe, expect, it } from "vitest";
import { sum, throughJson } from "../support/operators.js";
import { BOWLS, GOALS, KNAPSACK, LONG_LIST, NETWORK, TEAM, TOURS, volumeOf } from "./plan-problems.js";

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
    // A sum needs about a thousand evaluations before it is not hindered by a penalty.
    const stop = { evaluations: 8000 };
    expect(worstOf({ objectives: penalised, violation: undefined, stop })).toBeGreaterThan(
      (1 - SLACK) * worstOf({ stop }),
    );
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
  const { front } = evolve({ ...LONG_LIST.options, stop: { evaluations: 8000 }, seed });
  const lengths = front.map(({ value }) => value.length);
  // The longest possible has 25 entries, and NSGA-II stops near 19.
  expect(Math.max(...lengths)).toBeGreaterThanOrEqual(23);
  expect(new Set(lengths).size).toBeGreaterThanOrEqual(20);
});

it.each([
  ["a model", BOWLS.options, 40],
  ["numbers", BOWLS.options, 640],
  ["orders", TOURS.options, 900],
  [
    "lists",
    {
      encoding: list(real({ min: 0, max: 1 }), { min: 1, max: 5 }),
      objectives: (x) => [x.length, -sum(x)],
    },
    400,
  ],
])(
  "resumes to the same front from a checkpoint, and scores in any order: %s",
  async (_, problem, evaluations) => {
    const options = { goals: GOALS, ...problem, stop: { evaluations }, seed: 3 };
    const { objectives, ...rest } = options;
    const { front } = evolve(options);
    let run = createRun(rest);
    for (let step = 1; !run.done; step++) {
      run.tell(run.ask().map(objectives));
      if (step % 7 === 2) run = createRun({ ...rest, resume: throughJson(run.checkpoint()) });
    }
    expect(run.result().front).toEqual(front);
    const later = async (value) => objectives(value);
    expect((await evolveAsync({ ...options, objectives: later, concurrency: 3 })).front).toEqual(front);
  },
);
