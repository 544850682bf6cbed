import type { RawScore, Scored } from "../../core/members.js";
import { comparator, scoreOf } from "../../core/members.js";
import type { Problem, StrategyContext } from "../../core/strategy.js";
import type { PastStage, Phase, Stage } from "../sequencer.js";
import type { Box, Point } from "./box.js";

// When a run on numbers with no `stop` is done. A gain counts by how far the best has moved, and not by how much its
// score has, so that no offset, scale or penalty changes the answer.

/** A gain counts once the best has moved by this share of some range. The digits beyond that come soon after. */
const LEAST_MOVE = 1e-7;
/** A gain under this share of the score may be no more than rounding within the objective. */
const LEAST_GAIN = 2 * Number.EPSILON;
/** A run goes on for this many times the scores that its latest gain took. */
const PATIENCE = 3;
/** And for at least so many: for a few restarts, and for each number in a full start of CMA-ES. */
const LEAST_PATIENCE = { forRestarts: 3000, forNumber: 300 };

/** What a phase has learnt so far. Each stage takes a copy from the one before, and adds to it. */
export interface Findings {
  /** The best score. */
  record: RawScore<number>;
  /** The best point after the latest gain that counted, and how many scores had been paid for then. */
  point: Point;
  gainedAt: number;
  /** Whether any score has been infeasible. */
  isConstrained: boolean;
  /** Whether all scores so far are equal, which says nothing of whether there is more to find. */
  isFlat: boolean;
}

export interface WithFindings {
  readonly findings: Findings;
  readonly startedAt: number;
}

/** A phase that never hands over, and whose stages may depend on its findings. */
export interface EndlessPhase<S extends Stage> extends Pick<Phase<S>, "founders" | "strategyFor"> {
  next(past: readonly PastStage<S>[], context: StrategyContext, findings: Findings): S;
  /** Whether a stage goes on only while each number acts alone, so that a search of them together would add nothing. */
  showsIndependence?(stage: S): boolean;
}

function noteScores(findings: Findings, members: readonly Scored[], { goal }: StrategyContext): void {
  findings.isConstrained ||= members.some(({ violation, raw }) => violation > 0 && !raw.hasFailed);
  findings.isFlat &&= members.every((member) => comparator(goal)(member, findings.record) === 0);
}

function firstFindings(box: Box, context: StrategyContext): Findings {
  const [best] = context.leaders;
  const [record, point] = [scoreOf(best), box.read(best.genome)];
  const findings = { record, point, gainedAt: context.budgetUsed, isConstrained: false, isFlat: true };
  noteScores(findings, context.population, context);
  return findings;
}

function noteGain(
  findings: Findings,
  box: Box,
  { leaders: [best], goal, budgetUsed }: StrategyContext,
): void {
  const { record } = findings;
  if (comparator(goal)(best, record) >= 0) return;
  const gain = best.violation === record.violation ? Math.abs(best.fitness - record.fitness) : Infinity;
  if (gain < LEAST_GAIN * Math.abs(best.fitness)) return;
  findings.record = scoreOf(best);
  const point = box.read(best.genome);
  const hasMoved = box.sides.some(
    ({ width, grain }, i) => Math.abs(point[i] - findings.point[i]) > (grain > 0 ? 0 : LEAST_MOVE * width),
  );
  // No distance is known for what is not a number, so any gain may have come from there.
  if (hasMoved || box.hasRest) Object.assign(findings, { point, gainedAt: budgetUsed });
}

/** Keeps the phase's findings, and ends a run with no `stop` when it has gone without a gain for long enough. */
export function withFindings<S extends Stage>(
  problem: Problem,
  box: Box,
  phase: EndlessPhase<S>,
): Phase<S & WithFindings> {
  function deadlineOf(stage: S & WithFindings): number {
    const { gainedAt, isFlat } = stage.findings;
    const { forRestarts, forNumber } = LEAST_PATIENCE;
    const least = forRestarts + (phase.showsIndependence?.(stage) ? 0 : forNumber * box.sides.length);
    return isFlat ? Infinity : gainedAt + Math.max(PATIENCE * gainedAt, least);
  }

  /** Under constraints or noise a search shows its gains only at its end, so there it is never cut short. */
  function isOverdue(stage: S & WithFindings, { budgetUsed, noise }: StrategyContext): boolean {
    if (!problem.endsWhenStalled || stage.findings.isConstrained || noise?.variance) return false;
    // A stage that began after the deadline belongs to a run that was told to go on.
    return stage.startedAt < deadlineOf(stage) && budgetUsed >= deadlineOf(stage);
  }

  return {
    founders: phase.founders,
    next(past, context) {
      const findings = { ...(past.at(-1)?.stage.findings ?? firstFindings(box, context)) };
      return { ...phase.next(past, context, findings), findings, startedAt: context.budgetUsed };
    },
    strategyFor(stage) {
      const strategy = phase.strategyFor(stage);
      return {
        ...strategy,
        update(state, children, context) {
          strategy.update?.(state, children, context);
          noteScores(stage.findings, children, context);
          if (problem.endsWhenStalled) noteGain(stage.findings, box, context);
        },
        hasStalled: (state, context) =>
          isOverdue(stage, context) || strategy.hasStalled?.(state, context) === true,
      };
    },
    isDone: (past, { budgetUsed }) => budgetUsed >= deadlineOf(past[past.length - 1].stage),
  };
}
