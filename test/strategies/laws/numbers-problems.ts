import { createRandom, integer, integers, real, reals, record } from "chiasma";
import { sum } from "../numbers-problems.js";

// Problems for the laws, made from a seed. Each shape is 0 at its optimum and about 100 at a random point.

const SHAPES = {
  bowl: (z) => sum(z, (v) => v * v),
  valley: (z) => sum(z, (v, i) => (i === 0 ? 5 : 0.05) * (v + (z[i + 1] ?? 0)) ** 2),
  curved: (z) => sum(z, (v, i) => 0.5 * v * v + ((z[i + 1] ?? 0) - 0.2 * v * v) ** 2),
  kinked: (z) => 5 * sum(z, (v, i) => Math.abs(v + 0.5 * (z[i + 1] ?? 0))),
};

/** Each has an encoding of `n` numbers, and turns its values into numbers from −10 to 10. */
const SPACES = {
  reals: (n) => ({ encoding: reals(n, { min: -10, max: 10 }), read: (x) => x, write: (x) => x }),
  integers: (n) => ({
    encoding: integers(n, { min: -10_000, max: 10_000 }),
    read: (x) => x.map((v) => v / 1000),
    write: (x) => x.map((v) => Math.round(1000 * v)),
  }),
  record: (n) => ({
    encoding: record({
      rate: real({ min: 1e-10, max: 1e10, log: true }),
      count: integer({ min: -100, max: 100 }),
      others: reals(n - 2, { min: -10, max: 10 }),
    }),
    read: ({ rate, count, others }) => [Math.log10(rate), count / 10, ...others],
    write: ([rate, count, ...others]) => ({ rate: 10 ** rate, count: Math.round(10 * count), others }),
  }),
};

export const SPACE_NAMES = Object.keys(SPACES);

/** `excess` is a limit on the sum of the numbers, which holds at the optimum and fails in about half of the box. */
export function problemFrom(spaceName, seed) {
  const random = createRandom(seed);
  const n = random.integer(3, 6);
  const shape = Object.values(SHAPES)[seed % Object.keys(SHAPES).length];
  const optimum = Array.from({ length: n }, () => random.integer(-60, 60) / 10);
  const { encoding, read, write } = SPACES[spaceName](n);
  const offsets = (value) => read(value).map((v, i) => v - optimum[i]);
  return {
    encoding,
    cost: (value) => shape(offsets(value)),
    excess: (value) => Math.max(0, sum(offsets(value), (v) => v) - 0.5),
    distance: (value) => Math.hypot(...offsets(value)),
    feasibleStart: write(optimum.map((v) => v - random.real(0, 3))),
    infeasibleStart: write(optimum.map((v) => v + random.real(2, 3))),
    /** It moves a value that breaks the limit straight back toward it. */
    repair: (value) => {
      const over = Math.max(0, sum(offsets(value), (v) => v) - 0.3);
      return over === 0 ? value : write(read(value).map((v) => Math.max(-10, v - over / n)));
    },
  };
}
