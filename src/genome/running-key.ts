import type { AnyEncoding } from "../core/encoding.js";
import { scramble } from "../random/hasher.js";
import { fingerprint } from "../support/fingerprint.js";
import { isPlainObject } from "../support/objects.js";
import { isList } from "../support/validate.js";
import { essenceOf } from "./key.js";

/** Parts that lie deeper are hashed whole. It also ends a walk round a cycle. */
const DEEPEST = 32;
/** Stands where a list or an object has no entry. */
const ABSENT = Symbol();

/** Stands for a list or an object itself. Any number that no genome is likely to hold would do. */
const PRESENT = 1.2345e-300;

const doubles = /* @__PURE__ */ new Float64Array(1);
const words = /* @__PURE__ */ new Int32Array(doubles.buffer);

/**
 * Keys for a search that changes little from one genome to the next. A key is a sum over the genome's entries, so
 * only those that differ from the last genome's are hashed, and a part that both share is not even read. The key
 * depends on the genome alone: the last one is scratch space.
 */
export class RunningKey {
  private last: unknown = ABSENT;
  private low = 0;
  private high = 0;
  private isOpaque = false;
  private readonly names = new Map<string, number>();

  constructor(private readonly encoding: AnyEncoding) {}

  /** 53 bits, or NaN for a genome that holds a function or a class instance. */
  keyOf(genome: unknown): number {
    const { encoding } = this;
    const essence = encoding.outline ? encoding.outline(genome) : essenceOf(encoding, genome);
    this.replace(this.last, essence, 1, 0);
    // A copy, because an objective may sort the list that it is given, and every later key would then be wrong.
    this.last = isList(essence) ? essence.slice() : essence;
    if (!this.isOpaque) return (this.high >>> 11) * 2 ** 32 + (this.low >>> 0);
    Object.assign(this, { last: ABSENT, low: 0, high: 0, isOpaque: false });
    return Number.NaN;
  }

  private replace(old: unknown, now: unknown, place: number, depth: number): void {
    const oldShape = depth < DEEPEST ? shapeOf(old) : "leaf";
    const shape = depth < DEEPEST ? shapeOf(now) : "leaf";
    if (oldShape !== shape && old !== ABSENT && now !== ABSENT) {
      this.replace(old, ABSENT, place, depth);
      this.replace(ABSENT, now, place, depth);
    } else if (oldShape === "list" || shape === "list") this.replaceList(old, now, place, depth);
    else if (oldShape === "object" || shape === "object") this.replaceObject(old, now, place, depth);
    else {
      if (old !== ABSENT) this.add(old, place, -1);
      if (now !== ABSENT) this.add(now, place, 1);
    }
  }

  private replaceList(old: unknown, now: unknown, place: number, depth: number): void {
    const before = this.entered(old, -1, place, []) as readonly unknown[];
    const after = this.entered(now, 1, place, []) as readonly unknown[];
    const first = scramble(place);
    const shared = Math.min(before.length, after.length);
    for (
      let i = typeof after[0] === "number" ? this.replaceWholes(before, after, first, shared) : 0;
      i < shared;
      i++
    )
      if (before[i] !== after[i]) this.replace(before[i], after[i], (first + i) | 0, depth + 1);
    for (let i = shared; i < before.length; i++) this.replace(before[i], ABSENT, (first + i) | 0, depth + 1);
    for (let i = shared; i < after.length; i++) this.replace(ABSENT, after[i], (first + i) | 0, depth + 1);
  }

  /** The quick way through whole numbers. It returns how far it came before it met anything else that differs. */
  private replaceWholes(
    before: readonly unknown[],
    after: readonly unknown[],
    first: number,
    length: number,
  ): number {
    let { low, high } = this;
    let i = 0;
    for (; i < length; i++) {
      const old = before[i];
      const now = after[i];
      if (old === now) continue;
      if (!isWhole(old) || !isWhole(now)) break;
      const factor = scramble((first + i) | 0) | 1;
      low = (low + Math.imul(now - old, factor)) | 0;
      high = (high + Math.imul(now - old, scramble(factor))) | 0;
    }
    this.low = low;
    this.high = high;
    return i;
  }

  private replaceObject(old: unknown, now: unknown, place: number, depth: number): void {
    const before = this.entered(old, -1, ~place, {}) as Record<string, unknown>;
    const after = this.entered(now, 1, ~place, {}) as Record<string, unknown>;
    for (const name of Object.keys(before)) {
      const entry = Object.hasOwn(after, name) ? after[name] : ABSENT;
      if (entry !== before[name]) this.replace(before[name], entry, this.placeOf(name, place), depth + 1);
    }
    for (const name of Object.keys(after))
      if (!Object.hasOwn(before, name))
        this.replace(ABSENT, after[name], this.placeOf(name, place), depth + 1);
  }

  /** A list or an object counts for being there, so that an empty one differs from none. */
  private entered(part: unknown, sign: number, place: number, empty: object): unknown {
    if (part === ABSENT) return empty;
    this.add(PRESENT, place, sign);
    return part;
  }

  private placeOf(name: string, place: number): number {
    let code = this.names.get(name);
    if (code === undefined) {
      code = fingerprint(name) | 0;
      if (this.names.size < 2 ** 16) this.names.set(name, code);
    }
    return scramble(scramble(place) ^ code);
  }

  /** Each place has two factors. A whole number is multiplied by them, and anything else is first mixed with them. */
  private add(leaf: unknown, place: number, sign: number): void {
    const factor = scramble(place) | 1;
    const other = scramble(factor);
    if (isWhole(leaf)) {
      this.low = (this.low + sign * (Math.imul(leaf, factor) + other)) | 0;
      this.high = (this.high + sign * (Math.imul(leaf, other) + factor)) | 0;
      return;
    }
    doubles[0] = typeof leaf === "number" ? leaf : fingerprint(leaf);
    if (typeof leaf !== "number" && Number.isNaN(doubles[0])) this.isOpaque = true;
    this.low = (this.low + sign * scramble(scramble(factor + words[0]) ^ words[1])) | 0;
    this.high = (this.high + sign * scramble(scramble(other + words[1]) ^ words[0])) | 0;
  }
}

/** Small enough that no difference of two overflows. */
function isWhole(value: unknown): value is number {
  return typeof value === "number" && (value << 8) >> 8 === value;
}

function shapeOf(value: unknown): "list" | "object" | "leaf" {
  if (typeof value !== "object" || value === null) return "leaf";
  return isList(value) ? "list" : isPlainObject(value) ? "object" : "leaf";
}
