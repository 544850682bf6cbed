import type { Context } from "../../core/context.js";
import type { AnyEncoding } from "../../core/encoding.js";
import type { EncodingShape } from "../../core/encoding-shape.js";
import type { Member } from "../../core/members.js";
import { isObject, refuse } from "../../support/validate.js";
import { fieldError, memberWith, type Part, partOf, readEncoding } from "../parts.js";
import { valueFormOf } from "../value-form.js";

/**
 * What {@link record} takes: an encoding for each name.
 * @category Encodings
 */
export type Fields = Readonly<
  Record<
    string,
    EncodingShape & {
      /** Makes a random genome. */
      readonly create: (context: Context) => unknown;
    }
  >
>;

/** A record's genome or value. */
export type Row = Readonly<Record<string, unknown>>;

export interface Field extends Part {
  readonly key: string;
  readonly narrow: (member: Member) => Member;
}

function readField(key: string, given: unknown): Field {
  const title = `the field "${key}"`;
  if (key === "__proto__") throw new TypeError(`record: ${title} needs another name.`);
  const encoding = readEncoding(`record: ${title}`, given);
  const narrow = (member: Member): Member => {
    const genome = (member.genome as Row)[key];
    return memberWith(member, genome, encoding.decode ? (member.value as Row | undefined)?.[key] : genome);
  };
  return { ...partOf(title, key, encoding, narrow, (row) => [(row as Row)[key]]), key, narrow };
}

export function readFields(given: unknown): Field[] {
  if (!isObject(given) || Object.keys(given).length === 0)
    refuse("record: the fields", "an object with at least one encoding", given);
  return Object.entries(given).map(([key, encoding]) => readField(key, encoding));
}

export function rowOf(fields: readonly Field[], entryOf: (field: Field, index: number) => unknown): Row {
  const row: Record<string, unknown> = {};
  for (let i = 0; i < fields.length; i++) row[fields[i].key] = entryOf(fields[i], i);
  return row;
}

/** V8 keeps an object with more keys than this as a hash table, and spreads that four times slower than a loop does. */
const MOST_SPREAD = 16;

export function copyRow(fields: readonly Field[], row: Row): Record<string, unknown> {
  return fields.length > MOST_SPREAD ? rowOf(fields, ({ key }) => row[key]) : { ...row };
}

function mayBeUndefined(encoding: AnyEncoding): boolean {
  const form = valueFormOf(encoding);
  return (
    encoding.kind === "optional" || (form !== undefined && "items" in form && form.items.includes(undefined))
  );
}

/** Refuses anything but an object with exactly these fields. An optional one may be left out, as JSON does. */
export function checkRow(fields: readonly Field[], row: unknown): Row {
  const keys = fields.map(({ key }) => key);
  if (!isObject(row)) refuse("the value", `an object with keys {${keys.join(", ")}}`, row);
  const expected = new Set(keys);
  const stranger = Object.keys(row).find((key) => !expected.has(key));
  if (stranger !== undefined)
    throw fieldError(stranger, `nothing is expected: the fields are ${keys.join(", ")}.`);
  const missing = fields.find(({ key, encoding }) => !Object.hasOwn(row, key) && !mayBeUndefined(encoding));
  if (missing !== undefined) throw fieldError(missing.key, "the value is missing.");
  return row;
}
