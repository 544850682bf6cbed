import type { EncodingShape } from "../core/encoding-shape.js";
import type { Metric } from "./metric.js";

/**
 * Cities in the order visited.
 * @category Solving
 */
export type Tour = readonly number[];

/** Writes a tour as the closed cycle that operators work on: an open path gets the depot at its end. */
export function writeCycle(tour: ArrayLike<number>, cycle: Int32Array): void {
  const { length } = tour;
  for (let i = 0; i < length; i++) cycle[i] = tour[i];
  if (cycle.length > length) cycle[length] = length;
}

/** The tour that a cycle stands for: from city 0, or for an open path from its start. */
export function readCycle({ cities, size, path }: Metric, cycle: Int32Array): number[] {
  const first = path ? (cycle.indexOf(cities) + 1) % size : cycle.indexOf(0);
  const tour = new Array<number>(cities);
  const untilWrap = Math.min(cities, size - first);
  for (let i = 0; i < untilWrap; i++) tour[i] = cycle[first + i];
  for (let i = untilWrap; i < cities; i++) tour[i] = cycle[i - untilWrap];
  return path && (tour[0] === path.end || tour[cities - 1] === path.start) ? tour.reverse() : tour;
}

/** Refuses, at set-up, an encoding that does not order this problem's cities. */
export function checkCityCount(owner: string, { cities }: Metric, { length = cities }: EncodingShape): void {
  if (length !== cities) {
    throw new RangeError(`${owner}: the problem has ${cities} cities, but the encoding has ${length} genes.`);
  }
}
