import type { Criterion } from "../core/criterion.js";
import { type Goal, type RawScore, worstFitness } from "../core/members.js";
import { updateFront } from "./archive.js";
import { type Costs, covers, rangeOf, readScores, toCosts } from "./costs.js";
import { crowdingDistances } from "./crowding.js";
import { frontsOf } from "./fronts.js";

/**
 * NSGA-II's order as one number: the front's index, plus under ½ that falls as crowding distance grows. With
 * it a binary tournament is the crowded tournament, and the elitist reduction is NSGA-II's survival.
 */
export function severalObjectives(goals: readonly Goal[], frontSize?: number): Criterion {
  const costsOf = ({ fitness }: RawScore): Costs => toCosts(fitness, goals);

  return {
    goals,
    hasFront: true,
    goal: "minimize",
    expected: `an array of ${goals.length} numbers`,
    worst: goals.map(worstFitness),
    readFitness: (fitness) => readScores(fitness, goals.length),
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
    lead: (leaders, newcomers, population) =>
      updateFront(leaders, newcomers, goals, frontSize ?? population.length),
    improves(leaders, earlierBest, tolerance, populationSize) {
      const { violation } = leaders[0].raw;
      if (violation !== earlierBest[0].violation) return violation < earlierBest[0].violation;
      const earlier = earlierBest.map(costsOf);
      // Thinning keeps trading points along a full front. A gain within its spacing is no progress.
      const places = Math.min(populationSize, frontSize ?? Infinity);
      const slack = goals.map((_, k) => {
        const [low, high] = rangeOf(earlier, k);
        return tolerance || Math.max(0, (2 * (high - low)) / places);
      });
      const known = new Set(earlierBest);
      return leaders.some(({ raw }) => {
        if (known.has(raw)) return false;
        const eased = costsOf(raw).map((cost, k) => cost + slack[k]);
        return !earlier.some((old) => covers(old, eased));
      });
    },
  };
}
