import type { Context } from "../core/context.js";
import type { Member } from "../core/members.js";
import type { Selection } from "../core/operators.js";
import { defineOperator } from "../operators/define.js";
import type { Random } from "../random/random.js";
import { bestFirst, firstWhere, tabulate } from "../support/lists.js";
import { checkNumber, checkOptions } from "../support/validate.js";

/**
 * Options of {@link rankSelection}.
 * @category Selection
 */
export interface RankOptions {
  /**
   * How many times likelier the best member is than the median one, from 1 to 2, as in GENITOR. Default: the
   * probability is rank / (λ(λ + 1) / 2), which is a pressure of 2λ / (λ + 1).
   */
  readonly pressure?: number;
}

/**
 * A place, 0 being the best. The better of two different places falls linearly to 0 at the last one, which is
 * a pressure of 2; mixing it with an even draw gives any lower pressure, with no table to build.
 */
function drawPlace(size: number, pressure: number, random: Random): number {
  const one = random.below(size);
  if (size === 1 || !random.chance(pressure - 1)) return one;
  return Math.min(one, (one + 1 + random.below(size - 1)) % size);
}

/** Any of the places tied with this one, so that each gets the probability of their mean rank. */
function drawAmongTies(ranking: readonly Member[], place: number, { compare, random }: Context): number {
  const isTied = (i: number): boolean =>
    i >= 0 && i < ranking.length && compare(ranking[i], ranking[place]) === 0;
  const first = isTied(place - 1) ? firstWhere(0, place, isTied) : place;
  const end = isTied(place + 1) ? firstWhere(place + 1, ranking.length, (i) => !isTied(i)) : place + 1;
  return first + random.below(end - first);
}

/**
 * Linear rank selection (Baker): a member's probability grows with its rank, the worst having rank 1 and ties
 * sharing their mean rank. Neither scaling nor shifting the scores changes it, so choose it when a few members
 * would take over a roulette wheel.
 * @category Selection
 */
export function rankSelection(options: RankOptions = {}): Selection {
  checkOptions("rankSelection()", options, ["pressure"]);
  const given = options.pressure;
  if (given !== undefined) checkNumber("rankSelection: pressure", given, 1, 2);

  return defineOperator<Selection>("rankSelection", "selection", (population, count, context) => {
    const { random, compare } = context;
    const size = population.length;
    const pressure = given ?? (2 * size) / (size + 1);
    context.witness?.weighed(population, { pressure }, compare);
    const drawFrom = (ranking: readonly Member[]): number[] =>
      tabulate(count, () => drawAmongTies(ranking, drawPlace(size, pressure, random), context));
    if (context.isRanked && population === context.population) return drawFrom(population);
    const indices = tabulate(size, (index) => index);
    const order = bestFirst(indices, (a, b) => compare(population[a], population[b]));
    return drawFrom(order.map((index) => population[index])).map((place) => order[place]);
  });
}
