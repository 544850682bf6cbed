import type { AnyEncoding, Encoding } from "../core/encoding.js";
import { branching, branchOf, type Tagged } from "../encodings/nested/branches.js";
import { convert, nameOf, readEncoding } from "../encodings/parts.js";
import type { Fields } from "../encodings/record/fields.js";
import { taking } from "../encodings/value-form.js";
import { toGenome } from "../genome/to-genome.js";
import { standard } from "../operators/define.js";
import { modelPhase } from "../strategies/plan/model.js";
import { refuse } from "../support/validate.js";
import type { GenomeOf, ValueOf } from "./record.js";

/** The space of one point. */
function nothing(): AnyEncoding {
  return {
    length: 0,
    size: 1,
    create: () => null,
    validate: (genome) => genome === null || refuse("the genome of no value", "null", genome),
    mutation: standard<NonNullable<AnyEncoding["mutation"]>>(() => null),
    space: {
      moves: [],
      neighbours: 0,
      vector: { length: 0, isWhole: true, axis: () => undefined as never, read: () => {}, write: () => null },
    },
  };
}

/**
 * A value of another encoding, or `undefined`: a feature that may be off. While it is off, its settings count for
 * nothing. The genome is `{ kind: "none", value: null }` or `{ kind: "some", value }`.
 *
 * @example
 * ```ts
 * const { best } = evolve({
 *   encoding: record({ layers: integer({ min: 1, max: 8 }), dropout: optional(real({ min: 0.1, max: 0.5 })) }),
 *   minimize: ({ layers, dropout = 0 }) => Math.abs(layers - 3) + Math.abs(dropout - 0.2),
 *   stop: { evaluations: 200 },
 * });
 * ```
 * @category Encodings
 */
export function optional<E extends Fields[string]>(
  encoding: E,
): Encoding<
  { readonly kind: "none"; readonly value: null } | { readonly kind: "some"; readonly value: GenomeOf<E> },
  ValueOf<E> | undefined,
  "optional"
>;
export function optional(given: Fields[string]): unknown {
  const encoding = readEncoding("optional: its argument", given);
  const none: Tagged = { kind: "none", value: null };
  const branches = [
    branchOf("none", "an absent value", nothing(), () => undefined),
    branchOf("some", "an optional value", encoding, (value) => value),
  ];
  const shared = branching(branches, (_kind, action) => action());
  const decode = ({ kind, value }: Tagged): unknown =>
    kind === "none" ? undefined : convert(encoding, "decode", value);
  const encode = (value: unknown): Tagged => {
    if (value === undefined) return none;
    try {
      return { kind: "some", value: toGenome(value, encoding) };
    } catch (error) {
      // In a list, JSON writes null for a value that is absent.
      if (value === null) return none;
      throw error;
    }
  };
  const mayBeUndefined = encoding.kind === "optional" || encoding.kind === "choice";
  return {
    ...shared,
    name: `optional(${nameOf(encoding)})`,
    kind: "optional",
    plans: { model: modelPhase, ...encoding.plans },
    decode,
    encode: taking({ optional: encoding }, encode),
    canonical: mayBeUndefined
      ? (genome) => (decode(genome) === undefined ? none : (shared.canonical?.(genome) ?? genome))
      : shared.canonical,
  } satisfies Encoding<Tagged, unknown>;
}
