import { createRandom, islandModel, reals } from "chiasma";

export default function objective(x) {
  return { fitness: x.reduce((sum, xi) => sum + Math.abs(xi - 1), 0), details: { first: x[0] } };
}

const random = createRandom(0);
const known = Array.from({ length: 20 }, () => {
  const value = [0, 1, 2].map(() => 3 * random.next());
  return { value, ...objective(value) };
});
const common = { encoding: reals(3, { min: -5, max: 5 }), seed: 1, stop: { evaluations: 120 } };

export const KINDS = {
  known: { ...common, known },
  relative: { ...common, relative: true, populationSize: 10 },
  breed: {
    ...common,
    encoding: undefined,
    initial: [[0, 0, 0]],
    childCount: 4,
    breed: async ([parent, mate], { random }) =>
      parent.value.map((x) => x + mate.details.first / 99 + random.gaussian() / 4),
  },
  islands: { ...common, known, populationSize: 6, islands: islandModel({ count: 2, interval: 3 }) },
};
