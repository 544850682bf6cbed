import type { Encoding } from "../core/encoding.js";
import { quorum } from "../genome/diversity.js";
import { Hasher } from "../random/hasher.js";
import { createRandom } from "../random/random.js";
import { refuse } from "../support/validate.js";
import type { Atlas } from "./atlas/atlas.js";
import type { Metric, PathEnds } from "./atlas/metric.js";
import { ROUNDING, readCycle, type Tour } from "./cycle.js";
import { EdgeCounts } from "./eax/edge-counts.js";
import { checkTour, surveyOf, type TspProblem } from "./problem.js";
import { Descent } from "./search/descent.js";
import { Builder } from "./search/starts.js";

/** How often a founder's nearest-neighbour walk passes over a city. EAX can only use edges that founders bring. */
const FOUNDER_SKIP = 0.4;

/** A user's function is known by a sample of its distances: measuring all could take longer than the run may. */
function digestOf(problem: TspProblem, metric: Metric): number {
  const survey = surveyOf(problem);
  if (survey) return survey.digest;
  const hasher = new Hasher();
  const { size } = problem;
  const random = createRandom(size);
  for (let city = 0; city < size; city++) hasher.number(metric.between(city, random.below(size)));
  return hasher.digest();
}

function nameOf(problem: TspProblem, metric: Metric): string {
  const { path, cities } = metric;
  const shape = path ? `path from ${path.start ?? "any"} to ${path.end ?? "any"}` : "tour";
  return `${shape}(${cities} cities, distances #${digestOf(problem, metric)})`;
}

function checkRoute({ cities, path }: Metric, tour: Tour): void {
  const { start, end } = path ?? {};
  checkTour(tour, cities);
  if (start !== undefined && tour[0] !== start) refuse("the path's first city", `${start}`, tour[0]);
  if (end !== undefined && tour.at(-1) !== end) refuse("the path's last city", `${end}`, tour.at(-1));
}

/** Opens a closed tour so that it starts and ends where it must. */
function withEnds(order: number[], { start, end }: PathEnds = {}): number[] {
  if (start === end) return order;
  const cut = start === undefined ? order.indexOf(end as number) + 1 : order.indexOf(start);
  const path = [...order.slice(cut), ...order.slice(0, cut)];
  return end === undefined ? path : [...path.filter((city) => city !== end), end];
}

export function lengthOf(metric: Metric, tour: Tour): number {
  checkRoute(metric, tour);
  let length = 0;
  for (let i = 1; i < tour.length; i++) length += metric.between(tour[i - 1], tour[i]);
  return metric.path ? length : length + metric.between(tour[tour.length - 1], tour[0]);
}

/** The chance that an edge of one tour is missing from another. */
function edgeDiversity({ size, symmetric }: Metric, tours: readonly Tour[]): number {
  if (tours.length < 2 || size < 3) return 0;
  const counts = new EdgeCounts(size, !symmetric);
  for (const tour of tours) counts.addTour(tour, 1);
  return 1 - counts.sharedPairs() / (size * tours.length * (tours.length - 1));
}

/** Whether the share β of the tours are as short as the shortest. Equally long tours can differ for ever. */
function areLevel(metric: Metric, tours: readonly Tour[], beta: number): boolean {
  const longerAllowed = tours.length - quorum(beta, tours.length);
  let least = Infinity;
  let level = 0;
  return tours.every((tour, index) => {
    const length = lengthOf(metric, tour);
    const slack = ROUNDING * Math.abs(length);
    if (length < least - slack) [least, level] = [length, 0];
    if (length <= least + slack) level++;
    return index + 1 - level <= longerAllowed;
  });
}

/** The tours, or open paths, of one problem. New ones are varied local optima. */
export function problemEncoding(problem: TspProblem, atlas: Atlas): Encoding<Tour, Tour, "permutation"> {
  const builder = new Builder(atlas);
  const descent = new Descent(atlas, { orOpt: true });
  return {
    name: nameOf(problem, atlas),
    kind: "permutation",
    length: atlas.cities,
    create: (context) => {
      const order = builder.nearestNeighbour(context, FOUNDER_SKIP);
      return descent.improve(withEnds(order, atlas.path), context);
    },
    encode: (tour) => {
      checkRoute(atlas, tour);
      return atlas.path ? Array.from(tour) : readCycle(atlas, Int32Array.from(tour));
    },
    validate: (tour) => checkRoute(atlas, tour as Tour),
    diversity: (tours) => edgeDiversity(atlas, tours),
    converged: (tours, beta) => areLevel(atlas, tours, beta),
  };
}
