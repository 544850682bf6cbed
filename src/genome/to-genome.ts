import type { AnyEncoding } from "../core/encoding.js";
import { checkFunction, isList, refuse } from "../support/validate.js";

/** The valid genome of a value that a user gave. It shares no array with the value. */
export function toGenome(value: unknown, { encode, decode, validate, kind }: AnyEncoding): unknown {
  if (decode) checkFunction("encoding.encode", encode);
  if (value === undefined) refuse("it", "a value", value);
  const copy = isList(value) ? (kind ? Array.from(value) : value.slice()) : value;
  const genome = encode ? encode(copy) : copy;
  validate?.(genome);
  return genome;
}
