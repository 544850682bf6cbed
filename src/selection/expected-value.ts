import type { Selection } from "../core/operators.js";
import { defineOperator } from "../operators/define.js";
import { checkNumber, checkOptions } from "../support/validate.js";
import { expectedCopies } from "./weights.js";
import { Wheel } from "./wheel.js";

/**
 * Options of {@link expectedValueSelection}.
 * @category Selection
 */
export interface ExpectedValueOptions {
  /** c: how far a member's counter falls each time it is picked, from 0.5 to 1. Default 1. */
  readonly decrement?: number;
}

/**
 * The expected value model (De Jong): a roulette in which each member has a counter that starts at its
 * expected number of copies, g / ḡ, and falls at each pick. A member whose counter is negative is out for that
 * generation, so luck cannot give it many more copies than its due.
 * @category Selection
 */
export function expectedValueSelection(options: ExpectedValueOptions = {}): Selection {
  checkOptions("expectedValueSelection()", options, ["decrement"]);
  const decrement = checkNumber("expectedValueSelection: decrement", options.decrement ?? 1, 0.5, 1);

  return defineOperator<Selection>(
    "expectedValueSelection",
    "selection",
    (population, count, { random, goal, compare, witness }) => {
      const dues = expectedCopies(population, count, goal);
      witness?.weighed(population, { weights: dues }, compare);
      const counters = dues.slice();
      const picks: number[] = [];
      // Spins that land on a member who is out are repeated, until half the wheel is out and it is laid anew.
      while (picks.length < count) {
        const weights = dues.map((due, index) => (counters[index] < 0 ? 0 : due));
        const wheel = new Wheel(weights);
        let weightOut = 0;
        while (picks.length < count && weightOut <= wheel.total / 2) {
          const index = wheel.spin(random);
          if (counters[index] < 0) continue;
          picks.push(index);
          counters[index] -= decrement;
          if (counters[index] < 0) weightOut += weights[index];
        }
      }
      return random.shuffle(picks);
    },
  );
}
