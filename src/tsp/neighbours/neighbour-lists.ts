import type { Context } from "../../core/context.js";
import type { PathEnds } from "../fixed-edges.js";
import { Metric, MISSING_ROAD } from "../metric.js";
import { checkProblem, type TspProblem } from "../problem.js";
import { KdTree } from "./kd-tree.js";
import { Nearest } from "./nearest.js";

const NEAREST = 10;
/** Cities that lead out of a cluster: one in each quadrant, or one in each of the nearest other clusters. */
const EXITS = 4;
/** One more place is for the depot. */
export const LIST_SIZE = NEAREST + EXITS + 1;
/** Calls of a user's function between two looks at the clock. */
const BATCH = 64;

/** The few cities that moves may join each city to. They are found on first use, so that a run's clock covers it. */
export class NeighbourLists {
  readonly metric: Metric;
  /** City c's list, nearest first, runs from LIST_SIZE × c up to listEnd[c]. */
  readonly neighbours: Int32Array;
  readonly neighbourDistances: Float64Array;
  readonly listEnd: Int32Array;
  /** The best order known while the lists are incomplete. */
  readonly roughOrder: Int32Array;
  private readonly tree: KdTree | undefined;
  private readonly work: Generator<void>;
  private failure: { readonly error: unknown } | undefined;

  constructor(problem: TspProblem, path?: PathEnds) {
    this.metric = new Metric(problem, path);
    const { size, cities, data } = this.metric;
    this.neighbours = new Int32Array(LIST_SIZE * size);
    this.neighbourDistances = new Float64Array(LIST_SIZE * size);
    this.listEnd = new Int32Array(size);
    this.roughOrder = new Int32Array(cities).map((_, city) => city);
    this.tree = data?.places && new KdTree(data.places, this.roughOrder);
    // Unless a problem says that it is symmetric, its fixed edges are one-way.
    const mayBeSymmetric = problem.symmetric === undefined && !problem.fixedEdges?.length;
    this.work = this.tree ? this.searchTree(this.tree) : this.scanAllPairs(mayBeSymmetric);
  }

  /** Works on the lists while there is time, and says whether they are complete. */
  prepare({ secondsLeft }: Pick<Context, "secondsLeft">): boolean {
    // A generator that has thrown would pass for done.
    if (this.failure) throw this.failure.error;
    try {
      while (!this.work.next().done) if (secondsLeft() <= 0) return false;
      return true;
    } catch (error) {
      this.failure = { error };
      throw error;
    }
  }

  /** Returns a function that finds the nearest city still `wanted`, or −1. Cities may only stop being wanted. */
  finder(wanted: Uint8Array): (city: number) => number {
    if (this.tree) return this.tree.finder(wanted);
    const left = this.roughOrder.slice();
    let count = left.length;
    return (city) => {
      let nearest = -1;
      let least = Infinity;
      let kept = 0;
      for (let k = 0; k < count; k++) {
        const other = left[k];
        if (!wanted[other]) continue;
        left[kept++] = other;
        const distance = this.metric.distance(city, other);
        if (distance >= least) continue;
        nearest = other;
        least = distance;
      }
      count = kept;
      return nearest;
    };
  }

  private *searchTree(tree: KdTree): Generator<void> {
    yield* tree.build();
    const nearest = new Nearest(NEAREST);
    const list = new Nearest(NEAREST + EXITS);
    for (const city of this.roughOrder) {
      list.count = 0;
      for (const other of tree.around(city, nearest)) list.offer(other, this.metric.distance(city, other));
      this.store(city, list);
      yield;
    }
  }

  /** Takes the cities in nearest-neighbour order, so that even an unfinished scan shortens `roughOrder`. */
  private *scanAllPairs(mayBeSymmetric: boolean): Generator<void> {
    const { metric, roughOrder: order } = this;
    const { cities } = metric;
    const batch = metric.data ? cities : BATCH;
    const list = new Nearest(NEAREST + EXITS);
    let looksSymmetric = mayBeSymmetric;
    for (let i = 0; i < cities; i++) {
      const city = order[i];
      let next = i;
      let least = Infinity;
      list.count = 0;
      for (let step = 1; step < cities; step++) {
        const j = i + step < cities ? i + step : i + step - cities;
        const distance = metric.distance(city, order[j]);
        if (distance < list.bound && !this.hasTwin(list, order[j], distance)) list.offer(order[j], distance);
        if (j < i) looksSymmetric &&= distance === metric.distance(order[j], city);
        else if (distance < least) [next, least] = [j, distance];
        if (step % batch === 0) yield;
      }
      this.store(city, list);
      if (next > i) [order[i + 1], order[next]] = [order[next], order[i + 1]];
      yield;
    }
    if (looksSymmetric) metric.symmetric = true;
    yield* this.linkClusters(batch);
  }

  /** Many cities at one place would fill a list and hide all other places. */
  private hasTwin({ cities, keys, count }: Nearest, city: number, distance: number): boolean {
    for (let k = 0; k < count; k++) {
      if (keys[k] === distance && this.metric.distance(cities[k], city) === 0) return true;
    }
    return false;
  }

  /** Where no list leads out of a cluster, the ends of its lists give way to the nearest city of other clusters. */
  private *linkClusters(batch: number): Generator<void> {
    const { metric } = this;
    const clusters = this.clusters();
    if (clusters.length === 1) return;
    const exits = new Nearest(EXITS);
    const list = new Nearest(NEAREST + EXITS);
    for (const home of clusters) {
      for (const city of home) {
        exits.count = list.count = 0;
        let measured = 0;
        for (const cluster of clusters) {
          if (cluster === home) continue;
          let [nearest, least] = [-1, Infinity];
          for (const other of cluster) {
            const distance = metric.distance(city, other);
            if (distance < least) [nearest, least] = [other, distance];
            if (++measured % batch === 0) yield;
          }
          exits.offer(nearest, least);
        }
        for (const other of [
          ...this.listOf(city).subarray(0, NEAREST),
          ...exits.cities.subarray(0, exits.count),
        ]) {
          list.offer(other, metric.distance(city, other));
        }
        this.store(city, list);
        yield;
      }
    }
  }

  /** The sets of cities that the lists connect. */
  private clusters(): number[][] {
    const parent = this.roughOrder.map((_, city) => city);
    const rootOf = (member: number): number => {
      let city = member;
      while (parent[city] !== city) city = parent[city] = parent[parent[city]];
      return city;
    };
    for (const city of this.roughOrder)
      for (const other of this.listOf(city)) parent[rootOf(other)] = rootOf(city);
    const clusters = new Map<number, number[]>();
    for (const city of this.roughOrder) {
      const cluster = clusters.get(rootOf(city)) ?? [];
      cluster.push(city);
      clusters.set(rootOf(city), cluster);
    }
    return [...clusters.values()];
  }

  /** Without the depot. */
  private listOf(city: number): Int32Array {
    return this.neighbours.subarray(LIST_SIZE * city + (this.metric.path ? 1 : 0), this.listEnd[city]);
  }

  private store(city: number, list: Nearest): void {
    let end = LIST_SIZE * city;
    if (this.metric.path) this.neighbours[end++] = this.metric.cities;
    for (let k = 0; k < list.count && list.keys[k] < MISSING_ROAD; k++, end++) {
      this.neighbours[end] = list.cities[k];
      this.neighbourDistances[end] = list.keys[k];
    }
    this.listEnd[city] = end;
  }
}

export function neighbourListsOf(owner: string, problem: TspProblem): NeighbourLists {
  checkProblem(owner, problem);
  return new NeighbourLists(problem);
}
