import type { Selection } from "../core/operators.js";
import { defineOperator } from "../operators/define.js";
import { tabulate } from "../support/lists.js";
import { checkOptions } from "../support/validate.js";
import { proportionalWeights } from "./weights.js";
import { Wheel } from "./wheel.js";

/**
 * Stochastic universal sampling (SUS, Baker): one spin of the roulette wheel with equally spaced pointers, so
 * each member gets its expected number of copies to within one. Choose it over roulette for less drift.
 * @category Selection
 */
export function universalSelection(options: Record<string, never> = {}): Selection {
  checkOptions("universalSelection()", options, []);
  return defineOperator<Selection>(
    "universalSelection",
    "selection",
    (population, count, { random, goal, compare, witness }) => {
      const weights = proportionalWeights(population, goal);
      witness?.weighed(population, { weights }, compare);
      const wheel = new Wheel(weights);
      const offset = random.next();
      return random.shuffle(tabulate(count, (pointer) => wheel.at((pointer + offset) / count)));
    },
  );
}
