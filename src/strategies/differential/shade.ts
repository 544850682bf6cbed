import type { Random } from "../../random/random.js";
import { tabulate } from "../../support/lists.js";
import { blend, clamp } from "../../support/numbers.js";
import type { Point, Side } from "../numbers/box.js";

// The core of L-SHADE, in the symbols and with the equation numbers of Tanabe and Fukunaga, "Improving the Search
// Performance of SHADE Using Linear Population Size Reduction" (2014). It departs from the paper in these ways:
// - There is no archive of beaten parents. It slows convergence, and our budgets are far below the paper's.
// - The means of Algorithm 1 are not weighted by each child's gain, (8) and (9). A gain in violation cannot be set
//   against one in fitness, and one gain of a penalty's size would outweigh all the others.
// - M_CR starts at 0.8, not 0.5, and has no terminal value, as the fields of a design seldom act apart.
// - One more entry of the memory always holds large values, as in jSO (Brest et al., 2017). Beside a constraint only
//   short steps succeed, and a memory of those alone freezes the population at the first step of a field that it meets.
// - A number that crosses a bound sometimes lands on it, and not half way there, as the best often lies on a bound.
// - The first population follows the budget, and a generation gives only half of its members a child. Both make a
//   short run converge. See search.ts, which also adds constraints, whole numbers and choices.

/** H: how many generations' successes are remembered, and what the memory holds before any. */
const H = 4;
const FIRST_CONTROL = { F: 0.5, CR: 0.8 };
/** The entry that is never replaced. */
const BOLD_CONTROL = { F: 0.9, CR: 0.9 };
/** The scale of the draws of F and CR around a remembered pair. */
const SPREAD = 0.1;
/** The share of crossings of a bound that land on it. */
const LANDING_SHARE = 0.2;

/** The scale factor F and the crossover rate CR. */
export interface Control {
  readonly F: number;
  readonly CR: number;
}

/** M_F and M_CR, oldest first. */
export type Memory = readonly Control[];

export function firstMemory(): Memory {
  return tabulate(H, () => FIRST_CONTROL);
}

/** F from a Cauchy distribution and CR from a normal one, both around an entry of the memory. */
export function drawControl(memory: Memory, random: Random): Control {
  const entry = memory[random.below(memory.length + 1)] ?? BOLD_CONTROL;
  let F = 0;
  while (F <= 0) F = entry.F + SPREAD * Math.tan(Math.PI * (random.next() - 0.5));
  return { F: Math.min(1, F), CR: clamp(entry.CR + SPREAD * random.gaussian(), 0, 1) };
}

/** Lehmer's mean (7). It leans toward large values, which succeed less often and gain more. */
function lehmerMean(values: readonly number[]): number {
  const sumOfPowers = (power: number): number => values.reduce((sum, value) => sum + value ** power, 0);
  return sumOfPowers(2) / sumOfPowers(1) || 0;
}

/** Algorithm 1: the memory after a generation in which children bred with these controls beat their parents. */
export function updateMemory(memory: Memory, successes: readonly Control[]): Memory {
  if (successes.length === 0) return memory;
  const F = lehmerMean(successes.map((success) => success.F));
  return [...memory.slice(1), { F, CR: lehmerMean(successes.map((success) => success.CR)) }];
}

/**
 * Turns the parent x into its trial vector, by current-to-pbest/1 (3) and binomial crossover. It tells whether r1 and
 * r2 differed in any of the numbers that it changed.
 */
export function makeTrial(
  [x, pBest, r1, r2]: readonly Point[],
  { F, CR }: Control,
  sides: readonly Side[],
  random: Random,
): boolean {
  const jRand = random.below(sides.length);
  let hasDifference = false;
  for (let j = 0; j < sides.length; j++) {
    if (j !== jRand && !random.chance(CR)) continue;
    const v = x[j] + F * (pBest[j] - x[j]) + F * (r1[j] - r2[j]);
    const inside = clamp(v, sides[j].min, sides[j].max);
    x[j] = v === inside || random.chance(LANDING_SHARE) ? inside : blend(x[j], inside, 1 / 2);
    hasDifference ||= r1[j] !== r2[j];
  }
  return hasDifference;
}
