import type { Goal, Individual } from "../core/members.js";
import { checkNumber, checkOptions, isList, refuse } from "../support/validate.js";
import { readGoals, severalObjectives, toCosts } from "./criterion.js";
import { type Costs, sortIntoFronts } from "./fronts.js";

/**
 * Options of {@link hypervolume}.
 * @category Several objectives
 */
export interface HypervolumeOptions {
  /** The corner to measure from: a value for each objective, worse than any of interest. */
  readonly reference: readonly number[];
  /** The direction of each objective. */
  readonly goals: readonly Goal[];
}

/** Cuts the region into slabs along the first objective, and measures each in the others. */
function volume(points: readonly Costs[], corner: Costs): number {
  if (points.length === 0) return 0;
  const front = sortIntoFronts(points)[0].map((index) => points[index]);
  if (corner.length === 1) return corner[0] - front[0][0];
  const rests = front.map((point) => point.slice(1));
  return front.reduce((total, point, i) => {
    const depth = (front[i + 1] ?? corner)[0] - point[0];
    if (!(depth > 0)) return total;
    return (
      total +
      depth * (corner.length === 2 ? corner[1] - point[1] : volume(rests.slice(0, i + 1), corner.slice(1)))
    );
  }, 0);
}

/**
 * The exact size of the region that a front dominates, up to a reference point: one number to compare fronts
 * by, larger being better. Infeasible members add nothing. The time grows about n-fold with each objective
 * past two.
 *
 * @example
 * ```ts
 * const area = hypervolume([[1, 3], [2, 1]], { reference: [4, 4], goals: ["minimize", "minimize"] }); // 7
 * ```
 * @category Several objectives
 */
export function hypervolume(
  front: readonly (readonly number[] | Individual<unknown, unknown, readonly number[]>)[],
  options: HypervolumeOptions,
): number {
  checkOptions("hypervolume", options, ["reference", "goals"]);
  const { reference } = options;
  if (!Array.isArray(front)) refuse("hypervolume: the front", "an array", front);
  if (!Array.isArray(reference)) refuse("hypervolume: reference", "an array of numbers", reference);
  const goals = readGoals(options.goals);
  const { readFitness, expected } = severalObjectives(goals);
  if (reference.length !== goals.length) refuse("hypervolume: reference", expected, reference);
  const corner = toCosts(
    reference.map((bound, k) => checkNumber(`hypervolume: reference[${k}]`, bound)),
    goals,
  );
  const points = front.flatMap((item, i) => {
    const fitness =
      readFitness(isList(item) ? item : item?.fitness) ?? refuse(`hypervolume: point ${i}`, expected, item);
    const costs = toCosts(fitness as number[], goals);
    const counts = (isList(item) || !(item.violation > 0)) && costs.every((cost, k) => cost < corner[k]);
    return counts ? [costs] : [];
  });
  return volume(points, corner);
}
