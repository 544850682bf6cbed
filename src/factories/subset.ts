import type { Encoding } from "../core/encoding.js";
import { anyMove, PLAIN_MUTATION_RATE } from "../encodings/any-move.js";
import { countSubsets } from "../encodings/items/counting.js";
import { Items } from "../encodings/items/items.js";
import {
  drawSubset,
  inOrder,
  type SubsetShape,
  subsetCrossover,
  subsetMoves,
} from "../encodings/items/subset-operators.js";
import { itemList, taking } from "../encodings/value-form.js";
import { standard } from "../operators/define.js";
import { checkInteger, checkOptions, isList, isObject, refuse } from "../support/validate.js";

/**
 * Options of {@link subset}.
 * @category Encodings
 */
export interface SubsetOptions {
  /** How many items to take: exactly, or between inclusive bounds. */
  readonly size:
    | number
    | {
        /** The fewest. */
        readonly min: number;
        /** The most. */
        readonly max: number;
      };
}

function readShape(total: number, options: SubsetOptions): SubsetShape {
  checkOptions("subset()", options, ["size"]);
  const { size } = options;
  if (!isObject(size)) {
    const exact = checkInteger("subset: size", size, 0, total);
    return { total, min: exact, max: exact };
  }
  checkOptions("subset: size", size, ["min", "max"]);
  const min = checkInteger("subset: size.min", size.min, 0, total);
  return { total, min, max: checkInteger("subset: size.max", size.max, min, total) };
}

/**
 * Some of your items, each at most once. The objective gets them in the order of `items`, and the genome holds
 * their positions there, in any order.
 *
 * @example
 * ```ts
 * const { best } = evolve({
 *   encoding: subset([3, 34, 4, 12, 5, 2, 27, 19], { size: 3 }),
 *   minimize: (taken) => Math.abs(43 - taken.reduce((sum, item) => sum + item, 0)),
 * });
 * ```
 * @category Encodings
 */
export function subset<const T>(
  items: Iterable<T>,
  options: SubsetOptions,
): Encoding<readonly number[], readonly T[], "subset"> {
  const pool = new Items("subset: the items", items);
  const shape = readShape(pool.values.length, options);
  const { total, min, max } = shape;
  const sizes = min === max ? `${min}` : `${min} to ${max}`;
  // Cheap enough to do for every genome, so a user's move that takes an item twice is named at once.
  const sorted = (genome: unknown): number[] => {
    if (!isList(genome) || genome.length < min || genome.length > max)
      refuse("the subset", `an array of ${sizes} positions`, genome);
    return inOrder(genome, total) ?? refuse("the subset", "free of repeated positions", genome);
  };
  // Scratch space: a child is decoded and then keyed, and both need the canonical form.
  let latest: { genome: unknown; positions: number[] } | undefined;
  const putInOrder = (genome: readonly number[]): number[] => {
    latest = { genome, positions: pool.hasRepeats ? sorted(pool.earliest(sorted(genome))) : sorted(genome) };
    return latest.positions;
  };
  const moves = subsetMoves(shape);
  return {
    name: `subset(${sizes} of ${pool.label})`,
    kind: "subset",
    length: Math.max(1, max),
    size: countSubsets(pool.copies, min, max),
    create: ({ random }) => drawSubset(total, random.integer(min, max), random),
    decode: (genome) => putInOrder(genome).map((position) => pool.values[position]),
    encode: taking(itemList(pool.values, min, max), (value) => {
      const positions = pool.positionsOf(value);
      if (positions.length < min || positions.length > max) refuse("the value", `${sizes} items`, value);
      return positions;
    }),
    validate: sorted,
    canonical: (genome) => (latest?.genome === genome ? latest.positions : putInOrder(genome)),
    crossover: standard(subsetCrossover()),
    mutation: standard(anyMove(moves, PLAIN_MUTATION_RATE)),
    space: { moves, neighbours: Math.max(1, ((min + max) / 2) * (total - (min + max) / 2)) },
  };
}
