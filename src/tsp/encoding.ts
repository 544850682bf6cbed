import type { Encoding } from "../core/encoding.js";
import { quorum } from "../genome/diversity.js";
import { Hasher } from "../random/hasher.js";
import { createRandom } from "../random/random.js";
import { readCycle, type Tour } from "./cycle.js";
import { EdgeFrequencies } from "./eax/edge-frequencies.js";
import type { Metric } from "./metric.js";
import type { NeighbourLists } from "./neighbours/neighbour-lists.js";
import { hasSearchedPlateau } from "./plan.js";
import type { TspProblem } from "./problem.js";
import { checkRoute, exactComparison } from "./route.js";
import { Descent } from "./search/descent.js";
import { nearestNeighbourTour } from "./search/starts.js";

/** How often a founder's nearest-neighbour walk passes over a city. EAX can only use edges that founders bring. */
const FOUNDER_SKIP = 0.4;
/** Equally long tours that differ in this share of their edges may still find a way down. */
const WIDE_PLATEAU = 0.25;

/** A user's function is known by a sample of its distances: measuring all could take longer than the run may. */
function digestOf(metric: Metric): number {
  const { data, cities } = metric;
  if (data) return data.digest;
  const hasher = new Hasher();
  const random = createRandom(cities);
  for (let city = 0; city < cities; city++) hasher.number(metric.distance(city, random.below(cities)));
  return hasher.digest();
}

function nameOf({ fixedEdges = [] }: TspProblem, metric: Metric): string {
  const { path, cities } = metric;
  const shape = path ? `path from ${path.start ?? "any"} to ${path.end ?? "any"}` : "tour";
  const fixed =
    fixedEdges.length > 0 ? `, fixed edges #${new Hasher().text(fixedEdges.join(" ")).digest()}` : "";
  return `${shape}(${cities} cities, distances #${digestOf(metric)}${fixed})`;
}

/** The chance that an edge of one tour is missing from another. */
function edgeDiversity({ size, symmetric }: Metric, tours: readonly Tour[]): number {
  if (tours.length < 2 || size < 3) return 0;
  const frequencies = new EdgeFrequencies(size, !symmetric);
  for (const tour of tours) frequencies.addTour(tour, 1);
  return 1 - frequencies.sharedPairs() / (size * tours.length * (tours.length - 1));
}

/** Whether the share β of the tours are as short as the shortest. Equally long tours can differ for ever. */
function areLevel(tours: readonly Tour[], beta: number, compare: (a: Tour, b: Tour) => number): boolean {
  const longerAllowed = tours.length - quorum(beta, tours.length);
  let [shortest] = tours;
  let level = 0;
  return tours.every((tour, index) => {
    const order = compare(tour, shortest);
    if (order < 0) [shortest, level] = [tour, 0];
    if (order <= 0) level++;
    return index + 1 - level <= longerAllowed;
  });
}

/** The tours, or open paths, of one problem. New ones are varied local optima. */
export function problemEncoding(
  problem: TspProblem,
  lists: NeighbourLists,
): Encoding<Tour, Tour, "permutation"> {
  const { metric } = lists;
  const descent = new Descent(lists, { orOpt: true });
  const compare = exactComparison(metric);
  return {
    name: nameOf(problem, metric),
    kind: "permutation",
    length: metric.cities,
    create: (context) => descent.improve(nearestNeighbourTour(lists, context, FOUNDER_SKIP), context),
    encode: (tour) => {
      checkRoute(metric, tour);
      return metric.path ? Array.from(tour) : readCycle(metric, Int32Array.from(tour));
    },
    validate: (tour) => checkRoute(metric, tour as Tour),
    diversity: (tours) => edgeDiversity(metric, tours),
    converged: (tours, beta, run) =>
      areLevel(tours, beta, compare) &&
      ((run !== undefined && hasSearchedPlateau(run)) || edgeDiversity(metric, tours) < WIDE_PLATEAU),
    breakTie: compare,
  };
}
