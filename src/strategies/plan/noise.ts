import type { Problem, Strategy, StrategyContext } from "../../core/strategy.js";
import { clamp } from "../../support/numbers.js";
import { annealingRound, type Round } from "../annealing/round.js";
import { movesFor, nextRound } from "../annealing/rounds.js";
import { classicOperators, fixedStrategy, moveMutation } from "../classic.js";
import type { Phase, Stage } from "../sequencer.js";

/** This many generations of repeated scores show the noise well enough. */
const TRIAL_GENERATIONS = 12;
/** One score can judge a move if the scores of neighbours differ by this many times the noise. */
const CLEAR = 3;
/** What the population gets of a run with no `stop`. No lack of gains can be told from bad luck. */
const UNSTOPPED_BUDGET = 30_000;
/** The population grows with the square root of the budget, as do the generations that it then has. */
const LEAST_MEMBERS = 8;
const MOST_MEMBERS = 100;

/** A walk that is on trial, or else a population of so many members. */
interface NoiseStage extends Stage {
  readonly members?: number;
}

interface Trial {
  readonly walk: object;
  /** How far the score of each child lay from the best. */
  readonly gaps: number[];
}

/** A walk that stalls if the noise hides what its moves do. */
function onTrial(walk: Strategy, samples: number): Strategy<Trial> {
  return {
    start: (context) => ({ walk: walk.start?.(context) ?? {}, gaps: [] }),
    operators: (trial, context) => walk.operators(trial.walk, context),
    update(trial, children, context) {
      walk.update?.(trial.walk, children, context);
      const { fitness } = context.population[0];
      trial.gaps.push(...children.map((child) => Math.abs(child.fitness - fitness) || 0));
    },
    hasStalled({ gaps }, { noise }) {
      if (!noise || noise.count < TRIAL_GENERATIONS) return false;
      return CLEAR * Math.sqrt(noise.variance / samples) > gaps.toSorted((a, b) => a - b)[gaps.length >> 1];
    },
  };
}

/** With `rescore`: if noise would lead one walker astray, a GA takes the whole run, as its numbers average it out. */
export function noisePhase(problem: Problem): Phase<NoiseStage> | undefined {
  if (!problem.isNoisy) return undefined;
  const { leastChildren, populationSize = 2, endsWhenStalled } = problem;

  function population({ budgetLeft }: StrategyContext): NoiseStage {
    const budget = endsWhenStalled ? UNSTOPPED_BUDGET : Infinity;
    const members = Math.round(Math.sqrt(Math.min(budget, budgetLeft())) / 2);
    return { budget, members: clamp(members, LEAST_MEMBERS, MOST_MEMBERS) };
  }

  return {
    next(past, context) {
      if (past.length === 0)
        return {
          ...nextRound([], problem, context),
          budget: TRIAL_GENERATIONS * (leastChildren + populationSize),
        };
      return past.length > 1 || past[0].hasStalled ? population(context) : undefined;
    },
    strategyFor(stage) {
      const { members } = stage;
      if (!members)
        return onTrial(annealingRound(problem, movesFor(problem), stage as Round), problem.samples);
      return fixedStrategy({
        ...classicOperators({ ...problem, named: { mutation: moveMutation(problem) } }),
        populationSize: members,
        childCount: Math.max(leastChildren, 2 * members),
      });
    },
    isDone: (past) => past.length > 1,
  };
}
