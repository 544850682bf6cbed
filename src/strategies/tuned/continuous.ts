import { differentialCrossover, differentialGene } from "../../crossover/real/differential.js";
import { simulatedBinaryCrossover } from "../../crossover/real/simulated-binary.js";
import { boundsOf } from "../../genome/bounds.js";
import type { Draft } from "../../genome/genes.js";
import { mixedCrossover } from "../../mixing/mixed.js";
import { polynomialMutation } from "../../mutation/real/polynomial.js";
import { defineCrossover, type GeneCrossover } from "../../operators/define.js";
import { applyMutation } from "../../operators/mutate.js";
import { ownParentReduction } from "../../reduction/own-parent.js";
import { tournamentsOf } from "../../selection/tournament.js";
import { clamp } from "../../support/numbers.js";
import type { Tuning } from "./types.js";

/** The population that does best when the run may end at any time. */
const OPEN_ENDED_SIZE = 40;
/** A differential step needs this many members to draw from. */
const LEAST_MEMBERS = 4;

function sizeFor(budget: number): number {
  return budget === Infinity ? OPEN_ENDED_SIZE : clamp(Math.round(0.27 * Math.sqrt(budget)), 8, 100);
}

/** The classic pair as one step, so that its mutation does not blur the differential steps. */
function crossAndMutate(): GeneCrossover<"reals"> {
  const crossover = simulatedBinaryCrossover();
  const mutation = polynomialMutation();
  return defineCrossover(
    "crossAndMutate",
    ["reals"],
    (parents, context) => [
      applyMutation<Draft>(mutation, crossover(parents, context)[0] as Draft, true, context as never),
    ],
    { childCount: 1 },
  );
}

/** Three kinds of step, chosen by recent success: for genes that depend on each other, and two for those that do not. */
export function continuousTuning(length: number): Tuning<readonly number[]> {
  return {
    populationSize: (budget, isLimit) => sizeFor(isLimit ? budget : Infinity),
    operators: (populationSize, budget) => {
      if (populationSize < LEAST_MEMBERS) return {};
      const steps = [
        differentialCrossover({ geneRate: 1, towardBest: true }),
        differentialCrossover({ geneRate: Math.min(0.5, 1 / length) }),
        crossAndMutate(),
      ];
      // A population larger than the budget suits converges in time only under the plain, greedier defaults.
      const isPatient = populationSize <= 1.5 * sizeFor(budget);
      return {
        crossover: mixedCrossover(steps, { adaptive: true, name: "defaults.steps" }),
        crossoverRate: 1,
        mutationRate: 0,
        ...(isPatient ? { selection: tournamentsOf(1), reduction: ownParentReduction("child") } : {}),
      };
    },
    step: ([x, leader, b, c], factor, { encoding }) => {
      const { min, max } = boundsOf(encoding);
      return x.map((gene, i) => clamp(differentialGene(gene, leader[i], b[i], c[i], factor), min(i), max(i)));
    },
  };
}
