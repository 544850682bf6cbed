import { type Columns, columnsIn, type NamedColumns, onlyColumns } from "./columns.js";
import { isCoordinate, isNumeric } from "./numbers.js";
import type { Table } from "./sheet.js";
import { DELIMITERS, fail, isBlank, type Row, rowsOf } from "./table.js";

/** How far down a title may push the header. */
const HEADER_LINES = 100;

interface Header {
  readonly row: Row;
  readonly delimiter: string;
  readonly choices: readonly Columns[];
  readonly hasNumbersBelow: boolean;
}

/** A title may speak of latitude and longitude too, but it has no numbers under those words. */
function findHeader(text: string, named?: NamedColumns): Header | undefined {
  const headers = DELIMITERS.flatMap((delimiter) =>
    rowsOf(text, delimiter, HEADER_LINES).flatMap((row, k, rows): Header[] => {
      const choices = columnsIn(row, named);
      const hasNumbersBelow = choices[0]?.indices.every((column) => isNumeric(rows[k + 1]?.cells[column]));
      return choices.length > 0 ? [{ row, delimiter, choices, hasNumbersBelow }] : [];
    }),
  );
  const own = headers.filter(({ delimiter }) => delimiter !== " ");
  return (
    own.find((header) => header.hasNumbersBelow) ??
    own.at(-1) ??
    headers.find((header) => header.hasNumbersBelow)
  );
}

/** In a row with too many cells, the coordinates may have slipped into other columns. */
function checkWidths({ cells: { length: width } }: Row, rows: readonly Row[], delimiter: string): void {
  for (const row of rows) {
    if (row.cells.slice(width).every(isBlank)) continue;
    fail(
      row,
      `the row has ${row.cells.length} cells, but the header has ${width}. Put quotation marks round a cell that holds ${JSON.stringify(delimiter)}`,
    );
  }
}

/** Reads a table whose header names the coordinates; undefined if no row does. */
export function readSpreadsheet(text: string, named?: NamedColumns): Table | undefined {
  const found = findHeader(text, named);
  if (found === undefined) return undefined;
  const { row: header, delimiter } = found;
  const rows = rowsOf(text, delimiter).filter(({ line }) => line > header.line);
  checkWidths(header, rows, delimiter);
  return { header, rows, columns: onlyColumns(header, found.choices), delimiter };
}

/** Reads a table, with a header or without, whose columns the user gave by number. */
export function readNumbered(text: string, columns: Columns): Table {
  const { indices } = columns;
  const isPlace = ({ cells }: Row): boolean => indices.every((column) => isCoordinate(cells[column]));
  const counts = DELIMITERS.map((delimiter) => rowsOf(text, delimiter, HEADER_LINES).filter(isPlace).length);
  if (Math.max(...counts) === 0) {
    throw new Error(`no row has numbers in columns ${indices[0] + 1} and ${indices[1] + 1}.`);
  }
  // A comma is the last choice among equals, since it may be a decimal mark.
  const delimiter = DELIMITERS[counts.lastIndexOf(Math.max(...counts))];
  const lines = rowsOf(text, delimiter).filter(({ cells }) => !/^\s*(#|EOF\s*$)/.test(cells[0]));
  const first = lines.findIndex(isPlace);
  const header = lines
    .slice(0, first)
    .findLast(({ cells }) => indices.every((column) => /\p{L}/u.test(cells[column] ?? "")));
  const start = header ? lines.indexOf(header) + 1 : lines.findIndex(({ cells }) => cells.length > 1);
  const rows = lines.slice(start);
  checkWidths(header ?? lines[first], rows, delimiter);
  return { header, rows, columns, delimiter };
}
