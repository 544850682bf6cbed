import { choice, evolve, integer, permutation, real, reals, record } from "chiasma";

export const sum = (values, term) => values.reduce((total, value, i) => total + term(value, i), 0);
export const box = (length, reach = 5) => reals(length, { min: -reach, max: reach });

// Each has its least value, 0, where every gene is 1.
export const sphere = (x) => sum(x, (v) => (v - 1) ** 2);
export const rastrigin = (x) => sum(x, (v) => (v - 1) ** 2 + 10 - 10 * Math.cos(2 * Math.PI * (v - 1)));
export const rosenbrock = (x) => sum(x.slice(1), (v, i) => 100 * (v - x[i] ** 2) ** 2 + (1 - x[i]) ** 2);

/** Squares of the running sums, so every gene depends on every other. `steepness` is the last one's weight. */
export const slantedBy = (steepness) => (x) => {
  let running = 0;
  return sum(x, (v, i) => {
    running += v - 1;
    return steepness ** (i / Math.max(1, x.length - 1)) * running ** 2;
  });
};
export const slanted = slantedBy(1);

export const mixed = {
  encoding: record({
    rate: real({ min: 1e-5, max: 1, log: true }),
    share: real({ min: 0, max: 1 }),
    depth: integer({ min: 1, max: 40, log: true }),
    unit: choice(["a", "b", "c"]),
    order: permutation(4),
  }),
  cost: ({ rate, share, depth, unit, order }) =>
    (Math.log10(rate) + 2 + share) ** 2 +
    (share - 0.3) ** 2 +
    Math.abs(depth - 27) / 10 +
    Number(unit !== "b") +
    sum(order, (item, place) => Math.abs(item - place)),
};

/** The median over three seeds, by default of the best fitness. */
export function typical(options, measure = (result) => result.best.fitness) {
  return [1, 2, 3].map((seed) => measure(evolve({ ...options, seed }))).sort((a, b) => a - b)[1];
}

/** The evaluations that a typical run takes to reach the target, or Infinity. */
export function costOfReaching(target, options, evaluations = 20_000) {
  return typical({ ...options, stop: { target, evaluations } }, (result) =>
    result.stopReason === "target" ? result.evaluations : Infinity,
  );
}
