import { isPlainObject } from "../support/objects.js";

/** Throws for a class instance anywhere in `value`: cloning would keep its fields and silently drop its methods. */
export function checkPortable(value: unknown, seen = new Set<object>()): void {
  if (typeof value !== "object" || value === null || seen.has(value)) return;
  seen.add(value);
  if (Array.isArray(value) || value instanceof Map || value instanceof Set) {
    for (const item of value) if (typeof item === "object") checkPortable(item, seen);
  } else if (isPlainObject(value)) checkPortable(Object.values(value), seen);
  else if (Object.prototype.toString.call(value) === "[object Object]") {
    throw new TypeError(`an instance of ${value.constructor?.name} would lose its methods.`);
  }
}

/** Readies values for another thread. */
export function portable(values: readonly unknown[]): unknown[] {
  checkPortable(values);
  // Cloning a view would copy the whole slab behind it.
  return values.map((value) => (value instanceof Uint8Array ? new Uint8Array(value) : value));
}
