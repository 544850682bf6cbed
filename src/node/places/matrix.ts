import { matrixProblem } from "../../tsp/problems.js";
import { isNumeric, numberReader } from "./numbers.js";
import type { Sheet } from "./sheet.js";
import { fail, isBlank, quoted, type Row, rowsOf } from "./table.js";

/** With fewer columns, a square of numbers is a list of coordinates. */
const LEAST_SIZE = 3;
/** Enough lines to get past a title. */
const SAMPLE_LINES = 10;

/** Spaces come last, since they may follow each comma. */
const DELIMITERS_OF_SQUARES = [";", "\t", "|", ",", " "];

/** A square of distances, one row for each place, with the places' names if the file has them. */
interface Square {
  readonly rows: readonly Row[];
  readonly names?: readonly string[];
}

const isNoRoad = (cell = ""): boolean => /^([-–—x?∞]*|#?n\/?a|nan|null|none|inf(inity)?)$/i.test(cell.trim());
const isText = (cell: string): boolean => !isBlank(cell) && !isNumeric(cell);
const trimmed = (cells: readonly string[]): string[] =>
  cells.slice(0, cells.findLastIndex((cell) => !isBlank(cell)) + 1).map((cell) => cell.trim());
const withoutNames = (rows: readonly Row[]): Row[] =>
  rows.map((row) => ({ ...row, cells: row.cells.slice(1) }));

const areCounted = (cells: readonly string[]): boolean =>
  cells.every((cell, k) => Number(cell) === Number(cells[0]) + k);

/** The first row and column of any symmetric matrix are alike, so numbers there are names only if the corner says so. */
function areNames(header: Row, rows: readonly Row[], headings: readonly string[]): boolean {
  if (headings.some((cell) => isText(cell) && !isNoRoad(cell))) return true;
  if (trimmed(header.cells).length === headings.length) return rows[0].cells.length > header.cells.length;
  const corner = header.cells[0].trim();
  if (isNumeric(corner)) return false;
  if (areCounted(headings) || rows.some(({ cells }, k) => cells[k + 1]?.trim() !== corner)) return true;
  return fail(
    header,
    'the first row could hold names or distances. Start it with "name" for names, or with 0 for distances',
  );
}

/** The same names head the columns and the rows, in any order. The corner may be left out. */
function namedBothWays([header, ...rows]: readonly Row[]): Square | undefined {
  const headings = trimmed(header.cells).slice(-rows.length);
  const rowOf = new Map(rows.map((row) => [row.cells[0].trim(), row]));
  const ordered = [...new Set(headings)].flatMap((name) => rowOf.get(name) ?? []);
  const isSquare = ordered.length === rows.length && trimmed(header.cells).length <= rows.length + 1;
  if (!isSquare || rows.length < 2 || !areNames(header, ordered, headings)) return undefined;
  return { rows: withoutNames(ordered), names: headings };
}

/** Names on one side or none could belong to any table. A matrix shows itself by its diagonal, which is all alike. */
function isMatrix({ rows }: Square): boolean {
  const size = rows.length;
  const width = rows.reduce((most, { cells }) => Math.max(most, trimmed(cells).length), 0);
  const diagonal = rows.map(({ cells }, k) =>
    isNoRoad(cells[k]) ? "0" : cells[k].trim().replace(/[.,]0*$/, ""),
  );
  const isTriangle = width === size - 1 && rows.every(({ cells }, k) => trimmed(cells).length <= k);
  return size >= LEAST_SIZE && (width === size || isTriangle) && new Set(diagonal).size === 1;
}

/** A few lines of `id x y` can look like a matrix by chance. */
function areIdsAndPoints(rows: readonly Row[]): boolean {
  const isSymmetric = rows.every(({ cells }, i) => cells.every((cell, j) => cell === rows[j]?.cells[i]));
  const hasIds = rows.every(({ cells }) => trimmed(cells).length === 3 && isNumeric(cells[0]));
  return hasIds && areCounted(rows.map(({ cells }) => cells[0])) && !isSymmetric;
}

/** A table whose rows and columns share most of their names was meant to be a matrix. */
function refuseUnpaired([header, ...rows]: readonly Row[]): void {
  const headings = trimmed(header.cells);
  const names = rows.map(({ cells }) => cells[0].trim());
  if (names.filter((name) => isText(name) && headings.includes(name)).length <= Math.max(1, rows.length / 2))
    return;
  const row = names.findIndex((name, k) => !headings.includes(name) || names.indexOf(name) < k);
  if (row >= 0)
    fail(rows[row], `the row ${quoted(names[row])} has no column of its own in the table of distances`);
  const column = headings.slice(1).find((name) => !names.includes(name));
  if (column !== undefined) fail(header, `the column ${quoted(column)} has no row in the table of distances`);
}

function squareIn(lines: readonly Row[]): Square | undefined {
  const [header, ...below] = lines;
  const headings = trimmed(header.cells);
  const namesOf = (rows: readonly Row[]): string[] => rows.map(({ cells }) => cells[0].trim());
  const shapes: (Square | false)[] = [
    !headings.some((cell) => !isNoRoad(cell) && isText(cell)) && { rows: lines },
    namesOf(lines).every(isText) && { rows: withoutNames(lines), names: namesOf(lines) },
    headings.length === below.length && { rows: below, names: headings },
    // The names may be shortened on one side.
    headings.length === below.length + 1 &&
      namesOf(below).every(isText) && { rows: withoutNames(below), names: namesOf(below) },
  ];
  const square = namedBothWays(lines) ?? shapes.find((shape) => shape && isMatrix(shape));
  if (!square) refuseUnpaired(lines);
  return square || undefined;
}

/** An empty cell, or a word such as "NA", is a missing road. If half of the table is empty, it mirrors the other. */
function distancesIn(rows: readonly Row[], delimiter?: string): (number | null)[][] {
  const read = numberReader(
    rows.flatMap(({ cells }) => cells),
    delimiter,
  );
  const isEmptyOn = (side: number): boolean =>
    rows.every(({ cells }, i) => cells.every((cell, j) => side * (j - i) <= 0 || isNoRoad(cell)));
  const isHalf = isEmptyOn(1) || isEmptyOn(-1);
  const matrix = rows.map((row, i) => {
    const { cells } = row;
    // In a row with a cell too many or too few, the others may have slipped.
    if (trimmed(cells).length > rows.length || (!isHalf && cells.length < rows.length)) {
      fail(row, `expected ${rows.length} distances, but got ${trimmed(cells).length}`);
    }
    return rows.map((_, j) =>
      i === j || isNoRoad(cells[j]) ? null : read(row, j, `the distance to place ${j + 1}`),
    );
  });
  return isHalf ? matrix.map((row, i) => row.map((distance, j) => distance ?? matrix[j][i])) : matrix;
}

/** Reads rows as a square table of distances; undefined if they are not one. */
export function readMatrix(lines: readonly Row[], delimiter?: string): Sheet | undefined {
  const square = lines.length > 1 && !areIdsAndPoints(lines) ? squareIn(lines) : undefined;
  if (square === undefined) return undefined;
  const { rows, names } = square;
  return {
    problem: matrixProblem(distancesIn(rows, delimiter)),
    isGlobe: false,
    header: { line: 0, cells: ["name"] },
    rows: rows.map((row, city) => ({ ...row, cells: [names?.[city] ?? `${city + 1}`] })),
    skipped: [],
    delimiter,
    warnings: [],
  };
}

/** Tries each delimiter that gives about as many columns as there are lines, so a long list is not read in vain. */
export function readMatrixText(text: string): Sheet | undefined {
  const lineCount = text.match(/^.*\d/gm)?.length ?? 0;
  for (const delimiter of DELIMITERS_OF_SQUARES) {
    const widths = rowsOf(text, delimiter, SAMPLE_LINES).map(({ cells }) => cells.length);
    const isGrowing = widths.length > 2 && widths[widths.length - 1] === widths[widths.length - 2] + 1;
    if (!isGrowing && Math.max(...widths) < Math.max(LEAST_SIZE, lineCount - SAMPLE_LINES)) continue;
    const lines = rowsOf(text, delimiter);
    // A title, or a count of the places, stands alone on its line.
    const start = lines.findIndex(({ cells }) => trimmed(cells).length > 1 || cells[0].trim() === "0");
    const sheet = readMatrix(lines.slice(start), delimiter);
    if (sheet) return sheet;
  }
  return undefined;
}
