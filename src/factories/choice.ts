import type { Encoding } from "../core/encoding.js";
import type { Mutation } from "../core/operators.js";
import { Items } from "../encodings/items/items.js";
import { taking } from "../encodings/value-form.js";
import { scalarVector, wholeAxis } from "../encodings/vectors.js";
import { standard } from "../operators/define.js";
import { equalMoves } from "../operators/space.js";
import { modelPhase } from "../strategies/plan/model.js";
import { fingerprint } from "../support/fingerprint.js";
import { clamp } from "../support/numbers.js";
import { checkBoolean, checkInteger, checkOptions, refuse, show } from "../support/validate.js";

/** Functions and class instances cannot be seen into, so only their place in the list names them. */
function nameOf(values: readonly unknown[]): string {
  const prints = values.map(fingerprint);
  return `choice(${values.length} values #${fingerprint(prints.map(String))})`;
}

/**
 * One of a list of values that have no order: a field of a {@link record}. They can be anything, also objects
 * or functions, as the genome is only the position in the list.
 *
 * @example
 * ```ts
 * const space = record({ unit: choice(["relu", "tanh"]), round: choice([Math.floor, Math.ceil]) });
 * ```
 * @category Encodings
 */
export function choice<const T>(values: readonly T[]): Encoding<number, T, "choice"> {
  if (!Array.isArray(values) || values.length === 0)
    refuse("choice: the values", "an array of at least one value", values);
  const pool = new Items("choice: the values", values);
  const options = pool.values;
  const size = options.length;
  const mutation: Mutation<number> = (index, { random }) => (index + 1 + random.below(size - 1)) % size;
  const vector = scalarVector(wholeAxis(0, size - 1, false), Number, (x) =>
    clamp(Math.floor(x + 0.5), 0, size - 1),
  );
  return {
    name: nameOf(options),
    kind: "choice",
    length: 1,
    size: pool.copies.length,
    create: ({ random }) => random.below(size),
    decode: (index) => options[index],
    encode: taking(
      { items: options },
      (value) => pool.holdersOf(value)?.[0] ?? refuse("the value", `one of ${show(options)}`, value),
    ),
    canonical: pool.hasRepeats ? (index) => pool.positionsOfKind(pool.kindAt[index])[0] : undefined,
    validate: (index) => checkInteger("the position of the choice", index, 0, size - 1),
    mutation: standard(mutation),
    plans: { model: modelPhase },
    space: { moves: equalMoves([mutation]), neighbours: size - 1, vector },
  };
}

/**
 * True or false: a field of a {@link record}.
 *
 * @example
 * ```ts
 * const space = record({ minify: flag(), inline: flag() });
 * ```
 * @category Encodings
 */
export function flag(options: Record<string, never> = {}): Encoding<boolean, boolean, "flag"> {
  checkOptions("flag()", options, []);
  const mutation: Mutation<boolean> = (value) => !value;
  const vector = scalarVector(wholeAxis(0, 1, false), Number, (x) => x >= 0.5);
  return {
    name: "flag()",
    kind: "flag",
    length: 1,
    size: 2,
    create: ({ random }) => random.chance(0.5),
    validate: (value) => checkBoolean("the value", value),
    mutation: standard(mutation),
    plans: { model: modelPhase },
    space: { moves: equalMoves([mutation]), neighbours: 1, vector },
  };
}
