import type { Step } from "./guide.js";

// Of a generation's accepted steps, the walker can take only one. The others are made again on its new genome, all
// together, as the first child of the next generation. Where moves seldom interfere, a generation thus goes as far as
// its steps would one after another.

/** The depth grows after a merge that held and shrinks after one that did not, to settle where just over half hold. */
const GROWTH = 1.3;
const SHRINKAGE = 0.75;
/** What a depth below 1 regains in each generation, so that merging is tried again. */
const RECOVERY = 0.02;

export interface AcceptedStep {
  readonly step: Step;
  readonly ΔE: number;
}

export interface Backlog {
  steps: readonly AcceptedStep[];
  /** How many steps a merge may hold. Below 1, it holds only one that went down, and nothing is built on it. */
  depth: number;
}

export function newBacklog(): Backlog {
  return { steps: [], depth: 2 };
}

/** Empties the backlog, and returns the steps to merge. */
export function takeSteps(backlog: Backlog): readonly AcceptedStep[] {
  const { steps, depth } = backlog;
  backlog.steps = [];
  if (depth < 1) backlog.depth += RECOVERY;
  const count = depth < 1 && steps[0]?.ΔE < 0 ? 1 : Math.floor(depth);
  return steps.length > count ? steps.slice(0, count) : steps;
}

export function noteMerge(backlog: Backlog, stepCount: number, hasHeld: boolean): void {
  const tried = Math.min(backlog.depth, stepCount + 1);
  backlog.depth = hasHeld ? Math.max(backlog.depth, tried * GROWTH) : tried * SHRINKAGE;
}
