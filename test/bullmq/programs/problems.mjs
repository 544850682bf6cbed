import { bits, islandModel, optional, permutation, reals } from "chiasma";

const sum = (numbers) => numbers.reduce((total, each) => total + each, 0);
const sphere = (x) => sum(x.map((xi) => xi * xi));
const noisy = (x, { random, generation }) => sphere(x) + random.next() / (1 + generation);
const common = { seed: 7, populationSize: 16, stop: { generations: 8 } };
const encoding = reals(4, { min: -5, max: 5 });

export const problems = {
  plain: { ...common, encoding, minimize: sphere },
  noisy: { ...common, encoding, minimize: noisy, seed: "text", samples: 2, rescore: true },
  pareto: {
    ...common,
    encoding,
    objectives: (x) => [sphere(x), x[0] > 4 ? Infinity : x[1]],
    goals: ["minimize", "maximize"],
  },
  compact: {
    ...common,
    encoding: bits(200, { compact: true }),
    maximize: (genes) => (genes instanceof Uint8Array ? sum(genes) : Number.NaN),
  },
  infinite: { ...common, encoding, minimize: ([x, y]) => (x > 0 ? Infinity : y > 4 ? -Infinity : -0) },
  constrained: {
    ...common,
    encoding: permutation(8),
    maximize: (order) => ({ fitness: order[0] * order[1], violation: Math.max(0, order[2] - 3) }),
  },
  detailed: {
    ...common,
    encoding: optional(encoding),
    minimize: (x) => ({ fitness: x ? sphere(x) : 1, details: { x, limits: [-0, Infinity] } }),
  },
  islands: { ...common, encoding, minimize: noisy, islands: islandModel({ count: 3, interval: 3 }) },
};

export const roleOf = (options) => ["minimize", "maximize", "objectives"].find((role) => role in options);

/** Holds the thread as a long computation does, without using a core. */
export function block(milliseconds) {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

export default noisy;
