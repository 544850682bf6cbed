import type { AnyEncoding, Encoding } from "../core/encoding.js";
import { branching, branchOf, checkTagged, type Tagged } from "../encodings/nested/branches.js";
import { atField, convert, nameOf, readEncoding } from "../encodings/parts.js";
import type { Fields } from "../encodings/record/fields.js";
import { taking } from "../encodings/value-form.js";
import { toGenome } from "../genome/to-genome.js";
import { modelPhase } from "../strategies/plan/model.js";
import { plansOf } from "../strategies/plan/plans.js";
import { checkChoice, isObject, refuse } from "../support/validate.js";
import type { GenomeOf, ValueOf } from "./record.js";

/**
 * One of several named encodings: a method, each with settings of its own. The value is `{ kind, value }`, which
 * narrows on `kind`, and the genome has the same shape. For a kind without settings, use `choice([null])`.
 *
 * @example
 * ```ts
 * const { best } = evolve({
 *   encoding: oneOf({
 *     square: record({ side: real({ min: 1, max: 3 }) }),
 *     circle: record({ radius: real({ min: 1, max: 2 }) }),
 *   }),
 *   maximize: ({ kind, value }) => (kind === "square" ? value.side ** 2 : Math.PI * value.radius ** 2),
 *   stop: { evaluations: 200 },
 * });
 * ```
 * @category Encodings
 */
export function oneOf<F extends Fields>(
  kinds: F,
): Encoding<
  {
    [Kind in keyof F]: { readonly kind: `${Kind & (string | number)}`; readonly value: GenomeOf<F[Kind]> };
  }[keyof F],
  { [Kind in keyof F]: { kind: `${Kind & (string | number)}`; value: ValueOf<F[Kind]> } }[keyof F],
  "oneOf"
>;
export function oneOf(given: Fields): unknown {
  if (!isObject(given) || Object.keys(given).length === 0 || typeof given.create === "function")
    refuse("oneOf: the kinds", "an object with an encoding for each name", given);
  const branches = Object.entries(given).map(([kind, each]) => {
    const title = `the kind "${kind}"`;
    return branchOf(
      kind,
      title,
      readEncoding(`oneOf: ${title}`, each),
      (whole) => (whole as Tagged | undefined)?.value,
    );
  });
  const encodings = new Map(branches.map(({ kind, encoding }) => [kind, encoding]));
  const encodingOf = (kind: string): AnyEncoding =>
    encodings.get(kind) ?? (checkChoice("the kind", kind, [...encodings.keys()]) as never);
  return {
    ...branching(branches, atField),
    name: `oneOf({ ${branches.map(({ kind, encoding }) => `${kind}: ${nameOf(encoding)}`).join(", ")} })`,
    kind: "oneOf",
    plans: { model: modelPhase, ...plansOf([...encodings.values()]) },
    decode: ({ kind, value }) => ({ kind, value: convert(encodingOf(kind), "decode", value) }),
    encode: taking({ kinds: encodings }, (tagged) => {
      const { kind, value } = checkTagged(tagged);
      const encoding = encodingOf(kind);
      return { kind, value: atField(kind, () => toGenome(value, encoding)) };
    }),
  } satisfies Encoding<Tagged>;
}
