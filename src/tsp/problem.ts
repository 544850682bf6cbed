import { checkPermutation } from "../genome/permutation.js";
import { Hasher } from "../random/hasher.js";
import { checkBoolean, checkFunction, checkInteger, isList, isObject, refuse } from "../support/validate.js";

export const MAX_CITIES = 1_000_000;
/** A matrix of this many rows takes 200 MB. */
export const MAX_MATRIX_CITIES = 5000;
/** Within these, no squared difference and no tour's length overflows. */
export const MAX_COORDINATE = 1e100;
export const MAX_DISTANCE = 1e200;

/**
 * A place in the plane.
 * @category Problems
 */
export type Point = readonly [x: number, y: number];

/**
 * Cities, numbered from 0, and the distances between them.
 * @category Problems
 */
export interface TspProblem {
  /** What to call it in a title or a tour file. */
  readonly name: string;
  /** The number of cities. */
  readonly size: number;
  /** The cost of going from city `i` to city `j`: any finite number, and always the same for one pair. */
  readonly distance: (i: number, j: number) => number;
  /** Whether every distance is the same both ways. Absent: the solver compares all pairs to find out. */
  readonly symmetric?: boolean;
  /** Where to draw each city, when that is known. On a globe, x is the longitude and y the latitude. */
  readonly points?: readonly Point[];
}

export type Distance = TspProblem["distance"];

/** What the solver may know of a built-in distance without measuring every pair. */
export interface Survey {
  readonly size: number;
  /** A fingerprint of all the data behind the distances. */
  readonly digest: number;
  /** x, y and z of each city, in a space where near cities are near. */
  readonly places?: Float64Array;
  /** Present when each distance is just the straight line between two places, exact or rounded. */
  readonly line?: "exact" | "rounded";
}

/** The survey rides on the function, so that a copy of a problem with another distance leaves it behind. */
export function surveyed(
  size: number,
  measure: Distance,
  { rule, numbers, ...geometry }: { rule: string; numbers: Float64Array } & Pick<Survey, "places" | "line">,
): Distance {
  const hasher = new Hasher().text(rule);
  for (let i = 0; i < numbers.length; i++) hasher.number(numbers[i]);
  const distance: Distance = (i, j) => {
    if (i >>> 0 !== i || i >= size) checkInteger("distance(i, j): i", i, 0, size - 1);
    if (j >>> 0 !== j || j >= size) checkInteger("distance(i, j): j", j, 0, size - 1);
    return i === j ? 0 : measure(i, j);
  };
  const survey: Survey = { size, digest: hasher.digest(), ...geometry };
  return Object.defineProperty(distance, "survey", { value: survey });
}

export function surveyOf({ size, distance }: TspProblem): Survey | undefined {
  const { survey } = distance as { survey?: Survey };
  return survey?.size === size ? survey : undefined;
}

/** The distances of a square matrix, stored row by row. */
export function fromWeights(size: number, weights: Float64Array): Pick<TspProblem, "distance" | "symmetric"> {
  let symmetric = true;
  for (let i = 0; i < size && symmetric; i++) {
    for (let j = 0; j < i; j++) symmetric &&= weights[i * size + j] === weights[j * size + i];
  }
  const distance = surveyed(size, (i, j) => weights[i * size + j], { rule: "matrix", numbers: weights });
  return { distance, symmetric };
}

export function checkProblem(owner: string, problem: TspProblem): void {
  if (!isObject(problem)) {
    const makers = "parseTsplib, pointsProblem, geoProblem, matrixProblem or functionProblem";
    refuse(`${owner}: the problem`, `made by ${makers}`, problem);
  }
  checkInteger(`${owner}: problem.size`, problem.size, 1, MAX_CITIES);
  checkFunction(`${owner}: problem.distance`, problem.distance);
  if (problem.symmetric !== undefined) checkBoolean(`${owner}: problem.symmetric`, problem.symmetric);
}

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

/**
 * The length of a closed tour: through the cities in order, and back to the first.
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
  if (typeof problem?.distance !== "function") checkProblem("tourLength", problem);
  const { size } = problem;
  checkTour(tour, size);
  let length = 0;
  for (let i = 1; i < size; i++) length += problem.distance(tour[i - 1], tour[i]);
  return size > 1 ? length + problem.distance(tour[size - 1], tour[0]) : 0;
}
