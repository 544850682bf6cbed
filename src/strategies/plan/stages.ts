import type { RawScore } from "../../core/members.js";
import { comparator, scoreOf } from "../../core/members.js";
import type { Strategy, StrategyContext } from "../../core/strategy.js";

/** A plan sees this many of its latest stages, so that a run of countless restarts keeps a small state. */
const STAGES_REMEMBERED = 100;

/** One turn of one strategy. A plan adds whatever plain data it needs to make that strategy. */
export interface Stage {
  /** It ends after about this many evaluations, if it has not stalled by then. */
  readonly evaluations: number;
}

/** How a stage went. */
export interface PastStage<S extends Stage> {
  readonly stage: S;
  readonly evaluations: number;
  /** The best of its own children, if it had any. */
  readonly best: RawScore<number> | undefined;
  /** Whether it beat all that came before it. */
  readonly hasImproved: boolean;
}

/** Strategies that take turns. Restarts are stages too. */
export interface Plan<S extends Stage> {
  readonly name: string;
  readonly founders: number;
  /** The first stage, or the one to follow those that have ended. */
  next(past: readonly PastStage<S>[], context: StrategyContext): S;
  /** It depends on the stage and the problem alone, as it is asked again after a resume. */
  strategyFor(stage: S): Strategy;
  /** Asked as each stage ends: whether a run with no `stop` has searched enough. */
  isDone(past: readonly PastStage<S>[], context: StrategyContext): boolean;
}

interface Turn<S extends Stage> {
  readonly stage: S;
  readonly state: object;
  readonly startedAt: number;
  readonly bestBefore: RawScore<number>;
  best: RawScore<number> | undefined;
}

interface PlanState<S extends Stage> {
  past: PastStage<S>[];
  stagesEnded: number;
  turn: Turn<S>;
  isDone: boolean;
}

/** A plan as one strategy. */
export function inStages<S extends Stage>(plan: Plan<S>): Strategy<PlanState<S>> {
  // Scratch space: it follows from the stage.
  let latest: { stage: S; strategy: Strategy } | undefined;
  const strategyFor = (stage: S): Strategy => {
    if (latest?.stage !== stage) latest = { stage, strategy: plan.strategyFor(stage) };
    return latest.strategy;
  };
  const nextTurn = (past: readonly PastStage<S>[], context: StrategyContext): Turn<S> => {
    const stage = plan.next(past, context);
    const state = strategyFor(stage).start(context);
    return {
      stage,
      state,
      startedAt: context.evaluations,
      bestBefore: scoreOf(context.leaders[0]),
      best: undefined,
    };
  };

  return {
    name: plan.name,
    founders: plan.founders,
    start: (context) => ({ past: [], stagesEnded: 0, turn: nextTurn([], context), isDone: false }),
    operators: ({ turn, stagesEnded }, context) => ({
      ...strategyFor(turn.stage).operators(turn.state, context),
      stage: stagesEnded,
    }),
    update(own, children, context) {
      const { turn } = own;
      const strategy = strategyFor(turn.stage);
      const compare = comparator(context.goal);
      for (const child of children)
        if (!turn.best || compare(child, turn.best) < 0) turn.best = scoreOf(child);
      strategy.update?.(turn.state, children, context);

      const evaluations = context.evaluations - turn.startedAt;
      const isOver =
        children.length === 0 ||
        evaluations >= turn.stage.evaluations ||
        strategy.hasStalled?.(turn.state, context);
      if (!isOver) return;
      const { stage, best, bestBefore } = turn;
      const hasImproved = best !== undefined && compare(best, bestBefore) < 0;
      own.past = [...own.past, { stage, evaluations, best, hasImproved }].slice(-STAGES_REMEMBERED);
      own.stagesEnded++;
      own.isDone = plan.isDone(own.past, context);
      own.turn = nextTurn(own.past, context);
    },
    hasStalled: ({ isDone }) => isDone,
  };
}
