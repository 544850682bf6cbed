import type { Problem, StrategyContext } from "../../core/strategy.js";
import type { Round } from "../annealing/round.js";
import { annealingRound } from "../annealing/round.js";
import { movesFor, nextRound, patienceAfter } from "../annealing/rounds.js";
import type { PastStage, Phase, Stage } from "../sequencer.js";

/** A first round that linkage learning will follow is this short, and it leaves it most of the budget. */
const OPENING = { effort: 2, reserve: 0.85 };
/** Linkage learning has another turn when annealing has had this many times the evaluations of its last. */
const TURNS_APART = 4;

type Turn = Round | Stage;

function isRound(turn: Turn): turn is Round {
  return "effort" in turn;
}

/** The plan for any space that has moves: rounds of annealing, and for genes by position turns of linkage learning. */
export function movesPhase(problem: Problem, linkage: Phase | undefined): Phase<Turn> {
  const moves = movesFor(problem);

  function next(past: readonly PastStage<Turn>[], context: StrategyContext): Turn {
    const round = nextRound(past.map(({ stage }) => stage).filter(isRound), problem, context);
    const cannotWait = round.reserve === 0 || context.leaders[0].violation > 0;
    const linkageTurn = cannotWait ? undefined : linkage?.next([], context);
    if (!linkageTurn) return round;
    if (round.start === "best") return { ...round, ...OPENING };
    const last = past.findLastIndex(({ stage }) => !isRound(stage));
    const since = past.slice(last + 1).reduce((sum, { used }) => sum + used, 0);
    return last < 0 || since >= TURNS_APART * past[last].used ? linkageTurn : round;
  }

  return {
    founders: problem.leastChildren,
    next,
    strategyFor: (turn) =>
      isRound(turn) ? annealingRound(problem, moves, turn) : (linkage as Phase).strategyFor(turn),
    patience: patienceAfter,
  };
}
