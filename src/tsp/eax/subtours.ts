import type { NeighbourLists } from "../neighbours/neighbour-lists.js";
import type { Child } from "./child.js";

/** Below this length, a loop beats the call of `fill`. */
const SHORT_RANGE = 32;

/** Finds a child's subtours and merges them. */
export class Subtours {
  /** A merge is sought within this many cities of a cut, so that its cost need not grow with the problem. */
  depth: number;
  /** Segment s holds the positions from starts[s] up to starts[s + 1]. */
  private readonly starts: Int32Array;
  private segmentCount = 0;
  /** The segment that has this port at an end. */
  private readonly segmentAt: Int32Array;
  /** A subtour is a ring of segments, and goes by the number of one of them. */
  private readonly nextSegment: Int32Array;
  private readonly subtourOf: Int32Array;
  private readonly cityCount: Int32Array;
  private readonly subtours: Int32Array;
  private readonly isInside: Uint8Array;
  /** The cheapest merge so far links these two ports, and their partners. */
  private inner = -1;
  private outer = -1;
  private cost = Infinity;

  constructor(
    private readonly lists: NeighbourLists,
    private readonly child: Child,
  ) {
    const { size } = lists.metric;
    this.depth = size;
    this.starts = new Int32Array(size + 2);
    this.segmentAt = new Int32Array(2 * size);
    this.nextSegment = new Int32Array(size + 1);
    this.subtourOf = new Int32Array(size + 1);
    this.cityCount = new Int32Array(size + 1);
    this.subtours = new Int32Array(size + 1);
    this.isInside = new Uint8Array(size);
  }

  /** Merges the smallest subtour into another until one is left. Gives up, and says so, if that would exceed the budget. */
  merge(budget: number): boolean {
    const { child } = this;
    let left = budget;
    for (let count = this.trace(); count > 1; count--) {
      const smallest = this.takeSmallest(count);
      this.inner = -1;
      // A later merge may win back what this one spends. One-way cycles leave too many subtours to bet on that.
      this.cost = count === 2 ? left : child.isDirected ? Math.max(0, left) : Infinity;
      this.search(smallest);
      const { inner, outer } = this;
      if (inner < 0) return false;
      child.link(child.partner[outer], child.partner[inner]);
      child.link(inner, outer);
      left -= this.cost;
      if (count > 2) this.unite(smallest, this.subtourAt(outer >> 1));
    }
    return true;
  }

  /** Returns a test for the positions outside the largest subtour; undefined if there is only one. */
  outsideLargest(): ((position: number) => boolean) | undefined {
    const { subtours, cityCount } = this;
    const count = this.trace();
    let largest = subtours[0];
    for (let k = 1; k < count; k++) if (cityCount[subtours[k]] > cityCount[largest]) largest = subtours[k];
    return count > 1 ? (position) => this.subtourAt(position) !== largest : undefined;
  }

  /** Lists the subtours by hopping between the ends of segments, and returns how many there are. */
  private trace(): number {
    const { starts, segmentAt, nextSegment, subtourOf, cityCount, subtours } = this;
    this.child.sortCuts();
    const { cuts, cutCount, partner } = this.child;
    const { size } = this.lists.metric;
    for (let k = 0; k < cutCount; k++) starts[k + 1] = cuts[k] + 1;
    const segmentCount = starts[cutCount] < size ? cutCount + 1 : cutCount;
    starts[segmentCount] = size;
    this.segmentCount = segmentCount;
    for (let segment = 0; segment < segmentCount; segment++) {
      segmentAt[2 * starts[segment]] = segmentAt[2 * starts[segment + 1] - 1] = segment;
      subtourOf[segment] = -1;
    }
    let count = 0;
    for (let subtour = 0; subtour < segmentCount; subtour++) {
      if (subtourOf[subtour] >= 0) continue;
      subtours[count++] = subtour;
      cityCount[subtour] = 0;
      for (let segment = subtour, port = 0; subtourOf[segment] < 0; segment = nextSegment[segment]) {
        subtourOf[segment] = subtour;
        cityCount[subtour] += starts[segment + 1] - starts[segment];
        port = partner[port & 1 ? 2 * starts[segment] : 2 * starts[segment + 1] - 1];
        nextSegment[segment] = segmentAt[port];
      }
    }
    return count;
  }

  private takeSmallest(count: number): number {
    const { subtours, cityCount } = this;
    let place = 0;
    for (let k = 1; k < count; k++) if (cityCount[subtours[k]] < cityCount[subtours[place]]) place = k;
    const smallest = subtours[place];
    subtours[place] = subtours[count - 1];
    return smallest;
  }

