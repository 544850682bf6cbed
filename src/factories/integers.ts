import type { Encoding } from "../core/encoding.js";
import type { BoundsOptions } from "../encodings/array.js";
import { wholeNumbers } from "../encodings/whole-numbers.js";
import { frontSteps } from "../strategies/objectives/front-steps.js";
import { modelPhase } from "../strategies/plan/model.js";
import { linkagePhase } from "../strategies/plan/moves-linkage.js";
import { numbersPhase } from "../strategies/plan/numbers.js";
import { gaussianSteps } from "../strategies/relative/gaussian-steps.js";

/**
 * Whole numbers between inclusive bounds.
 *
 * @example
 * ```ts
 * const dice = integers(5, { min: 1, max: 6 });
 * ```
 * @category Encodings
 */
export function integers(
  length: number,
  options: BoundsOptions,
): Encoding<readonly number[], readonly number[], "integers"> {
  return {
    ...wholeNumbers(length, options),
    plans: {
      model: modelPhase,
      numbers: numbersPhase,
      frontSteps,
      relative: gaussianSteps,
      linkage: linkagePhase,
    },
  };
}
