// Reads what no list of items describes: numbers, trees, a user's own encoding, `details`. Some values of the same
// encoding serve as examples of the types.
import { tabulate } from "../../support/lists.js";
import { isList } from "../../support/validate.js";
import { booleanIn, unescapeText } from "./cell-text.js";
import { fieldsOf } from "./cells.js";
import type { Field } from "./field.js";
import type { Choose } from "./readings.js";

export type Reader = (field: Field, choose: Choose) => unknown;

/** Every reader picks examples for the parts from those of the whole, and no more than these. */
const MOST_EXAMPLES = 200;

export function readerLike(given: readonly unknown[]): Reader {
  const examples = given.filter((example) => example !== undefined).slice(0, MOST_EXAMPLES);
  const holders = examples.filter(
    (example): example is object =>
      typeof example === "object" && example !== null && !(example instanceof Date),
  );
  const types = new Set(
    examples.map((example) =>
      example instanceof Date ? "date" : example === null ? "null" : typeof example,
    ),
  );
  const partsOfEach = holders.map((holder) => new Map(isList(holder) ? holder.entries() : fieldsOf(holder)));
  const names = [...new Set(partsOfEach.flatMap((parts) => [...parts.keys()]))].filter(
    (key) => typeof key === "string",
  );
  // Lists of one length may hold another type at each place.
  const isTuple = partsOfEach.every(({ size }) => size === partsOfEach[0].size);
  const readers = new Map<string | number, Reader>();
  const readerAt = (key: string | number): Reader => {
    const isPooled = typeof key === "number" && !(isTuple && partsOfEach[0]?.has(key));
    const name = isPooled ? -1 : key;
    if (!readers.has(name)) {
      readers.set(
        name,
        readerLike(partsOfEach.flatMap((parts) => (isPooled ? [...parts.values()] : [parts.get(key)]))),
      );
    }
    return readers.get(name) as Reader;
  };

  /** Empty text leaves its cell blank, so any column of the header may hold a part. */
  const readHolder = (field: Field, choose: Choose): unknown => {
    const columns = field.columns ?? field;
    const isListed = field.isBlank ? columns.length > 0 : field.length > 0 || field.text === "[]";
    if (isListed) {
      const isOfText = examples.length === 0 || partsOfEach.some((parts) => [...parts.values()].includes(""));
      const length =
        field.length + (isOfText ? choose(field, 1, Math.max(0, columns.length - field.length)) : 0);
      const readEntry = (place: number): unknown => readerAt(place)(field.at(place), choose);
      return listLike(holders[0], tabulate(length, readEntry));
    }
    const keys =
      names.length > 0 ? names : [...columns.parts.keys()].filter((key) => typeof key === "string");
    const entries = fieldsIn(field, keys).map(([key, part]) => [key, readerAt(key)(part, choose)]);
    const object = Object.fromEntries(entries.filter(([, value]) => value !== undefined));
    return names.length > 0 ? Object.setPrototypeOf(object, Object.getPrototypeOf(holders[0])) : object;
  };

  return (field, choose) => {
    if (field.filled.length > 0) return readHolder(field, choose);
    if (field.isBlank && field.columns?.parts.size && choose(field, 1, 1) === 1)
      return readHolder(field, choose);
    const opened = field.opened();
    const ways = scalarsIn(field, types);
    if (opened !== field || (field.isJson && /^(\[\]|\{\})$/.test(field.text))) {
      const isText = types.has("string") && holders.length === 0;
      if (choose(field, 1, 1) === Number(isText)) return readHolder(opened, choose);
    }
    return ways[choose(field, 1, ways.length - 1)];
  };
}

/** The parts with the `names`, in that order, and then any others that are not blank. */
export function fieldsIn(field: Field, names: readonly string[]): [string, Field][] {
  const named = names.map((name): [string, Field] => [name, field.at(name, names)]);
  const taken = new Set(named.map(([, part]) => part));
  const others = field.filled.filter(([, part]) => !taken.has(part));
  return [...named, ...others.map(([key, part]): [string, Field] => [String(key), part])];
}

function listLike(example: object | undefined, entries: unknown[]): unknown {
  if (example instanceof Set) return new Set(entries);
  if (example instanceof Map) return new Map(entries.filter(Array.isArray) as [unknown, unknown][]);
  if (!ArrayBuffer.isView(example) || !entries.every((entry) => /^(number|bigint)$/.test(typeof entry)))
    return entries;
  const typed = (example.constructor as unknown as { from(entries: unknown[]): unknown[] }).from(entries);
  // A number that does not fit must stay as it is, to be found outside the space.
  return entries.every((entry, i) => entry === typed[i] || Math.fround(Number(entry)) === typed[i])
    ? typed
    : entries;
}

/** What a cell may say, with the types of the examples first. */
function scalarsIn({ text, number }: Field, types: ReadonlySet<string>): unknown[] {
  if (text === "") return types.has("string") ? ["", undefined] : [undefined, ""];
  if (number !== undefined && types.size === 1 && types.has("number")) return [number];
  const flag = booleanIn(text);
  const plain = unescapeText(text);
  const ways: [type: string, value: unknown][] = [];
  if (number !== undefined || text === "NaN") ways.push(["number", number ?? Number.NaN]);
  if (types.has("bigint") && /^-?\d+$/.test(text)) ways.push(["bigint", BigInt(text)]);
  if (types.has("date") && !Number.isNaN(Date.parse(text))) ways.push(["date", new Date(text)]);
  if (flag !== undefined) ways.push(["boolean", flag]);
  if (text === "null") ways.push(["null", null]);
  for (const spelling of new Set([plain, text, plain.replaceAll("\r\n", "\n"), plain.trim()]))
    ways.push(["string", spelling]);
  // A spreadsheet writes its own language's words for these.
  if (flag === undefined && types.has("boolean")) ways.push(["", true], ["", false]);
  // No number is written with a leading zero, so with no examples "007" is likelier to be text.
  const likely = types.size === 0 && /^0\d+$/.test(text) ? new Set(["string"]) : types;
  return ways.sort(([a], [b]) => Number(likely.has(b)) - Number(likely.has(a))).map(([, value]) => value);
}
