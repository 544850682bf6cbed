import type { Context } from "../../core/context.js";
import { checkCityCount, type Tour } from "../cycle.js";
import { Fragments } from "../fragments.js";
import { NEAREST } from "../neighbours/list-table.js";
import { type NeighbourLists, neighbourListsOf } from "../neighbours/neighbour-lists.js";
import type { TspProblem } from "../problem.js";

/** The share of edges that a greedy start passes over, to differ from the others. */
const GREEDY_SKIP = 0.1;
/** A walk that passes over a city goes at most this many times as far. */
const DETOUR = 3;

/** Follows a random path to its end, goes on to the nearest path not yet taken, and so on. */
function chain(lists: NeighbourLists, fragments: Fragments, context: Context, skip: number): number[] {
  const { neighbours, neighbourDistances, listEnd, stride } = lists;
  const { cities } = lists.metric;
  const isEntry = new Uint8Array(cities);
  for (let city = 0; city < cities; city++) isEntry[city] = Number(fragments.isStart(city));
  const findNearest = lists.finder(isEntry);
  const pick = (city: number, reach: number): number | undefined => {
    for (let k = stride * city; k < listEnd[city] && neighbourDistances[k] <= reach; k++) {
      const near = neighbours[k];
      if (near < cities && isEntry[near] && !(skip > 0 && context.random.chance(skip))) return near;
    }
    return undefined;
  };
  const nextEntry = (city: number): number => {
    // The end of a list may lead out of a cluster, which is a mistake while much nearer cities are left.
    const near = pick(
      city,
      DETOUR * neighbourDistances[Math.min(stride * city + NEAREST, listEnd[city]) - 1],
    );
    if (near !== undefined || context.secondsLeft() <= 0) return near ?? anyEntry();
    const nearest = findNearest(city);
    return pick(city, DETOUR * lists.metric.distance(city, nearest)) ?? nearest;
  };
  let cursor = context.random.below(cities);
  const anyEntry = (): number => {
    while (!isEntry[cursor]) cursor = (cursor + 1) % cities;
    return cursor;
  };

  const tour: number[] = [];
  while (tour.length < cities) {
    fragments.follow(tour.length === 0 ? anyEntry() : nextEntry(tour[tour.length - 1]), tour, isEntry);
  }
  return tour;
}

/** Each step passes over a near city with the probability `skip`. Fixed edges are left to the caller. */
export function nearestNeighbourTour(lists: NeighbourLists, context: Context, skip: number): number[] {
  if (!lists.prepare(context)) return Array.from(lists.roughOrder);
  return chain(lists, new Fragments(lists.metric.cities, !lists.metric.symmetric), context, skip);
}

/** Places in the neighbour lists, shortest edge first. */
function sortEdges({ metric, neighbours, neighbourDistances, listEnd, stride }: NeighbourLists): Int32Array {
  const edges: number[] = [];
  for (let city = 0; city < metric.cities; city++) {
    for (let k = stride * city; k < listEnd[city]; k++) {
      if (!metric.symmetric || city < neighbours[k]) edges.push(k);
    }
  }
  return Int32Array.from(edges.sort((a, b) => neighbourDistances[a] - neighbourDistances[b]));
}

/**
 * For `initial`: each tour starts at a random city and always goes on to the nearest one not yet visited.
 *
 * @example
 * ```ts
 * const problem = pointsProblem(Array.from({ length: 60 }, (_, i) => [(i * 37) % 101, (i * i) % 89]));
 * const { best } = evolve({
 *   encoding: permutation(problem.size),
 *   minimize: (tour) => tourLength(problem, tour),
 *   initial: nearestNeighborStart(problem),
 *   stop: { generations: 10 },
 * });
 * ```
 * @category Parts
 */
export function nearestNeighborStart(problem: TspProblem): (index: number, context: Context) => Tour {
  const lists = neighbourListsOf("nearestNeighborStart()", problem);
  return (_, context) => {
    checkCityCount("nearestNeighborStart()", lists.metric, context.encoding);
    const tour = nearestNeighbourTour(lists, context, 0);
    return lists.metric.fixed?.impose(tour) ?? tour;
  };
}

/**
 * For `initial`: takes the edges between near cities, shortest first, wherever they fit in a tour. Every member but
 * the first passes over a random tenth of them, so that the tours differ.
 * @category Parts
 */
export function greedyStart(problem: TspProblem): (index: number, context: Context) => Tour {
  const lists = neighbourListsOf("greedyStart()", problem);
  const { metric } = lists;
  let edges: Int32Array | undefined;
  const greedyTour = (context: Context, skip: number): number[] => {
    edges ??= sortEdges(lists);
    const fragments = new Fragments(metric.cities, !metric.symmetric);
    for (const edge of edges) {
      if (!context.random.chance(skip))
        fragments.join(Math.floor(edge / lists.stride), lists.neighbours[edge]);
    }
    return chain(lists, fragments, context, 0);
  };
  return (index, context) => {
    checkCityCount("greedyStart()", metric, context.encoding);
    const skip = index === 0 ? 0 : GREEDY_SKIP;
    const tour = lists.prepare(context) ? greedyTour(context, skip) : Array.from(lists.roughOrder);
    return metric.fixed?.impose(tour) ?? tour;
  };
}
