import { checkPermutation } from "../../genome/permutation.js";
import { checkOptions, isList, refuse } from "../../support/validate.js";
import { MAX_CITIES } from "../problem.js";
import { Header } from "./header.js";
import { NodeIds } from "./node-ids.js";
import { Scanner } from "./scanner.js";
import { textOf } from "./text.js";

function readCities(scanner: Scanner, list: string, size: number | undefined): number[] {
  const ids = new NodeIds(scanner, size ?? MAX_CITIES + 1);
  for (let word = scanner.takeWord(); word !== undefined && word !== "-1"; word = scanner.takeWord())
    ids.read(word);
  const { lineOf, first } = ids;
  let missing = first;
  while (lineOf.has(missing)) missing++;
  if (missing - first < (size ?? Math.max(1, lineOf.size))) {
    scanner.fail(`${list} ends after ${lineOf.size} nodes, without node ${missing}`);
  }
  // A second -1 may close the section.
  if (scanner.peek() === "-1") scanner.takeWord();
  if (/^\d/.test(scanner.peek() ?? ""))
    scanner.fail("a second tour starts here, but a file may hold only one");
  return Array.from(lineOf.keys(), (id) => id - first);
}

/**
 * Reads a TSPLIB tour file or one of Concorde's .sol files, from its text or its bytes. The file's first id, 1 or 0,
 * is city 0.
 *
 * @example
 * ```ts
 * const tour = parseTour("TYPE: TOUR\nTOUR_SECTION\n1 3 2\n-1"); // 0, 2, 1
 * ```
 * @throws {@link TsplibError} with the line and the cause.
 * @category TSPLIB
 */
export function parseTour(file: string | Uint8Array | ArrayBuffer): number[] {
  const scanner = new Scanner(textOf("parseTour", file));
  // Concorde writes the number of nodes, and then their ids.
  if (/^\d+$/.test(scanner.peek() ?? "")) {
    return readCities(
      scanner,
      "the tour",
      scanner.integer("the number of nodes", scanner.take(/\d+/y), 1, MAX_CITIES),
    );
  }
  const header = new Header(scanner, ["TOUR"]);
  let tour: number[] | undefined;
  for (let section = header.nextSection(); section !== undefined; section = header.nextSection()) {
    if (section !== "TOUR_SECTION") scanner.fail(`expected TOUR_SECTION, but got ${section}`);
    tour = readCities(scanner, section, header.size);
  }
  if (tour === undefined) return scanner.fail("the file has no TOUR_SECTION");
  if (tour.length !== (header.size ?? tour.length)) header.refuseMissing("DIMENSION");
  return tour;
}

/**
 * Options of {@link formatTour}.
 * @category TSPLIB
 */
export interface FormatTourOptions {
  /** The file's NAME. Default "tour". */
  readonly name?: string;
  /** The file's COMMENT, such as the tour's length. Default: none. */
  readonly comment?: string;
}

/**
 * Writes a tour as the text of a TSPLIB tour file. City 0 is node 1 of the file.
 *
 * @example
 * ```ts
 * const text = formatTour([0, 2, 1], { name: "triangle", comment: "Length 12" });
 * ```
 * @category TSPLIB
 */
export function formatTour(tour: ArrayLike<number>, options: FormatTourOptions = {}): string {
  checkOptions("formatTour", options, ["name", "comment"]);
  if (!isList(tour) || tour.length === 0) refuse("the tour", "an array of cities", tour);
  checkPermutation("the tour", tour, tour.length);
  const entry = (key: string, value: unknown): string =>
    typeof value === "string" && !/[\r\n]/.test(value)
      ? `${key.toUpperCase()} : ${value}`
      : refuse(`formatTour: ${key}`, "one line of text", value);
  const { name = "tour", comment } = options;
  return [
    entry("name", name),
    ...(comment === undefined ? [] : [entry("comment", comment)]),
    "TYPE : TOUR",
    `DIMENSION : ${tour.length}`,
    "TOUR_SECTION",
    ...Array.from(tour as ArrayLike<number>, (city) => city + 1),
    "-1",
    "EOF\n",
  ].join("\n");
}
