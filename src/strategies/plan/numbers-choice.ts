import type { Problem, StrategyContext } from "../../core/strategy.js";
import { clamp } from "../../support/numbers.js";
import { MOST_CORRELATED } from "../cma-es/restarts.js";
import type { Box } from "../numbers/box.js";
import { foundersOf } from "../numbers/founders.js";
import type { PastStage, Stage } from "../sequencer.js";

/** The evaluations for each number that CMA-ES usually takes to converge. */
export const USUAL_DESCENT = 600;
/** With fewer than this left for each, a restart would end scattered. */
const LEAST_DESCENT = 80;
/** Among fewer numbers than this, a record's choices matter more than the numbers' correlations. */
const FEW_NUMBERS = 10;
/** How restarts share the budget. Differential evolution copes best with constraints and choices. */
const SHARES = { wide: 4, narrow: 2, differential: 1 };
const AWKWARD_SHARES = { wide: 2, narrow: 1, differential: 3 };

type Restart = keyof typeof SHARES;
/** Coordinate search, CMA-ES from the founders or from the best so far, or a restart. */
export type Kind = "sweeps" | "first" | "fromBest" | Restart;

export interface KindOfStage extends Stage {
  readonly kind: Kind;
  /** The best fitness when it began. */
  readonly before: number;
}

type Past = readonly PastStage<KindOfStage>[];

/** On a long genome no method converges in one turn, so sweeps and CMA-ES race. */
export function isRace(box: Box, context: StrategyContext): boolean {
  return box.sides.length > MOST_CORRELATED && !foundersOf(box, context).isConstrained;
}

/** The one whose latest turn gained faster, or that has had none; unless neither gained. */
function fasterKind(past: Past): Kind | undefined {
  const [sweeps, fromBest] = ["sweeps", "fromBest"].map((kind) => {
    const last = past.filter(({ stage }, i) => i > 0 && stage.kind === kind).at(-1);
    if (!last) return Infinity;
    return last.hasImproved && last.best ? Math.abs(last.best.fitness - last.stage.before) / last.used : 0;
  });
  return fromBest > sweeps ? "fromBest" : sweeps > 0 ? "sweeps" : undefined;
}

/** The kind that has just paid; else the one furthest behind its share. */
function nextRestart(past: Past, isAwkward: boolean, usualCost: number): Kind {
  const shares = isAwkward ? AWKWARD_SHARES : SHARES;
  const spent = { wide: usualCost, narrow: usualCost, differential: usualCost };
  let paying: Restart | undefined;
  for (const { stage, used, hasImproved } of past) {
    const kind = stage.kind === "first" ? "wide" : stage.kind;
    if (kind === "sweeps" || kind === "fromBest") continue;
    spent[kind] += used;
    paying = hasImproved && !isAwkward ? kind : undefined;
  }
  const kinds = Object.keys(shares) as Restart[];
  return paying ?? kinds.reduce((a, b) => (spent[b] / shares[b] < spent[a] / shares[a] ? b : a));
}

/** Which kind of stage follows those that have ended. */
export function chooseKind(past: Past, box: Box, problem: Problem, context: StrategyContext): Kind {
  const n = box.sides.length;
  const { isConstrained, crowd } = foundersOf(box, context);
  const last = past.at(-1);
  if (problem.isNoisy) return last ? "wide" : "first";
  if (!last) {
    if (box.hasRest && n < FEW_NUMBERS && problem.inFlight === 0) return "differential";
    // These sweeps end within two generations unless the genes are independent.
    return isConstrained || problem.inFlight > n ? "first" : "sweeps";
  }

  const leftForEach = context.budgetLeft() / n;
  const wasSweeps = last.stage.kind === "sweeps";
  const racer = past.length > 1 && isRace(box, context) ? fasterKind(past) : undefined;
  if (racer) return racer;
  if (past.every(({ stage }) => stage.kind === "sweeps")) {
    // CMA-ES needs time to pay: the more, the longer the genome.
    const hasTime = leftForEach >= clamp(n / 2, 40, 150);
    if (hasTime || past.length === 1) return hasTime ? "first" : "sweeps";
  }

  // A new best is polished once, and so is the best of a crowd if their mean led to nothing better.
  const isAwkward = isConstrained || box.hasRest;
  const isNewBest = last.hasImproved && !wasSweeps && last.stage.kind !== "fromBest";
  if (isNewBest && !isAwkward) return "sweeps";
  if (isNewBest && past.some(({ stage }) => stage.kind === "differential")) return "fromBest";
  if (crowd && last.stage.kind === "first" && !last.hasImproved) return "fromBest";

  if (leftForEach < LEAST_DESCENT) return last.stage.kind === "fromBest" ? "sweeps" : "fromBest";
  return nextRestart(past, isAwkward, USUAL_DESCENT * n);
}
