import type { Step } from "./experience.js";
import type { Proposer } from "./proposer.js";

/** The depth grows after a draft that held and shrinks after one that did not, to settle where just over half hold. */
const GROWTH = 1.3;
const SHRINKAGE = 0.75;
const RECOVERY = 0.02;

/**
 * Of a generation's moves that pass, the walker can take only one. The others are made again on its new genome, all
 * together, to give a draft. Where moves seldom interfere, a generation thus goes as far as its moves would in turn.
 */
export interface Backlog {
  steps: readonly { readonly step: Step; readonly energy: number }[];
  /** How many steps a draft may hold. Below 1, it holds only one that went down, and nothing is built on it. */
  depth: number;
}

export interface Draft {
  readonly steps: number;
  /** What its steps rose by, one at a time. */
  readonly energy: number;
}

export function newBacklog(): Backlog {
  return { steps: [], depth: 2 };
}

/** Empties the backlog into a draft of at most `limit` steps, leaving out those that would now change something else. */
export function makeDraft(
  backlog: Backlog,
  from: unknown,
  limit: number,
  proposer: Proposer,
): { genome: unknown; draft: Draft } | undefined {
  let [genome, steps, total] = [from, 0, 0];
  for (const { step, energy } of backlog.steps) {
    if (steps + 1 > Math.min(limit, backlog.depth) && (steps > 0 || energy >= 0)) break;
    const next = proposer.make(genome, step.move, step.ticket);
    if (proposer.changeBetween(genome, next) !== step.change) continue;
    genome = next;
    steps++;
    total += energy;
  }
  backlog.steps = [];
  if (backlog.depth < 1) backlog.depth += RECOVERY;
  return steps > 0 ? { genome, draft: { steps, energy: total } } : undefined;
}

export function noteDraft(backlog: Backlog, { steps }: Draft, hasHeld: boolean): void {
  const tried = Math.min(backlog.depth, steps + 1);
  backlog.depth = hasHeld ? Math.max(backlog.depth, tried * GROWTH) : tried * SHRINKAGE;
}
