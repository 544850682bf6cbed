import type { Goal } from "../core/members.js";
import { createRandom } from "../random/random.js";
import { checkInteger, checkNumber, checkOptions, refuse } from "../support/validate.js";
import { type Costs, readGoals, toCosts } from "./costs.js";
import { estimateVolume } from "./estimate.js";
import { sortIntoFronts } from "./fronts.js";
import { type FrontPoint, readFront } from "./points.js";
import { Volume } from "./volume.js";

/**
 * Options of {@link hypervolume}.
 * @category Several objectives
 */
export interface HypervolumeOptions {
  /** The corner to measure from: a value for each objective, worse than any of interest. */
  readonly reference: readonly number[];
  /** The direction of each objective. */
  readonly goals: readonly Goal[];
  /** Estimates the volume from this many random points, the same ones at every call. Default: it is exact. */
  readonly samples?: number;
}

/** Comparisons of points: the most that a measurement is expected to take, and about what its trial takes. */
const MOST_STEPS = 1.5e9;
const TRIAL_STEPS = 1e6;

/**
 * Measures ever larger random parts of a front, and extends the growth of the work over their last doubling to the
 * whole. A small front needs no forecast, and gets 0.
 */
function forecastSteps(points: readonly Costs[], corner: Costs): number {
  const shuffled = createRandom(1).shuffle(points.slice());
  const trials: number[] = [];
  for (let size = 4; size * Math.SQRT2 < points.length; size *= Math.SQRT2) {
    const { steps } = new Volume(shuffled.slice(0, Math.round(size)), corner);
    const atHalfSize = trials.at(-2) ?? steps;
    if (steps > TRIAL_STEPS) return steps * (steps / atHalfSize) ** Math.log2(points.length / size);
    trials.push(steps);
  }
  return 0;
}

/**
 * The size of the region that a front dominates, up to a reference point: one number to compare fronts by, larger
 * being better. Infeasible members add nothing. The exact size takes time that grows steeply with the objectives, so
 * a front that might take more than about half a minute is refused at once. `samples` gives an estimate for any.
 *
 * @example
 * ```ts
 * const area = hypervolume([[1, 3], [2, 1]], { reference: [4, 4], goals: ["minimize", "minimize"] }); // 7
 * ```
 * @category Several objectives
 */
export function hypervolume(front: readonly FrontPoint[], options: HypervolumeOptions): number {
  checkOptions("hypervolume", options, ["reference", "goals", "samples"]);
  const { reference, samples } = options;
  if (!Array.isArray(reference)) refuse("hypervolume: reference", "an array of numbers", reference);
  const goals = readGoals(options.goals);
  if (reference.length !== goals.length)
    refuse("hypervolume: reference", `an array of ${goals.length} numbers`, reference);
  if (samples !== undefined) checkInteger("hypervolume: samples", samples, 1);
  const bounds = Array.from(reference, (bound, k) => checkNumber(`hypervolume: reference[${k}]`, bound));
  const corner = toCosts(bounds, goals);
  const inside = readFront("hypervolume", front, goals)
    .filter(({ costs, violation }) => violation === 0 && costs.every((cost, k) => cost < corner[k]))
    .map(({ costs }) => costs);
  if (inside.length === 0) return 0;
  if (inside.some((point) => point.includes(-Infinity))) return Infinity;

  const points = sortIntoFronts(inside, 1)[0].map((index) => inside[index]);
  if (samples !== undefined) return estimateVolume(points, corner, samples);
  if (forecastSteps(points, corner) > MOST_STEPS) {
    throw new RangeError(
      `hypervolume: ${points.length} points in ${goals.length} objectives would take too long to measure exactly. ` +
        "For an estimate, give the option samples, such as 100000.",
    );
  }
  return new Volume(points, corner).size;
}
