import type { Problem, Strategy, StrategyContext } from "../../core/strategy.js";
import { spaceOf } from "../../operators/space.js";
import { MOST_AWAITED, surrogateSearch } from "../surrogate/surrogate.js";
import { UnitBox } from "../surrogate/unit-box.js";

/** Beyond these a model gains little over the ordinary plan, and costs ever more. */
const MOST_CHILDREN = 400;
const MOST_AXES = 40;
/** A time limit calls for the model only when its own millisecond a child is small beside the objective's time. */
const SLOW_SECONDS = 0.02;

interface PlanState {
  usesModel: boolean;
  /** That of the strategy in use. */
  own: object;
}

/**
 * The plan for a space of numbers and choices, on which evaluations may be so few that each is worth much thought.
 * A model guides the search while they are, and `ordinary` takes over if they turn out to be many.
 */
export function planForFewEvaluations(problem: Problem, ordinary: Strategy): Strategy | undefined {
  const vector = problem.moves ? undefined : spaceOf(problem.encoding)?.vector;
  if (!vector?.isWhole || vector.length === 0 || vector.length > MOST_AXES) return undefined;
  if (problem.leastChildren > MOST_AWAITED) return undefined;
  const modelled: Strategy = surrogateSearch(problem, new UnitBox(vector));
  const strategyOf = ({ usesModel }: Pick<PlanState, "usesModel">): Strategy =>
    usesModel ? modelled : ordinary;
  const most = (MOST_CHILDREN + Math.min(problem.known.length, 2 * MOST_CHILDREN)) * problem.samples;
  const isPlanned = problem.budget <= most;
  if (!isPlanned && ordinary.isStateless) return undefined;

  function areFew({ evaluations, evaluationsLeft, secondsLeft }: StrategyContext): boolean {
    const left = evaluationsLeft();
    return evaluations + left <= most && (isPlanned || secondsLeft() > SLOW_SECONDS * left);
  }

  return {
    name: isPlanned ? modelled.name : ordinary.name,
    founders: strategyOf({ usesModel: isPlanned }).founders,
    start(context) {
      const usesModel = areFew(context);
      return { usesModel, own: strategyOf({ usesModel }).start(context) };
    },
    operators(state, context) {
      const operators = strategyOf(state).operators(state.own, context);
      return state.usesModel ? { ...operators, stage: -1 } : operators;
    },
    update(state, children, context) {
      strategyOf(state).update?.(state.own, children, context);
      if (!state.usesModel) return;
      // When the whole space has been scored, to go on would be to pay twice.
      const isStuck =
        children.length === 0 &&
        (problem.isNoisy || context.evaluations < problem.samples * (problem.encoding.size ?? Infinity));
      if (areFew(context) && !isStuck) return;
      state.usesModel = false;
      state.own = ordinary.start(context);
    },
    hasStalled: (state, context) => strategyOf(state).hasStalled?.(state.own, context) === true,
  } satisfies Strategy<PlanState>;
}
