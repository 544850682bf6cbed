import type { Problem, StrategyContext } from "../../core/strategy.js";
import { clamp } from "../../support/numbers.js";
import { MOST_CORRELATED } from "../cma-es/starts.js";
import type { Box } from "../numbers/box.js";
import type { Findings } from "../numbers/findings.js";
import { suitsQuasiNewton } from "../quasi-newton/search.js";
import type { PastStage, Stage } from "../sequencer.js";

// Which search of numbers comes next: an opening, and then restarts that share the budget.

/** The evaluations for each number that CMA-ES usually takes to converge. */
export const USUAL_COST = 600;
/** With fewer than this left for each, a restart would end scattered. */
const LEAST_COST = 80;
/** CMA-ES beats coordinate search once it has about half an evaluation for each pair of numbers, within these limits. */
const COST_TO_PAY = { least: 40, most: 150 };
/** Among fewer numbers than this, a record's choices matter more than the numbers' correlations. */
const FEW_NUMBERS = 10;
/** How restarts share the budget. Differential evolution pays only with constraints or choices. */
const SHARES = { wideCma: 4, multistart: 2, differential: 0 };
const AWKWARD_SHARES = { wideCma: 2, multistart: 0, differential: 3 };

type Restart = keyof typeof SHARES;

export type Kind =
  | "trial" // Coordinate search, for as long as the numbers prove independent.
  | "sweeps" // Coordinate search from the best so far.
  | "quasiNewton" // L-BFGS from the best so far.
  | "firstCma" // CMA-ES from whatever the first population knew.
  | "cmaFromBest"
  | Restart; // CMA-ES with ever more samples, L-BFGS from a fresh draw, or differential evolution.

export interface KindOfStage extends Stage {
  readonly kind: Kind;
  /** The best fitness when it began. */
  readonly before: number;
  /** How often each kind had run by then, and what it had spent. A phase sees only its latest stages. */
  readonly tally: Tally;
}

export type Tally = Readonly<Partial<Record<Kind, { readonly count: number; readonly used: number }>>>;
type Past = readonly PastStage<KindOfStage>[];

/** All that a choice depends on. */
export interface Situation {
  readonly problem: Problem;
  readonly box: Box;
  readonly past: Past;
  readonly tally: Tally;
  readonly findings: Findings;
  readonly context: StrategyContext;
}

export function tallyOf(past: Past): Tally {
  const last = past.at(-1);
  if (!last) return {};
  const { kind, tally } = last.stage;
  const { count = 0, used = 0 } = tally[kind] ?? {};
  return { ...tally, [kind]: { count: count + 1, used: used + last.used } };
}

/** On a long genome no method converges in one turn, so sweeps and CMA-ES race. */
export function isRace({ box, findings }: Situation): boolean {
  return box.sides.length > MOST_CORRELATED && !findings.isConstrained;
}

const isPolish = (kind: Kind): boolean =>
  kind === "sweeps" || kind === "quasiNewton" || kind === "cmaFromBest";

function takesGradients({ problem, box, findings, context }: Situation): boolean {
  return !findings.isConstrained && suitsQuasiNewton(problem, box, context);
}

/** The kinds that run once each, in this order, before any restart. */
function openingOf(situation: Situation): Kind[] {
  const { problem, box, findings, context } = situation;
  const n = box.sides.length;
  // CMA-ES sticks at one choice, or at one step of a field that a constraint holds.
  const isMixed = (box.hasRest && n < FEW_NUMBERS) || (findings.isConstrained && box.wholeCount > 0);
  if (isMixed && problem.inFlight === 0) return ["differential"];
  if (findings.isConstrained || problem.inFlight > n) return ["firstCma"];
  // An earlier phase may have taken its gradients already.
  const isSmoothOpen = takesGradients(situation) && context.leaders[0].origin !== "quasiNewton";
  const local: Kind[] = isSmoothOpen ? ["trial", "quasiNewton"] : ["trial"];
  if (problem.populationSize !== undefined) return ["firstCma", ...local];
  const hasTime = context.budgetLeft() / n >= clamp(n / 2, COST_TO_PAY.least, COST_TO_PAY.most);
  return [...local, hasTime ? "firstCma" : "sweeps"];
}

/** The one whose latest turn gained faster, or that has had none; unless neither gained. */
function fasterKind(past: Past): Kind | undefined {
  const [sweeps, cma] = ["sweeps", "cmaFromBest"].map((kind) => {
    const last = past.findLast(({ stage }) => stage.kind === kind);
    if (!last) return Infinity;
    return last.hasImproved && last.best ? Math.abs(last.best.fitness - last.stage.before) / last.used : 0;
  });
  return cma > sweeps ? "cmaFromBest" : sweeps > 0 ? "sweeps" : undefined;
}

/** The kind that has just paid; else the one furthest behind its share. */
function nextRestart(situation: Situation, isAwkward: boolean): Restart {
  const { box, past, tally } = situation;
  const latest = past.findLast(({ stage }) => !isPolish(stage.kind));
  if (latest?.hasImproved && !isAwkward && latest.stage.kind !== "trial")
    return latest.stage.kind === "firstCma" ? "wideCma" : (latest.stage.kind as Restart);
  const shares = { ...(isAwkward ? AWKWARD_SHARES : SHARES) };
  if (!takesGradients(situation)) shares.multistart = 0;
  const usedBy = (kind: Kind): number => tally[kind]?.used ?? 0;
  const load = (kind: Restart): number =>
    (USUAL_COST * box.sides.length + usedBy(kind) + (kind === "wideCma" ? usedBy("firstCma") : 0)) /
    shares[kind];
  return (Object.keys(shares) as Restart[]).reduce((a, b) => (load(b) < load(a) ? b : a));
}

export function chooseKind(situation: Situation): Kind {
  const { problem, box, past, tally, findings, context } = situation;
  if (problem.isNoisy) return past.length === 0 ? "firstCma" : "wideCma";
  // The best member's choices may leave all its numbers idle, as in a `oneOf`. Only this search changes the choices.
  if (box.hasRest && past.at(-1)?.used === 0) return "differential";
  const hasOpened = past.some(({ stage }) => stage.kind in SHARES);
  const due = hasOpened ? undefined : openingOf(situation).find((kind) => !tally[kind]);
  const racer = due ?? (isRace(situation) ? fasterKind(past) : undefined);
  if (racer) return racer;

  // After a restart improves on the best, that point is refined once.
  const { stage, hasImproved } = past[past.length - 1];
  const isAwkward = findings.isConstrained || box.hasRest;
  if (hasImproved && !isPolish(stage.kind)) {
    if (!isAwkward) return "sweeps";
    if (tally.differential) return "cmaFromBest";
  }
  const isLate = context.budgetLeft() < LEAST_COST * box.sides.length;
  if (isLate) return stage.kind === "cmaFromBest" ? "sweeps" : "cmaFromBest";
  return nextRestart(situation, isAwkward);
}
