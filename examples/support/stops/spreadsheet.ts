import { geoProblem, type Point, pointsProblem, type TspProblem } from "chiasma/tsp";
import { type Columns, columnsIn, type Headings, onlyColumns } from "./columns.js";
import { isNumeric, readDegrees, readPoints } from "./numbers.js";
import { fail, quoted, type Row, rowsOf } from "./table.js";

const DELIMITERS = [",", ";", "\t", "|", " "];
/** How far down a title may push the header. */
const HEADER_LINES = 100;

/** A file's stops, with a row for each city. */
export interface Sheet {
  readonly problem: TspProblem;
  readonly isGlobe?: boolean;
  readonly header?: Row;
  readonly rows: readonly Row[];
  readonly delimiter: string;
}

interface Header {
  readonly row: Row;
  readonly delimiter: string;
  readonly choices: readonly Columns[];
  readonly hasNumbersBelow: boolean;
}

/** A title may speak of latitude and longitude too, but it has no numbers under those words. */
function findHeader(text: string, named?: Headings): Header | undefined {
  const headers = DELIMITERS.flatMap((delimiter) =>
    rowsOf(text, delimiter, HEADER_LINES).flatMap((row, k, rows): Header[] => {
      const choices = columnsIn(row, named);
      const hasNumbersBelow = choices[0]?.indices.every((column) => isNumeric(rows[k + 1]?.cells[column]));
      return choices.length > 0 ? [{ row, delimiter, choices, hasNumbersBelow }] : [];
    }),
  );
  const own = headers.filter(({ delimiter }) => delimiter !== " ");
  return (
    own.find((header) => header.hasNumbersBelow) ?? own[0] ?? headers.find((header) => header.hasNumbersBelow)
  );
}

/** A spreadsheet's last row may sum or average its columns, and would pass for a place. */
function refuseTotal(rows: readonly Row[], points: readonly Point[]): void {
  const last = rows.length - 1;
  const label = rows[last].cells.find((cell) => /^\s*(grand )?(totals?|sum|average|mean)\W*$/i.test(cell));
  const sum = points.slice(0, last).reduce((total, [x]) => total + x, 0);
  const isSummary = [sum, sum / last].some((x) => Math.abs(x - points[last][0]) <= 0.001 * Math.abs(x));
  if (label && isSummary)
    fail(rows[last], `the row ${quoted(label)} sums up the others, and is no place. Delete it`);
}

/** Reads a table whose header names the coordinates; undefined if no row does. */
export function readSpreadsheet(text: string, named?: Headings): Sheet | undefined {
  const found = findHeader(text, named);
  if (found === undefined) return undefined;
  const { row: header, delimiter } = found;
  const { isGlobe, indices } = onlyColumns(header, found.choices);
  const rows = rowsOf(text, delimiter).filter(({ line }) => line > header.line);
  if (rows.length === 0) fail(header, "no places follow the header");
  const width = header.cells.length;
  for (const row of rows) {
    // Its coordinates may have slipped into other columns.
    if (row.cells.slice(width).some((cell) => cell.trim() !== "")) {
      fail(
        row,
        `the row has ${row.cells.length} cells, but the header has ${width}. Put quotation marks round a cell that holds ${JSON.stringify(delimiter)}`,
      );
    }
  }
  const problem = isGlobe
    ? geoProblem(
        rows.map((row) => [
          readDegrees(row, indices[0], "latitude"),
          readDegrees(row, indices[1], "longitude"),
        ]),
      )
    : pointsProblem(readPoints(rows, indices, delimiter));
  refuseTotal(rows, problem.points ?? []);
  return { problem, isGlobe, header, rows, delimiter };
}
