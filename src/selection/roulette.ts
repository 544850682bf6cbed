import type { Selection } from "../core/operators.js";
import { defineOperator } from "../operators/define.js";
import { tabulate } from "../support/lists.js";
import { checkOptions } from "../support/validate.js";
import { proportionalWeights } from "./weights.js";
import { Wheel } from "./wheel.js";

/**
 * Proportional selection: each parent is drawn with probability g / Σg. It is the canonical GA's scheme, and
 * its pressure depends on the scale of your scores; prefer a tournament unless you want that.
 *
 * g is the fitness when maximising scores that are not negative, else the distance from the worst finite one.
 * @category Selection
 */
export function rouletteSelection(options: Record<string, never> = {}): Selection {
  checkOptions("rouletteSelection()", options, []);
  return defineOperator<Selection>(
    "rouletteSelection",
    "selection",
    (population, count, { random, goal, compare, witness }) => {
      const weights = proportionalWeights(population, goal);
      witness?.weighed(population, { weights }, compare);
      const wheel = new Wheel(weights);
      return tabulate(count, () => wheel.spin(random));
    },
  );
}
