import { checkPermutation } from "../genome/permutation.js";
import { isList } from "../support/validate.js";
import { roundingError } from "./exact-sum.js";
import { checkProblem, type Distance, type TspProblem } from "./problem.js";

// Scratch space, since tourLength is many a run's objective.
let visited: Uint8Array | undefined;

/** As `checkPermutation`, but quick when all is well. */
export function checkTour(tour: ArrayLike<number>, size: number): void {
  if (!isTour(tour, size)) checkPermutation("the tour", tour, size);
}

function isTour(tour: ArrayLike<number>, size: number): boolean {
  if (!isList(tour) || tour.length !== size) return false;
  if (visited?.length === size) visited.fill(0);
  else visited = new Uint8Array(size);
  for (let i = 0; i < size; i++) {
    const city = tour[i];
    if (typeof city !== "number" || visited[city] !== 0) return false;
    visited[city] = 1;
  }
  return true;
}

/** It makes up for rounding, so that a tour has one length wherever it starts, and a shorter one never a greater. */
export function sumOfLegs(
  distances: { readonly distance: Distance },
  tour: ArrayLike<number>,
  isClosed: boolean,
): number {
  const last = tour.length - 1;
  let sum = isClosed && last > 0 ? distances.distance(tour[last], tour[0]) : 0;
  let lost = 0;
  for (let i = 0; i < last; i++) {
    const leg = distances.distance(tour[i], tour[i + 1]);
    lost += roundingError(sum, leg, sum + leg);
    sum += leg;
  }
  return Number.isFinite(sum) ? sum + lost : sum;
}

function measure(owner: string, problem: TspProblem, tour: ArrayLike<number>, isClosed: boolean): number {
  if (typeof problem?.distance !== "function") checkProblem(owner, problem);
  checkTour(tour, problem.size);
  return sumOfLegs(problem, tour, isClosed);
}

/**
 * The length of a closed tour: through the cities in order, and back to the first. With a missing road it is Infinity.
 *
 * @example
 * ```ts
 * const problem = pointsProblem([[0, 0], [3, 0], [3, 4]]);
 * const length = tourLength(problem, [0, 1, 2]); // 12
 * ```
 * @throws When the tour does not hold each city once.
 * @category Problems
 */
export function tourLength(problem: TspProblem, tour: ArrayLike<number>): number {
  return measure("tourLength", problem, tour, true);
}

/**
 * The length of an open path: through the cities in order, with no way back.
 *
 * @example
 * ```ts
 * const problem = pointsProblem([[0, 0], [3, 0], [3, 4]]);
 * const length = pathLength(problem, [0, 1, 2]); // 7
 * ```
 * @throws When the path does not hold each city once.
 * @category Problems
 */
export function pathLength(problem: TspProblem, path: ArrayLike<number>): number {
  return measure("pathLength", problem, path, false);
}
