import type seedrandom from "seedrandom";
import tychei from "seedrandom/lib/tychei.js";
import { Hasher } from "./hasher.js";

/**
 * What fixes a run's random choices.
 * @category Randomness
 */
export type Seed = number | string;

/**
 * A seeded stream of random numbers. Operators draw from `context.random`, never from `Math.random`.
 * @category Randomness
 */
export interface Random {
  /** A uniform number in [0, 1), with 32 random bits. */
  next(): number;
  /** A uniform integer from 0 to `count` − 1. */
  below(count: number): number;
  /** A uniform integer from `min` to `max`, both included. */
  integer(min: number, max: number): number;
  /** A uniform number between `min` and `max`, with 53 random bits. */
  real(min: number, max: number): number;
  /** True with the given probability. */
  chance(probability: number): boolean;
  /** A normal deviate with mean 0 and standard deviation 1. */
  gaussian(): number;
  /** One of the items, each as likely as the next. */
  pick<T>(items: ArrayLike<T>): T;
  /** Puts the items in a uniformly random order, in place, and returns them. */
  shuffle<T extends Record<number, unknown> & ArrayLike<unknown>>(items: T): T;
}

export type RandomState = readonly [number, number, number, number];

/** Up to this many outcomes, scaling 32 bits favours none by more than 1 in 4,096. */
const NARROW_RANGE = 2 ** 20;

export class RandomStream implements Random {
  private readonly source: seedrandom.StatefulPRNG<seedrandom.State.Tychei>;
  private readonly int32: () => number;

  constructor([a, b, c, d]: RandomState) {
    this.source = tychei("", { state: { a, b, c, d } });
    this.int32 = this.source.int32;
  }

  /** Hashing keeps the streams of nearby seeds unrelated. */
  static seeded(seed: Seed, stream = -1): RandomStream {
    const hasher = new Hasher().text(String(seed)).number(stream);
    return new RandomStream([hasher.squeeze(), hasher.squeeze(), hasher.squeeze(), hasher.squeeze() | 1]);
  }

  state(): RandomState {
    const { a, b, c, d } = this.source.state();
    return [a, b, c, d];
  }

  next(): number {
    return (this.int32() >>> 0) / 2 ** 32;
  }

  below(count: number): number {
    return count <= NARROW_RANGE ? (this.next() * count) | 0 : Math.floor(this.source.double() * count);
  }

  integer(min: number, max: number): number {
    return min + this.below(max - min + 1);
  }

  real(min: number, max: number): number {
    // Weighting the ends stays finite where max − min would overflow.
    const share = this.source.double();
    return Math.min(max, Math.max(min, min * (1 - share) + max * share));
  }

  chance(probability: number): boolean {
    return this.next() < probability;
  }

  gaussian(): number {
    return Math.sqrt(-2 * Math.log(1 - this.next())) * Math.cos(2 * Math.PI * this.next());
  }

  pick<T>(items: ArrayLike<T>): T {
    if (items.length === 0) throw new RangeError("random.pick got no items.");
    return items[this.below(items.length)];
  }

  shuffle<T extends Record<number, unknown> & ArrayLike<unknown>>(items: T): T {
    for (let i = items.length - 1; i > 0; i--) {
      const j = this.below(i + 1);
      const item = items[i];
      (items as Record<number, unknown>)[i] = items[j];
      (items as Record<number, unknown>)[j] = item;
    }
    return items;
  }
}

export function isSeed(seed: unknown): seed is Seed {
  return typeof seed === "string" || Number.isFinite(seed);
}

/** The library's only use of `Math.random`. */
export function drawSeed(): number {
  return Math.floor(Math.random() * 2 ** 32);
}

/**
 * A generator of your own, for building test data or trying an operator outside a run.
 *
 * @example
 * ```ts
 * const random = createRandom(7);
 * const die = random.integer(1, 6);
 * ```
 * @category Randomness
 */
export function createRandom(seed: Seed): Random {
  if (!isSeed(seed))
    throw new TypeError(`seed must be a finite number or a string, but got ${String(seed)}.`);
  return RandomStream.seeded(seed);
}
