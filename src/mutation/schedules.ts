import type { Context } from "../core/context.js";
import { clamp } from "../support/numbers.js";
import { checkInteger, checkNumber, checkOptions, checkPositive } from "../support/validate.js";

/**
 * A number that follows the run: a `geneRate`, `crossoverRate`, `mutationRate` or `temperature`.
 *
 * @example
 * ```ts
 * const fading: Schedule = ({ generation }) => 1 / (1 + generation);
 * ```
 * @category Rates and schedules
 */
export type Schedule = (context: Context) => number;

/**
 * Options of {@link linearSchedule} and {@link exponentialSchedule}.
 * @category Rates and schedules
 */
export interface ScheduleOptions {
  /** The value in generation 1, the first that is bred. */
  readonly from: number;
  /** The value in generation `generations`, and after it. */
  readonly to: number;
  /** The generation in which the value reaches `to`; at least 2. */
  readonly generations: number;
}

function schedule(
  name: string,
  options: ScheduleOptions,
  checkEnd: (name: string, value: unknown) => number,
  between: (from: number, to: number, share: number) => number,
): Schedule {
  checkOptions(`${name}()`, options, ["from", "to", "generations"]);
  const from = checkEnd(`${name}: from`, options.from);
  const to = checkEnd(`${name}: to`, options.to);
  const generations = checkInteger(`${name}: generations`, options.generations, 2);
  return ({ generation }) => {
    const share = clamp((generation - 1) / (generations - 1), 0, 1);
    // Rounding must not carry a rate past an end at 1.
    return clamp(between(from, to, share), Math.min(from, to), Math.max(from, to));
  };
}

/**
 * Moves from one value to another in equal steps, and stays there.
 *
 * @example
 * ```ts
 * const options = { crossoverRate: linearSchedule({ from: 0.9, to: 0.5, generations: 200 }) };
 * ```
 * @category Rates and schedules
 */
export function linearSchedule(options: ScheduleOptions): Schedule {
  return schedule(
    "linearSchedule",
    options,
    checkNumber,
    (from, to, share) => from * (1 - share) + to * share,
  );
}

/**
 * Moves from one value to another, both above 0, by an equal factor each generation, and stays there. It is the
 * geometric cooling of simulated annealing.
 *
 * @example
 * ```ts
 * const geneRate = exponentialSchedule({ from: 0.1, to: 0.001, generations: 200 });
 * const mutation = bitFlipMutation({ geneRate });
 * ```
 * @category Rates and schedules
 */
export function exponentialSchedule(options: ScheduleOptions): Schedule {
  return schedule(
    "exponentialSchedule",
    options,
    checkPositive,
    (from, to, share) => from ** (1 - share) * to ** share,
  );
}
