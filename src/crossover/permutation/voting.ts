import type { Genes } from "../../genome/genes.js";
import { defineCrossover, type GeneCrossover } from "../../operators/define.js";
import type { Random } from "../../random/random.js";
import { MAX_MATING } from "../../support/limits.js";
import { tabulate } from "../../support/lists.js";
import { checkInteger, checkOptions } from "../../support/validate.js";
import { Unvisited } from "./unvisited.js";

/**
 * Options of {@link votingCrossover}.
 * @category Crossover
 */
export interface VotingOptions {
  /** p: the parents in a mating, at least 2. Default 4. */
  readonly parentCount?: number;
  /** The votes that win a position, from 1 to `parentCount`. Default: more than half of the parents. */
  readonly threshold?: number;
}

interface Claim {
  readonly place: number;
  readonly city: number;
}

/** The claims that reach the threshold, in groups of equal votes, the most voted first. */
function countVotes(parents: readonly Genes[], threshold: number): Claim[][] {
  const { length } = parents[0];
  const groups = tabulate<Claim[]>(parents.length - threshold + 1, () => []);
  const votes = new Array<number>(length).fill(0);
  for (let place = 0; place < length; place++) {
    for (const parent of parents) votes[parent[place]]++;
    for (const parent of parents) {
      const city = parent[place];
      if (votes[city] >= threshold) groups[parents.length - votes[city]].push({ place, city });
      votes[city] = 0;
    }
  }
  return groups;
}

/** The winners in their positions, and the other cities at random. */
function votingChild(parents: readonly Genes[], threshold: number, random: Random): number[] {
  const child = tabulate(parents[0].length, () => -1);
  const unvisited = new Unvisited(child.length);
  const claimsCanClash = 2 * threshold <= parents.length;
  for (const claims of countVotes(parents, threshold)) {
    for (const { place, city } of claimsCanClash ? random.shuffle(claims) : claims) {
      if (child[place] >= 0 || !unvisited.has(city)) continue;
      child[place] = city;
      unvisited.remove(city);
    }
  }
  return unvisited.fillGaps(child, random);
}

/**
 * Voting recombination crossover (VR, Mühlenbein): in the one child, a city takes a position where at least
 * `threshold` parents have it, and the other cities are placed at random. At a threshold of half the parents or
 * less, a city or a position can win twice: then more votes prevail, and ties are broken at random. It keeps
 * only what the parents agree on, so choose it beside a local search.
 * @category Crossover
 */
export function votingCrossover(options: VotingOptions = {}): GeneCrossover<"permutation"> {
  checkOptions("votingCrossover()", options, ["parentCount", "threshold"]);
  const parentCount = checkInteger("votingCrossover: parentCount", options.parentCount ?? 4, 2, MAX_MATING);
  const majority = Math.floor(parentCount / 2) + 1;
  const threshold = checkInteger("votingCrossover: threshold", options.threshold ?? majority, 1, parentCount);
  return defineCrossover(
    "votingCrossover",
    ["permutation"],
    (parents, { random }) => {
      const voters = parents.map(({ genome }) => genome);
      return [votingChild(voters, threshold, random)];
    },
    { parentCount, childCount: 1 },
  );
}
