import type { Genes } from "../../genome/genes.js";
import { checkPermutation } from "../../genome/permutation.js";
import { tabulate } from "../../support/lists.js";
import { isList, refuse } from "../../support/validate.js";

/** The adjacency list of a path: the city after each city. */
export function successorsOf(path: Genes): number[] {
  const successors = tabulate<number>(path.length, () => 0);
  for (let place = 0, before = path.length - 1; place < path.length; before = place++) {
    successors[path[before]] = path[place];
  }
  return successors;
}

/** The cities from `start` until the way returns to it, or undefined if it never does. */
function cycleFrom(start: number, successors: Genes): number[] | undefined {
  const cycle = [start];
  for (let city = successors[start]; city !== start; city = successors[city]) {
    if (cycle.push(city) > successors.length) return undefined;
  }
  return cycle;
}

/** The path from city 0, if the adjacency list is one tour. */
export function followSuccessors(successors: Genes): number[] | undefined {
  const path = cycleFrom(0, successors);
  return path?.length === successors.length ? path : undefined;
}

/**
 * The closed tours that an adjacency list falls into, each from its lowest city. A legal tour gives just one.
 *
 * @example
 * ```ts
 * const pieces = subtours([1, 0, 3, 2]); // [0, 1] and [2, 3]
 * ```
 * @throws When a city follows two others, or none.
 * @category Representations
 */
export function subtours(adjacency: readonly number[]): number[][] {
  if (!isList(adjacency)) refuse("subtours: the adjacency list", "an array of cities", adjacency);
  checkPermutation("the adjacency list", adjacency, adjacency.length);
  const cycles: number[][] = [];
  const visited = new Uint8Array(adjacency.length);
  for (let start = 0; start < adjacency.length; start++) {
    const cycle = visited[start] ? undefined : cycleFrom(start, adjacency);
    if (cycle === undefined) continue;
    for (const city of cycle) visited[city] = 1;
    cycles.push(cycle);
  }
  return cycles;
}
