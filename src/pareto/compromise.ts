import type { Goal } from "../core/members.js";
import { clamp } from "../support/numbers.js";
import { checkNumber, checkOptions, isList, refuse } from "../support/validate.js";
import { type Costs, rangeOf, readGoals } from "./costs.js";
import { lexical, sortIntoFronts } from "./fronts.js";
import { type FrontPoint, readFront } from "./points.js";

/**
 * Options of {@link compromise}.
 * @category Several objectives
 */
export interface CompromiseOptions {
  /** The direction of each objective. */
  readonly goals: readonly Goal[];
  /** How much each objective matters; only their ratios count, and one of 0 only settles ties. Default: all alike. */
  readonly weights?: readonly number[];
}

/** Regrets that differ by less are level, or rounding would let an objective's unit settle a tie. */
const PRECISION = 1e-12;

/** The weights, of which the greatest becomes 1. */
function readWeights(weights: unknown, count: number): number[] {
  if (!isList(weights) || weights.length !== count)
    refuse("compromise: weights", `an array of ${count} numbers`, weights);
  const checked = Array.from(weights, (weight, k) => checkNumber(`compromise: weights[${k}]`, weight, 0));
  const greatest = Math.max(...checked);
  if (greatest === 0) refuse("compromise: weights", "above 0 for some objective", weights);
  return checked.map((weight) => weight / greatest);
}

/** Where each point stands in one objective, from 0 at the best finite cost to 1 at the worst. */
function regretsIn(points: readonly Costs[], k: number): number[] {
  const [best, worst] = rangeOf(points, k);
  // Halves cannot overflow when they are subtracted.
  const regretOf = (cost: number): number =>
    Number.isFinite(cost) ? (cost / 2 - best / 2) / (worst / 2 - best / 2) || 0 : clamp(cost, -1, 1e6);
  return points.map((point) => regretOf(point[k]));
}

/**
 * Picks one member of a front, whatever the objectives' units. A member's regret in an objective runs from 0, at the
 * front's best score, to 1 at its worst. The member whose greatest weighted regret is least is chosen, so without
 * weights it is the most balanced one. Dominated members, and infeasible ones if there are others, are passed over.
 *
 * @example
 * ```ts
 * const offers = [[900, 2], [1000, 7], [2000, 9]]; // price, quality
 * const goals = ["minimize", "maximize"] as const;
 * const balanced = compromise(offers, { goals }); // [1000, 7]
 * const finest = compromise(offers, { goals, weights: [1, 5] }); // [2000, 9]
 * ```
 * @category Several objectives
 */
export function compromise<M extends FrontPoint>(front: readonly M[], options: CompromiseOptions): M {
  checkOptions("compromise", options, ["goals", "weights"]);
  const goals = readGoals(options.goals);
  const weights = readWeights(options.weights ?? goals.map(() => 1), goals.length);
  const members = readFront("compromise", front, goals);
  if (members.length === 0) refuse("compromise: the front", "an array of at least one member", front);

  const leastViolation = members.reduce((least, { violation }) => Math.min(least, violation), Infinity);
  const eligible = [...members.keys()].filter((index) => members[index].violation === leastViolation);
  const costsAt = (index: number): Costs => members[index].costs;
  const candidates = sortIntoFronts(eligible.map(costsAt), 1)[0].map((place) => eligible[place]);
  const regrets = goals.map((_, k) => regretsIn(candidates.map(costsAt), k));

  // Ties go to the least weighted total, then to the least plain total, then to the earlier member.
  const standings = candidates.map((index, place) => {
    const plain = regrets.map((column) => column[place]);
    const weighted = plain.map((regret, k) => weights[k] * regret);
    const totals = [weighted, plain].map((terms) => terms.reduce((total, term) => total + term));
    const greatest = Math.max(...weighted.filter((_, k) => weights[k] > 0));
    return [...[greatest, ...totals].map((measure) => Math.round(measure / PRECISION)), index];
  });
  const best = standings.reduce((a, b) => (lexical(b, a) < 0 ? b : a));
  return front[best[best.length - 1]];
}
