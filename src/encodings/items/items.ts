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

function positionsBy<K>(keys: readonly K[]): Map<K, number[]> {
  const positions = new Map<K, number[]>();
  for (const [position, key] of keys.entries()) {
    if (positions.has(key)) positions.get(key)?.push(position);
    else positions.set(key, [position]);
  }
  return positions;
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
  /** For each different item, the positions that hold it, ascending. */
  readonly kinds: readonly (readonly number[])[];
  /** For each position, its place in `kinds`. */
  readonly kindAt: readonly number[];
  readonly hasRepeats: boolean;
  /** Names the items for checkpoints. Functions and class instances cannot be seen into, so only their places count. */
  readonly label: string;
  private readonly byValue: Map<unknown, number[]>;
  private readonly byContent: Map<number, number[]>;

  constructor(name: string, given: Iterable<T>) {
    this.values = readList(name, given);
    this.byValue = positionsBy(this.values);
    this.kinds = [...this.byValue.values()];
    this.hasRepeats = this.kinds.length < this.values.length;
    const kindAt = this.values.map(() => 0);
    for (const [kind, positions] of this.kinds.entries())
      for (const position of positions) kindAt[position] = kind;
    this.kindAt = kindAt;
    const prints = this.values.map((value) => fingerprint(value));
    this.byContent = positionsBy(prints);
    this.byContent.delete(Number.NaN);
    this.label = `${prints.length} items #${fingerprint([prints.map((print) => print || 0), kindAt])}`;
  }

  /** Where the very value stands, else equal plain data, as comes back from JSON. */
  holdersOf(value: unknown): readonly number[] | undefined {
    return this.byValue.get(value) ?? this.byContent.get(fingerprint(value));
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
    return Array.from(given, (value) => (this.byValue.has(value) ? take(value) : -1)).map((position, i) =>
      position < 0 ? take(given[i]) : position,
    );
  }

  /** The same items, with equal ones taken from the first on. */
  earliest(positions: readonly number[]): number[] {
    const used = new Uint32Array(this.kinds.length);
    return positions.map((position) => this.kinds[this.kindAt[position]][used[this.kindAt[position]]++]);
  }
}
