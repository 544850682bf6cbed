import * as c from "chiasma";
import { sum } from "./operators.js";
import { sphere } from "./runs.js";

const cube = c.reals(4, { min: -2, max: 3 });

/** The programs that format 3 added to test/fixtures/checkpoints. They stand for users' programs: do not change them. */
export const THIRD_FIXTURE_RUNS = {
  relative: { encoding: cube, minimize: sphere, relative: true, populationSize: 10, savedAt: 60 },
  known: {
    encoding: cube,
    minimize: sphere,
    known: [
      { value: [1, 1, 0, 0], fitness: 2 },
      { value: [9, 0, 0, 0], fitness: 81 },
    ],
    savedAt: 21,
  },
  repeats: { encoding: c.bits(14), maximize: sum, violation: (genes) => genes[0] + genes[1], savedAt: 203 },
  "weighted sums": {
    encoding: c.bits(30),
    objectives: (genes) => [sum(genes), sum(genes.slice(10))],
    goals: ["minimize", "maximize"],
  },
  breed: {
    initial: ["a"],
    breed: async ([parent], { random }) => parent.value + random.pick("abc"),
    maximize: (text) => text.split("b").length,
    savedAt: 11,
  },
};
