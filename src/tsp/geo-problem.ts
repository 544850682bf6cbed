import { checkNumber, isList, isObject, refuse } from "../support/validate.js";
import { angleBetween, mapPoint, onSphere } from "./geometry.js";
import { builtInDistance, type Distance, MAX_CITIES, type Point, type TspProblem } from "./problem.js";
import { countCities, fromText } from "./problems.js";

const EARTH_MEAN_RADIUS_KM = 6371.0088;
const FORMS = "[latitude, longitude], { latitude, longitude }, { lat, lon }, { lat, lng } or a GeoJSON point";

/**
 * A GeoJSON geometry of the type `"Point"`.
 * @category Problems
 */
export interface GeoJsonPoint {
  /** `"Point"`. */
  readonly type: string;
  /** The longitude, then the latitude. An altitude is not read. */
  readonly coordinates: ArrayLike<number>;
}

/**
 * A place on the Earth, in degrees: `[latitude, longitude]`, an object that names the two, or a GeoJSON point or
 * its feature.
 * @typeParam Degrees - How a number is held. {@link geoProblem} also accepts text, such as `"48.86"`.
 * @category Problems
 */
export type Place<Degrees = number> =
  | ArrayLike<Degrees>
  | Readonly<Record<"latitude" | "longitude", Degrees>>
  | Readonly<Record<"lat" | "lon", Degrees>>
  | Readonly<Record<"lat" | "lng", Degrees>>
  | Readonly<Record<"lat" | "long", Degrees>>
  | GeoJsonPoint
  | Readonly<Record<"geometry", GeoJsonPoint>>;

/** The latitude and the longitude. Names go before positions, since a problem's own `points` have both. */
function degreesOf(name: string, place: unknown): readonly unknown[] {
  if (typeof place !== "object" || place === null) return refuse(name, FORMS, place);
  const { latitude, lat, longitude, lon, lng, long, geometry, type, coordinates } = place as Record<
    string,
    unknown
  >;
  const named = [latitude ?? lat, longitude ?? lon ?? lng ?? long];
  if (named.some((degrees) => degrees !== undefined)) return named;
  if (geometry !== undefined) return degreesOf(`${name}.geometry`, geometry);
  if (isList(coordinates)) {
    return type === "Point" ? [coordinates[1], coordinates[0]] : refuse(`${name}.type`, '"Point"', type);
  }
  return isList(place) && place.length === 2 ? Array.from(place) : refuse(name, FORMS, place);
}

function readPlace(name: string, place: unknown): Point {
  const [latitude, longitude] = degreesOf(name, place).map(fromText);
  if (typeof latitude === "number" && Math.abs(latitude) > 90 && Math.abs(latitude) <= 180) {
    throw new RangeError(
      `The latitude of ${name} must be a finite number from -90 to 90, but got ${latitude}. ` +
        "Are latitude and longitude swapped? A pair has the latitude first, and GeoJSON the longitude.",
    );
  }
  const north = checkNumber(`The latitude of ${name}`, latitude, -90, 90);
  const east = checkNumber(`The longitude of ${name}`, longitude, -360, 360);
  return mapPoint(north, Math.abs(east) > 180 ? east - Math.sign(east) * 360 : east);
}

/**
 * Places on the Earth: a list of them, a GeoJSON collection of points, or another such problem's `points`. Distances
 * are great circles, in kilometres. Numbers may be given as text, and longitudes may run from 0 to 360.
 *
 * @example
 * ```ts
 * const capitals = geoProblem([[48.86, 2.35], { lat: 41.9, lng: 12.5 }, [52.52, 13.4], [40.42, -3.7]]);
 * const kilometres = solveTsp(capitals).length;
 * ```
 * @category Problems
 */
export function geoProblem(
  places: readonly Place<number | string>[] | Readonly<Record<"features", readonly Place[]>>,
): TspProblem {
  const list = isObject(places) && "features" in places ? places.features : places;
  const size = countCities("places", list, MAX_CITIES);
  const points = Array.from(list as readonly unknown[], (place, city) => readPlace(`places[${city}]`, place));
  const sphere = onSphere(points);
  const arc: Distance = (i, j) => EARTH_MEAN_RADIUS_KM * angleBetween(sphere, i, j);
  const distance = builtInDistance(size, arc, { rule: "sphere", numbers: sphere, places: sphere });
  return { name: `${size} places`, size, distance, symmetric: true, points };
}
