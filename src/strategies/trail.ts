import type { Scored } from "../core/members.js";
import type { Operators, StrategyContext } from "../core/strategy.js";
import { bestFirst } from "../support/lists.js";

// Where one point walks, its neighbours would make a poor population: they look converged from the first generation.
// Its trail is reported instead, so that `population`, `mean` and `diversity` say how much the search still moves.

/** Enough places for a steady mean, and few enough to cost little in each generation. */
const TRAIL_LENGTH = 20;

/** The slots of a search that breeds from a point of its own, and whose population is only its trail. */
export function trailOf({ population }: StrategyContext): Pick<Operators, "populationSize" | "reduction"> {
  return { populationSize: Math.min(TRAIL_LENGTH, population.length + 1), reduction: keepTrail };
}

/** The place that the trail misses least: one from the first half of the run, or else the one in the densest part. */
function leastTelling(places: readonly Scored[], best: Scored, generation: number): number {
  const oldest = places.length - (places.at(-1) === best ? 2 : 1);
  if (2 * places[oldest].birth < generation) return oldest;
  let chosen = oldest;
  let leastGap = Infinity;
  for (let i = 1; i < places.length - 1; i++) {
    const gap = places[i - 1].birth - places[i + 1].birth;
    if (gap > leastGap || places[i] === best) continue;
    chosen = i;
    leastGap = gap;
  }
  return chosen;
}

/** fred: the generation's best child joins the earlier places, newest first. The best of them all stays. */
function keepTrail(pool: readonly Scored[], count: number, context: StrategyContext): Scored[] {
  const { population, compare, generation } = context;
  const better = (best: Scored, member: Scored): Scored => (compare(member, best) < 0 ? member : best);
  const children = pool.slice(population.length);
  const missing = count - population.length;
  const newest =
    missing > 1 || children.length === 0
      ? bestFirst(children, compare).slice(0, missing)
      : [children.reduce(better)];
  const places = bestFirst(newest.concat(pool.slice(0, population.length)), (a, b) => b.birth - a.birth);
  const best = places.reduce(better);
  while (places.length > count) places.splice(leastTelling(places, best, generation), 1);
  return places;
}
