import { choice, integer, integers, permutation, real, reals, record } from "chiasma";
import { cmaEs } from "../../src/strategies/cma-es/cma-es.js";
import { differentialEvolution } from "../../src/strategies/differential-evolution.js";
import { strategyContract } from "./contract.js";

const valley = (x) => x.slice(1).reduce((sum, v, i) => sum + 100 * (v - x[i] ** 2) ** 2 + (1 - x[i]) ** 2, 0);
const ripples = (x) => x.reduce((sum, v) => sum + (v - 1) ** 2 - 10 * Math.cos(6 * (v - 1)), 0);
const box = (length) => reals(length, { min: -5, max: 5 });
const mixed = {
  encoding: record({
    rate: real({ min: 1e-5, max: 1, log: true }),
    depth: integer({ min: 1, max: 40 }),
    unit: choice(["a", "b", "c"]),
    order: permutation(4),
  }),
  cost: ({ rate, depth, unit, order }) =>
    (Math.log10(rate) + depth / 10) ** 2 + Math.abs(depth - 27) + Number(unit !== "b") + order[0],
};

for (const [name, preset] of [
  ["cmaEs()", cmaEs()],
  ["differentialEvolution()", differentialEvolution()],
]) {
  strategyContract(name, { preset, encoding: box(5), cost: valley });
  strategyContract(name, { preset, ...mixed });
}
strategyContract("cmaEs({ diagonal: true })", {
  preset: cmaEs({ diagonal: true }),
  encoding: integers(8, { min: -1000, max: 1000 }),
  cost: valley,
});
strategyContract("the plan for numbers", { encoding: box(3), cost: valley, evaluations: 1200 });
strategyContract("the plan for numbers", { encoding: box(12), cost: ripples, evaluations: 700 });
