import type { Axis } from "../../core/space.js";
import type { Problem, StrategyContext } from "../../core/strategy.js";
import { spaceOf } from "../../operators/space.js";
import type { Phase } from "../sequencer.js";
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

/** While evaluations are so few that each is worth much thought, a model guides the search of numbers and choices. */
export function modelPhase(problem: Problem): Phase | undefined {
  const vector = problem.moves ? undefined : spaceOf(problem.encoding)?.vector;
  if (!vector?.isWhole || vector.length === 0 || vector.length > MOST_AXES) return undefined;
  if (problem.leastChildren > MOST_AWAITED) return undefined;
  const box = new UnitBox(vector);
  const most = MOST_CHILDREN + Math.min(problem.starts.length, MOST_CHILDREN);
  const isPlanned = problem.budget <= most;
  const opening = openingOf(box.axes) + problem.starts.length;

  function paysToModel({ budgetUsed, budgetLeft, secondsLeft }: StrategyContext): boolean {
    const left = budgetLeft();
    if (budgetUsed >= opening && left >= LEAST_TO_HAND_OVER) return false;
    return budgetUsed + left <= most && (isPlanned || secondsLeft() > SLOW_SECONDS * left);
  }

  return {
    // The starts may all lie in one corner, so a few random values join them.
    founders: isPlanned ? Math.max(problem.leastChildren, problem.starts.length + 4) : undefined,
    next: (past, context) => (past.length === 0 && paysToModel(context) ? { budget: Infinity } : undefined),
    strategyFor: () => ({
      ...surrogateSearch(problem, box),
      hasStalled: (_state, context) => !paysToModel(context),
    }),
  };
}
