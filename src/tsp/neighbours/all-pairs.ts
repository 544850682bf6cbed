import type { Metric } from "../metric.js";
import { EXITS, type ListTable, NEAREST } from "./list-table.js";
import { Nearest } from "./nearest.js";

// Neighbour lists for cities with no coordinates. Each `yield` is a look at the clock.

/** Calls of a user's function between two looks. */
const BATCH = 64;
const LONG_LIST = 80;

/** A list is lengthened by measuring its row again, which only a matrix or a table of distances makes cheap. */
export function longestListFor(metric: Metric): number {
  return metric.hasTable ? LONG_LIST : NEAREST + EXITS;
}

/** Many cities at one place would fill a list and hide all other places. */
function offerUnlessTwin(metric: Metric, list: Nearest, city: number, distance: number): void {
  const { cities, keys } = list;
  for (let k = 0; k < list.count && keys[k] <= distance; k++) {
    if (keys[k] !== distance || metric.distance(cities[k], city) !== 0) continue;
    if (metric.distance(city, cities[k]) === 0) return;
  }
  list.offer(city, distance);
}

/** Whether most of a list is at the same few distances, so that it says little about which cities are near. */
function isMostlyTies({ keys, count }: Nearest): boolean {
  return count > NEAREST && 3 * new Set(keys.subarray(0, count)).size < count;
}

/** Takes the cities in nearest-neighbour order, so that even an unfinished scan shortens `roughOrder`. */
export function* scanAllPairs(table: ListTable, mayBeSymmetric: boolean): Generator<void> {
  const { metric, roughOrder: order } = table;
  const { cities } = metric;
  const batch = metric.data ? cities : BATCH;
  const [short, long] = [new Nearest(NEAREST + EXITS), new Nearest(table.longestList)];
  let looksSymmetric = mayBeSymmetric;
  for (let i = 0; i < cities; i++) {
    const city = order[i];
    let next = i;
    let least = Infinity;
    for (const list of [short, long]) {
      list.count = 0;
      for (let step = 1; step < cities; step++) {
        const j = i + step < cities ? i + step : i + step - cities;
        const distance = metric.distance(city, order[j]);
        if (distance < list.bound) offerUnlessTwin(metric, list, order[j], distance);
        if (j < i) looksSymmetric &&= distance === metric.distance(order[j], city);
        else if (distance < least) [next, least] = [j, distance];
        if (step % batch === 0) yield;
      }
      table.store(city, list);
      if (!metric.hasTable || !isMostlyTies(list)) break;
    }
    if (next > i) [order[i + 1], order[next]] = [order[next], order[i + 1]];
    yield;
  }
  if (looksSymmetric) metric.symmetric = true;
  yield* linkClusters(table, batch);
}

/** The sets of cities that the lists connect. */
function clustersOf(table: ListTable): number[][] {
  const parent = table.roughOrder.map((_, city) => city);
  const rootOf = (member: number): number => {
    let city = member;
    for (; parent[city] !== city; city = parent[city]) parent[city] = parent[parent[city]];
    return city;
  };
  for (const city of table.roughOrder)
    for (const other of table.listOf(city)) parent[rootOf(other)] = rootOf(city);
  const clusters = new Map<number, number[]>();
  for (const city of table.roughOrder) {
    const cluster = clusters.get(rootOf(city)) ?? [];
    cluster.push(city);
    clusters.set(rootOf(city), cluster);
  }
  return [...clusters.values()];
}

/** Where no list leads out of a cluster, the ends of its lists give way to the nearest city of other clusters. */
function* linkClusters(table: ListTable, batch: number): Generator<void> {
  const { metric } = table;
  const clusters = clustersOf(table);
  if (clusters.length === 1) return;
  const exits = new Nearest(EXITS);
  const list = new Nearest(NEAREST + EXITS);
  let measured = 0;
  for (const home of clusters) {
    for (const city of home) {
      exits.count = list.count = 0;
      for (const cluster of clusters) {
        if (cluster === home) continue;
        let nearest = -1;
        let least = Infinity;
        for (const other of cluster) {
          const distance = metric.distance(city, other);
          if (distance < least) [nearest, least] = [other, distance];
          if (++measured % batch === 0) yield;
        }
        exits.offer(nearest, least);
      }
      for (const other of table.listOf(city).subarray(0, NEAREST))
        list.offer(other, metric.distance(city, other));
      for (let k = 0; k < exits.count; k++) list.offer(exits.cities[k], exits.keys[k]);
      table.store(city, list);
    }
  }
}
