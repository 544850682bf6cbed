import type { Goal, Individual } from "../core/members.js";
import { isList, refuse } from "../support/validate.js";
import { type Costs, readScores, toCosts } from "./costs.js";

/**
 * A member of a front, or only its scores.
 * @category Several objectives
 */
export type FrontPoint =
  | readonly number[]
  | (Pick<Individual<unknown, unknown, readonly number[]>, "fitness"> & {
      /** How far the constraints are broken. Default 0, which is feasible. */
      readonly violation?: number;
    });

/** Validates a front that a user hands to `owner`. */
export function readFront(
  owner: string,
  front: readonly FrontPoint[],
  goals: readonly Goal[],
): { costs: Costs; violation: number }[] {
  if (!Array.isArray(front)) refuse(`${owner}: the front`, "an array", front);
  return Array.from(front, (item, index) => {
    const { fitness, violation = 0 } = isList(item) ? { fitness: item } : (item ?? {});
    const name = `${owner}: point ${index}`;
    const scores =
      readScores(fitness, goals.length) ?? refuse(name, `an array of ${goals.length} numbers`, item);
    if (!(violation >= 0)) refuse(`${name}'s violation`, "a number of at least 0", violation);
    return { costs: toCosts(scores, goals), violation };
  });
}
