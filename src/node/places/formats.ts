import { parseTsplib } from "../../tsp/tsplib/instance.js";
import { readBareCoordinates } from "./bare.js";
import { hasForeignHeadings, type NamedColumns, numberedColumns, refuseHeadings } from "./columns.js";
import { readJson } from "./json.js";
import { readMatrixText } from "./matrix.js";
import { type Sheet, sheetOf } from "./sheet.js";
import { readNumbered, readSpreadsheet } from "./spreadsheet.js";
import { type Decoded, decode } from "./text.js";
import { readXml } from "./xml.js";

const TSPLIB = /^\W*(NODE_COORD_SECTION|EDGE_WEIGHT_(TYPE|SECTION))\b/im;
/** A heading may start with a bracket too, as "[id]" does. */
const JSON_START = /^\s*(\{\s*["}]|\[\s*[[{\]])/;
const XML_START = /^\s*<([?!]|(\w+:)?(gpx|kml)\b)/;

function readTsplib(text: string): Sheet {
  return { problem: parseTsplib(text), isGlobe: false, rows: [], skipped: [], warnings: [] };
}

function readDelimited(text: string, named?: NamedColumns): Sheet | undefined {
  const numbered = numberedColumns(named);
  if (named) {
    const table = numbered ? readNumbered(text, numbered) : readSpreadsheet(text, named);
    return table && sheetOf(table, true);
  }
  const table = readSpreadsheet(text);
  // The places of a matrix may be called "x" and "y", and then the same words begin its rows.
  const startsRow = (column: number): boolean =>
    table?.rows.some(({ cells }) => cells[0] === table.header?.cells[column]) ?? false;
  if (table && !table.columns.indices.every(startsRow)) return sheetOf(table, false);
  const matrix = readMatrixText(text);
  const coordinates = matrix ? undefined : (table ?? readBareCoordinates(text));
  return coordinates ? sheetOf(coordinates, false) : matrix;
}

function readText(text: string, fileName: string, named?: NamedColumns): Sheet {
  if (JSON_START.test(text)) return readJson(text, named);
  if (XML_START.test(text)) return sheetOf(readXml(text), true);
  if (TSPLIB.test(text)) return readTsplib(text);
  const sheet = readDelimited(text, named);
  if (sheet) return sheet;
  if (/\.a?tsp$/i.test(fileName)) return readTsplib(text);
  if (/json$/i.test(fileName) && text.trim() !== "") return readJson(text, named);
  const lines = text.split(/\r\n?|\n/, 1000);
  const first = lines.findIndex((line) => line.trim() !== "");
  if (first < 0) throw new Error("the file is empty.");
  return refuseHeadings(
    { line: first + 1 },
    named ? "a header with" : "a square table of distances, or a header with",
    lines[first],
    named,
  );
}

/** Reads a file of any format. Its contents decide which; its name only chooses the error for one that fits none. */
export function readSheet(
  bytes: Buffer,
  fileName: string,
  named?: NamedColumns,
): Sheet & Pick<Decoded, "encode"> {
  const { text, encode } = decode(bytes, hasForeignHeadings);
  return { ...readText(text, fileName, named), encode };
}
