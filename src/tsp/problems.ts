import { checkInteger, checkNumber, checkOptions, isList, isObject, refuse } from "../support/validate.js";
import { AXES, pointsOf, squaredDistance } from "./geometry.js";
import {
  builtInDistance,
  checkProblem,
  type Distance,
  dataOf,
  fromWeights,
  isDistance,
  MAX_CITIES,
  MAX_COORDINATE,
  MAX_MATRIX_CITIES,
  refuseDistance,
  type TspProblem,
} from "./problem.js";

export function countCities(name: string, cities: unknown, max: number): number {
  if (!isList(cities)) refuse(name, "an array", cities);
  return checkInteger(`The length of ${name}`, cities.length, 1, max);
}

/** A CSV parser or a form gives numbers as text. Other text is left to be refused: `Number("")` would be 0. */
export function fromText(value: unknown): unknown {
  return typeof value === "string" && /^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i.test(value)
    ? Number(value)
    : value;
}

function readPoint(name: string, point: unknown): number[] {
  const pair = isObject(point) ? [point.x, point.y] : point;
  if (!isList(pair) || pair.length !== 2) refuse(name, "[x, y] or { x, y }", point);
  return ["x", "y"].map((axis, k) =>
    checkNumber(`The ${axis} of ${name}`, fromText(pair[k]), -MAX_COORDINATE, MAX_COORDINATE),
  );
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
  points: readonly (
    | ArrayLike<number | string>
    | { readonly x: number | string; readonly y: number | string }
  )[],
): TspProblem {
  const size = countCities("points", points, MAX_CITIES);
  const places = new Float64Array(AXES * size);
  for (let city = 0; city < size; city++) places.set(readPoint(`points[${city}]`, points[city]), AXES * city);
  const straight: Distance = (i, j) => Math.sqrt(squaredDistance(places, i, j));
  const distance = builtInDistance(size, straight, { rule: "plane", numbers: places, places, line: "exact" });
  return { name: `${size} points`, size, distance, symmetric: true, points: pointsOf(places) };
}

/**
 * Cities whose distances are in a square table: `matrix[i][j]` is the cost from `i` to `j`, and may differ from
 * the way back. The diagonal is not read. `null` or Infinity is a missing road.
 *
 * @example
 * ```ts
 * const { tour } = solveTsp(matrixProblem([[0, 1, 9], [9, 0, 1], [1, 9, 0]])); // 0, 1, 2
 * ```
 * @category Problems
 */
export function matrixProblem(matrix: readonly ArrayLike<number | string | null>[]): TspProblem {
  const size = countCities("matrix", matrix, MAX_MATRIX_CITIES);
  const weights = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    const row: unknown = matrix[i];
    if (!isList(row) || row.length !== size) refuse(`matrix[${i}]`, `a row of ${size} numbers`, row);
    for (let j = 0; j < size; j++) {
      if (i === j) continue;
      const weight = row[j] === null ? Infinity : fromText(row[j]);
      weights[i * size + j] = isDistance(weight) ? weight : refuseDistance(`matrix[${i}][${j}]`, weight);
    }
  }
  return { name: `${size} cities`, size, ...fromWeights(size, weights) };
}

/**
 * Cities whose distances come from your function. The solver calls it for every pair of different cities, in
 * both directions unless `symmetric` is true. `null` or Infinity is a missing road.
 *
 * @example
 * ```ts
 * const pitch = (note: number) => (7 * note) % 12;
 * const { tour } = solveTsp(functionProblem(12, (i, j) => Math.abs(pitch(i) - pitch(j))));
 * ```
 * @category Problems
 */
export function functionProblem(
  size: number,
  distance: (i: number, j: number) => number | null,
  options: Pick<TspProblem, "symmetric" | "points"> = {},
): TspProblem {
  checkOptions("functionProblem", options, ["symmetric", "points"]);
  const problem = { name: `${size} cities`, size, distance: distance as Distance, ...options };
  checkProblem("functionProblem", problem);
  const withoutNull: Distance = (i, j) => {
    const cost = distance(i, j);
    return cost === null ? Infinity : cost;
  };
  return dataOf(problem) ? problem : { ...problem, distance: withoutNull };
}
