import { AXES, angleBetween, mapPoint, nint, onSphere, pointsOf, squaredDistance } from "../geometry.js";
import {
  builtInDistance,
  type Distance,
  type DistanceData,
  type Point,
  type TspProblem,
} from "../problem.js";

type Rule = (places: Float64Array) => Distance;

// TSPLIB's own constants: its published optima depend on them.
// biome-ignore lint/suspicious/noApproximativeNumericConstant: see above
const PI = 3.141592;
const EARTH_RADIUS = 6378.388;

const gap = (places: Float64Array, i: number, j: number, axis: number): number =>
  Math.abs(places[AXES * i + axis] - places[AXES * j + axis]);

// Math.hypot rounds differently, which changes some distances.
const euclidean: Rule = (places) => (i, j) => nint(Math.sqrt(squaredDistance(places, i, j)));
const ceiling: Rule = (places) => (i, j) => Math.ceil(Math.sqrt(squaredDistance(places, i, j)));
const pseudoEuclidean: Rule = (places) => (i, j) => Math.ceil(Math.sqrt(squaredDistance(places, i, j) / 10));
const manhattan: Rule = (places) => (i, j) =>
  nint(gap(places, i, j, 0) + gap(places, i, j, 1) + gap(places, i, j, 2));
const maximum: Rule = (places) => (i, j) =>
  nint(Math.max(gap(places, i, j, 0), gap(places, i, j, 1), gap(places, i, j, 2)));

/** 16.47 is 16° 47′. */
function toDegrees(coordinate: number): number {
  const degrees = Math.trunc(coordinate);
  return degrees + (5 * (coordinate - degrees)) / 3;
}

const geographical: Rule = (places) => {
  const radians = places.map((coordinate) => (PI * toDegrees(coordinate)) / 180);
  return (i, j) => {
    const q1 = Math.cos(radians[AXES * i + 1] - radians[AXES * j + 1]);
    const q2 = Math.cos(radians[AXES * i] - radians[AXES * j]);
    const q3 = Math.cos(radians[AXES * i] + radians[AXES * j]);
    const cosine = Math.max(-1, Math.min(1, 0.5 * ((1 + q1) * q2 - (1 - q1) * q3)));
    return Math.floor(EARTH_RADIUS * Math.acos(cosine) + 1);
  };
};

/** Latitude and longitude, as the file has them, on a map. */
const onMap = (numbers: Float64Array, inDegrees: (coordinate: number) => number): Point[] =>
  pointsOf(numbers).map(([north, east]) => mapPoint(inDegrees(north), inDegrees(east)));

/** Concorde's: decimal degrees, and metres. */
const geographicalMetres: Rule = (places) => {
  const sphere = onSphere(onMap(places, Number));
  return (i, j) => Math.floor(1000 * EARTH_RADIUS * angleBetween(sphere, i, j) + 1);
};

/** Each EDGE_WEIGHT_TYPE that works from coordinates. */
export const RULES: Readonly<Record<string, Rule>> = {
  EUC_2D: euclidean,
  EUC_3D: euclidean,
  CEIL_2D: ceiling,
  MAN_2D: manhattan,
  MAN_3D: manhattan,
  MAX_2D: maximum,
  MAX_3D: maximum,
  ATT: pseudoEuclidean,
  GEO: geographical,
  GEOM: geographicalMetres,
};

const LINES: Readonly<Record<string, DistanceData["line"]>> = {
  EUC_2D: "nearest",
  EUC_3D: "nearest",
  CEIL_2D: "up",
};

export function fromCoordinates(rule: string, numbers: Float64Array): Omit<TspProblem, "name" | "size"> {
  const isGlobe = rule.startsWith("GEO");
  const points = isGlobe ? onMap(numbers, rule === "GEO" ? toDegrees : Number) : pointsOf(numbers);
  const data = { rule, numbers, places: isGlobe ? onSphere(points) : numbers, line: LINES[rule] };
  return { distance: builtInDistance(points.length, RULES[rule](numbers), data), symmetric: true, points };
}
