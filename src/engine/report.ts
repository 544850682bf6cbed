import type { Checkpoint } from "../core/checkpoint.js";
import type { Goal, Scored } from "../core/members.js";
import { worstFitness } from "../core/members.js";
import type { AnyReport } from "../core/results.js";
import { diversityOf } from "../genome/diversity.js";
import { withHidden } from "../support/objects.js";
import type { RunView } from "./algorithm.js";
import { toIndividual } from "./individual.js";

/** Opposite infinities have no mean, so the worse one stands for it. */
export function orWorst(mean: number, goal: Goal): number {
  return Number.isNaN(mean) ? worstFitness(goal) : mean;
}

export function meanOf(scores: readonly number[], goal: Goal): number {
  const sum = (scale: number): number => scores.reduce((total, score) => total + score / scale, 0);
  const mean = sum(1) / scores.length;
  // Dividing first costs precision, so it is kept for sums that overflow.
  return Number.isFinite(mean) ? mean : orWorst(sum(scores.length), goal);
}

export function meanFitness(population: readonly Scored[], goal: Goal): number {
  const scores = population.map(({ raw }) => raw.fitness as number);
  return meanOf(scores, goal);
}

/**
 * What `onGeneration` and `stop.when` get. Whatever takes a pass over the population waits until it is read, but
 * is still the report's own field, so that it survives a spread.
 */
export function reportOf(state: RunView, memory = state.memory): AnyReport {
  const { generation, evaluations, seconds, stagnation, stopReason, leaders, population, algorithm } = state;
  const { stop, criterion, encoding } = algorithm;
  const isLimited = Math.min(stop.generations, stop.evaluations, stop.seconds) < Infinity;
  const used = Math.max(
    stop.generations ? generation / stop.generations : 1,
    evaluations / stop.evaluations,
    seconds / stop.seconds,
  );
  const progress = isLimited ? Math.min(1, used) : undefined;
  const report = { generation, evaluations, seconds, progress, stagnation, stopReason };
  const addLazily = (name: string, compute: () => unknown): void => {
    let value: unknown;
    Object.defineProperty(report, name, { enumerable: true, get: () => (value ??= compute()) });
  };
  if (criterion.hasFront) addLazily("front", () => leaders.map(toIndividual));
  else {
    Object.assign(report, { goal: criterion.goal, best: toIndividual(leaders[0]) });
    addLazily("mean", () => meanFitness(population, criterion.goal));
  }
  addLazily("diversity", () => diversityOf(population, encoding));
  addLazily("population", () => population.map(toIndividual));
  const checkpoint = (): Checkpoint => {
    if (state.generation === generation) return state.checkpoint();
    throw new Error("The run has moved on. Call checkpoint() inside the callback.");
  };
  return withHidden(report, { memory, checkpoint }) as AnyReport;
}
