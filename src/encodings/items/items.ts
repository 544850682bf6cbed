import { fingerprint } from "../../support/fingerprint.js";
import { MAX_GENOME_LENGTH } from "../../support/limits.js";
import { isPlainObject } from "../../support/objects.js";
import { isList, isObject, refuse, show } from "../../support/validate.js";

const SINGLE_VALUES: readonly unknown[] = ["real", "integer", "choice", "flag"];

function isEncoding(value: unknown): value is Record<string, unknown> {
  if (!isObject(value) || typeof value.create !== "function") return false;
  return (value.mutation ?? value.crossover ?? value.move) !== undefined;
}

/** As in `{ method: "sgd", rate: real(…) }`. */
function holdsSetting(value: unknown): boolean {
  if (!Array.isArray(value) && !(isObject(value) && isPlainObject(value))) return false;
  return Object.values(value).some((part) => isEncoding(part) && SINGLE_VALUES.includes(part.kind));
}

/** The objective would get the encoding itself, where a value of it was meant. */
export function refuseEncodings(name: string, values: readonly unknown[]): void {
  const position = values.findIndex((value) => isEncoding(value) || holdsSetting(value));
  if (position < 0) return;
  throw new TypeError(
    `${name} must be plain values, but position ${position} holds an encoding. ` +
      "Use optional(encoding) for a value that may be absent, or oneOf({ … }) to choose between encodings.",
  );
}

/** For each key, the positions that have it. */
function positionsBy(keys: readonly number[]): Map<number, number[]> {
  const positions = new Map<number, number[]>();
  for (const [position, key] of keys.entries()) {
    if (positions.has(key)) positions.get(key)?.push(position);
    else if (!Number.isNaN(key)) positions.set(key, [position]);
  }
  return positions;
}

/** The positions of equal items, as a chain for each kind. */
export interface Equals {
  /** For each kind, its first position. */
  readonly first: readonly number[];
  /** For each position, the nearest one before it, and after it, that holds an equal item; or −1. */
  readonly before: readonly number[];
  readonly after: readonly number[];
}

function linksOf(kindAt: readonly number[]): Equals {
  const first: number[] = [];
  const last: number[] = [];
  const after = kindAt.map(() => -1);
  const before = kindAt.map((kind, position) => {
    const previous = last[kind] ?? -1;
    if (previous < 0) first[kind] = position;
    else after[previous] = position;
    last[kind] = position;
    return previous;
  });
  return { first, before, after };
}

function readList<T>(name: string, given: Iterable<T>): T[] {
  if (typeof given?.[Symbol.iterator] !== "function") refuse(name, "an array", given);
  const values: T[] = [];
  for (const value of given) {
    if (values.push(value) > MAX_GENOME_LENGTH) refuse(name, `at most ${MAX_GENOME_LENGTH}`, given);
  }
  if (values.length === 0) refuse(name, "at least one", given);
  refuseEncodings(name, values);
  return values;
}

/**
 * A user's own items, which genomes refer to by position. Two are equal when a `Set` would hold only one of them:
 * objects that merely look alike stay apart, since the objective may tell them apart.
 */
export class Items<T> {
  readonly values: readonly T[];
  /** For each position, the kind of item there. Equal items are of one kind, and kinds count from 0. */
  readonly kindAt: readonly number[];
  /** How many items there are of each kind. */
  readonly copies: readonly number[];
  readonly hasRepeats: boolean;
  /** Names the items for checkpoints. Functions and class instances cannot be seen into, so only their places count. */
  readonly label: string;
  private readonly kinds = new Map<unknown, number>();
  private readonly prints: readonly number[];
  // Made when first needed, as they are large and many runs never do.
  private links: Equals | undefined;
  private byKind: Map<number, number[]> | undefined;
  private byContent: Map<number, number[]> | undefined;

  constructor(name: string, given: Iterable<T>) {
    const copies: number[] = [];
    this.values = readList(name, given);
    this.kindAt = this.values.map((value) => {
      const kind = this.kinds.get(value) ?? copies.push(0) - 1;
      if (copies[kind]++ === 0) this.kinds.set(value, kind);
      return kind;
    });
    this.copies = copies;
    this.hasRepeats = copies.length < this.values.length;
    this.prints = this.values.map((value) => fingerprint(value));
    this.label = `${this.values.length} items #${fingerprint([this.prints.map((print) => print || 0), this.kindAt])}`;
  }

  /** Ascending. */
  positionsOfKind(kind: number): readonly number[] {
    this.byKind ??= positionsBy(this.kindAt);
    return this.byKind.get(kind) ?? [];
  }

  /** Where the very value stands, else equal plain data, as comes back from JSON, which writes null for undefined. */
  holdersOf(value: unknown): readonly number[] | undefined {
    const kind = this.kinds.get(value);
    if (kind !== undefined) return this.positionsOfKind(kind);
    this.byContent ??= positionsBy(this.prints);
    return this.byContent.get(fingerprint(value)) ?? (value === null ? this.holdersOf(undefined) : undefined);
  }

  /** A different position for each of the values. */
  positionsOf(values: unknown): number[] {
    const given = typeof values === "string" ? [...values] : values;
    if (!isList(given)) refuse("the value", "an array of items", values);
    const taken = new Set<number>();
    const passed = new Map<readonly number[], number>();
    const take = (value: unknown): number => {
      const holders = this.holdersOf(value) ?? refuse("an item", `one of ${show(this.values)}`, value);
      let next = passed.get(holders) ?? 0;
      while (taken.has(holders[next])) next++;
      if (next === holders.length)
        throw new TypeError(`the value holds ${show(value)} more often than the items do.`);
      passed.set(holders, next);
      taken.add(holders[next]);
      return holders[next];
    };
    // The very items go first, so that a look-alike cannot take their places.
    return Array.from(given, (value) => (this.kinds.has(value) ? take(value) : -1)).map((position, i) =>
      position < 0 ? take(given[i]) : position,
    );
  }

  get equals(): Equals {
    this.links ??= linksOf(this.kindAt);
    return this.links;
  }

  /** The same items, with equal ones taken from the first on. */
  earliest(positions: readonly number[]): number[] {
    const { kindAt } = this;
    const { first, after } = this.equals;
    const next = first.slice();
    const taken = positions.slice();
    for (let i = 0; i < taken.length; i++) {
      const kind = kindAt[taken[i]];
      taken[i] = next[kind];
      next[kind] = after[next[kind]];
    }
    return taken;
  }
}
