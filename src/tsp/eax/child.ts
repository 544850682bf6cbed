import { readCycle, type Tour, writeCycle } from "../cycle.js";
import { ExactSum, ROUNDING } from "../exact-sum.js";
import type { Metric } from "../metric.js";

/** Up to here, sorting by insertion beats the call of `sort`. */
const FEW_CUTS = 48;

/**
 * A child under construction, held as a few changes to its parent, so that trying one out and undoing it costs
 * only as much as the changes.
 *
 * Position p of the parent has two ports: 2p on its left and 2p + 1 on its right. An edge links two ports. The
 * changes cut the parent into segments, inside which it is as it was.
 */
export class Child {
  /** The parent's city at each position, and the reverse. */
  readonly order: Int32Array;
  readonly position: Int32Array;
  /** The port at the other end of each port's edge. */
  readonly partner: Int32Array;
  /** The length of each port's edge. */
  readonly lengths: Float64Array;
  /** The positions whose right port has been linked anew. */
  readonly cuts: Int32Array;
  cutCount = 0;
  /** Whether edges are one-way: each then leaves through a right port and arrives through a left one. */
  readonly isDirected: boolean;

  private readonly size: number;
  private readonly isCut: Uint8Array;
  /** For each change: the port, its old partner, its old length and its new one. */
  private log = new Float64Array(4 * 64);
  private logged = 0;
  private readonly cycle: Int32Array;
  private readonly sum = new ExactSum();

  constructor(private readonly metric: Metric) {
    const { size } = metric;
    this.size = size;
    this.isDirected = !metric.symmetric;
    this.order = new Int32Array(size);
    this.position = new Int32Array(size);
    this.partner = new Int32Array(2 * size).map((_, port) => this.across(port));
    this.lengths = new Float64Array(2 * size);
    this.cuts = new Int32Array(size);
    this.isCut = new Uint8Array(size);
    this.cycle = new Int32Array(size);
  }

  /** Starts again as a copy of `parent`. */
  copy(parent: Tour): void {
    const { order, position, size } = this;
    this.undo(0);
    writeCycle(parent, order);
    for (let p = 0; p < size; p++) position[order[p]] = p;
  }

  /** Fills `lengths`. It is apart from `copy` because equal parents do not need it. */
  measure(): void {
    const { order, lengths, size, metric } = this;
    for (let p = 1; p < size; p++)
      lengths[2 * p - 1] = lengths[2 * p] = metric.between(order[p - 1], order[p]);
    lengths[2 * size - 1] = lengths[0] = metric.between(order[size - 1], order[0]);
  }

  /** A port's partner in the parent. */
  across(port: number): number {
    if (port & 1) return port + 1 < 2 * this.size ? port + 1 : 0;
    return port > 0 ? port - 1 : 2 * this.size - 1;
  }

  cityAt(port: number): number {
    return this.order[port >> 1];
  }

  /** The length that an edge between two ports would have. */
  span(from: number, to: number): number {
    return this.metric.between(this.cityAt(from), this.cityAt(to));
  }

  /** Adds an edge and returns its length. The ports' old partners must be linked anew as well. */
  link(from: number, to: number): number {
    const length = this.span(from, to);
    this.attach(from, to, length);
    this.attach(to, from, length);
    return length;
  }

  /** A state that `undo` can return to. */
  mark(): number {
    return this.logged;
  }

  /** How much shorter the changes since `mark` have made the child. No port may be left unlinked. */
  gainSince(mark: number): number {
    const { log, logged } = this;
    let gain = 0;
    let scale = 0;
    for (let at = mark; at < logged; at += 4) {
      gain += log[at + 2] - log[at + 3];
      scale += Math.abs(log[at + 2]);
    }
    // Each edge has been counted at both its ports.
    if (Math.abs(gain) > ROUNDING * scale) return gain / 2;
    const sum = this.sum.clear();
    for (let at = mark; at < logged; at += 4) sum.add(log[at + 2]).add(-log[at + 3]);
    return sum.value / 2;
  }

  undo(mark: number): void {
    const { log, partner, lengths, cuts } = this;
    for (let at = this.logged - 4; at >= mark; at -= 4) {
      const port = log[at] | 0;
      partner[port] = log[at + 1];
      lengths[port] = log[at + 2];
    }
    this.logged = mark;
    let kept = 0;
    for (let k = 0; k < this.cutCount; k++) {
      const port = 2 * cuts[k] + 1;
      if (partner[port] !== this.across(port)) cuts[kept++] = cuts[k];
      else this.isCut[cuts[k]] = 0;
    }
    this.cutCount = kept;
  }

  sortCuts(): void {
    const { cuts, cutCount } = this;
    if (cutCount > FEW_CUTS) return void cuts.subarray(0, cutCount).sort();
    for (let k = 1; k < cutCount; k++) {
      const cut = cuts[k];
      let place = k;
      for (; place > 0 && cuts[place - 1] > cut; place--) cuts[place] = cuts[place - 1];
      cuts[place] = cut;
    }
  }

  /** The child as a tour. It must have no subtours. */
  toTour(): number[] {
    const { order, partner, cycle, size } = this;
    for (let i = 0, port = 0; i < size; i++) {
      cycle[i] = order[port >> 1];
      port = partner[port ^ 1];
    }
    return readCycle(this.metric, cycle);
  }

  private attach(port: number, to: number, length: number): void {
    const { partner, lengths } = this;
    if (this.logged === this.log.length) this.growLog();
    const { log, logged } = this;
    log[logged] = port;
    log[logged + 1] = partner[port];
    log[logged + 2] = lengths[port];
    log[logged + 3] = length;
    this.logged = logged + 4;
    partner[port] = to;
    lengths[port] = length;
    if (!(port & 1) || this.isCut[port >> 1]) return;
    this.isCut[port >> 1] = 1;
    this.cuts[this.cutCount++] = port >> 1;
  }

  private growLog(): void {
    const grown = new Float64Array(2 * this.log.length);
    grown.set(this.log);
    this.log = grown;
  }
}
