import { checkInteger, checkNumber, checkOptions, isList, isObject, refuse } from "../support/validate.js";
import { AXES, onSphere, pointsOf, squaredDistance } from "./geometry.js";
import {
  checkProblem,
  type Distance,
  fromWeights,
  MAX_CITIES,
  MAX_COORDINATE,
  MAX_DISTANCE,
  MAX_MATRIX_CITIES,
  type Point,
  surveyed,
  type TspProblem,
} from "./problem.js";

const EARTH_MEAN_RADIUS_KM = 6371.0088;

function countCities(name: string, cities: unknown, max: number): number {
  if (!isList(cities)) refuse(name, "an array", cities);
  return checkInteger(`The length of ${name}`, cities.length, 1, max);
}

/** Reads `[a, b]`, or an object with the two `keys`, each number within ± its limit. */
function readPair(name: string, pair: unknown, keys: readonly string[], limits: readonly number[]): Point {
  const isPair = isList(pair) ? pair.length === 2 : isObject(pair);
  if (!isPair) refuse(name, `[${keys.join(", ")}] or { ${keys.join(", ")} }`, pair);
  const read = (axis: number): number => {
    const value = isList(pair) ? pair[axis] : (pair as Record<string, unknown>)[keys[axis]];
    return checkNumber(`The ${keys[axis]} of ${name}`, value, -limits[axis], limits[axis]);
  };
  return [read(0), read(1)];
}

/**
 * Cities in the plane, given as `[x, y]` or `{ x, y }`. Distances are straight lines, not rounded.
 *
 * @example
 * ```ts
 * const { tour } = solveTsp(pointsProblem([[0, 0], [4, 3], [4, 0], [0, 3]]));
 * ```
 * @category Problems
 */
export function pointsProblem(
  points: readonly (ArrayLike<number> | { readonly x: number; readonly y: number })[],
): TspProblem {
  const size = countCities("points", points, MAX_CITIES);
  const places = new Float64Array(AXES * size);
  for (let city = 0; city < size; city++) {
    const point = readPair(`points[${city}]`, points[city], ["x", "y"], [MAX_COORDINATE, MAX_COORDINATE]);
    places.set(point, AXES * city);
  }
  const straight: Distance = (i, j) => Math.sqrt(squaredDistance(places, i, j));
  const distance = surveyed(size, straight, { rule: "plane", numbers: places, places, line: "exact" });
  return { name: `${size} points`, size, distance, symmetric: true, points: pointsOf(places) };
}

/**
 * Places on the Earth, given in degrees as `[latitude, longitude]` or `{ latitude, longitude }`. Distances are
 * great circles, in kilometres.
 *
 * @example
 * ```ts
 * const capitals = geoProblem([[48.86, 2.35], [41.9, 12.5], [52.52, 13.4], [40.42, -3.7]]);
 * const kilometres = solveTsp(capitals).length;
 * ```
 * @category Problems
 */
export function geoProblem(
  places: readonly (ArrayLike<number> | { readonly latitude: number; readonly longitude: number })[],
): TspProblem {
  const size = countCities("places", places, MAX_CITIES);
  const points = Array.from(places, (place, city): Point => {
    const [latitude, longitude] = readPair(`places[${city}]`, place, ["latitude", "longitude"], [90, 180]);
    return [longitude, latitude];
  });
  const sphere = onSphere(points);
  const arc: Distance = (i, j) =>
    2 * EARTH_MEAN_RADIUS_KM * Math.asin(Math.min(1, Math.sqrt(squaredDistance(sphere, i, j)) / 2));
  const distance = surveyed(size, arc, { rule: "sphere", numbers: sphere, places: sphere });
  return { name: `${size} places`, size, distance, symmetric: true, points };
}

/**
 * Cities whose distances are in a square table: `matrix[i][j]` is the cost from `i` to `j`, and may differ from
 * the way back. The diagonal is not read. Give a missing road a large cost.
 *
 * @example
 * ```ts
 * const { tour } = solveTsp(matrixProblem([[0, 1, 9], [9, 0, 1], [1, 9, 0]])); // 0, 1, 2
 * ```
 * @category Problems
 */
export function matrixProblem(matrix: readonly ArrayLike<number>[]): TspProblem {
  const size = countCities("matrix", matrix, MAX_MATRIX_CITIES);
  const weights = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    const row: unknown = matrix[i];
    if (!isList(row) || row.length !== size) refuse(`matrix[${i}]`, `a row of ${size} numbers`, row);
    for (let j = 0; j < size; j++) {
      if (i === j) continue;
      const weight = row[j];
      weights[i * size + j] = isDistance(weight) ? weight : refuseDistance(`matrix[${i}][${j}]`, weight);
    }
  }
  return { name: `${size} cities`, size, ...fromWeights(size, weights) };
}

export function isDistance(value: unknown): value is number {
  return typeof value === "number" && Math.abs(value) <= MAX_DISTANCE;
}

export function refuseDistance(name: string, value: unknown): never {
  return refuse(name, Number.isFinite(value) ? `within ±${MAX_DISTANCE}` : "a finite number", value);
}

/**
 * Cities whose distances come from your function. The solver calls it for every pair of different cities, in
 * both directions unless `symmetric` is true.
 *
 * @example
 * ```ts
 * const pitches = [60, 72, 64, 67, 62];
 * const { tour } = solveTsp(functionProblem(pitches.length, (i, j) => Math.abs(pitches[i] - pitches[j])));
 * ```
 * @category Problems
 */
export function functionProblem(
  size: number,
  distance: (i: number, j: number) => number,
  options: Pick<TspProblem, "symmetric" | "points"> = {},
): TspProblem {
  checkOptions("functionProblem", options, ["symmetric", "points"]);
  const problem = { name: `${size} cities`, size, distance, ...options };
  checkProblem("functionProblem", problem);
  return problem;
}
