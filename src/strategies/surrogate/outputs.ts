import type { Goal, RawScore } from "../../core/members.js";

/** An outlier counts as only this many times as far from the least as the median is. */
const MOST_UNITS = 30;
/** The cost expected of an unknown place, as a multiple of the mean. */
const PESSIMISM = 1.5;
/** How far inside the boundary a feasible point is taken to lie. */
const FEASIBLE_MARGIN = 0.1;

/** The numbers on a scale that their own spread sets: the least lie as they are, and the greater ever closer. */
function warp(numbers: readonly number[]): Float64Array {
  // Without repeats, a plateau or a stock score for failure cannot set the scale.
  const sorted = [...new Set(numbers.filter(Number.isFinite))].sort((a, b) => a - b);
  const [least] = sorted;
  const unit = sorted[sorted.length >> 1] - least;
  const warped = (number: number): number => Math.log1p(Math.min(MOST_UNITS, (number - least) / unit)) || 0;
  const worst = warped(sorted[sorted.length - 1]) || 1;
  return Float64Array.from(numbers, (number) => (number === Infinity ? worst : warped(number)));
}

/**
 * What the model learns of each point: its cost and, if any is infeasible, its violation. Where the model knows
 * nothing it expects 0, so costs are set below that: a place far from all good points is probably bad.
 */
export function outputsOf(scores: readonly RawScore<number>[], goal: Goal): Float64Array[] {
  const costs = warp(scores.map(({ fitness }) => (goal === "minimize" ? fitness : -fitness)));
  const unknown = (PESSIMISM * costs.reduce((sum, cost) => sum + cost)) / costs.length;
  const outputs: Float64Array[] = [costs.map((cost) => cost - unknown)];
  const violations = scores.map(({ violation }) => violation);
  if (violations.some(Boolean))
    outputs.push(
      warp([0, ...violations])
        .slice(1)
        .map((each) => each || -FEASIBLE_MARGIN),
    );
  return outputs;
}
