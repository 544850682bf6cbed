import type { Problem, Strategy, StrategyContext } from "../../core/strategy.js";
import { MOST_VISITED } from "../../engine/visited.js";
import { spaceOf } from "../../operators/space.js";
import { keepBest } from "../../reduction/keep-best.js";
import type { Phase, Stage } from "../sequencer.js";
import { firstMember, producing } from "../slots.js";

/** The other phases go first, for this share of the space, so that a target is still met early. */
const SEARCHED_SHARE = 0.5;

/**
 * Where the budget covers the whole space, the plan ends by scoring every genome that the other phases have left. Random
 * draws do that, as the run turns away those that it has scored.
 */
export function coveringSpace(
  problem: Problem,
  phases: readonly (Phase | undefined)[],
): readonly (Phase | undefined)[] {
  const { encoding, budget, leastChildren, moves, repair } = problem;
  const { size = Infinity } = encoding;
  // A user's operators keep to a part of the space, of unknown size.
  const isWhole = !moves && !repair && !encoding.holdsMoves && spaceOf(encoding);
  if (!isWhole || !problem.scoresHold || size > Math.min(budget + problem.known.length, MOST_VISITED))
    return phases;

  const draws: Strategy = {
    operators: (_state, context) => ({
      name: "random",
      populationSize: context.population.length,
      childCount: leastChildren,
      selection: firstMember,
      crossover: producing(() => encoding.create(context)),
      reduction: keepBest,
    }),
  };
  const rest: Phase = { next: () => ({ budget: Infinity }), strategyFor: () => draws };
  return [...phases.map((phase) => phase && until(phase, SEARCHED_SHARE * size)), rest];
}

/** The phase, which hands over once the run has paid for so many scores. */
function until(phase: Phase, scores: number): Phase {
  const cut = (stage: Stage | undefined, { budgetUsed }: StrategyContext): Stage | undefined =>
    stage && { ...stage, budget: Math.min(stage.budget, scores - budgetUsed) };
  return {
    ...phase,
    next: (past, context) =>
      context.budgetUsed < scores ? cut(phase.next(past, context), context) : undefined,
  };
}
