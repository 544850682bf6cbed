import type { Encoding } from "../core/encoding.js";
import { anyMove, PLAIN_MUTATION_RATE } from "../encodings/any-move.js";
import { validateGenes } from "../encodings/array.js";
import { countGroupings, countOrders } from "../encodings/items/counting.js";
import { canonicalHomes } from "../encodings/items/groups-canonical.js";
import { groupCrossover, groupMoves, sizesOf } from "../encodings/items/groups-operators.js";
import { Items } from "../encodings/items/items.js";
import { itemList, taking } from "../encodings/value-form.js";
import { standard } from "../operators/define.js";
import { fingerprint } from "../support/fingerprint.js";
import { tabulate } from "../support/lists.js";
import { checkInteger, checkOptions, isList, refuse, show } from "../support/validate.js";

/**
 * Options of {@link groups}: `sizes` or `count`.
 * @category Encodings
 */
export type GroupsOptions =
  | {
      /** How many items each group holds. They add up to the number of items. */
      readonly sizes: readonly number[];
      /** Not with `sizes`. */
      readonly count?: undefined;
    }
  | {
      /** How many groups there are. Their sizes are free, but none is empty. */
      readonly count: number;
      /** Not with `count`. */
      readonly sizes?: undefined;
    };

function readShape(total: number, options: GroupsOptions): { count: number; sizes?: readonly number[] } {
  checkOptions("groups()", options, ["sizes", "count"]);
  if ((options.sizes === undefined) === (options.count === undefined))
    throw new TypeError("groups() needs either sizes or count.");
  if (options.sizes === undefined) return { count: checkInteger("groups: count", options.count, 1, total) };
  if (!isList(options.sizes)) refuse("groups: sizes", "an array of numbers", options.sizes);
  const sizes = Array.from(options.sizes, (size, i) => checkInteger(`groups: sizes[${i}]`, size, 1, total));
  const sum = sizes.reduce((a, b) => a + b, 0);
  if (sum !== total)
    throw new RangeError(
      `groups: sizes must add up to the ${total} items, but ${show(sizes)} make ${sum}.${sum > total ? " For spare places, add null items." : ""}`,
    );
  return { count: sizes.length, sizes };
}

/** Makes each group at its final size, as growing thousands of small arrays would cost several times as much. */
function deal<T>(values: readonly T[], homes: readonly number[], sizes: number[]): T[][] {
  const dealt = sizes.map((size) => new Array<T>(size));
  for (let item = values.length - 1; item >= 0; item--)
    dealt[homes[item]][--sizes[homes[item]]] = values[item];
  return dealt;
}

/**
 * Your items, dealt into groups: teams, tables or machines. Each group lists its items in the order of `items`. The
 * groups are told apart by their place, so the first may mean something else than the second. The genome holds
 * each item's group.
 *
 * @example
 * ```ts
 * const total = (team: readonly number[]): number => team.reduce((sum, skill) => sum + skill, 0);
 * const { best } = evolve({
 *   encoding: groups([9, 8, 7, 6, 5, 4, 3, 2, 1], { sizes: [3, 3, 3] }),
 *   minimize: (teams) => Math.max(...teams.map(total)),
 * });
 * ```
 * @category Encodings
 */
export function groups<const T>(
  items: Iterable<T>,
  options: GroupsOptions,
): Encoding<readonly number[], readonly (readonly T[])[], "groups"> {
  const pool = new Items("groups: the items", items);
  const { length } = pool.values;
  const { count, sizes } = readShape(length, options);
  const bounds = { min: (): number => 0, max: (): number => count - 1 };
  const settled = (homes: readonly number[]): readonly number[] =>
    pool.hasRepeats ? canonicalHomes(pool, homes) : homes;
  const checkSizes = (found: readonly number[]): void => {
    if (found.some((size, group) => (sizes ? size !== sizes[group] : size === 0)))
      refuse("the sizes of the groups", sizes ? show(sizes) : "at least 1", found);
  };
  const moves = groupMoves(pool, count, sizes === undefined);
  return {
    name: `groups(${pool.label} in ${count}${sizes ? ` of sizes #${fingerprint(sizes)}` : ""})`,
    kind: "groups",
    length,
    size: Math.min(sizes ? countOrders(sizes) : Infinity, countGroupings(pool.copies, count)),
    create: ({ random }) =>
      settled(
        random.shuffle(
          sizes?.flatMap((size, group) => tabulate(size, () => group)) ??
            tabulate(length, (i) => (i < count ? i : random.below(count))),
        ),
      ),
    decode: (genome) => {
      const found = new Array<number>(count).fill(0);
      for (let item = 0; item < length; item++) {
        const home = genome[item];
        if (found[home] === undefined) refuse("an item's group", `an integer from 0 to ${count - 1}`, home);
        found[home]++;
      }
      checkSizes(found);
      return deal(pool.values, settled(genome), found);
    },
    encode: taking({ entry: itemList(pool.values, 1, length), min: count, max: count }, (value) => {
      if (!isList(value) || value.length !== count || !Array.from(value).every(isList))
        refuse("the value", `${count} arrays of items`, value);
      const positions = pool.positionsOf(value.flatMap((group) => [...group]));
      if (positions.length < length)
        refuse("the number of items in the groups", `${length}`, positions.length);
      const genome = tabulate(length, () => 0);
      const homes = value.flatMap((group, home) => Array.from(group, () => home));
      for (const [i, position] of positions.entries()) genome[position] = homes[i];
      return settled(genome);
    }),
    validate: (genome) => {
      validateGenes(genome, length, bounds, checkInteger);
      checkSizes(sizesOf(genome as readonly number[], count));
    },
    canonical: pool.hasRepeats ? settled : undefined,
    crossover: standard(groupCrossover(count)),
    mutation: standard(anyMove(moves, PLAIN_MUTATION_RATE)),
    space: { moves, neighbours: Math.max(1, (length ** 2 * (1 - 1 / count)) / 2) },
  };
}
