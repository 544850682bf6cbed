import type { Criterion } from "../core/criterion.js";
import type { Goal, RawScore, Scored } from "../core/members.js";
import { comparator, worstFitness } from "../core/members.js";
import { withoutCopies } from "../genome/key.js";
import { bestFirst } from "../support/lists.js";

/** One objective. The leaders are the `topCount` best different genomes, the earliest winning a tie. */
export function singleObjective(goal: Goal, topCount: number): Criterion {
  const compare = comparator(goal) as (a: RawScore, b: RawScore) => number;
  const byScore = (a: Scored, b: Scored): number => compare(a.raw, b.raw);
  return {
    goals: [goal],
    hasFront: false,
    goal,
    expected: "a number",
    worst: worstFitness(goal),
    readFitness: (fitness) => (typeof fitness === "number" && !Number.isNaN(fitness) ? fitness : undefined),
    rank: (pool) => pool,
    lead(leaders, newcomers) {
      if (topCount === 1) {
        let best = leaders[0] ?? newcomers[0];
        for (const member of newcomers) if (compare(member.raw, best.raw) < 0) best = member;
        return best === leaders[0] ? leaders : [best];
      }
      const last = leaders[topCount - 1];
      const contenders = last ? newcomers.filter((member) => byScore(member, last) < 0) : newcomers;
      if (contenders.length === 0) return leaders;
      const ranking = bestFirst([...leaders, ...contenders], byScore);
      return withoutCopies(ranking).slice(0, topCount);
    },
    improves([{ raw }], [earlierBest], tolerance) {
      if (compare(raw, earlierBest) >= 0) return false;
      const gain = Math.abs((raw.fitness as number) - (earlierBest.fitness as number));
      return raw.violation < earlierBest.violation || gain > tolerance;
    },
  };
}
