import { AXES, squaredDistance } from "../geometry.js";
import { Nearest } from "./nearest.js";

const LEAF_SIZE = 8;
const QUADRANTS = 4;

/** Each quadrant has one of its two borders, and none has the centre. */
function quadrantOf(dx: number, dy: number): number {
  if (dx > 0 && dy >= 0) return 0;
  if (dy > 0) return 1;
  if (dx < 0) return 2;
  return dy < 0 ? 3 : -1;
}

/** Finds near cities without looking at all. Node 1 is the root, and node k has the children 2k and 2k + 1. */
export class KdTree {
  private readonly firstLeaf: number;
  /** Each node holds order[from] to order[to − 1]. */
  private readonly from: Int32Array;
  private readonly to: Int32Array;
  /** The corners of each node's bounding box. */
  private readonly low: Float64Array;
  private readonly high: Float64Array;
  private readonly leafOf: Int32Array;
  private readonly inQuadrant = Array.from({ length: QUADRANTS }, () => new Nearest(1));
  private readonly single = new Nearest(1);

  /** `order` lists every city. Building rearranges it so that near cities tend to follow each other. */
  constructor(
    private readonly places: Float64Array,
    private readonly order: Int32Array,
  ) {
    this.firstLeaf = 2 ** Math.max(0, Math.ceil(Math.log2(order.length / LEAF_SIZE)));
    this.from = new Int32Array(2 * this.firstLeaf);
    this.to = new Int32Array(2 * this.firstLeaf);
    this.low = new Float64Array(AXES * 2 * this.firstLeaf).fill(Infinity);
    this.high = new Float64Array(AXES * 2 * this.firstLeaf).fill(-Infinity);
    this.leafOf = new Int32Array(order.length);
    this.to[1] = order.length;
  }

  *build(): Generator<void> {
    for (let node = 1; node < 2 * this.firstLeaf; node++) {
      this.split(node);
      yield;
    }
  }

  /** Fills `nearest`, and returns its cities with the nearest of each quadrant, which lead out of a cluster. */
  around(city: number, nearest: Nearest): Set<number> {
    const lists = [nearest, ...this.inQuadrant];
    for (const list of lists) list.count = 0;
    this.gather(this.leafOf[city], city, nearest);
    for (let node = this.leafOf[city]; node > 1; node >>= 1) this.gather(node ^ 1, city, nearest);
    const found = new Set<number>();
    for (const { cities, count } of lists) for (let k = 0; k < count; k++) found.add(cities[k]);
    return found;
  }

  /** Returns a function that finds the nearest city still `wanted`, or −1. Cities may only stop being wanted. */
  finder(wanted: Uint8Array): (city: number) => number {
    const { order, from, to, places, firstLeaf, single } = this;
    const isSpent = new Uint8Array(2 * firstLeaf);
    const visit = (node: number, city: number): void => {
      if (isSpent[node] || this.gap(node, city) >= single.bound) return;
      if (node < firstLeaf) {
        const nearer = this.gap(2 * node, city) <= this.gap(2 * node + 1, city) ? 2 * node : 2 * node + 1;
        visit(nearer, city);
        visit(nearer ^ 1, city);
        isSpent[node] = isSpent[2 * node] & isSpent[2 * node + 1];
        return;
      }
      isSpent[node] = 1;
      for (let i = from[node]; i < to[node]; i++) {
        if (!wanted[order[i]]) continue;
        isSpent[node] = 0;
        single.offer(order[i], squaredDistance(places, city, order[i]));
      }
    };
    return (city) => {
      single.count = 0;
      visit(1, city);
      return single.count > 0 ? single.cities[0] : -1;
    };
  }

  private split(node: number): void {
    const { order, places, from, to, low, high } = this;
    const box = AXES * node;
    let widest = 0;
    for (let axis = 0; axis < AXES; axis++) {
      for (let i = from[node]; i < to[node]; i++) {
        low[box + axis] = Math.min(low[box + axis], places[AXES * order[i] + axis]);
        high[box + axis] = Math.max(high[box + axis], places[AXES * order[i] + axis]);
      }
      if (high[box + axis] - low[box + axis] > high[box + widest] - low[box + widest]) widest = axis;
    }
    if (node >= this.firstLeaf) {
      for (let i = from[node]; i < to[node]; i++) this.leafOf[order[i]] = node;
      return;
    }
    const middle = (from[node] + to[node]) >> 1;
    this.partition(from[node], to[node] - 1, middle, widest);
    from[2 * node] = from[node];
    to[2 * node] = from[2 * node + 1] = middle;
    to[2 * node + 1] = to[node];
  }

  /** Hoare's selection: leaves no greater coordinate before `middle`, and no smaller one after it. */
  private partition(first: number, last: number, middle: number, axis: number): void {
    const { order, places } = this;
    for (let left = first, right = last; left < right; ) {
      const pivot = places[AXES * order[middle] + axis];
      let i = left;
      let j = right;
      while (i <= j) {
        while (places[AXES * order[i] + axis] < pivot) i++;
        while (places[AXES * order[j] + axis] > pivot) j--;
        if (i > j) break;
        const city = order[i];
        order[i++] = order[j];
        order[j--] = city;
      }
      if (j < middle) left = i;
      if (middle < i) right = j;
    }
  }

  /** The squared distance from a city to a node's box. */
  private gap(node: number, city: number): number {
    let sum = 0;
    for (let axis = 0; axis < AXES; axis++) {
      const at = this.places[AXES * city + axis];
      const outside = Math.max(0, this.low[AXES * node + axis] - at, at - this.high[AXES * node + axis]);
      sum += outside * outside;
    }
    return sum;
  }

  private canImprove(node: number, city: number, nearest: Nearest): boolean {
    const { places, low, high, inQuadrant } = this;
    const gap = this.gap(node, city);
    if (gap < nearest.bound) return true;
    const left = low[AXES * node] - places[AXES * city];
    const right = high[AXES * node] - places[AXES * city];
    const bottom = low[AXES * node + 1] - places[AXES * city + 1];
    const top = high[AXES * node + 1] - places[AXES * city + 1];
    return (
      (quadrantOf(right, top) === 0 && gap < inQuadrant[0].bound) ||
      (quadrantOf(left, top) === 1 && gap < inQuadrant[1].bound) ||
      (quadrantOf(left, bottom) === 2 && gap < inQuadrant[2].bound) ||
      (quadrantOf(right, bottom) === 3 && gap < inQuadrant[3].bound)
    );
  }

  private gather(node: number, city: number, nearest: Nearest): void {
    if (!this.canImprove(node, city, nearest)) return;
    if (node < this.firstLeaf) {
      const nearer = this.gap(2 * node, city) <= this.gap(2 * node + 1, city) ? 2 * node : 2 * node + 1;
      this.gather(nearer, city, nearest);
      this.gather(nearer ^ 1, city, nearest);
      return;
    }
    const { order, places } = this;
    for (let i = this.from[node]; i < this.to[node]; i++) {
      const other = order[i];
      if (other === city) continue;
      const key = squaredDistance(places, city, other);
      nearest.offer(other, key);
      const dx = places[AXES * other] - places[AXES * city];
      const quadrant = quadrantOf(dx, places[AXES * other + 1] - places[AXES * city + 1]);
      if (quadrant >= 0) this.inQuadrant[quadrant].offer(other, key);
    }
  }
}
