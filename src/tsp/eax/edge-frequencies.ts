import type { Tour } from "../cycle.js";

/** F(e): how many tours use each edge. Each city has a chain of the edges seen at it, so memory follows n. */
export class EdgeFrequencies {
  /** Entries are three numbers: the far city, the count, and where the next entry is (0 for none). */
  private entries: Int32Array;
  private used: number;

  constructor(
    private readonly size: number,
    private readonly isDirected: boolean,
  ) {
    // The first entries are the heads of the cities' chains.
    this.used = 3 * size;
    this.entries = new Int32Array(4 * this.used);
  }

  get(a: number, b: number): number {
    const { entries } = this;
    const isTurned = !this.isDirected && a > b;
    const far = isTurned ? a : b;
    let at = 3 * (isTurned ? b : a);
    while (entries[at] !== far) {
      at = entries[at + 2];
      if (at === 0) return 0;
    }
    return entries[at + 1];
  }

  add(a: number, b: number, change: number): void {
    const { entries } = this;
    const isTurned = !this.isDirected && a > b;
    const far = isTurned ? a : b;
    let at = 3 * (isTurned ? b : a);
    let vacant = -1;
    for (; entries[at] !== far; at = entries[at + 2]) {
      if (vacant < 0 && entries[at + 1] === 0) vacant = at;
      if (entries[at + 2] !== 0) continue;
      at = vacant < 0 ? this.append(at) : vacant;
      break;
    }
    this.entries[at] = far;
    this.entries[at + 1] += change;
  }

  /** An open path's edges to the depot count too. */
  addTour(tour: Tour, change: number): void {
    const { length } = tour;
    for (let i = 1; i < length; i++) this.add(tour[i - 1], tour[i], change);
    if (length < this.size) this.add(length, tour[0], change);
    this.add(tour[length - 1], length < this.size ? length : tour[0], change);
  }

  /** Σ F(F − 1): over all edges, the ordered pairs of tours that share it. */
  sharedPairs(): number {
    let pairs = 0;
    for (let at = 1; at < this.used; at += 3) pairs += this.entries[at] * (this.entries[at] - 1);
    return pairs;
  }

  private append(last: number): number {
    if (this.used === this.entries.length) {
      const grown = new Int32Array(2 * this.used);
      grown.set(this.entries);
      this.entries = grown;
    }
    this.entries[last + 2] = this.used;
    this.used += 3;
    return this.used - 3;
  }
}
