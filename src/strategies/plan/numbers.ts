import type { Problem, Strategy } from "../../core/strategy.js";
import { spaceOf } from "../../operators/space.js";
import { boxOf } from "../numbers/box.js";
import { planForMoves } from "./moves.js";
import { handOver } from "./numbers-hand-over.js";
import type { NumbersStage } from "./numbers-stages.js";
import { numbersStages } from "./numbers-stages.js";
import type { Plan } from "./stages.js";
import { inStages } from "./stages.js";

/** A record counts as numbers while it has a real for every so many genomes that lie one move away. */
const NEIGHBOURS_FOR_A_REAL = 25;
/** Whole numbers with at least this many values may behave like reals. */
const WIDE_RANGE = 50;
/** The most that a stage on them may take of what is left. */
const TRIAL_SHARE = 0.6;

/** The plan up to the end of its first descent. */
function openingOf(plan: Plan<NumbersStage>): Strategy {
  return inStages<NumbersStage>({
    ...plan,
    next(past, context) {
      const stage = plan.next(past, context);
      return { ...stage, evaluations: Math.min(stage.evaluations, TRIAL_SHARE * context.evaluationsLeft()) };
    },
    isDone: (past) => past.length > 1 || past[0].stage.kind !== "sweeps",
  });
}

/** The plan for a space of numbers, if this is one. docs/defaults.md explains it. */
export function planForNumbers(problem: Problem): Strategy | undefined {
  const box = problem.moves ? undefined : boxOf(problem);
  if (!box?.sides.length) return undefined;
  const plan = numbersStages(box, problem);
  const realCount = box.sides.length - box.wholeCount;
  const neighbours = spaceOf(problem.encoding)?.neighbours ?? Infinity;
  if (neighbours <= NEIGHBOURS_FOR_A_REAL * realCount || (box.wholeCount === 0 && !box.hasRest))
    return inStages(plan);

  const wideCount = box.sides.filter(({ width, grain }) => width / grain > WIDE_RANGE - 1).length;
  if (box.hasRest || 2 * wideCount < box.sides.length) return undefined;
  // They may as well be names or places, so the moves get their turn too.
  return problem.isNoisy ? inStages(plan) : handOver(openingOf(plan), planForMoves(problem));
}
