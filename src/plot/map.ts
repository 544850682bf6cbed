import type { Point } from "../tsp/problem.js";
import { extent } from "./axis.js";

/** A route as it is drawn. */
export interface Outline {
  readonly stops: readonly Point[];
  /** Its lines, if the edge of the map cuts it. */
  readonly pieces?: readonly (readonly Point[])[];
}

const TURN = 360;

/** The same meridian, as a longitude from `west` up to a whole turn east of it. */
function eastOf(west: number, longitude: number): number {
  return longitude - TURN * Math.floor((longitude - west) / TURN);
}

/**
 * The western edge of the map. It is a meridian that no leg crosses, if there is one. Otherwise it is longitude 180,
 * as on the usual map of the world.
 */
function westernEdge(route: readonly Point[]): number {
  // Each leg goes the shorter way round, so following the legs shows how far the route reaches east and west.
  let reached = route[0][0];
  const [west, east] = extent(
    route.map(([longitude]) => {
      reached = eastOf(reached - TURN / 2, longitude);
      return reached;
    }),
  );
  const spare = TURN - (east - west);
  // A whole turn may come out a rounding error short.
  return spare > 1e-9 ? west - spare / 2 : -TURN / 2;
}

/** Ends a piece where a leg meets one edge of the map, and starts the next at the other edge. */
function cutAtEdges(route: readonly Point[], west: number): Point[][] {
  const pieces = [[route[0]]];
  for (let k = 1; k < route.length; k++) {
    const [[x, y], [nextX, nextY]] = [route[k - 1], route[k]];
    if (Math.abs(nextX - x) > TURN / 2) {
      const [exit, entry] = nextX < x ? [west + TURN, west] : [west, west + TURN];
      const [before, after] = [Math.abs(exit - x), Math.abs(nextX - entry)];
      const latitude = y + ((nextY - y) * before) / (before + after);
      pieces[pieces.length - 1].push([exit, latitude]);
      pieces.push([[entry, latitude]]);
    }
    pieces[pieces.length - 1].push(route[k]);
  }
  return pieces;
}

/** Longitudes and latitudes, in the order visited, on a map that is true to shape at its middle. */
export function onMap(places: readonly Point[], isOpen: boolean): Outline {
  const [south, north] = extent(places.map(([, latitude]) => latitude));
  const narrowing = Math.cos(((south + north) / 2) * (Math.PI / 180));
  const narrowed = (line: readonly Point[]): Point[] => line.map(([x, y]) => [x * narrowing, y]);
  const visited = isOpen ? places : [...places, places[0]];
  const west = westernEdge(visited);
  const route = visited.map(([longitude, latitude]): Point => [eastOf(west, longitude), latitude]);
  const pieces = cutAtEdges(route, west);
  return {
    stops: narrowed(route.slice(0, places.length)),
    pieces: pieces.length > 1 ? pieces.map(narrowed) : undefined,
  };
}
