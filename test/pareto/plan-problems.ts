import {
  bits,
  choice,
  createRandom,
  hypervolume,
  integer,
  list,
  permutation,
  real,
  reals,
  record,
  subset,
} from "chiasma";
import { sum } from "../support/operators.js";

// Each problem has its options but for `stop`, and a point that is worse than all of its front.

export const GOALS = ["minimize", "minimize"] as const;
const random = createRandom("fronts");
const table = (length, entry) => Array.from({ length }, (_, i) => entry(i));
const problem = (reference, options) => ({ reference, options: { goals: GOALS, ...options } });

export const BOWLS = problem([8, 8], {
  encoding: reals(6, { min: -5, max: 5 }),
  objectives: (x) => [0, 1].map((centre) => sum(x.map((v) => (v - centre) ** 2))),
});

const maps = table(2, () => table(30, () => [random.next(), random.next()]));
const legOf = (map, from, to) => Math.hypot(map[from][0] - map[to][0], map[from][1] - map[to][1]);
export const TOURS = problem([17, 17], {
  encoding: permutation(30),
  objectives: (tour) => maps.map((map) => sum(tour.map((city, i) => legOf(map, city, tour.at(i - 1))))),
});

const goods = table(40, () => table(3, () => random.integer(10, 100)));
const totalOf = (taken, k) => sum(taken.map((good) => good[k]));
const takenBy = (x) => goods.filter((_, i) => x[i]);
export const KNAPSACK = problem([-600, -600], {
  encoding: bits(40),
  objectives: (x) => [-totalOf(takenBy(x), 0), -totalOf(takenBy(x), 1)],
  violation: (x) => Math.max(0, totalOf(takenBy(x), 2) - 700),
});

export const TEAM = problem([-300, 700], {
  encoding: subset(goods, { size: 8 }),
  objectives: (team) => [-totalOf(team, 0), totalOf(team, 1)],
});

export const NETWORK = problem([0.8, 5], {
  encoding: record({
    rate: real({ min: 1e-5, max: 1, log: true }),
    width: integer({ min: 8, max: 1024, log: true }),
    depth: integer({ min: 1, max: 8 }),
    unit: choice([0, 0.03, 0.08]),
  }),
  objectives: ({ rate, width, depth, unit }) => [
    1.2 / (width * depth) ** 0.45 + 0.04 * (Math.log10(rate) + 2.5 + depth / 8) ** 2 + unit,
    Math.log10((width * width * depth) / 64),
  ],
});

/** Different numbers that add up to 330 at most. There is room for 25, and hardly any random list of 15 is feasible. */
export const LONG_LIST = problem([0, 331], {
  encoding: list(integer({ min: 1, max: 40 }), { min: 1, max: 40 }),
  objectives: (numbers) => [-numbers.length, sum(numbers)],
  violation: (numbers) => numbers.length - new Set(numbers).size + Math.max(0, sum(numbers) - 330),
});

/** The front is scored afresh by the problem's own objectives, whatever the run was given. */
export function volumeOf({ options, reference }, { front }) {
  const feasible = front.filter(({ value }) => !options.violation?.(value));
  return hypervolume(
    feasible.map(({ value }) => options.objectives(value)),
    { goals: GOALS, reference },
  );
}
