import type { Operators, Problem, RunStrategy, StrategyContext } from "../core/strategy.js";
import { keepBest } from "../reduction/keep-best.js";
import { classicGa, classicOperators } from "../strategies/classic.js";
import { definePreset, type StrategyPreset } from "../strategies/preset.js";
import { firstMember, producing } from "../strategies/slots.js";
import { firstWhere } from "../support/lists.js";
import { clamp } from "../support/numbers.js";
import { MIN_POPULATION, ROOMY_POPULATION } from "./plan.js";

/** Matings get cheaper as tours grow alike, so at any point the rest of a run costs about this many generations. */
const HORIZON = 20;
/** What a founder costs, in matings. */
const FOUNDER_COST = 3;
/** Newcomers after this generation would be too far behind to catch up. */
const LAST_RECRUITING = 8;
/** Before anything is measured, the machine is taken to be very slow: one member's whole run, for each city. */
const SLOWEST_SECONDS_PER_CITY = 2e-4;

interface Sizing {
  /** λ for the next generation. */
  size: number;
  /** The next generation adds founders, and breeds nothing. */
  isRecruiting: boolean;
  /** The clock as that generation begins. */
  secondsLeft: number;
  /** How long the last generation took for each child. */
  secondsPerMating: number;
}

export interface Bounds {
  readonly cities: number;
  /** λ when time is no object. */
  readonly fullSize: number;
  readonly seconds: number;
  /** They take turns, so each has only its share of the time. */
  readonly islandCount: number;
}

/** A small population makes more changes in each child, and so needs fewer generations. */
function matingsToConverge(size: number): number {
  return size * HORIZON * Math.min(1, (size + MIN_POPULATION) / ROOMY_POPULATION);
}

/** Sets λ to what can still converge in the time left, at the speed just measured. */
function resize(sizing: Sizing, matings: number, context: StrategyContext, bounds: Bounds): void {
  const members = context.population.length;
  const secondsLeft = context.secondsLeft();
  const spent = sizing.secondsLeft - secondsLeft;
  const hasBred = !sizing.isRecruiting && matings > 0;
  Object.assign(sizing, { size: members, isRecruiting: false, secondsLeft });
  // A run that resumes under another limit has a clock that jumps.
  if (!hasBred || !(spent >= 0)) return;

  // Members cannot be brought back, so one slow generation is not believed.
  const perMating = Math.min(spent / matings, sizing.secondsPerMating);
  const isFirstReading = sizing.secondsPerMating === Infinity;
  sizing.secondsPerMating = spent / matings;
  const matingsLeft = secondsLeft / bounds.islandCount / perMating;
  const fits = (size: number): boolean =>
    matingsToConverge(size) + FOUNDER_COST * Math.max(0, size - members) <= matingsLeft;
  const most = context.generation <= LAST_RECRUITING ? Math.max(members, bounds.fullSize) : members;
  const size = Math.min(most, firstWhere(MIN_POPULATION + 1, most + 1, (tried) => !fits(tried)) - 1);
  if (size > members) Object.assign(sizing, { size, isRecruiting: true });
  else if (!isFirstReading) sizing.size = size;
}

function strategyFor(problem: Problem, bounds: Bounds): RunStrategy<Sizing> {
  const { cities, fullSize, seconds, islandCount } = bounds;
  const breeding = classicOperators(problem);
  const recruiting = (populationSize: number, context: StrategyContext): Operators => ({
    name: "random",
    populationSize,
    childCount: () => Math.max(1, populationSize - context.population.length),
    selection: firstMember,
    crossover: producing(() => problem.draw(context)),
    reduction: keepBest,
  });
  const surelyAffordable = Math.round(seconds / islandCount / (SLOWEST_SECONDS_PER_CITY * cities));
  return {
    name: "sizedByClock",
    founders: Math.max(problem.starts.length, clamp(surelyAffordable, MIN_POPULATION, fullSize)),
    sizesByClock: true,
    start: ({ population, secondsLeft }) => ({
      size: population.length,
      isRecruiting: false,
      secondsLeft: secondsLeft(),
      secondsPerMating: Infinity,
    }),
    operators: ({ size, isRecruiting }, context) =>
      isRecruiting ? recruiting(size, context) : { ...breeding, populationSize: size },
    update: (sizing, children, context) => resize(sizing, children.length, context, bounds),
  };
}

/**
 * The GA that the run's operators make, with a population that fits a time limit: a small one that converges beats a
 * large one that is cut off. It starts small, recruits what the measured speed affords, and drops its longest tours
 * whenever it falls behind.
 */
export function sizedByClock(bounds: Bounds): StrategyPreset {
  const fit = (problem: Problem): RunStrategy =>
    problem.populationSize === undefined ? strategyFor(problem, bounds) : classicGa(problem);
  return definePreset("tspOptions", fit, [
    "selection",
    "crossover",
    "crossoverRate",
    "mutation",
    "mutationRate",
    "extension",
    "reduction",
    "scaling",
  ]);
}
