import type { Problem } from "../../core/strategy.js";
import { spaceOf } from "../../operators/space.js";
import { boxOf } from "../numbers/box.js";
import type { Phase } from "../sequencer.js";
import type { NumbersStage } from "./numbers-stages.js";
import { numbersStages } from "./numbers-stages.js";

/** A record counts as numbers while it has a real for every so many genomes that lie one move away. */
const NEIGHBOURS_FOR_A_REAL = 25;
/** Whole numbers with at least this many values may behave like reals. */
const WIDE_RANGE = 50;
/** The most that a stage on them may take of what is left. */
const TRIAL_SHARE = 0.6;

/** Setting up a search of more numbers than this would take seconds, whatever the time limit. They get moves. */
const MOST_NUMBERS = 1_000_000;

/** The phase up to the end of its first search of all the numbers together. */
function openingOf(phase: Phase<NumbersStage>): Phase<NumbersStage> {
  return {
    ...phase,
    next(past, context) {
      const isOver = past.some(({ stage }) => stage.kind !== "trial");
      const stage = isOver ? undefined : phase.next(past, context);
      return stage && { ...stage, budget: Math.min(stage.budget, TRIAL_SHARE * context.budgetLeft()) };
    },
    isDone: undefined,
  };
}

/** The phase for a space of numbers, if this is one. */
export function numbersPhase(problem: Problem): Phase | undefined {
  const box = problem.moves || (problem.encoding.length ?? 0) > MOST_NUMBERS ? undefined : boxOf(problem);
  if (!box?.sides.length) return undefined;
  const phase = numbersStages(box, problem);
  const realCount = box.sides.length - box.wholeCount;
  const neighbours = spaceOf(problem.encoding)?.neighbours ?? Infinity;
  if (neighbours <= NEIGHBOURS_FOR_A_REAL * realCount || (box.wholeCount === 0 && !box.hasRest)) return phase;

  const wideCount = box.sides.filter(({ width, grain }) => width / grain > WIDE_RANGE - 1).length;
  if (box.hasRest || 2 * wideCount < box.sides.length) return undefined;
  // They may as well be names or places, so the moves get their turn too.
  return problem.isNoisy ? phase : openingOf(phase);
}
