import { Hasher } from "../random/hasher.js";
import { MAX_DEPTH } from "./limits.js";
import { isPlainObject } from "./objects.js";
import { isList } from "./validate.js";

function feedList(hasher: Hasher, items: readonly unknown[], depth: number): boolean {
  hasher.word(items.length ^ 0x4c495354);
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    if (typeof item === "number") hasher.number(item);
    else if (!feed(hasher, item, depth + 1)) return false;
  }
  return true;
}

/** False when the value holds something whose content cannot be seen. */
function feed(hasher: Hasher, value: unknown, depth: number): boolean {
  if (depth > MAX_DEPTH || typeof value === "function" || typeof value === "symbol") return false;
  if (typeof value === "number") hasher.number(value);
  else if (typeof value !== "object" || value === null) hasher.text(typeof value).text(String(value));
  else if (isList(value)) return feedList(hasher, value, depth);
  else if (value instanceof Set || value instanceof Map) return feedList(hasher, [...value], depth);
  else if (!isPlainObject(value)) return false;
  else {
    const keys = Object.keys(value).sort();
    hasher.word(keys.length ^ 0x4f424a54);
    return keys.every((key) => feed(hasher.text(key), value[key], depth + 1));
  }
  return true;
}

/**
 * 53 bits that are equal for equal data, whatever the order of its keys. NaN for a value that holds a
 * function or a class instance: such a value is never taken for a copy of another.
 */
export function fingerprint(value: unknown): number {
  const hasher = new Hasher();
  return feed(hasher, value, 0) ? hasher.digest() : Number.NaN;
}
