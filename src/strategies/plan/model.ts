import type { Problem, StrategyContext } from "../../core/strategy.js";
import { spaceOf } from "../../operators/space.js";
import { Box } from "../numbers/box.js";
import { quasiNewtonSearch, suitsQuasiNewton } from "../quasi-newton/search.js";
import type { PastStage, Phase, Stage } from "../sequencer.js";
import type { ScoredPoints } from "../surrogate/surrogate.js";
import { MOST_AWAITED, surrogateSearch } from "../surrogate/surrogate.js";

/** Beyond these a model gains little over the ordinary plan, and costs ever more. */
const MOST_CHILDREN = 600;
const MOST_AXES = 40;
/** A time limit calls for the model only when its own millisecond a child is small beside the objective's time. */
const SLOW_SECONDS = 0.02;
/** With fewer children left than this, the ordinary plan would not get going. */
const LEAST_TO_HAND_OVER = 80;
/** The starts may all lie in one corner, so this many random values join them. */
const RANDOM_FOUNDERS = 4;
/** The children that the model breeds before it hands over: at least, and for each real and each other field. */
const OPENING = { least: 92, forReal: 5, forOther: 60 };
/** On reals alone, gradients get a turn after this many of the model's children. */
const BEFORE_GRADIENTS = 32;

interface ModelStage extends Stage {
  readonly kind: "model" | "quasiNewton";
  /** When this many scores have been paid for, the model hands over if enough are left. */
  readonly openingEndsAt: number;
  /** All that the model has learnt from. Each stage takes a copy from the one before, and adds to it. */
  readonly scored: ScoredPoints;
}

/** The model is good at finding the right region and the right choices, but the next phase homes in faster on reals. */
function openingOf({ sides, wholeCount }: Box): number {
  const realCount = sides.length - wholeCount;
  return realCount === 0
    ? Infinity
    : OPENING.least + OPENING.forReal * realCount + OPENING.forOther * wholeCount;
}

/** While evaluations are so few that each is worth much thought, a model guides the search of numbers and choices. */
export function modelPhase(problem: Problem): Phase<ModelStage> | undefined {
  const { moves, encoding, leastChildren, starts } = problem;
  const vector = moves ? undefined : spaceOf(encoding)?.vector;
  if (!vector?.isWhole || vector.length > MOST_AXES || leastChildren > MOST_AWAITED) return undefined;
  const box = new Box(vector, problem, true);
  if (box.sides.length === 0) return undefined;
  const most = MOST_CHILDREN + Math.min(starts.length, MOST_CHILDREN);
  const isPlanned = problem.budget <= most;

  function paysToModel({ budgetUsed, budgetLeft, secondsLeft }: StrategyContext, opening: number): boolean {
    const left = budgetLeft();
    if (budgetUsed >= opening && left >= LEAST_TO_HAND_OVER) return false;
    return budgetUsed + left <= most && (isPlanned || secondsLeft() > SLOW_SECONDS * left);
  }

  function next(past: readonly PastStage<ModelStage>[], context: StrategyContext): ModelStage | undefined {
    const last = past.at(-1)?.stage;
    const openingEndsAt = last?.openingEndsAt ?? context.budgetUsed + openingOf(box);
    if (!paysToModel(context, openingEndsAt) || last?.budget === Infinity) return undefined;
    const stage = { kind: "model", budget: Infinity, openingEndsAt, scored: new Map(last?.scored) } as const;
    const isFeasible = context.population.every(({ violation }) => violation === 0);
    if (past.length > 1 || box.wholeCount > 0 || !isFeasible || problem.populationSize !== undefined)
      return stage;
    if (!suitsQuasiNewton(problem, box, context)) return stage;
    // Gradients soon give up if the ground is not smooth, and the model then goes on.
    return {
      ...stage,
      ...(last ? { kind: "quasiNewton", budget: context.budgetLeft() } : { budget: BEFORE_GRADIENTS }),
    };
  }

  return {
    founders: isPlanned ? Math.max(leastChildren, starts.length + RANDOM_FOUNDERS) : undefined,
    next,
    strategyFor: ({ kind, budget, openingEndsAt, scored }) =>
      kind === "quasiNewton"
        ? quasiNewtonSearch(problem, box, { budget, from: "best" })
        : {
            ...surrogateSearch(problem, box, scored),
            hasStalled: (_state, context) => !paysToModel(context, openingEndsAt),
          },
  };
}
