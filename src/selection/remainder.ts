import type { Selection } from "../core/operators.js";
import { defineOperator } from "../operators/define.js";
import { checkChoice, checkOptions } from "../support/validate.js";
import { expectedCopies } from "./weights.js";
import { Wheel } from "./wheel.js";

/** Keeps a due that rounding left at 2.999… from losing its third sure copy. */
const ROUNDING = 1e-9;

/**
 * Options of {@link remainderSelection}.
 * @category Selection
 */
export interface RemainderOptions {
  /**
   * What the places left over are drawn in proportion to: the fractional parts of g / ḡ, as Brindle does, which
   * gives each member exactly its due on average, or g itself. Default `"fraction"`.
   */
  readonly restBy?: "fraction" | "fitness";
}

/**
 * Stochastic remainder sampling with replacement (Brindle): each member gets ⌊g / ḡ⌋ sure copies, and a roulette
 * fills the places left. Choose it when no member above the mean may be missed.
 * @category Selection
 */
export function remainderSelection(options: RemainderOptions = {}): Selection {
  checkOptions("remainderSelection()", options, ["restBy"]);
  const restBy = checkChoice("remainderSelection: restBy", options.restBy ?? "fraction", [
    "fraction",
    "fitness",
  ]);

  return defineOperator<Selection>(
    "remainderSelection",
    "selection",
    (population, count, { random, goal, compare, witness }) => {
      const dues = expectedCopies(population, count, goal);
      const sure = dues.map((due) => Math.floor(due + ROUNDING));
      const picks: number[] = [];
      sure.forEach((copies, index) => {
        for (let copy = 0; copy < copies; copy++) picks.push(index);
      });
      const left = count - picks.length;
      const meanCopies = (due: number, i: number): number =>
        restBy === "fraction" ? due : sure[i] + (left * due) / count;
      witness?.weighed(population, { weights: dues.map(meanCopies) }, compare);
      if (left > 0) {
        const wheel = new Wheel(
          restBy === "fitness" ? dues : dues.map((due, i) => Math.max(0, due - sure[i])),
        );
        while (picks.length < count) picks.push(wheel.spin(random));
      }
      return random.shuffle(picks);
    },
  );
}
