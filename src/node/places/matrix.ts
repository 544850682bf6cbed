import { matrixProblem } from "../../tsp/problems.js";
import { isNumeric, numberReader } from "./numbers.js";
import type { Sheet } from "./sheet.js";
import { DELIMITERS, fail, isBlank, type Row, rowsOf } from "./table.js";

/** With fewer columns, a square of numbers is a list of coordinates. */
const LEAST_SIZE = 3;
/** Enough lines to get past a title. */
const SAMPLE_LINES = 10;

/** A square of distances, one row for each place, with the places' names if the file has them. */
interface Square {
  readonly rows: readonly Row[];
  readonly names?: readonly string[];
}

const isNoRoad = (cell = ""): boolean => /^([-–—x?∞]*|#?n\/?a|nan|null|none|inf(inity)?)$/i.test(cell.trim());
const trimmed = (cells: readonly string[]): string[] =>
  cells.slice(0, cells.findLastIndex((cell) => !isBlank(cell)) + 1).map((cell) => cell.trim());
const withoutNames = (rows: readonly Row[]): Row[] =>
  rows.map((row) => ({ ...row, cells: row.cells.slice(1) }));

/** The same names head the columns and the rows, in any order. The corner may be left out. */
function namedBothWays([header, ...rows]: readonly Row[]): Square | undefined {
  const headings = trimmed(header.cells).slice(-rows.length);
  const rowOf = new Map(rows.map((row) => [row.cells[0].trim(), row]));
  const ordered = [...new Set(headings)].flatMap((name) => rowOf.get(name) ?? []);
  const isSquare = ordered.length === rows.length && trimmed(header.cells).length <= rows.length + 1;
  return isSquare && rows.length > 1 ? { rows: withoutNames(ordered), names: headings } : undefined;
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

/** Three lines of `id x y` can have a level diagonal by chance. */
function areIdsAndPoints(rows: readonly Row[]): boolean {
  const isCounted = rows.every(({ cells }, k) => Number(cells[0]) === Number(rows[0].cells[0]) + k);
  const isSymmetric = rows.every(({ cells }, i) => cells.every((cell, j) => cell === rows[j]?.cells[i]));
  return rows.length === 3 && isCounted && !isSymmetric;
}

function squareIn(lines: readonly Row[]): Square | undefined {
  const [header, ...below] = lines;
  const isText = (cell: string): boolean => !isBlank(cell) && !isNumeric(cell);
  const headings = trimmed(header.cells);
  const namesOf = (rows: readonly Row[]): string[] => rows.map(({ cells }) => cells[0].trim());
  const shapes: (Square | false)[] = [
    !headings.some((cell) => !isNoRoad(cell) && isText(cell)) && !areIdsAndPoints(lines) && { rows: lines },
    namesOf(lines).every(isText) && { rows: withoutNames(lines), names: namesOf(lines) },
    headings.length === below.length && { rows: below, names: headings },
    // The names may be shortened on one side.
    headings.length === below.length + 1 && { rows: withoutNames(below), names: namesOf(below) },
  ];
  return namedBothWays(lines) ?? (shapes.find((shape) => shape && isMatrix(shape)) || undefined);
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
  const square = lines.length > 1 ? squareIn(lines) : undefined;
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
  for (const delimiter of DELIMITERS.toReversed()) {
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
