import type { Context } from "../core/context.js";
import type { Member } from "../core/members.js";
import type { Selection } from "../core/operators.js";
import { swapGenes } from "../genome/genes.js";
import { defineOperator } from "../operators/define.js";
import { MAX_POPULATION } from "../support/limits.js";
import { tabulate } from "../support/lists.js";
import { checkBoolean, checkInteger, checkNumber, checkOptions } from "../support/validate.js";

/**
 * Options of {@link tournamentSelection}.
 * @category Selection
 */
export interface TournamentOptions {
  /** Members in each tournament; more means more pressure. Default 2. */
  readonly size?: number;
  /** Whether one member can be drawn twice into a tournament. Default true. Without, at most λ take part. */
  readonly replacement?: boolean;
  /** The chance that the best wins; failing that the second has the same chance, and so on. Default 1. */
  readonly probability?: number;
}

/** The common form: with replacement, the best always winning. */
export function tournamentsOf(size: number): Selection {
  return (population, count, { random, compare, witness }) => {
    witness?.weighed(population, { size }, compare);
    const winners: number[] = [];
    for (let i = 0; i < count; i++) {
      let winner = random.below(population.length);
      for (let round = 1; round < size; round++) {
        const rival = random.below(population.length);
        // Takes the rival if it is better, without a branch that would be mispredicted half the time.
        winner ^= (winner ^ rival) & (compare(population[rival], population[winner]) >> 31);
      }
      winners.push(winner);
    }
    return winners;
  };
}

/** The best entrant wins with this probability; failing that the second has the same chance, and so on. */
export function winnerOf(
  entrants: number[],
  population: readonly Member[],
  probability: number,
  { random, compare }: Context,
): number {
  entrants.sort((a, b) => compare(population[a], population[b]));
  let place = 0;
  while (place < entrants.length - 1 && !random.chance(probability)) place++;
  return entrants[place];
}

/**
 * Tournament selection: each parent is the best of a few members drawn at random. It reads only the order of
 * the scores, so it suits any objective.
 * @category Selection
 */
export function tournamentSelection(options: TournamentOptions = {}): Selection {
  checkOptions("tournamentSelection()", options, ["size", "replacement", "probability"]);
  const size = checkInteger("tournamentSelection: size", options.size ?? 2, 1, MAX_POPULATION);
  const replacement = checkBoolean("tournamentSelection: replacement", options.replacement ?? true);
  const probability = checkNumber("tournamentSelection: probability", options.probability ?? 1, 0.5, 1);

  if (replacement && probability === 1)
    return defineOperator("tournamentSelection", "selection", tournamentsOf(size));
  return defineOperator<Selection>("tournamentSelection", "selection", (population, count, context) => {
    const { random, compare } = context;
    context.witness?.weighed(population, { size, replacement, probability }, compare);
    const deck = tabulate(population.length, (index) => index);
    const deal = (place: number): number => {
      swapGenes(deck, place, random.integer(place, deck.length - 1));
      return deck[place];
    };
    return tabulate(count, () => {
      const entrants = replacement
        ? tabulate(size, () => random.below(deck.length))
        : tabulate(Math.min(size, deck.length), deal);
      return winnerOf(entrants, population, probability, context);
    });
  });
}
