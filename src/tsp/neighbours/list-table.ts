import { type Metric, MISSING_ROAD } from "../metric.js";
import type { Nearest } from "./nearest.js";

export const NEAREST = 10;
/** Cities that lead out of a cluster: one in each quadrant, or one in each of the nearest other clusters. */
export const EXITS = 4;

/** Holds a list of near cities for each city. */
export class ListTable {
  /** City c's list, nearest first, runs from stride × c up to listEnd[c]. An open path's depot heads each list. */
  readonly neighbours: Int32Array;
  readonly neighbourDistances: Float64Array;
  readonly listEnd: Int32Array;
  readonly stride: number;
  /** The best order known while the lists are incomplete. */
  readonly roughOrder: Int32Array;

  constructor(
    readonly metric: Metric,
    readonly longestList: number,
  ) {
    this.stride = longestList + 1;
    this.neighbours = new Int32Array(this.stride * metric.size);
    this.neighbourDistances = new Float64Array(this.stride * metric.size);
    this.listEnd = new Int32Array(metric.size);
    this.roughOrder = new Int32Array(metric.cities).map((_, city) => city);
  }

  /** No edge from this city is shorter. */
  leastDistanceFrom(city: number): number {
    return this.neighbourDistances[this.stride * city];
  }

  /** Without the depot. */
  listOf(city: number): Int32Array {
    return this.neighbours.subarray(this.stride * city + (this.metric.path ? 1 : 0), this.listEnd[city]);
  }

  store(city: number, list: Nearest): void {
    let end = this.stride * city;
    if (this.metric.path) this.neighbours[end++] = this.metric.cities;
    for (let k = 0; k < list.count && list.keys[k] < MISSING_ROAD; k++, end++) {
      this.neighbours[end] = list.cities[k];
      this.neighbourDistances[end] = list.keys[k];
    }
    this.listEnd[city] = end;
  }
}
