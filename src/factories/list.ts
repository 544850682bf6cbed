import type { AnyEncoding, Encoding } from "../core/encoding.js";
import {
  type Entries,
  entryAt,
  listCrossover,
  listMutation,
  listSpace,
} from "../encodings/nested/list-operators.js";
import { type Camp, convergedAmong, diversityAmong } from "../encodings/nested/spread.js";
import {
  atField,
  convert,
  createPart,
  holdMoves,
  nameOf,
  partOf,
  readEncoding,
  repairPart,
} from "../encodings/parts.js";
import type { Fields } from "../encodings/record/fields.js";
import { taking } from "../encodings/value-form.js";
import { toGenome } from "../genome/to-genome.js";
import { standard } from "../operators/define.js";
import { MAX_GENOME_LENGTH } from "../support/limits.js";
import { tabulate } from "../support/lists.js";
import { checkInteger, checkOptions, isList, refuse } from "../support/validate.js";
import type { GenomeOf, ValueOf } from "./record.js";

/**
 * Options of {@link list}.
 * @category Encodings
 */
export interface ListOptions {
  /** The fewest entries. It may be 0. */
  readonly min: number;
  /** The most. */
  readonly max: number;
}

function countLists(values: number, { min, max }: ListOptions): number {
  let sum = 0;
  for (let length = min; length <= max && sum < Infinity; length++) sum += values ** length;
  return sum;
}

/** At each place, the lists that reach it and those that do not. */
function campsByPlace(lists: readonly Entries[], encoding: AnyEncoding): Camp[][] {
  const longest = lists.reduce((most, { length }) => Math.max(most, length), 1);
  return tabulate(longest, (place) => {
    const members = lists.map((entries) => ({ genome: entries[place] }));
    return [
      { encoding, members: members.filter(({ genome }) => genome !== undefined) },
      { members: members.filter(({ genome }) => genome === undefined) },
    ];
  });
}

/**
 * From `min` to `max` values of another encoding, in an order that counts: rules, layers or shapes. The search adds,
 * drops, reorders and varies them. The genome is an array of their genomes.
 *
 * @example
 * ```ts
 * const { best } = evolve({
 *   encoding: list(choice([1, 5, 10, 25]), { min: 1, max: 12 }),
 *   minimize: (coins) => coins.length + 10 * Math.abs(67 - coins.reduce((sum, coin) => sum + coin, 0)),
 *   stop: { evaluations: 5000 },
 * });
 * ```
 * @category Encodings
 */
export function list<E extends Fields[string]>(
  encoding: E,
  options: ListOptions,
): Encoding<readonly GenomeOf<E>[], readonly ValueOf<E>[], "list">;
export function list(given: Fields[string], options: ListOptions): Encoding<Entries, Entries, "list"> {
  const encoding = readEncoding("list: the entry", given);
  checkOptions("list()", options, ["min", "max"]);
  const min = checkInteger("list: min", options.min, 0, MAX_GENOME_LENGTH);
  const max = checkInteger("list: max", options.max, Math.max(1, min), MAX_GENOME_LENGTH);
  const length = max * (encoding.length ?? 1);
  checkInteger("list: max × the length of an entry", length, 0, MAX_GENOME_LENGTH);
  const part = partOf(
    "a list's entry",
    "entry",
    encoding,
    (member) => entryAt(member, 0),
    (entries) => entries as Entries,
  );
  const shape = { part, min, max };
  const sizes = min === max ? `${min}` : `${min} to ${max}`;
  const mapChecked = (entries: unknown, action: (entry: unknown) => unknown): Entries => {
    if (!isList(entries) || entries.length < min || entries.length > max)
      refuse("the list", `an array of ${sizes} entries`, entries);
    return Array.from(entries, (entry, place) => atField(String(place), () => action(entry)));
  };
  const each =
    (hook: Parameters<typeof convert>[1]) =>
    (entries: Entries): Entries =>
      entries.map((entry) => convert(encoding, hook, entry));
  const canonical = (entries: Entries): Entries => {
    const usual = each("canonical")(entries);
    return usual.every((entry, place) => Object.is(entry, entries[place])) ? entries : usual;
  };
  return {
    name: `list(${sizes} of ${nameOf(encoding)})`,
    kind: "list",
    length,
    size: countLists(encoding.size ?? Infinity, { min, max }),
    create: (context) => tabulate(context.random.integer(min, max), () => createPart(part, context)),
    decode: each("decode"),
    encode: taking({ entry: { encoding }, min, max }, (values) =>
      mapChecked(values, (value) => toGenome(value, encoding)),
    ),
    validate: (entries) => mapChecked(entries, (entry) => encoding.validate?.(entry)),
    copy: each("copy"),
    canonical: encoding.canonical && canonical,
    serialize: encoding.serialize && each("serialize"),
    deserialize:
      encoding.deserialize &&
      ((data) => mapChecked(data, (entry) => convert(encoding, "deserialize", entry))),
    diversity: (lists) => {
      const places = campsByPlace(lists, encoding);
      return places.reduce((sum, camps) => sum + diversityAmong(camps), 0) / places.length;
    },
    converged: (lists, beta) => campsByPlace(lists, encoding).every((camps) => convergedAmong(camps, beta)),
    crossover: standard(listCrossover(part)),
    mutation: standard(listMutation(shape)),
    repair:
      encoding.repair && ((entries, context) => entries.map((entry) => repairPart(part, entry, context))),
    plans: encoding.plans,
    holdsMoves: holdMoves([part]),
    space: listSpace(shape),
  };
}
