import { isPlainObject } from "./objects.js";

/** Engines store whole numbers below this unboxed. */
const SMALL = 2 ** 30;

/**
 * Gives data that came in a message the layout of data made here. V8 delivers a cloned array as a holey list of
 * boxed numbers, which a tight loop reads at half speed. It changes `value`, so pass only what you own. Shared
 * references and cycles are kept.
 */
export function repack<T>(value: T, done = new Map<object, unknown>()): T {
  if (typeof value !== "object" || value === null) return value;
  if (done.has(value)) return done.get(value) as T;
  if (Array.isArray(value) && isDense(value)) return repackList(value, done) as T;
  done.set(value, value);
  if (value instanceof Map || value instanceof Set) repackEntries(value, done);
  else if (Array.isArray(value) || isPlainObject(value)) {
    const fields = value as Record<string, unknown>;
    for (const key of Object.keys(fields)) {
      if (typeof fields[key] === "object") fields[key] = repack(fields[key], done);
    }
  }
  return value;
}

/** A copy would lose an array's holes and named fields. */
function isDense(list: readonly unknown[]): boolean {
  if (Object.values(list).length !== list.length) return false;
  return !list.includes(undefined) || [...list.keys()].every((index) => index in list);
}

/** Each kind has a literal and a loop of its own, as V8 makes every array from one place alike. */
function repackList(list: readonly unknown[], done: Map<object, unknown>): unknown[] {
  const numbers = copyIfNumbers(list);
  const copy: unknown[] = numbers ?? [];
  done.set(list, copy);
  if (!numbers) for (const item of list) copy.push(repack(item, done));
  return copy;
}

function copyIfNumbers(list: readonly unknown[]): number[] | undefined {
  let areSmall = true;
  for (let i = 0; i < list.length; i++) {
    const item = list[i];
    if (typeof item !== "number") return undefined;
    areSmall &&= Object.is(item | 0, item) && Math.abs(item) < SMALL;
  }
  return (areSmall ? copySmall : copyReal)(list as readonly number[]);
}

function copySmall(list: readonly number[]): number[] {
  const copy: number[] = [];
  for (let i = 0; i < list.length; i++) copy.push(list[i] | 0);
  return copy;
}

function copyReal(list: readonly number[]): number[] {
  const copy: number[] = [];
  for (let i = 0; i < list.length; i++) copy.push(list[i]);
  return copy;
}

function repackEntries(collection: Map<unknown, unknown> | Set<unknown>, done: Map<object, unknown>): void {
  const entries = [...collection.entries()];
  collection.clear();
  for (const [key, item] of entries) {
    if (collection instanceof Map) collection.set(repack(key, done), repack(item, done));
    else collection.add(repack(item, done));
  }
}
