import type { Context } from "../../core/context.js";
import type { AnyEncoding } from "../../core/encoding.js";
import type { EncodingShape } from "../../core/encoding-shape.js";
import type { Member } from "../../core/members.js";
import { Scope } from "../../mixing/scope.js";
import { checkOperator } from "../../operators/check.js";
import { isObject, messageOf, refuse } from "../../support/validate.js";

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

/** One field of a record, with what its operators need to see it as a whole genome. */
export interface Field {
  readonly key: string;
  readonly encoding: AnyEncoding;
  readonly narrow: (member: Member) => Member;
  readonly scope: Scope;
}

class FieldError extends TypeError {
  constructor(
    readonly path: string,
    cause: unknown,
  ) {
    super(`in the field "${path}", ${messageOf(cause)}`, { cause });
  }
}

/** Adds the field's name to the path in whatever `action` throws. */
export function atField<T>(key: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof FieldError
      ? new FieldError(`${key}.${error.path}`, error.cause)
      : new FieldError(key, error);
  }
}

function readField(key: string, given: unknown): Field {
  const name = `record: the field "${key}"`;
  if (key === "__proto__") throw new TypeError(`${name} needs another name.`);
  if (!isObject(given) || typeof given.create !== "function")
    refuse(name, "an encoding, such as real({ min, max }), choice([…]) or record({…})", given);
  const encoding = given as unknown as AnyEncoding;
  const { crossover, mutation, repair } = encoding;
  if (crossover) checkOperator(`${name}: crossover`, "crossover", crossover, encoding);
  if (mutation) checkOperator(`${name}: mutation`, "mutation", mutation, encoding);
  if (repair) checkOperator(`${name}: repair`, "mutation", repair, encoding);
  if (!encoding.serialize !== !encoding.deserialize)
    throw new TypeError(`${name} needs both serialize and deserialize, or neither.`);
  const narrow = ({ genome, value, fitness, violation, birth, parent }: Member): Member => ({
    genome: (genome as Row)[key],
    value: encoding.decode ? (value as Row | undefined)?.[key] : (genome as Row)[key],
    fitness,
    violation,
    birth,
    parent,
  });
  return { key, encoding, narrow, scope: new Scope(`${JSON.stringify(key)}.`, { encoding, narrow }) };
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

/** Refuses anything but an object with exactly these fields. */
export function checkRow(fields: readonly Field[], row: unknown): Row {
  const keys = fields.map(({ key }) => key);
  if (!isObject(row)) refuse("the value", `an object with keys {${keys.join(", ")}}`, row);
  const stranger = Object.keys(row).find((key) => !keys.includes(key));
  if (stranger !== undefined)
    throw new FieldError(stranger, `nothing is expected: the fields are ${keys.join(", ")}.`);
  const missing = keys.find((key) => !Object.hasOwn(row, key));
  if (missing !== undefined) throw new FieldError(missing, "the value is missing.");
  return row;
}
