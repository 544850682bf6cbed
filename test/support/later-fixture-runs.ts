import * as c from "chiasma";
import { lexicaseSelection, trees } from "chiasma/trees";
import { sum } from "./operators.js";
import { sphere } from "./runs.js";

const weighted = (genes) => sum(genes.map((gene, i) => gene * Math.sin(i * i + genes.at(i - 1))));
const upTo = (length) => Array.from({ length }, (_, i) => i);
const cube = c.reals(4, { min: -2, max: 3 });
const threeGoals = {
  objectives: (x) => [sphere(x), sum(x), x[0]],
  goals: ["minimize", "maximize", "minimize"],
  populationSize: 10,
};
const formulas = trees({
  functions: { "+": (a, b) => a + b, "*": (a, b) => a * b },
  variables: ["x"],
  constants: { min: -1, max: 1 },
});
const fit = (tree) => {
  const errors = [1, 2, 3].map((x) => Math.abs(formulas.compile(tree)({ x }) - Math.exp(x)));
  return { fitness: sum(errors), details: { errors } };
};

/**
 * The programs that format 2 added to test/fixtures/checkpoints: one for each strategy and encoding. Each was
 * stopped after `savedAt` of its 5,000 evaluations. They stand for users' programs: do not change them.
 */
export const LATER_FIXTURE_RUNS = {
  annealing: {
    ...c.annealing(),
    encoding: c.permutation(14),
    minimize: weighted,
    violation: ([first]) => first % 3,
  },
  "cma es": { ...c.cmaEs(), encoding: cube, minimize: sphere },
  "diagonal cma es": { ...c.cmaEs({ diagonal: true }), encoding: cube, minimize: sphere },
  "differential evolution": { ...c.differentialEvolution(), encoding: cube, minimize: sphere },
  "linkage ga": { ...c.linkageGa(), encoding: c.bits(24), minimize: weighted, savedAt: 901 },
  nsga2: { ...c.nsga2(), encoding: cube, ...threeGoals, history: true },
  nsga3: { ...c.nsga3(), encoding: cube, ...threeGoals, frontSize: 14 },
  "few evaluations": { encoding: cube, minimize: sphere, budget: 200, savedAt: 37 },
  "many reals": {
    encoding: c.reals(300, { min: -1, max: 2 }),
    minimize: sphere,
    populationSize: 2,
    savedAt: 41,
  },
  "noisy plan": { encoding: cube, minimize: (x, { random }) => sphere(x) + random.gaussian(), rescore: true },
  "own move": {
    encoding: c.bits(30),
    minimize: weighted,
    move: (genes, { random }) => random.shuffle([...genes]),
  },
  integers: { encoding: c.integers(12, { min: 0, max: 5 }), minimize: weighted },
  symbols: { encoding: c.symbols(16, [1, 3, 8]), minimize: weighted },
  "binary numbers": {
    encoding: c.record({
      i: c.binaryIntegers(3, { min: 0, max: 40 }),
      r: c.binaryReals(2, { min: 0, max: 1 }),
    }),
    minimize: ({ i, r }) => weighted([...i, ...r]),
    cache: 30,
  },
  subset: { encoding: c.subset(upTo(40), { size: { min: 3, max: 8 } }), minimize: weighted },
  ordering: { encoding: c.ordering([1, 1, 1, 2, 2, 3, 4, 5, 6, 7, 8]), minimize: weighted },
  groups: { encoding: c.groups(upTo(15), { sizes: [5, 5, 5] }), minimize: (teams) => weighted(teams.flat()) },
  grid: { encoding: c.grid(4, 5, [0, 1, 2]), minimize: (rows) => weighted(rows.flat()) },
  list: { encoding: c.list(c.real({ min: 0, max: 9, step: 0.1 }), { min: 1, max: 6 }), minimize: weighted },
  conditions: {
    encoding: c.record({
      dropout: c.optional(c.real({ min: 0, max: 1 })),
      method: c.oneOf({ sgd: c.real({ min: 0, max: 2 }), tree: c.integer({ min: 0, max: 90, step: 5 }) }),
    }),
    minimize: ({ dropout = 0.7, method }) => Math.abs(dropout - 0.3) + Math.sin(method.value),
  },
  trees: { encoding: formulas, minimize: fit },
  lexicase: { encoding: formulas, minimize: fit, selection: lexicaseSelection(), populationSize: 10 },
};
