import { MAX_DEPTH } from "../support/limits.js";
import { isPlainObject, mapFields } from "../support/objects.js";
import { isObject, refuse } from "../support/validate.js";

export type Json = null | boolean | number | string | readonly Json[] | { readonly [key: string]: Json };

/** The only constructors that stored data can name. */
const CONTAINER = /^(Set|Map|\w+\d\w*Array)$/;

/**
 * Rewrites data so that it survives JSON. What JSON would lose (infinities, NaN, −0, undefined, bigints,
 * typed arrays, sets and maps) becomes `{ $: type, value }`.
 */
export function pack(value: unknown, depth = 0): Json {
  if (Object.is(value, -0)) return { $: "number", value: "-0" };
  if (value === null || Number.isFinite(value) || typeof value === "string" || typeof value === "boolean")
    return value as Json;
  if (typeof value === "number" || typeof value === "bigint" || value === undefined)
    return { $: typeof value, value: String(value) };
  if (depth > MAX_DEPTH / 2) throw new TypeError("the data holds a cycle or nests too deeply");
  const packAll = (items: Iterable<unknown>): Json[] => Array.from(items, (item) => pack(item, depth + 1));
  if (Array.isArray(value)) return packAll(value);
  const type = value instanceof Uint8Array ? "Uint8Array" : value.constructor?.name;
  if (Symbol.iterator in Object(value) && CONTAINER.test(type))
    return { $: type, value: packAll(value as Iterable<unknown>) };
  if (typeof value !== "object" || !isPlainObject(value))
    throw new TypeError(`an instance of ${type} is not plain data`);
  if ("$" in value) return { $: "object", value: packAll(Object.entries(value)) };
  return mapFields(value, (item) => pack(item, depth + 1));
}

/** The inverse of {@link pack}. It builds only data, whatever it is given. */
export function unpack(json: unknown): unknown {
  if (Array.isArray(json)) return json.map(unpack);
  if (!isObject(json)) return json;
  if (!("$" in json)) return mapFields(json, unpack);
  const type = json.$ as string;
  const value = unpack(json.value) as never;
  if (type === "undefined") return undefined;
  if (type === "number") return Number(value);
  if (type === "bigint") return BigInt(value);
  if (type === "object") return Object.fromEntries(value);
  if (Array.isArray(value) && CONTAINER.test(type)) return new globalThis[type as "Set"](value);
  return refuse("a tag", "one that this release writes", type);
}
