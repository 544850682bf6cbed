import { isPlainObject } from "../support/objects.js";

/** The built-in classes that a clone keeps. Others are tried, and subclasses never are kept. */
const KEPT =
  /^((Shared)?ArrayBuffer|DataView|Date|RegExp|Map|Set|((Big)?(Int|Uint)|Float)\d+(Clamped)?Array|Array)$/;

/**
 * Throws for anything in `value` that would arrive as something else, such as an instance without its methods. It
 * returns the Buffers that it met: sent in the same message, they can be restored by {@link restoreBuffers}.
 */
export function checkPortable(value: unknown): object[] {
  const buffers: object[] = [];
  const found = new Set<unknown>([value]);
  for (const part of found) {
    if (typeof part !== "object" || part === null) continue;
    if (isBuffer(part)) buffers.push(part);
    else if (!isKept(part)) {
      const { name } = part.constructor ?? {};
      const advice = name === "URL" ? " Send its href." : "";
      throw new TypeError(`an instance of ${name} would lose its methods.${advice}`);
    }
    for (const inner of partsOf(part)) if (typeof inner === "object") found.add(inner);
  }
  return buffers;
}

function partsOf(value: object): Iterable<unknown> {
  if (Array.isArray(value) || value instanceof Set) return value;
  if (value instanceof Map) return [...value.keys(), ...value.values()];
  return isPlainObject(value) ? Object.values(value) : [];
}

function isBuffer(value: object): boolean {
  return globalThis.Buffer?.isBuffer(value) === true;
}

/** An error passes, though only its message and stack are sure to arrive. */
function isKept(value: object): boolean {
  if (isPlainObject(value) || value instanceof Error || KEPT.test(value.constructor?.name)) return true;
  if (Object.prototype.toString.call(value) === "[object Object]") return false;
  try {
    return structuredClone(value).constructor.name === value.constructor.name;
  } catch {
    return false;
  }
}

/** A Buffer arrives as a plain Uint8Array. */
export function restoreBuffers(buffers: readonly object[]): void {
  for (const buffer of buffers) Object.setPrototypeOf(buffer, Buffer.prototype);
}

/** Readies values for another thread. */
export function portable(values: readonly unknown[]): { values: unknown[]; buffers: object[] } {
  // Cloning a view would copy the whole slab behind it.
  const trim = (value: unknown): unknown =>
    value instanceof Uint8Array && value.constructor === Uint8Array ? new Uint8Array(value) : value;
  return { buffers: checkPortable(values), values: values.map(trim) };
}
