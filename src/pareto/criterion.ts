import type { Criterion } from "../core/criterion.js";
import { type Goal, type RawScore, type Scored, worstFitness } from "../core/members.js";
import { withoutCopies } from "../genome/key.js";
import { checkChoice, isList, refuse } from "../support/validate.js";
import { type Costs, crowdingDistances, sortIntoFronts } from "./fronts.js";

export function readGoals(goals: unknown): Goal[] {
  if (!Array.isArray(goals) || goals.length === 0)
    refuse("goals", `a list of "minimize" or "maximize"`, goals);
  return Array.from(goals, (goal, k) => checkChoice(`goals[${k}]`, goal, ["minimize", "maximize"]));
}

export function toCosts(fitness: readonly number[], goals: readonly Goal[]): Costs {
  return fitness.map((score, k) => (goals[k] === "minimize" ? score : -score));
}

/** Positions of the members, grouped by violation, the least violated first. */
function byViolation(members: readonly Scored[]): number[][] {
  const groups = new Map<number, number[]>();
  members.forEach(({ raw: { violation } }, index) => {
    if (!groups.get(violation)?.push(index)) groups.set(violation, [index]);
  });
  return [...groups].sort(([a], [b]) => a - b).map(([, group]) => group);
}

/**
 * NSGA-II's order as one number: the front's index, plus under ½ that falls as crowding distance grows. With
 * it a binary tournament is the crowded tournament, and the elitist reduction is NSGA-II's survival.
 */
export function severalObjectives(goals: readonly Goal[]): Criterion {
  const costsOf = ({ fitness }: RawScore): Costs => toCosts(fitness as readonly number[], goals);
  const frontsOf = (members: readonly Scored[], costs: readonly Costs[]): number[][] =>
    byViolation(members).flatMap((group) =>
      sortIntoFronts(group.map((index) => costs[index])).map((front) => front.map((place) => group[place])),
    );

  return {
    goals,
    hasFront: true,
    goal: "minimize",
    expected: `an array of ${goals.length} numbers`,
    worst: goals.map(worstFitness),
    readFitness(fitness) {
      if (!isList(fitness) || fitness.length !== goals.length) return undefined;
      const scores = Array.from(fitness);
      return scores.every((score) => typeof score === "number" && !Number.isNaN(score))
        ? (scores as number[])
        : undefined;
    },
    rank(pool) {
      const costs = pool.map(({ raw }) => costsOf(raw));
      const ranked = pool.slice();
      frontsOf(pool, costs).forEach((front, depth) => {
        const crowding = crowdingDistances(front.map((index) => costs[index]));
        front.forEach((index, place) => {
          ranked[index] = { ...pool[index], fitness: depth + 0.5 / (1 + crowding[place]) };
        });
      });
      return ranked;
    },
    lead(_leaders, _newcomers, population) {
      const costs = population.map(({ raw }) => costsOf(raw));
      return withoutCopies(frontsOf(population, costs)[0].map((index) => population[index]));
    },
    improves(leaders, earlierBest, tolerance, populationSize) {
      const { violation } = leaders[0].raw;
      if (violation !== earlierBest[0].violation) return violation < earlierBest[0].violation;
      const earlier = earlierBest.map(costsOf);
      // Crowding keeps trading points along a full front. A gain within its spacing is no progress.
      const slack = goals.map((_, k) => {
        const scores = earlier
          .map((costs) => costs[k])
          .filter(Number.isFinite)
          .sort((a, b) => b - a);
        return tolerance || (2 * (scores[0] - scores[scores.length - 1])) / populationSize || 0;
      });
      return leaders.some(({ raw }) => {
        const costs = costsOf(raw);
        return !earlier.some((old) => old.every((cost, k) => cost <= costs[k] + slack[k]));
      });
    },
  };
}
