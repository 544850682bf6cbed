import { readFileSync } from "node:fs";
import { parse } from "node:path";
import { checkFunction, checkOptions, refuse } from "../../support/validate.js";
import type { TspProblem } from "../../tsp/problem.js";
import { toPath } from "../files.js";
import type { NamedColumns } from "./columns.js";
import { readSheet } from "./formats.js";
import type { Row } from "./table.js";

/**
 * Options of {@link readPlaces}. Name a column by its heading, or by its number, counted from 1.
 * @category Places
 */
export interface ReadPlacesOptions {
  /** The column of latitudes. Give it together with `lon`. Default: it is found by its heading. */
  readonly lat?: string | number;
  /** The column of longitudes. */
  readonly lon?: string | number;
  /** For points on a flat plane, the column of x. Give it together with `y`. */
  readonly x?: string | number;
  /** The column of y. */
  readonly y?: string | number;
  /** Told of rows that have no coordinates, and of numbers that may have been misread. Default: `console.warn`. */
  readonly onWarning?: (message: string) => void;
}

/**
 * The places in a file. It is a problem that `solveTsp` and `plotTour` accept.
 * @category Places
 */
export interface PlacesProblem extends TspProblem {
  /** `"km"` for places on the Earth. Otherwise distances are in the file's own unit. */
  readonly unit: "km" | undefined;
  /**
   * The file's row for each city, as text, by heading. A column with no heading of its own goes by its number, counted
   * from 1. The rows of a matrix have only a `name`, and a TSPLIB file has no rows.
   */
  readonly rows: readonly Readonly<Record<string, string>>[];
  /** The rows that have no coordinates, and so are not among the cities. */
  readonly skipped: readonly Readonly<Record<string, string>>[];
}

/** `prefix` is how the user writes an option's name: "--" on the command line. */
export function namedColumns(options: ReadPlacesOptions, prefix: string): NamedColumns | undefined {
  const given = (["lat", "lon", "x", "y"] as const).filter((key) => options[key] !== undefined);
  if (given.length === 0) return undefined;
  if (!["lat,lon", "x,y"].includes(given.join())) {
    throw new TypeError(
      `Give ${prefix}lat together with ${prefix}lon, or else ${prefix}x together with ${prefix}y.`,
    );
  }
  const [first, second] = given.map((key) => {
    const name = options[key];
    const isSound =
      typeof name === "string" ? name.trim() !== "" : Number.isInteger(name) && Number(name) > 0;
    return isSound ? String(name) : refuse(prefix + key, "a heading, or a column's number from 1", name);
  });
  if (first === second)
    throw new RangeError(`${prefix}${given[0]} and ${prefix}${given[1]} name the same column.`);
  return { isGlobe: given[0] === "lat", names: [first, second] };
}

/**
 * Reads a file of places for `solveTsp`: CSV, JSON, GeoJSON, GPX, KML, a table of distances, bare coordinates or
 * TSPLIB. The file's contents decide the format. `npx chiasma route FILE` uses the same reader.
 *
 * @example
 * ```ts no-run
 * const places = readPlaces("places.csv");
 * const { tour, length } = solveTsp(places);
 * console.log(tour.map((city) => places.rows[city]?.name), length, places.unit);
 * ```
 * @throws An error that names the line and the cause, if the file cannot be read as places.
 * @category Places
 */
export function readPlaces(path: string | URL, options: ReadPlacesOptions = {}): PlacesProblem {
  checkOptions("readPlaces", options, ["lat", "lon", "x", "y", "onWarning"]);
  const warn = checkFunction("readPlaces: onWarning", options.onWarning ?? console.warn);
  const named = namedColumns(options, "");
  const file = toPath("readPlaces", path);
  const { problem, isGlobe, header, rows, skipped, warnings } = readSheet(readFileSync(file), file, named);
  for (const warning of warnings) warn(warning);

  const headings = header?.cells.map((cell) => cell.trim()) ?? [];
  const keys = headings.map((heading, column) => (headings.indexOf(heading) === column ? heading : ""));
  const recordOf = ({ cells }: Row): Record<string, string> =>
    Object.fromEntries(cells.map((cell, column) => [keys[column] || column + 1, cell]));
  return {
    ...problem,
    name: rows.length > 0 ? parse(file).name : problem.name,
    unit: isGlobe ? "km" : undefined,
    rows: rows.map(recordOf),
    skipped: skipped.map(recordOf),
  };
}
