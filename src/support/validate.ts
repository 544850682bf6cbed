const MOST_SHOWN = 8;

/** A short rendering of any value, for an error message. What lies deeper than `depth` is left out. */
export function show(value: unknown, depth = 2): string {
  if (typeof value === "string") return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  if (typeof value === "function") return "a function";
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value !== "object" || value === null) return String(value);
  if (isThenable(value)) return "a promise";
  if (depth === 0) return "…";
  const count = isList(value) ? value.length : Object.keys(value).length;
  const head = isList(value)
    ? Array.from(value.slice(0, MOST_SHOWN), (item) => show(item, depth - 1))
    : Object.entries(value)
        .slice(0, MOST_SHOWN)
        .map(([key, item]) => `${key}: ${show(item, depth - 1)}`);
  const inside = [...head, ...(count > MOST_SHOWN ? [`… ${count} in all`] : [])].join(", ");
  return isList(value) ? `[${inside}]` : count === 0 ? "an object with no fields" : `{ ${inside} }`;
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === "function";
}

/** An array or a typed array. */
export function isList(value: unknown): value is readonly unknown[] {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !isList(value);
}

export function messageOf(error: unknown): string {
  if (typeof error === "string") return error;
  return isObject(error) && typeof error.message === "string" ? error.message : show(error);
}

/** Throws "`name` must be `expected`, but got `value`". */
export function refuse(name: string, expected: string, value: unknown): never {
  const Kind = typeof value === "number" ? RangeError : TypeError;
  throw new Kind(`${name} must be ${expected}, but got ${show(value)}.`);
}

function rangeText(min: number, max: number): string {
  if (max < Number.MAX_SAFE_INTEGER) return ` from ${min} to ${max}`;
  return min > Number.MIN_SAFE_INTEGER ? ` of at least ${min}` : "";
}

/** A finite number within inclusive bounds. */
export function checkNumber(name: string, value: unknown, min = -Infinity, max = Infinity): number {
  if (typeof value === "number" && Number.isFinite(value) && value >= min && value <= max) return value;
  return refuse(name, `a finite number${rangeText(min, max)}`, value);
}

export function checkPositive(name: string, value: unknown): number {
  if (typeof value === "number" && value > 0 && value < Infinity) return value;
  return refuse(name, "a finite number above 0", value);
}

export function checkInteger(name: string, value: unknown, min = -Infinity, max = Infinity): number {
  if (typeof value === "number" && Number.isSafeInteger(value) && value >= min && value <= max) return value;
  return refuse(name, `an integer${rangeText(min, max)}`, value);
}

export function checkProbability(name: string, value: unknown): number {
  return checkNumber(name, value, 0, 1);
}

export function checkBoolean(name: string, value: unknown): boolean {
  return typeof value === "boolean" ? value : refuse(name, "true or false", value);
}

export function checkFunction<T>(name: string, value: T): NonNullable<T> {
  return typeof value === "function" ? value : refuse(name, "a function", value);
}

export function checkChoice<T extends string>(name: string, value: unknown, choices: readonly T[]): T {
  return choices.includes(value as T)
    ? (value as T)
    : refuse(name, choices.map((choice) => show(choice)).join(" or "), value);
}

/** Refuses anything but an object whose keys are all known. */
export function checkOptions(owner: string, options: unknown, known: readonly string[]): void {
  if (!isObject(options)) refuse(`The options of ${owner}`, "an object", options);
  for (const key of Object.keys(options)) {
    if (known.includes(key)) continue;
    const guess = closest(key, known);
    const hint = guess ? `Did you mean "${guess}"?` : `It takes ${known.join(", ") || "none"}.`;
    throw new TypeError(`${owner} has no option "${key}". ${hint}`);
  }
}

/** A known word that starts alike, is about as long, and lacks at most one of this one's letters. */
function closest(word: string, known: readonly string[]): string | undefined {
  const lacks = (other: string): number => [...word].filter((letter) => !other.includes(letter)).length;
  return known.find(
    (other) => other[0] === word[0] && Math.abs(other.length - word.length) < 2 && lacks(other) < 2,
  );
}

export function fields(name: string, value: unknown): Record<string, unknown> {
  return isObject(value) ? value : refuse(name, "an object", value);
}

export function items(name: string, value: unknown): unknown[] {
  return Array.isArray(value) ? value : refuse(name, "an array", value);
}
