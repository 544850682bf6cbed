import { isNumeric } from "./numbers.js";
import type { Table } from "./sheet.js";
import { fail, quoted, type Row, rowsOf } from "./table.js";

/** A comma parts cells only where nothing else does, since it may be a decimal mark. */
function delimiterOf(text: string): string {
  if (text.includes(";")) return ";";
  return /[\d"][^\S\r\n]+"?[+\-−.]?\d/.test(text) ? " " : ",";
}

/** By id, so that the tour file's nodes are the file's own. */
function inIdOrder(rows: readonly Row[]): Row[] {
  const lineOf = new Map<number, number>();
  for (const row of rows) {
    const id = Number(row.cells[0]);
    if (!Number.isInteger(id))
      fail(row, `the first of three numbers must be a whole id, but got ${quoted(row.cells[0])}`);
    if (lineOf.has(id)) fail(row, `id ${id} is repeated; it is on line ${lineOf.get(id)} too`);
    lineOf.set(id, row.line);
  }
  return [...rows].sort((a, b) => Number(a.cells[0]) - Number(b.cells[0]));
}

/** Reads lines of `x y` or `id x y`, perhaps after their count; undefined if the text starts otherwise. */
export function readBareCoordinates(given: string): Table | undefined {
  const text = given.replace(/^[^\S\r\n]*(#.*|EOF[^\S\r\n]*)$/gim, "");
  if (!isNumeric(text.trimStart().replace(/^"/, "").slice(0, 40))) return undefined;
  const delimiter = delimiterOf(text);
  const lines = rowsOf(text, delimiter).map(({ line, cells }) => ({
    line,
    cells: cells.slice(0, cells.findLastIndex((cell) => cell.trim() !== "") + 1),
  }));
  const [first] = lines;
  const hasCount = first.cells.length === 1;
  const rows = hasCount ? lines.slice(1) : lines;
  if (hasCount && (rows.length === 0 || Number(first.cells[0]) !== rows.length)) {
    fail(first, `the count is ${quoted(first.cells[0])}, but ${rows.length} lines of coordinates follow`);
  }
  const width = rows[0].cells.length;
  for (const row of rows) {
    if (row.cells.length === width && (width === 2 || width === 3)) continue;
    const form =
      row === rows[0]
        ? '"x y" or "id x y", or a header that names the columns'
        : `${width} numbers, as on line ${rows[0].line}`;
    fail(row, `expected ${form}, but got ${quoted(row.cells.join(delimiter))}`);
  }
  const cities = width === 3 ? inIdOrder(rows) : rows;
  return { rows: cities, columns: { isGlobe: false, indices: [width - 2, width - 1] }, delimiter };
}
