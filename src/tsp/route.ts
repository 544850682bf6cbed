import { refuse } from "../support/validate.js";
import type { Tour } from "./cycle.js";
import { ExactSum } from "./exact-sum.js";
import { checkTour, sumOfLegs } from "./length.js";
import { type Metric, MISSING_ROAD } from "./metric.js";
import type { Edge } from "./problem.js";

// A route is what the solver breeds: a closed tour or an open path, with all the fixed edges.

export function checkRoute({ cities, path, fixed }: Metric, tour: Tour): void {
  const { start, end } = path ?? {};
  checkTour(tour, cities);
  if (start !== undefined && tour[0] !== start) refuse("the path's first city", `${start}`, tour[0]);
  if (end !== undefined && tour.at(-1) !== end) refuse("the path's last city", `${end}`, tour.at(-1));
  const lacked = fixed?.lackedBy(tour);
  if (lacked) throw new RangeError(`the tour lacks the fixed edge [${lacked.join(", ")}].`);
}

function forEachLeg({ path }: Metric, tour: Tour, visit: (from: number, to: number) => void): void {
  for (let i = 1; i < tour.length; i++) visit(tour[i - 1], tour[i]);
  if (!path) visit(tour[tour.length - 1], tour[0]);
}

export function missingRoadsOf(metric: Metric, tour: Tour): Edge[] {
  const missing: Edge[] = [];
  forEachLeg(metric, tour, (from, to) => {
    if (metric.distance(from, to) === MISSING_ROAD) missing.push([from, to]);
  });
  return missing;
}

/** The length of the roads that exist. */
export function lengthOf(metric: Metric, tour: Tour): number {
  checkRoute(metric, tour);
  const length = sumOfLegs(metric, tour, !metric.path);
  if (length < MISSING_ROAD / 2) return length;
  const distance = (from: number, to: number): number => metric.distance(from, to) % MISSING_ROAD;
  return sumOfLegs({ distance }, tour, !metric.path);
}

/** Returns a comparison that no rounding can deceive: negative when `a` is the shorter. */
export function exactComparison(metric: Metric): (a: Tour, b: Tour) => number {
  const known = new WeakMap<Tour, ExactSum>();
  const exactLength = (tour: Tour): ExactSum => {
    const sum = known.get(tour) ?? new ExactSum();
    if (!known.has(tour)) forEachLeg(metric, tour, (from, to) => sum.add(metric.distance(from, to)));
    known.set(tour, sum);
    return sum;
  };
  return (a, b) => (a === b ? 0 : exactLength(a).minus(exactLength(b)));
}
