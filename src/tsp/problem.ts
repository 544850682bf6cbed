import { Hasher } from "../random/hasher.js";
import { checkBoolean, checkFunction, checkInteger, isObject, refuse } from "../support/validate.js";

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
 * A step from one city to another.
 * @category Problems
 */
export type Edge = readonly [from: number, to: number];

/**
 * Cities, numbered from 0, and the distances between them.
 * @category Problems
 */
export interface TspProblem {
  /** What to call it in a title or a tour file. */
  readonly name: string;
  /** The number of cities. */
  readonly size: number;
  /** The cost of going from city `i` to city `j`, always the same for one pair. Infinity is a missing road. */
  readonly distance: {
    (i: number, j: number): number;
    /** @internal It belongs to the function, so that a copy of a problem with another distance leaves it behind. */
    readonly data?: DistanceData;
  };
  /** Whether every distance is the same both ways. Absent: the solver compares all pairs to find out. */
  readonly symmetric?: boolean;
  /** Where to draw each city, when that is known. On a globe, x is the longitude and y the latitude. */
  readonly points?: readonly Point[];
  /** Edges that every tour must have: in either direction if `symmetric` is true, else as given. */
  readonly fixedEdges?: readonly Edge[];
}

export type Distance = TspProblem["distance"];

/** What a built-in distance is worked out from. With it, the solver need not call for every pair. */
export interface DistanceData {
  readonly size: number;
  /** A fingerprint of all the data, for checkpoints. */
  readonly digest: number;
  /** x, y and z of each city, in a space where near cities are near. */
  readonly places?: Float64Array;
  /** Present when each distance is just the straight line between two places: exact, or rounded in this way. */
  readonly line?: "exact" | "nearest" | "up";
  /** Every distance, row by row. */
  readonly weights?: Float64Array;
}

/** `rule` and `numbers` must determine every distance. */
export function builtInDistance(
  size: number,
  measure: Distance,
  { rule, numbers, ...data }: { rule: string; numbers: Float64Array } & Omit<DistanceData, "size" | "digest">,
): Distance {
  const hasher = new Hasher().text(rule);
  for (let i = 0; i < numbers.length; i++) hasher.number(numbers[i]);
  const distance: Distance = (i, j) => {
    if (i >>> 0 !== i || i >= size) checkInteger("distance(i, j): i", i, 0, size - 1);
    if (j >>> 0 !== j || j >= size) checkInteger("distance(i, j): j", j, 0, size - 1);
    return i === j ? 0 : measure(i, j);
  };
  return Object.defineProperty(distance, "data", { value: { size, digest: hasher.digest(), ...data } });
}

/** None for a user's function, or for a problem that has only the first few of its distance's cities. */
export function dataOf({ size, distance: { data } }: TspProblem): DistanceData | undefined {
  return data?.size === size && data.digest !== undefined ? data : undefined;
}

/** The distances of a square matrix, stored row by row. */
export function fromWeights(size: number, weights: Float64Array): Pick<TspProblem, "distance" | "symmetric"> {
  let symmetric = true;
  for (let i = 0; i < size && symmetric; i++) {
    for (let j = 0; j < i; j++) symmetric &&= weights[i * size + j] === weights[j * size + i];
  }
  const lookUp: Distance = (i, j) => weights[i * size + j];
  return {
    distance: builtInDistance(size, lookUp, { rule: "matrix", numbers: weights, weights }),
    symmetric,
  };
}

export function isDistance(value: unknown): value is number {
  return typeof value === "number" && (Math.abs(value) <= MAX_DISTANCE || value === Infinity);
}

export function refuseDistance(name: string, value: unknown): never {
  const range = `within ±${MAX_DISTANCE}, or Infinity for a missing road`;
  return refuse(name, Number.isFinite(value) ? range : "a finite number", value);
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
