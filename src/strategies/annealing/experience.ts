import type { Move } from "../../core/space.js";
import type { Random } from "../../random/random.js";
import type { Rise } from "./energy.js";

/** A change is remembered for at least this many proposals, and there are never three times as many memos. */
const REMEMBERED = 4000;
/** A move's share of the tries follows what it did in about this many proposals. */
const WINDOW = 2000;
/** The weight that a move keeps however badly it does, so that it can come back. */
const EXPLORATION = 0.02;
/** What a step along a plateau yields, and the most that any step does, in usual steps. */
const LEAST_YIELD = 0.05;
const MOST_YIELD = 5;
/** A change that was made or undone within this many steps yields less: going to and fro leads nowhere. */
const RECENT_STEPS = 20;

/** One making of one move, which can be repeated on another genome. */
export interface Step {
  readonly move: number;
  readonly ticket: number;
  /** A fingerprint of what it changed. */
  readonly change: number;
}

/** What a change did when it was last tried, at which proposal that was, and at which step it last passed. */
type Memo = [cost: number, violation: number, triedAt: number, passedAt: number];

/** What a round has learnt about its moves. */
export interface Experience {
  /** For each move: its next ticket, its recent tries, and the energy that those shifted. */
  readonly tickets: number[];
  readonly tries: number[];
  readonly yields: number[];
  readonly memos: Map<number, Memo>;
  proposals: number;
  steps: number;
}

export function newExperience(moves: readonly Move<unknown>[], random: Random): Experience {
  return {
    tickets: moves.map(() => random.below(2 ** 29)),
    tries: moves.map(() => 0),
    yields: moves.map(() => 0),
    memos: new Map(),
    proposals: 0,
    steps: 0,
  };
}

/** The memo of a change, blank if there was none. */
export function memoOf({ memos, proposals }: Experience, change: number): Memo {
  let memo = memos.get(change);
  if (memo === undefined) {
    memo = [0, 0, proposals, -RECENT_STEPS];
    memos.set(change, memo);
  }
  return memo;
}

export function remember(experience: Experience, { move, change }: Step, rise: Rise): void {
  const memo = memoOf(experience, change);
  memo[0] = rise[0];
  memo[1] = rise[1];
  experience.tries[move]++;
}

/** Credits a move with a step that passed, of `size` usual steps. */
export function reward(experience: Experience, { move, change }: Step, size: number): void {
  const memo = memoOf(experience, change);
  const now = ++experience.steps;
  const novelty = change === 0 ? 1 : Math.min(1, (now - memo[3]) / RECENT_STEPS);
  experience.yields[move] += novelty * Math.min(MOST_YIELD, size + LEAST_YIELD);
  memo[3] = now;
  experience.memos.set(-change | 0, [0 - memo[0], 0 - memo[1], experience.proposals, now]);
}

/** How often to try each move: by the energy that it shifts for each try (Hustin and Sangiovanni-Vincentelli, 1987). */
export function sharesOf(moves: readonly Move<unknown>[], { tries, yields }: Experience): number[] {
  const rates = tries.map((count, move) => (yields[move] + 1) / (count + 10));
  const best = rates.reduce((a, b) => Math.max(a, b));
  return moves.map(({ weight }, move) => weight * ((rates[move] / best) ** 2 + EXPLORATION));
}

export function forget({ memos, tries, yields, proposals }: Experience, evaluations: number): void {
  const kept = Math.exp(-evaluations / WINDOW);
  for (let move = 0; move < tries.length; move++) {
    tries[move] *= kept;
    yields[move] *= kept;
  }
  if (memos.size < 2.5 * REMEMBERED) return;
  for (const [change, memo] of memos) if (memo[2] < proposals - REMEMBERED) memos.delete(change);
}
