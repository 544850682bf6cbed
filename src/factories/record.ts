import type { Encoding } from "../core/encoding.js";
import { atField, createPart, holdMoves, nameOf } from "../encodings/parts.js";
import {
  checkRow,
  copyRow,
  type Field,
  type Fields,
  type Row,
  readFields,
  rowOf,
} from "../encodings/record/fields.js";
import { fieldCrossover, fieldMutation, fieldRepair } from "../encodings/record/operators.js";
import { recordSpace } from "../encodings/record/space.js";
import { taking } from "../encodings/value-form.js";
import { diversityOf, hasConverged } from "../genome/diversity.js";
import { copyIfGenes } from "../genome/genes.js";
import { toGenome } from "../genome/to-genome.js";
import { standard } from "../operators/define.js";
import { plansOf } from "../strategies/plan/plans.js";

/**
 * The genome of an encoding: what its operators work on.
 * @category Encodings
 */
export type GenomeOf<E> = E extends Record<"create", (context: never) => infer G> ? G : never;

/**
 * The value of an encoding: what the objective receives.
 *
 * @example
 * ```ts
 * const space = record({ depth: integer({ min: 1, max: 9 }), prune: flag() });
 * const cost = ({ depth, prune }: ValueOf<typeof space>): number => (prune ? depth : 2 * depth);
 * ```
 * @category Encodings
 */
export type ValueOf<E> = "decode" extends keyof E
  ? NonNullable<E["decode"]> extends (genome: never) => infer V
    ? V
    : never
  : GenomeOf<E>;

/** The order of the fields is part of the name, as it decides which random number goes to which. */
function recordName(fields: readonly Field[]): string {
  return `record({ ${fields.map(({ key, encoding }) => `${key}: ${nameOf(encoding)}`).join(", ")} })`;
}

function columnOf({ key }: Field, rows: readonly Row[]): { genome: unknown }[] {
  return rows.map((row) => ({ genome: row[key] }));
}

/** Converts the fields that have the hook, and leaves the others as they are. */
function converter(fields: readonly Field[], hook: "decode" | "serialize" | "copy"): (row: Row) => Row {
  // Looking into each field's encoding for every genome would cost more than the copy.
  const conversions = fields.map(
    ({ encoding }) => encoding[hook] ?? (hook === "copy" ? copyIfGenes : undefined),
  );
  return (row) => rowOf(fields, ({ key }, i) => (conversions[i] ? conversions[i](row[key]) : row[key]));
}

/** A row that is canonical already is returned as it is, so that a child's key can skip what its parent shares. */
function canonicalOf(fields: readonly Field[]): Encoding<Row>["canonical"] {
  const ambiguous = fields.flatMap(({ key, encoding: { canonical } }) =>
    canonical ? [{ key, canonical }] : [],
  );
  if (ambiguous.length === 0) return undefined;
  return (row) => {
    let copy: Record<string, unknown> | undefined;
    for (const { key, canonical } of ambiguous) {
      const genome = canonical(row[key]);
      if (Object.is(genome, row[key])) continue;
      copy ??= copyRow(fields, row);
      copy[key] = genome;
    }
    return copy ?? row;
  };
}

function storageOf(fields: readonly Field[]): Pick<Encoding<Row>, "serialize" | "deserialize"> {
  if (!fields.some(({ encoding }) => encoding.serialize)) return {};
  return {
    serialize: converter(fields, "serialize"),
    deserialize: (data) => {
      const row = checkRow(fields, data);
      return rowOf(fields, ({ key, encoding: { deserialize } }) =>
        deserialize ? atField(key, () => deserialize(row[key])) : row[key],
      );
    },
  };
}

/**
 * A search space of named fields: {@link real}, {@link integer}, {@link choice}, {@link flag}, another record
 * or any other encoding. Each field varies by its own operators. The genome is an object with the same keys,
 * holding each field's genome.
 *
 * @example
 * ```ts
 * const { best } = evolve({
 *   encoding: record({
 *     rate: real({ min: 1e-5, max: 1, log: true }),
 *     layers: integer({ min: 1, max: 8 }),
 *     unit: choice(["relu", "tanh"]),
 *     bias: flag(),
 *   }),
 *   minimize: ({ rate, layers, unit }) => Math.abs(Math.log10(rate) + 3) + layers + (unit === "relu" ? 0 : 1),
 *   stop: { evaluations: 200 },
 * });
 * ```
 * @category Encodings
 */
export function record<F extends Fields>(
  fields: F,
): Encoding<
  { readonly [Key in keyof F]: GenomeOf<F[Key]> },
  { -readonly [Key in keyof F]: ValueOf<F[Key]> },
  "record"
>;
export function record(given: Fields): Encoding<Row, Row, "record"> {
  const fields = readFields(given);
  const size = fields.reduce((product, { encoding }) => product * (encoding.size ?? Infinity), 1);
  return {
    name: recordName(fields),
    kind: "record",
    length: fields.reduce((sum, { encoding }) => sum + (encoding.length ?? 1), 0),
    size,
    create: (context) => rowOf(fields, (field) => createPart(field, context)),
    decode: converter(fields, "decode"),
    encode: taking({ fields }, (value) => {
      const row = checkRow(fields, value);
      return rowOf(fields, ({ key, encoding }) => atField(key, () => toGenome(row[key], encoding)));
    }),
    validate: (genome) => {
      const row = checkRow(fields, genome);
      for (const { key, encoding } of fields) atField(key, () => encoding.validate?.(row[key]));
    },
    copy: converter(fields, "copy"),
    canonical: canonicalOf(fields),
    ...storageOf(fields),
    diversity: (rows) =>
      fields.reduce((sum, field) => sum + diversityOf(columnOf(field, rows), field.encoding), 0) /
      fields.length,
    converged: (rows, beta) =>
      fields.every((field) => hasConverged(columnOf(field, rows), field.encoding, beta)),
    crossover: standard(fieldCrossover(fields)),
    mutation: standard(fieldMutation(fields)),
    repair: fields.some(({ encoding }) => encoding.repair) ? fieldRepair(fields) : undefined,
    plans: plansOf(fields.map(({ encoding }) => encoding)),
    holdsMoves: holdMoves(fields),
    space: recordSpace(fields),
  };
}
