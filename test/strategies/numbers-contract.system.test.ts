import { cmaEs, differentialEvolution, integers } from "chiasma";
import { strategyContract } from "./contract.js";
import { box, mixed, rastrigin, rosenbrock, slanted } from "./numbers-problems.js";

for (const [name, preset] of [
  ["cmaEs()", cmaEs()],
  ["differentialEvolution()", differentialEvolution()],
  ["the plan for numbers", {}],
]) {
  strategyContract(name, { preset, ...mixed, evaluations: 450 });
  // Long enough for restarts.
  strategyContract(name, {
    preset,
    encoding: box(2),
    cost: (x) => rastrigin([x[0] + x[1], x[1]]),
    evaluations: 2000,
  });
}

const wide = { encoding: integers(8, { min: -1000, max: 1000 }), cost: rosenbrock, evaluations: 600 };
strategyContract("cmaEs({ diagonal: true })", { preset: cmaEs({ diagonal: true }), ...wide });
strategyContract("the plan for numbers", wide);
strategyContract("the plan for numbers", { encoding: box(12), cost: rastrigin, evaluations: 600 });
strategyContract("the plan for numbers", { encoding: box(210), cost: slanted });
