import { parseTsplib, type Tour, type TspProblem } from "chiasma/tsp";
import { readBareCoordinates } from "./bare.js";
import type { Headings } from "./columns.js";
import { readSpreadsheet } from "./spreadsheet.js";
import { fail, formatRows, quoted } from "./table.js";
import { decode } from "./text.js";

export interface Stops {
  readonly problem: TspProblem;
  /** Whether distances are in kilometres. */
  readonly isGlobe?: boolean;
  /** The file's rows in the order of a tour, as CSV. */
  readonly reorder?: (tour: Tour) => Uint8Array;
}

const TSPLIB = /^\W*(NODE_COORD_SECTION|EDGE_WEIGHT_(TYPE|SECTION))\b/im;

/** Reads a TSPLIB file, a spreadsheet or bare coordinates. The contents decide which, not the name. */
export function readStops(bytes: Buffer, fileName: string, named?: Headings): Stops {
  const { text, encode } = decode(bytes);
  if (TSPLIB.test(text)) return { problem: parseTsplib(bytes) };
  const sheet = readSpreadsheet(text, named) ?? (named ? undefined : readBareCoordinates(text));
  if (sheet === undefined)
    return /\.a?tsp$/i.test(fileName) ? { problem: parseTsplib(bytes) } : refuseHeader(text, named);
  const { problem, isGlobe, header, rows, delimiter } = sheet;
  const reorder = (tour: Tour): Uint8Array =>
    encode(formatRows([...(header ? [header] : []), ...tour.map((city) => rows[city])], delimiter));
  return { problem, isGlobe, reorder };
}

function refuseHeader(text: string, named?: Headings): never {
  const lines = text.split(/\r\n?|\n/, 1000);
  const first = lines.findIndex((line) => line.trim() !== "");
  if (first < 0) throw new Error("the file is empty.");
  const wanted =
    named?.map(quoted).join(" and ") ?? "latitude and longitude (lat, lon, lng, long), or x and y";
  const remedy = named ? "" : ". Other headings can be named with --lat and --lon";
  return fail(
    { line: first + 1 },
    `expected a header with ${wanted}, but got ${quoted(lines[first])}${remedy}`,
  );
}
