import type { AnyEncoding } from "../core/encoding.js";
import { checkFunction, isList, refuse } from "../support/validate.js";

/** The valid genome of a value that a user gave. It shares no array with the value. */
export function toGenome(value: unknown, { encode, decode, validate, kind }: AnyEncoding): unknown {
  if (decode) checkFunction("encoding.encode", encode);
  // These look for the very value, which may be an array or undefined.
  const takesAnything = kind === "choice" || kind === "optional";
  if (value === undefined && !takesAnything) refuse("it", "a value", value);
  const copy = isList(value) && !takesAnything ? (kind ? Array.from(value) : value.slice()) : value;
  const genome = encode ? encode(copy) : copy;
  validate?.(genome);
  return genome;
}
