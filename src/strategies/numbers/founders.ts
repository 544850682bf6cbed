import { costOf } from "../../core/members.js";
import type { StrategyContext } from "../../core/strategy.js";
import { bestFirst } from "../../support/lists.js";
import type { Box } from "./box.js";
import { ROUNDING } from "./ranking.js";

/** What the population showed when the search began. */
export interface Founders {
  readonly fitness: number;
  readonly isConstrained: boolean;
  /** Whether the best is the user's, or an earlier run's, and not just the luckiest of a few draws. */
  readonly isWarm: boolean;
  /** Where they lie, if all are such and the best is one of the crowd. `spread` is a share of each range. */
  readonly crowd: { readonly centre: Float64Array; readonly spread: number } | undefined;
}

function crowdOf(box: Box, { population, compare, goal }: StrategyContext): Founders["crowd"] {
  if (population.length < 4 || population.some(({ origin }) => origin === "random")) return undefined;
  const ranking = bestFirst(population, compare).slice(0, 8);
  const costs = ranking.map((member) => costOf(member, goal));
  const standsOut = !(costs[1] - costs[0] <= costs[costs.length - 1] - costs[1]);
  if (standsOut || ranking.some(({ violation }) => violation > 0)) return undefined;
  const points = ranking.map(({ genome }) => box.read(genome));
  const meanOf = (term: (point: Float64Array) => number): number =>
    points.reduce((sum, point) => sum + term(point), 0) / points.length;
  const centre = points[0].map((_, i) => meanOf((point) => point[i]));
  const variance = meanOf((point) =>
    box.sides.reduce((sum, { width }, i) => sum + ((point[i] - centre[i]) / width) ** 2, 0),
  );
  return variance > 0 ? { centre, spread: Math.sqrt(variance / centre.length) } : undefined;
}

/** The first call looks at the population, and the answer then holds for the whole run. */
export function foundersOf(box: Box, context: StrategyContext): Founders {
  return context.memory("numbers.founders", () => ({
    fitness: context.leaders[0].fitness,
    isConstrained: context.population.some(({ violation }) => violation > 0),
    isWarm: context.leaders[0].origin !== "random",
    crowd: crowdOf(box, context),
  }));
}

/** A gain too small to count, beside all that the run has gained. */
export function negligibleGain(box: Box, context: StrategyContext): number {
  const gained = Math.abs(foundersOf(box, context).fitness - context.leaders[0].fitness);
  return gained < Infinity ? ROUNDING * gained : 0;
}
