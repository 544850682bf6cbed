import type { Encoding } from "../core/encoding.js";
import { orderCrossover } from "../crossover/permutation/order.js";
import { checkLength } from "../encodings/array.js";
import { orderMoves } from "../encodings/moves/orders.js";
import { checkPermutation } from "../genome/permutation.js";
import { simpleInversionMutation } from "../mutation/permutation/simple-inversion.js";
import { standard } from "../operators/define.js";
import { tabulate } from "../support/lists.js";

/**
 * An ordering of 0 to `length` − 1: a tour, a schedule or an assignment.
 *
 * @example
 * ```ts
 * const jobs = [4, 1, 3, 2];
 * const { best } = evolve({
 *   encoding: permutation(jobs.length),
 *   minimize: (order) => order.reduce((wait, job, place) => wait + (jobs[job] ?? 0) * (jobs.length - place), 0),
 * });
 * ```
 * @category Encodings
 */
export function permutation(length: number): Encoding<readonly number[], readonly number[], "permutation"> {
  checkLength("permutation", length);
  let size = 1;
  for (let factor = 2; factor <= length && size < Infinity; factor++) size *= factor;
  return {
    name: `permutation(${length})`,
    kind: "permutation",
    length,
    size,
    create: ({ random }) => random.shuffle(tabulate(length, (item) => item)),
    validate: (genes) => checkPermutation("the permutation", genes, length),
    crossover: standard(orderCrossover()),
    mutation: standard(simpleInversionMutation()),
    space: { moves: orderMoves(), neighbours: length ** 2 },
  };
}
