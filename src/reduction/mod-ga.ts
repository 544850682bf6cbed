import type { Context } from "../core/context.js";
import type { Member } from "../core/members.js";
import type { Reduction } from "../core/operators.js";
import { drawDistinct } from "../selection/wheel.js";
import { MAX_POPULATION } from "../support/limits.js";
import { tabulate } from "../support/lists.js";
import { checkInteger, checkOptions } from "../support/validate.js";
import { bestOf, defineReduction } from "./parts.js";

/**
 * Options of {@link modGaReduction}.
 * @category Reduction
 */
export interface ModGaReductionOptions {
  /** r₂: how many members die in each generation, and so how many children are bred. Default λ / 4. */
  readonly deaths?: number;
}

/** The members left after some are drawn to die: the best weighs 1 in that draw, the second 2, and so on. */
function afterDeaths<M extends Member>(members: M[], deaths: number, { random, compare }: Context): M[] {
  if (deaths <= 0) return members;
  // Shuffling first gives tied members the same chances.
  const ranking = random.shuffle(members).sort(compare);
  const weights = tabulate(ranking.length, (place) => place + 1);
  const dead = new Set(drawDistinct(weights, Math.min(deaths, ranking.length), random));
  return ranking.filter((_, place) => !dead.has(place));
}

/**
 * The reduction of MOD_GA (Michalewicz): r₂ members that did not mate are drawn to die, a worse one being
 * likelier in proportion to its place in their ranking. r₂ children take their places and the rest pass
 * unchanged. Members that mated die only when the others are too few. {@link modGa} is the whole algorithm.
 * @category Reduction
 */
export function modGaReduction(options: ModGaReductionOptions = {}): Reduction {
  checkOptions("modGaReduction()", options, ["deaths"]);
  const { deaths } = options;
  if (deaths !== undefined) checkInteger("modGaReduction: deaths", deaths, 1, MAX_POPULATION);
  const childCount = (populationSize: number): number =>
    Math.min(populationSize, deaths ?? Math.ceil(populationSize / 4));

  return defineReduction("modGaReduction", childCount, (pool, count, context) => {
    const { isParent, compare, mated, population } = context;
    const bred = pool.filter((member) => !isParent(member));
    const children = bestOf(bred, count, compare);
    const mates = new Set(mated.map((index) => population[index]));
    const breeders = pool.filter((member) => mates.has(member));
    const others = pool.filter((member) => isParent(member) && !mates.has(member));
    const excess = breeders.length + others.length + children.length - count;
    return [
      ...afterDeaths(breeders, excess - others.length, context),
      ...afterDeaths(others, excess, context),
      ...children,
    ];
  });
}
