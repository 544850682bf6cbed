import type { Move } from "../../core/space.js";

/** A move's share of the tries follows what it did in about this many proposals. */
const WINDOW = 2000;
/** The shares are worked out anew after this many tries, or one for each move if there are more. */
const LEAST_INTERVAL = 32;
/** The weight that a move keeps however badly it does, so that it can come back. */
const EXPLORATION = 0.02;
/** What a step along a plateau yields, and the most that any step does, in usual steps. */
const LEAST_YIELD = 0.05;
const MOST_YIELD = 5;
/** Before it is tried, a move is taken to have yielded one usual step in this many tries. */
const PRIOR_TRIES = 10;

/**
 * How often to try each move: by the energy that it shifts for each try (after Hustin and Sangiovanni-Vincentelli, 1987).
 * Their shares are proportional to that. Ours go by its square, as most of an encoding's moves do not suit a problem.
 */
export interface MoveShares {
  shares: readonly number[];
  /** For each move: its recent tries, and the energy that those shifted. */
  readonly tries: number[];
  readonly yields: number[];
  triesSince: number;
}

export function newMoveShares(moves: readonly Move<unknown>[]): MoveShares {
  const shares = moves.map(({ weight }) => weight);
  return { shares, tries: moves.map(() => 0), yields: moves.map(() => 0), triesSince: 0 };
}

/** Counts a try of a move. `size` is in usual steps, and absent if the step was refused or led nowhere new. */
export function countTry(own: MoveShares, move: number, size: number | undefined): void {
  own.tries[move]++;
  own.triesSince++;
  if (size !== undefined) own.yields[move] += Math.min(MOST_YIELD, size + LEAST_YIELD);
}

export function updateShares(own: MoveShares, moves: readonly Move<unknown>[]): void {
  const { tries, yields, triesSince } = own;
  if (triesSince < Math.max(LEAST_INTERVAL, moves.length)) return;
  const rates = tries.map((count, move) => (yields[move] + 1) / (count + PRIOR_TRIES));
  const best = rates.reduce((a, b) => Math.max(a, b));
  own.shares = moves.map(({ weight }, move) => weight * ((rates[move] / best) ** 2 + EXPLORATION));
  own.triesSince = 0;
  const kept = Math.exp(-triesSince / WINDOW);
  for (let move = 0; move < tries.length; move++) {
    tries[move] *= kept;
    yields[move] *= kept;
  }
}
