import type { Encoding } from "../core/encoding.js";
import { countOrders } from "../encodings/items/counting.js";
import { Items } from "../encodings/items/items.js";
import { kindCrossover, movesWithRepeats } from "../encodings/items/ordering-operators.js";
import { itemList, taking } from "../encodings/value-form.js";
import { standard } from "../operators/define.js";
import { refuse } from "../support/validate.js";
import { permutation } from "./permutation.js";

type Order = readonly number[];

/** What differs from a permutation when some items are equal. */
function withRepeats(pool: Items<unknown>): Partial<Encoding<Order, never, "permutation">> {
  const { length } = pool.values;
  return {
    size: countOrders(pool.copies),
    canonical: (order) => pool.earliest(order),
    crossover: standard(kindCrossover(pool.kindAt)),
    space: { moves: movesWithRepeats(pool.kindAt), neighbours: length * pool.copies.length },
  };
}

/**
 * Your items, reordered. Equal items are not told apart, so a job that needs three turns can be listed three times.
 * The genome is a {@link permutation} of the positions in `items`, and every operator for permutations suits it.
 *
 * @example
 * ```ts
 * const { best } = evolve({
 *   encoding: ordering(["red", "red", "red", "blue", "blue", "white"]),
 *   minimize: (cars) => cars.filter((colour, place) => colour === cars[place - 1]).length,
 * });
 * ```
 * @category Encodings
 */
export function ordering<const T>(
  items: Iterable<T>,
): Encoding<readonly number[], readonly T[], "permutation"> {
  const pool = new Items("ordering: the items", items);
  const { length } = pool.values;
  return {
    ...permutation(length),
    ...(pool.hasRepeats && withRepeats(pool)),
    name: `ordering(${pool.label})`,
    decode: (order) => order.map((position) => pool.values[position]),
    encode: taking(itemList(pool.values, length), (value) => {
      const order = pool.positionsOf(value);
      return order.length === length ? order : refuse("the value", `all ${length} items`, value);
    }),
  };
}
