import type { Context } from "../../core/context.js";
import type { Scored } from "../../core/members.js";
import type { Problem, Strategy, StrategyContext } from "../../core/strategy.js";
import { anyMutationOf } from "../../mixing/mixed.js";
import { clamp } from "../../support/numbers.js";
import { movesFor } from "../annealing/rounds.js";
import { classicOperators, fixedStrategy } from "../classic.js";
import type { Stage } from "../sequencer.js";

/** This many repeated scores show the noise well enough. */
const REPEATS = 12;
/** One score can judge a move if the usual move changes it by this many times the noise. */
const CLEAR = 4;
/** What the population gets of a run with no `stop`. No lack of gains can be told from bad luck. */
const UNSTOPPED_EVALUATIONS = 30_000;

/** The turn of a population, whose numbers average out the noise that would lead one walker astray. */
export interface PopulationTurn extends Stage {
  readonly members: number;
}

/** By how much scores vary: those of one genome, and those of a genome and its neighbours. */
interface Spread {
  readonly repeats: number[];
  readonly steps: number[];
  /** The first member, as it was a generation ago. */
  first: Pick<Scored, "birth" | "fitness" | "samples"> | undefined;
  isDrowned: boolean;
}

function spreadOf({ memory }: Context): Spread {
  return memory("moves.spread", () => ({ repeats: [], steps: [], first: undefined, isDrowned: false }));
}

function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? 0;
}

function measure(children: readonly Scored[], context: StrategyContext): void {
  const spread = spreadOf(context);
  const { first, repeats, steps } = spread;
  if (repeats.length >= REPEATS) return;
  const [{ birth, fitness, samples }] = context.population;
  spread.first = { birth, fitness, samples };
  const again = context.population.find((member) => member.birth === first?.birth);
  if (!first || !again || again.samples <= first.samples) return;
  const shift = Math.abs(again.fitness - first.fitness) || 0;
  repeats.push((shift * again.samples) / (again.samples - first.samples));
  steps.push(median(children.map((child) => Math.abs(child.fitness - again.fitness) || 0)));
  spread.isDrowned = repeats.length === REPEATS && CLEAR * median(repeats) > median(steps);
}

/** Whether the noise has been found to hide what a move does. */
export function isDrowned(context: Context): boolean {
  return spreadOf(context).isDrowned;
}

/** A walk that also measures the noise, and stalls if it is drowned. */
export function untilDrowned(walk: Strategy): Strategy {
  return {
    ...walk,
    update(state, children, context) {
      walk.update?.(state, children, context);
      measure(children, context);
    },
    hasStalled: (state, context) => isDrowned(context) || walk.hasStalled?.(state, context) === true,
  };
}

export function populationTurn({ endsWhenStalled }: Problem, context: StrategyContext): PopulationTurn {
  const evaluations = endsWhenStalled ? UNSTOPPED_EVALUATIONS : Infinity;
  const budget = Math.min(evaluations, context.budgetLeft());
  return { budget: evaluations, members: clamp(Math.round(Math.sqrt(budget) / 2), 8, 100) };
}

/** The classic GA, with the moves for its mutation. */
export function populationStrategy(problem: Problem, { members }: PopulationTurn): Strategy {
  const moves = movesFor(problem);
  const weights = moves.map(({ weight }) => weight);
  const mutation = anyMutationOf(
    moves.map((move) => move.mutation),
    { weights, name: "move" },
  );
  return fixedStrategy({
    ...classicOperators({ ...problem, named: { mutation } }),
    populationSize: members,
    childCount: Math.max(problem.leastChildren, 2 * members),
  });
}
