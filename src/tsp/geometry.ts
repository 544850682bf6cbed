import { tabulate } from "../support/lists.js";
import type { Point } from "./problem.js";

/** Coordinates are stored as x, y and z for each city; z is 0 in the plane. */
export const AXES = 3;

export function squaredDistance(places: Float64Array, i: number, j: number): number {
  const dx = places[AXES * i] - places[AXES * j];
  const dy = places[AXES * i + 1] - places[AXES * j + 1];
  const dz = places[AXES * i + 2] - places[AXES * j + 2];
  return dx * dx + dy * dy + dz * dz;
}

/** The nearest integer, as TSPLIB defines it. */
export function nint(x: number): number {
  return Math.floor(x + 0.5);
}

export function pointsOf(places: Float64Array): Point[] {
  return tabulate(places.length / AXES, (city) => [places[AXES * city], places[AXES * city + 1]]);
}

/** Puts longitudes and latitudes, in degrees, on the unit sphere. */
export function onSphere(points: readonly Point[]): Float64Array {
  const places = new Float64Array(AXES * points.length);
  points.forEach((point, city) => {
    const [longitude, latitude] = point.map((degrees) => (degrees * Math.PI) / 180);
    places[AXES * city] = Math.cos(latitude) * Math.cos(longitude);
    places[AXES * city + 1] = Math.cos(latitude) * Math.sin(longitude);
    places[AXES * city + 2] = Math.sin(latitude);
  });
  return places;
}

/** A point on a map is x then y, and a place is latitude then longitude. With names, it is read rightly as either. */
export function mapPoint(latitude: number, longitude: number): Point {
  return Object.defineProperties<Point>([longitude, latitude], {
    latitude: { value: latitude },
    longitude: { value: longitude },
  });
}

/** The angle between two places on the unit sphere, in radians. */
export function angleBetween(sphere: Float64Array, i: number, j: number): number {
  return 2 * Math.asin(Math.min(1, Math.sqrt(squaredDistance(sphere, i, j)) / 2));
}
