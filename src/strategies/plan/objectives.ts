import type { Problem, RunStrategy, Strategy, StrategyContext } from "../../core/strategy.js";
import { clamp } from "../../support/numbers.js";
import { byCrowding, byDirections } from "../nsga.js";
import { agendaOf, type Entry, weightsOf } from "../objectives/agenda.js";
import { frontFilling } from "../objectives/filling.js";
import { type Sum, termsOf, weightedSum } from "../objectives/weighted-sum.js";
import { plansOf } from "./plans.js";

/** Polynomial mutation's steps never shrink, so near the front only the children that it spares can gain. */
const REALS_MUTATION_RATE = 0.5;
/** The share of the budget that goes to random founders. */
const FOUNDERS_SHARE = 0.05;
/** The model is fitted anew for each sum, which is worth doing for no fewer children than this. */
const MODEL_TURN = 4;
/** Where the end of a run cannot be foreseen, its first round has this many scores, and later rounds grow. */
const FIRST_ROUND = 10_000;

interface Turn {
  /** It ends when `budgetUsed` gets here. */
  readonly until: number;
  readonly sum: Sum | undefined;
  readonly isModelled: boolean;
}

interface FrontState {
  /** What is left of the round, and the `budgetUsed` at its end. */
  agenda: Entry[];
  roundEnd: number;
  modelTurns: number;
  turn: Turn;
  /** That of the turn's strategy. */
  inner: object;
}

/** Crowding spreads members along a curve well, but not over a surface. */
function nsgaFor(problem: Problem): RunStrategy {
  const crossesReals = problem.encoding.kind === "reals" && !problem.moves;
  const tuned = crossesReals ? { ...problem, named: { mutationRate: REALS_MUTATION_RATE } } : problem;
  return problem.goals.length > 2 ? byDirections(tuned) : byCrowding(tuned);
}

/**
 * The plan for several objectives. The plan for one finds a few points of the front, by weighted sums, and a population
 * fills the gaps between them: the two-phase search of Paquete and Stützle. While evaluations are few, each generation
 * has a sum of its own and a model breeds it, as in Knowles's ParEGO.
 *
 * It does without the sequencer, which compares the fitness of one stage with that of the next. Here each turn has a
 * fitness of its own, and a whole sequence inside it.
 */
export function planForObjectives(given: Problem, planForOne: (problem: Problem) => Strategy): RunStrategy {
  const { encoding, classicSize, budget, endsWhenStalled } = given;
  const nsga = nsgaFor(given);
  if (given.populationSize || given.isNoisy || (encoding.size ?? Infinity) <= classicSize) return nsga;
  // With no `stop`, a program may be counting generations itself, and expects full ones.
  const problem = endsWhenStalled ? { ...given, leastChildren: given.childCount ?? classicSize } : given;
  const { model, ...plans } = plansOf([encoding]);
  const modelPhase = model?.(problem);
  // A sum's budget may be small where the run's is not, and then the model would not be worth its time.
  const unmodelled = { ...problem, encoding: { ...encoding, plans } };
  const steps = plans.frontSteps?.(problem);
  const filling = frontFilling(problem, nsga, steps);
  // Scratch space: it follows from the turn.
  let latest: { turn: Turn; strategy: Strategy } | undefined;

  function strategyOf(turn: Turn): Strategy {
    const { sum, isModelled } = turn;
    if (latest?.turn !== turn)
      latest = {
        turn,
        strategy: sum ? weightedSum(isModelled ? problem : unmodelled, sum, planForOne) : filling,
      };
    return latest.strategy;
  }

  /** The next turn of the agenda. What earlier ones left unspent is shared among it and the others. */
  function takeEntry(state: FrontState, { budgetUsed, budgetLeft, secondsLeft }: StrategyContext): Entry {
    const left = budgetLeft();
    if (state.agenda.length === 0) {
      const isForeseen = left < Infinity && !endsWhenStalled && secondsLeft() === Infinity;
      const round = Math.min(left, isForeseen ? left : Math.max(FIRST_ROUND, budgetUsed));
      state.agenda = agendaOf(round, steps !== undefined, problem);
      state.roundEnd = budgetUsed + round;
    }
    const planned = state.agenda.reduce((total, [meant]) => total + meant, 0);
    const [meant, sum] = state.agenda.shift() as Entry;
    return [Math.min(left, state.roundEnd - budgetUsed) * (meant / planned) || 0, sum];
  }

  function beginTurn(state: FrontState, context: StrategyContext): FrontState {
    const from = context.budgetUsed;
    const isModelled = modelPhase?.next([], context) !== undefined;
    const [length, index] = isModelled ? [MODEL_TURN, state.modelTurns++] : takeEntry(state, context);
    const sum =
      index === undefined
        ? undefined
        : {
            terms: termsOf(weightsOf(index, problem, context), problem.goals, context),
            from,
            budget: length,
          };
    state.turn = { until: from + length, sum, isModelled };
    state.inner = strategyOf(state.turn).start?.(context) ?? {};
    return state;
  }

  const drawn = budget < Infinity ? Math.ceil(FOUNDERS_SHARE * budget) : 0;
  const plan: RunStrategy<FrontState> = {
    name: "front",
    founders: clamp(problem.starts.length + drawn, Math.min(problem.leastChildren, classicSize), classicSize),
    avoidsRepeats: true,
    start: (context) => beginTurn({ agenda: [] as Entry[], modelTurns: 0 } as FrontState, context),
    operators: ({ turn, inner }, context) => strategyOf(turn).operators(inner, context),
    update(state, children, context) {
      strategyOf(state.turn).update?.(state.inner, children, context);
      if (children.length === 0 || context.budgetUsed >= state.turn.until) beginTurn(state, context);
    },
  };
  return plan;
}
