import type { Random } from "../../random/random.js";
import type { Tour } from "../cycle.js";
import type { Child } from "./child.js";

/**
 * Splits the edges that two tours do not share into AB-cycles: closed walks along an edge of A and one of B in
 * turn. A cycle is stored as the ports (see {@link Child}) through which it leaves along its A-edges.
 */
export class AbCycles {
  count = 0;
  private edgeCount = 0;
  /** Cycle k runs from ports[starts[k]] up to ports[starts[k + 1]]. */
  readonly ports: Int32Array;
  readonly starts: Int32Array;

  /** Whether the A-edge at a port is B's too, or has been walked. */
  private readonly isTaken: Uint8Array;
  /** The far port of the B-edge at each port, or −1. On B, the sides are B's own. */
  private readonly alongB: Int32Array;
  private readonly origins: Int32Array;
  /** The port through which each step of the open walk left. Even steps are on A. */
  private readonly walk: Int32Array;
  /** The even (at 2p) and the odd (at 2p + 1) step that left position p, or −1. */
  private readonly stepAt: Int32Array;

  constructor(private readonly size: number) {
    this.ports = new Int32Array(size);
    this.starts = new Int32Array(size + 1);
    this.isTaken = new Uint8Array(2 * size);
    this.alongB = new Int32Array(2 * size).fill(-1);
    this.origins = new Int32Array(size);
    this.walk = new Int32Array(2 * size + 1);
    this.stepAt = new Int32Array(2 * size).fill(-1);
  }

  /** Finds up to `limit` cycles. Call it once after each `compare`, whose notes it uses up. */
  find(child: Child, limit: number, random: Random): void {
    const { origins, alongB, edgeCount } = this;
    this.count = 0;
    for (let left = edgeCount; left > 0 && this.count < limit; left--) {
      const pick = random.below(left);
      const origin = origins[pick];
      origins[pick] = origins[left - 1];
      origins[left - 1] = origin;
      this.walkFrom(origin, child, limit, random);
    }
    for (let k = 0; k < edgeCount; k++) {
      const port = 2 * origins[k] + 1;
      if (alongB[port] >= 0) alongB[port] = alongB[alongB[port]] = -1;
    }
  }

  /** How many A-edges a cycle has. */
  sizeOf(cycle: number): number {
    return this.starts[cycle + 1] - this.starts[cycle];
  }

  /** Notes the edges of `other`, B, that the child's parent, A, lacks, and returns how many there are. */
  compare({ position, isDirected }: Child, other: Tour): number {
    const { size, isTaken, alongB, origins } = this;
    isTaken.fill(0);
    let count = 0;
    let from = position[other.length < size ? other.length : other[size - 1]];
    for (let i = 0; i < size; i++) {
      const to = position[i < other.length ? other[i] : i];
      const stride = to - from;
      if (stride === 1 || stride === 1 - size) {
        isTaken[2 * from + 1] = isTaken[2 * to] = 1;
      } else if (!isDirected && (stride === -1 || stride === size - 1)) {
        isTaken[2 * from] = isTaken[2 * to + 1] = 1;
      } else {
        alongB[2 * from + 1] = 2 * to;
        alongB[2 * to] = 2 * from + 1;
        origins[count++] = from;
      }
      from = to;
    }
    this.edgeCount = count;
    return count;
  }

  /** With one-way edges, the walk goes forward on A and backward on B. */
  private walkFrom(origin: number, child: Child, limit: number, random: Random): void {
    const { isTaken, alongB, walk, stepAt } = this;
    const { isDirected } = child;
    let at = origin;
    let steps = 0;
    do {
      const isOnB = steps & 1;
      const hasLeft = isOnB ? alongB[2 * at] >= 0 : !isDirected && !isTaken[2 * at];
      const hasRight = isOnB ? !isDirected && alongB[2 * at + 1] >= 0 : !isTaken[2 * at + 1];
      if (!hasLeft && !hasRight) break;
      const port = 2 * at + (hasLeft && hasRight ? random.below(2) : Number(hasRight));
      const far = isOnB ? alongB[port] : child.across(port);
      if (isOnB) alongB[port] = alongB[far] = -1;
      else isTaken[port] = isTaken[far] = 1;
      stepAt[2 * at + isOnB] = steps;
      walk[steps++] = port;
      at = far >> 1;
      const earlier = stepAt[2 * at + (steps & 1)];
      if (earlier < 0) continue;
      this.keep(earlier, steps);
      this.forget(earlier, steps);
      steps = earlier;
    } while (steps > 0 && this.count < limit);
    this.forget(0, steps);
  }

  private keep(firstStep: number, steps: number): void {
    let end = this.starts[this.count];
    for (let step = firstStep + (firstStep & 1); step < steps; step += 2) this.ports[end++] = this.walk[step];
    this.starts[++this.count] = end;
  }

  private forget(firstStep: number, steps: number): void {
    for (let step = firstStep; step < steps; step++) this.stepAt[(this.walk[step] & ~1) + (step & 1)] = -1;
  }
}
