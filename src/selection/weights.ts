import type { Goal, RawScore } from "../core/members.js";

/** Above this, a sum over a large population could overflow. A power of two scales without rounding. */
const LARGE = 2 ** 900;

function weightsOfScores(scores: readonly number[], goal: Goal): number[] {
  const gains = goal === "maximize" ? scores : scores.map((score) => -score);
  if (gains.includes(Infinity)) return gains.map((gain) => Number(gain === Infinity));
  const finite = gains.filter(Number.isFinite);
  const isUsedAsItIs = goal === "maximize" && finite.every((gain) => gain >= 0);
  const floor = isUsedAsItIs ? 0 : finite.reduce((least, gain) => Math.min(least, gain), Infinity);
  const scale = finite.some((gain) => Math.abs(gain) > LARGE) ? 1 / LARGE : 1;
  const weights = gains.map((gain) => (gain === -Infinity ? 0 : gain * scale - floor * scale));
  if (weights.some((weight) => weight > 0)) return weights;
  return gains.map((gain) => Number(finite.length === 0 || gain > -Infinity));
}

/**
 * The g of the chapter's formulas: finite weights, none negative and some above 0, a better member never
 * weighing less. Maximised scores that are not negative are used as they are; others become the distance
 * from the worst finite score. Infeasible members weigh 0, or go by their violation when all are infeasible.
 */
export function proportionalWeights(members: readonly RawScore<number>[], goal: Goal): number[] {
  const violations = members.map(({ violation }) => violation);
  const isLevel = violations.every((violation) => violation === violations[0]);
  if (!isLevel && !violations.includes(0)) return weightsOfScores(violations, "minimize");
  const eligible = isLevel ? members : members.filter(({ violation }) => violation === 0);
  const weights = weightsOfScores(
    eligible.map(({ fitness }) => fitness),
    goal,
  );
  let next = 0;
  return isLevel ? weights : violations.map((violation) => (violation === 0 ? weights[next++] : 0));
}

/** Each member's due out of `count` proportional picks: g / ḡ when `count` is λ. */
export function expectedCopies(members: readonly RawScore<number>[], count: number, goal: Goal): number[] {
  const weights = proportionalWeights(members, goal);
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  return weights.map((weight) => (weight * count) / total);
}
