import type { Problem, StrategyContext } from "../../core/strategy.js";
import { tabulate } from "../../support/lists.js";
import { clamp } from "../../support/numbers.js";

/**
 * The share of a round that weighted sums may take, and how many there are beyond one for each objective. Between two
 * good points of a space of numbers lie more, so a few sums will do. Elsewhere each point must be searched for.
 */
const ON_NUMBERS = { share: 0.5, extraSums: 1 };
const ELSEWHERE = { share: 0.9, extraSums: 5 };
/** One sum that gets somewhere is worth more than several that do not, so each needs this many scores for each gene. */
const LEAST_FOR_A_GENE = 10;
/** A sum has converged after about this many scores for each genome that lies one move away. */
const MOST_FOR_A_NEIGHBOUR = 25;
/** What the other objectives weigh in a sum that seeks one end of the front: enough to break ties. */
const SIDE_WEIGHT = 0.01;

/** A turn to come: the scores meant for it, and the number of its sum. Without one, it is the population's. */
export type Entry = readonly [budget: number, sum?: number];

/**
 * The turns of one round. The first sum counts double, as the others start from where it ended. What the sums do not
 * need goes to the population before them, while it is still varied enough to find every part of the front.
 */
export function agendaOf(budget: number, isNumbers: boolean, { encoding, goals }: Problem): Entry[] {
  const { length = 10, space } = encoding;
  const { share, extraSums } = isNumbers ? ON_NUMBERS : ELSEWHERE;
  const count = clamp(Math.floor(budget / LEAST_FOR_A_GENE / length), 1, goals.length + extraSums);
  const each = Math.min(
    (share * budget) / (count + 1),
    MOST_FOR_A_NEIGHBOUR * (space?.neighbours ?? Infinity),
  );
  const spare = share * budget - each * (count + 1);
  const sums = tabulate(count, (sum): Entry => [sum === 0 ? 2 * each : each, sum]);
  return [...(spare >= 1 ? [[spare] as const] : []), ...sums, [(1 - share) * budget]];
}

/** Sum 0 seeks the middle of the front, the next ones each of its ends, and the others any part of it. */
export function weightsOf(sum: number, { goals }: Problem, { random }: StrategyContext): number[] {
  return goals.map((_, k) => {
    if (sum > goals.length) return -Math.log(1 - random.next());
    return sum === 0 || sum === k + 1 ? 1 : SIDE_WEIGHT;
  });
}