  private subtourAt(position: number): number {
    let low = 0;
    for (let high = this.segmentCount; high - low > 1; ) {
      const middle = (low + high) >> 1;
      if (this.starts[middle] <= position) low = middle;
      else high = middle;
    }
    return this.subtourOf[low];
  }

  private unite(small: number, large: number): void {
    const { nextSegment, subtourOf } = this;
    for (let segment = small; subtourOf[segment] === small; segment = nextSegment[segment]) {
      subtourOf[segment] = large;
    }
    const afterSmall = nextSegment[small];
    nextSegment[small] = nextSegment[large];
    nextSegment[large] = afterSmall;
    this.cityCount[large] += this.cityCount[small];
  }

  private paint(subtour: number, value: number): void {
    const { isInside, starts, nextSegment } = this;
    let segment = subtour;
    do {
      const end = starts[segment + 1];
      if (end - starts[segment] > SHORT_RANGE) isInside.fill(value, starts[segment], end);
      else for (let p = starts[segment]; p < end; p++) isInside[p] = value;
      segment = nextSegment[segment];
    } while (segment !== subtour);
  }

  private search(subtour: number): void {
    const { starts, depth } = this;
    this.paint(subtour, 1);
    let segment = subtour;
    do {
      const first = starts[segment];
      const end = starts[segment + 1];
      const isLong = end - first > 2 * depth;
      this.searchRange(first, isLong ? first + depth : end);
      if (isLong) this.searchRange(end - depth, end);
      segment = this.nextSegment[segment];
    } while (segment !== subtour);
    if (this.inner < 0) this.searchCuts();
    this.paint(subtour, 0);
  }

  /**
   * A cluster may have no neighbour outside itself. It can still be joined where the parent was cut, by giving up
   * the longest edge there on one side or the other.
   */
  private searchCuts(): void {
    const { isInside, child } = this;
    const { cuts, cutCount, lengths, partner } = child;
    let longestInner = -1;
    let longestOuter = -1;
    for (let k = 0; k < cutCount; k++) {
      const port = 2 * cuts[k] + 1;
      if (!isInside[cuts[k]])
        longestOuter = longestOuter < 0 || lengths[port] > lengths[longestOuter] ? port : longestOuter;
      else if (longestInner < 0 || lengths[port] > lengths[longestInner]) longestInner = port;
    }
    if (longestInner < 0 || longestOuter < 0) return;
    for (let k = 0; k < cutCount; k++) {
      const inner = isInside[cuts[k]] ? 2 * cuts[k] + 1 : longestInner;
      const outer = isInside[cuts[k]] ? longestOuter : 2 * cuts[k] + 1;
      this.price(inner, partner[outer], child.span(inner, partner[outer]));
      if (!child.isDirected) this.price(inner, outer, child.span(inner, outer));
    }
  }

  private searchRange(first: number, end: number): void {
    const { isInside } = this;
    const { neighbours, neighbourDistances, listEnd, stride } = this.lists;
    const { order, position, lengths, isDirected } = this.child;
    for (let p = first; p < end; p++) {
      const city = order[p];
      const left = lengths[2 * p];
      const right = lengths[2 * p + 1];
      // A neighbour beyond this pays only by removing a longer edge on its own side, which is rare.
      const reach = (isDirected || right > left ? right : left) + Math.max(0, this.cost);
      for (let k = stride * city, last = listEnd[city]; k < last; k++) {
        const distance = neighbourDistances[k];
        if (distance >= reach) break;
        const q = position[neighbours[k]];
        if (isInside[q]) continue;
        this.price(2 * p + 1, 2 * q, distance);
        if (isDirected) continue;
        this.price(2 * p + 1, 2 * q + 1, distance);
        this.price(2 * p, 2 * q, distance);
        this.price(2 * p, 2 * q + 1, distance);
      }
    }
  }

  private price(inner: number, outer: number, distance: number): void {
    const { child } = this;
    const { lengths, partner } = child;
    // If the other new edge is the shorter one, the same merge is found from that edge. One way, it is not.
    const otherAtLeast = child.isDirected
      ? this.lists.leastDistanceFrom(child.cityAt(partner[outer]))
      : distance;
    // Like is taken from like, or a huge cost that both sides have would swallow the rest.
    const isInnerLonger = lengths[inner] > lengths[outer];
    const longer = lengths[isInnerLonger ? inner : outer];
    const partial = distance - lengths[isInnerLonger ? outer : inner];
    if (partial + (otherAtLeast - longer) >= this.cost) return;
    const cost = partial + (child.span(partner[outer], partner[inner]) - longer);
    if (!(cost < this.cost)) return;
    this.cost = cost;
    this.inner = inner;
    this.outer = outer;
  }
}
