import type { RawScore, Scored } from "../core/members.js";
import { comparator, scoreOf } from "../core/members.js";
import type { Operators, RunStrategy, Strategy, StrategyContext } from "../core/strategy.js";

// A plan is a list of phases, a phase is a series of stages, and in each stage one strategy searches.

/** A phase sees this many of its latest stages, so that a run of countless restarts keeps a small state. */
const STAGES_REMEMBERED = 100;

/** One turn of one strategy. A phase adds whatever plain data it needs to make that strategy. */
export interface Stage {
  /** It ends after about this many scores, if it has not stalled by then. */
  readonly budget: number;
}

/** How a stage went. */
export interface PastStage<S extends Stage = Stage> {
  readonly stage: S;
  /** The scores that it paid for. */
  readonly used: number;
  /** The best of its own children, if it had any. */
  readonly best: RawScore<number> | undefined;
  /** Whether it beat all that came before it. */
  readonly hasImproved: boolean;
  /** Whether its strategy gave up before its budget was spent. */
  readonly hasStalled: boolean;
}

/** One part of a plan, such as CMA-ES with its restarts. */
export interface Phase<S extends Stage = Stage> {
  /** The size of the initial population. The first phase that names one decides it. */
  readonly founders?: number;
  /** The stage to follow those of this phase that have ended, or none to hand over. A last phase always has one. */
  next(past: readonly PastStage<S>[], context: StrategyContext): S | undefined;
  /** It depends on the stage and the problem alone, as it is asked again after a resume. */
  strategyFor(stage: S): Strategy;
  /** Asked as each stage ends: whether a run with no `stop` has searched enough. Default: it has not. */
  isDone?(past: readonly PastStage<S>[], context: StrategyContext): boolean;
  /** Or, for long stages: the scores after which it has, given those after which its best came. */
  patience?(improvedAt: number): number;
}

/** The stage under way. */
interface Turn {
  readonly phase: number;
  /** The phase's earlier stages. */
  readonly past: readonly PastStage[];
  readonly stage: Stage;
  /** That of the stage's strategy. */
  readonly state: object;
  readonly startedAt: number;
  readonly bestBefore: RawScore<number>;
  best: RawScore<number> | undefined;
}

interface PlanState {
  turn: Turn;
  stagesEnded: number;
  isDone: boolean;
  improvedAt: number;
  /** Every score so far has been the same, which says nothing of whether there is more to find. */
  isFlat: boolean;
}

function areLevel(members: readonly Scored[], { leaders, compare }: StrategyContext): boolean {
  return members.every((member) => compare(member, leaders[0]) === 0);
}

/** A plan as one strategy. Phases that do not suit the problem are given as undefined. */
export function inSequence(name: string, plan: readonly (Phase | undefined)[]): RunStrategy<PlanState> {
  const phases = plan.filter((phase) => phase !== undefined);
  // Scratch space: it follows from the stage.
  let latest: { stage: Stage; strategy: Strategy } | undefined;
  let staged: { slots: Operators; operators: Operators } | undefined;

  function strategyOf({ phase, stage }: Pick<Turn, "phase" | "stage">): Strategy {
    if (latest?.stage !== stage) latest = { stage, strategy: phases[phase].strategyFor(stage) };
    return latest.strategy;
  }

  function nextTurn(phase: number, past: readonly PastStage[], context: StrategyContext): Turn {
    const stage = phases[phase].next(past, context);
    if (stage === undefined) return nextTurn(phase + 1, [], context);
    const state = strategyOf({ phase, stage }).start?.(context) ?? {};
    const bestBefore = scoreOf(context.leaders[0]);
    return { phase, past, stage, state, startedAt: context.budgetUsed, bestBefore, best: undefined };
  }

  function endTurn(own: PlanState, hasStalled: boolean, context: StrategyContext): void {
    const { phase, stage, best, bestBefore, startedAt } = own.turn;
    const hasImproved = best !== undefined && comparator(context.goal)(best, bestBefore) < 0;
    const ended = { stage, used: context.budgetUsed - startedAt, best, hasImproved, hasStalled };
    const past = [...own.turn.past, ended].slice(-STAGES_REMEMBERED);
    own.stagesEnded++;
    own.isDone = phases[phase].isDone?.(past, context) === true;
    own.turn = nextTurn(phase, past, context);
  }

  return {
    name,
    founders: phases.find(({ founders }) => founders)?.founders ?? 1,
    avoidsRepeats: true,
    start: (context) => ({
      turn: nextTurn(0, [], context),
      stagesEnded: 0,
      isDone: false,
      improvedAt: context.budgetUsed,
      isFlat: areLevel(context.population, context),
    }),
    operators({ turn, stagesEnded }, context) {
      const slots = strategyOf(turn).operators(turn.state, context);
      if (staged?.slots !== slots || staged.operators.stage !== stagesEnded)
        staged = { slots, operators: { ...slots, stage: stagesEnded } };
      return staged.operators;
    },
    update(own, children, context) {
      const { turn } = own;
      const strategy = strategyOf(turn);
      const compare = comparator(context.goal);
      for (const child of children)
        if (!turn.best || compare(child, turn.best) < 0) turn.best = scoreOf(child);
      strategy.update?.(turn.state, children, context);
      if (children.includes(context.leaders[0])) own.improvedAt = context.budgetUsed;
      // What a phase concluded on flat ground no longer holds once the run has left it.
      own.isDone &&= !own.isFlat;
      own.isFlat &&= areLevel(children, context);
      const hasStalled = children.length === 0 || strategy.hasStalled?.(turn.state, context) === true;
      const isSpent = context.budgetUsed - turn.startedAt >= turn.stage.budget;
      if (hasStalled || isSpent) endTurn(own, hasStalled, context);
    },
    hasStalled: ({ turn, isDone, improvedAt, isFlat }, { budgetUsed, leaders }) =>
      !isFlat &&
      leaders[0].violation === 0 &&
      (isDone || budgetUsed >= (phases[turn.phase].patience?.(improvedAt) ?? Infinity)),
  };
}
