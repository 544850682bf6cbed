import type { Axis } from "../../core/space.js";
import type { Problem, Strategy, StrategyContext } from "../../core/strategy.js";
import { spaceOf } from "../../operators/space.js";
import { MOST_AWAITED, surrogateSearch } from "../surrogate/surrogate.js";
import { UnitBox } from "../surrogate/unit-box.js";

/** Beyond these a model gains little over the ordinary plan, and costs ever more. */
const MOST_CHILDREN = 600;
const MOST_AXES = 40;
/** A time limit calls for the model only when its own millisecond a child is small beside the objective's time. */
const SLOW_SECONDS = 0.02;
/** With fewer children left than this, the ordinary plan would not get going. */
const LEAST_TO_HAND_OVER = 80;

/**
 * How many children the model breeds at most. It is good at finding the right region and the right choices, but
 * the ordinary plan homes in faster on real numbers.
 */
function openingOf(axes: readonly Axis[]): number {
  const reals = axes.filter(({ levels }) => levels === Infinity).length;
  return reals === 0 ? Infinity : 100 + 5 * reals + 60 * (axes.length - reals);
}

interface PlanState {
  usesModel: boolean;
  /** That of the strategy in use. */
  own: object;
}

/**
 * The plan for a space of numbers and choices, on which evaluations may be so few that each is worth much thought.
 * A model then guides the search, and `ordinary` takes over after its opening, or if they turn out to be many.
 */
export function planForFewEvaluations(problem: Problem, ordinary: Strategy): Strategy | undefined {
  const vector = problem.moves ? undefined : spaceOf(problem.encoding)?.vector;
  if (!vector?.isWhole || vector.length === 0 || vector.length > MOST_AXES) return undefined;
  if (problem.leastChildren > MOST_AWAITED) return undefined;
  const box = new UnitBox(vector);
  const modelled: Strategy = surrogateSearch(problem, box);
  const strategyOf = ({ usesModel }: Pick<PlanState, "usesModel">): Strategy =>
    usesModel ? modelled : ordinary;
  const most = (MOST_CHILDREN + Math.min(problem.known.length, MOST_CHILDREN)) * problem.samples;
  const isPlanned = problem.budget <= most;
  if (!isPlanned && ordinary.isStateless) return undefined;
  const opening = (openingOf(box.axes) + problem.known.length) * problem.samples;

  function paysToModel({ evaluations, evaluationsLeft, secondsLeft }: StrategyContext): boolean {
    const left = evaluationsLeft();
    if (evaluations >= opening && left >= LEAST_TO_HAND_OVER * problem.samples) return false;
    return evaluations + left <= most && (isPlanned || secondsLeft() > SLOW_SECONDS * left);
  }

  return {
    name: isPlanned ? modelled.name : ordinary.name,
    founders: strategyOf({ usesModel: isPlanned }).founders,
    start(context) {
      const usesModel = paysToModel(context);
      return { usesModel, own: strategyOf({ usesModel }).start(context) };
    },
    operators(state, context) {
      const operators = strategyOf(state).operators(state.own, context);
      // No stage of the ordinary plan has this number, so it takes none of the model's children for its own.
      return state.usesModel ? { ...operators, stage: -1 } : operators;
    },
    update(state, children, context) {
      strategyOf(state).update?.(state.own, children, context);
      if (!state.usesModel) return;
      // When the whole space has been scored, to go on would be to pay twice.
      const isStuck =
        children.length === 0 &&
        (problem.isNoisy || context.evaluations < problem.samples * (problem.encoding.size ?? Infinity));
      if (paysToModel(context) && !isStuck) return;
      state.usesModel = false;
      state.own = ordinary.start(context);
    },
    hasStalled: (state, context) => strategyOf(state).hasStalled?.(state.own, context) === true,
  } satisfies Strategy<PlanState>;
}
