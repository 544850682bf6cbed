import type { Context } from "../core/context.js";
import type { Member } from "../core/members.js";
import type { Odds } from "../core/witness.js";
import { bestFirst, tabulate } from "../support/lists.js";

/** The probability that a pick is one of the `best` best members. */
type Cumulative = (best: number) => number;

/** Rank selection mixes an even draw with the better of two different members. */
function byRank(size: number, pressure: number): Cumulative {
  return (best) => {
    const others = size - best;
    const bothAreOthers = others < 2 ? 0 : (others * (others - 1)) / (size * (size - 1));
    return ((2 - pressure) * best) / size + (pressure - 1) * (1 - bothAreOthers);
  };
}

// In a tournament, the best entrants lose only if each of them passes up its turn and someone else is there to win.

function byTournamentWithReplacement(size: number, entrants: number, probability: number): Cumulative {
  return (best) => {
    const share = best / size;
    return 1 - (1 - probability * share) ** entrants + (share * (1 - probability)) ** entrants;
  };
}

/** How many of the entrants are among the best follows the hypergeometric distribution. */
function byTournamentWithoutReplacement(size: number, entrants: number, probability: number): Cumulative {
  const logFactorials = [0];
  for (let n = 1; n <= size; n++) logFactorials.push(logFactorials[n - 1] + Math.log(n));
  const logWays = (n: number, k: number): number =>
    logFactorials[n] - logFactorials[k] - logFactorials[n - k];
  return (best) => {
    let sum = 0;
    for (let k = Math.max(1, entrants - (size - best)); k <= Math.min(entrants, best); k++) {
      const logChance = logWays(best, k) + logWays(size - best, entrants - k) - logWays(size, entrants);
      sum += Math.exp(logChance) * (k === entrants ? 1 : 1 - (1 - probability) ** k);
    }
    return sum;
  };
}

/** Members that tie share the probability of their places evenly. */
function shareOut(
  population: readonly Member[],
  compare: Context["compare"],
  cumulative: Cumulative,
): number[] {
  const indices = tabulate(population.length, (index) => index);
  const order = bestFirst(indices, (a, b) => compare(population[a], population[b]));
  const chances = tabulate(order.length, () => 0);
  for (let first = 0, end = 0; first < order.length; first = end) {
    do end++;
    while (end < order.length && compare(population[order[end]], population[order[first]]) === 0);
    const chance = Math.max(0, cumulative(end) - cumulative(first)) / (end - first);
    for (const index of order.slice(first, end)) chances[index] = chance;
  }
  return chances;
}

/** For each member, the exact probability that one pick of a selection is that member. */
export function chancesOf(population: readonly Member[], odds: Odds, compare: Context["compare"]): number[] {
  if ("weights" in odds) {
    const total = odds.weights.reduce((sum, weight) => sum + weight, 0);
    return odds.weights.map((weight) => weight / total);
  }
  const { length } = population;
  if ("pressure" in odds) return shareOut(population, compare, byRank(length, odds.pressure));
  const { size, replacement = true, probability = 1 } = odds;
  const cumulative = replacement
    ? byTournamentWithReplacement(length, size, probability)
    : byTournamentWithoutReplacement(length, Math.min(size, length), probability);
  return shareOut(population, compare, cumulative);
}
