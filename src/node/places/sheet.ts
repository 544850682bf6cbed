import { geoProblem } from "../../tsp/geo-problem.js";
import type { Point, TspProblem } from "../../tsp/problem.js";
import { pointsProblem } from "../../tsp/problems.js";
import type { Columns } from "./columns.js";
import { isMissing, readDegrees, readPoints } from "./numbers.js";
import { fail, quoted, type Row, whereIs } from "./table.js";

/** What every format of coordinates is read into. */
export interface Table {
  readonly header?: Row;
  readonly rows: readonly Row[];
  readonly columns: Columns;
  readonly delimiter?: string;
}

/** A file's problem, with a row for each city. */
export interface Sheet extends Omit<Table, "columns"> {
  readonly problem: TspProblem;
  readonly isGlobe: boolean;
  /** The rows that have no coordinates. */
  readonly skipped: readonly Row[];
  readonly warnings: readonly string[];
}

/** How many rows a warning names. */
const MAX_NAMED = 20;

/** A spreadsheet's last row may sum or average its columns, and would pass for a place. */
function refuseTotal(rows: readonly Row[], points: readonly Point[]): void {
  const last = rows.length - 1;
  const label = rows[last].cells.find((cell) => /^\s*(grand )?(totals?|sum|average|mean)\W*$/i.test(cell));
  const sum = points.slice(0, last).reduce((total, [, y]) => total + y, 0);
  const isSummary = [sum, sum / last].some((y) => Math.abs(y - points[last][1]) <= 0.001 * Math.abs(y));
  if (label && isSummary)
    fail(rows[last], `the row ${quoted(label)} sums up the others, and is no place. Delete it`);
}

/** Names each row by its line, and by its name or else its first word. */
function listOf(rows: readonly Row[], header?: Row): string {
  const column = header?.cells.findIndex((cell) => /^\s*(name|naam|nom(e|bre)?|title)\s*$/i.test(cell)) ?? -1;
  const names = rows.slice(0, MAX_NAMED).map((row) => {
    const name = row.cells[column]?.trim() || row.cells.find((cell) => /\p{L}/u.test(cell))?.trim();
    return name ? `${quoted(name)} (${whereIs(row).toLowerCase()})` : whereIs(row).toLowerCase();
  });
  return names.join(", ") + (rows.length > MAX_NAMED ? `, and ${rows.length - MAX_NAMED} more` : "");
}

/**
 * Degrees have decimals, and lie within the globe's bounds. Points near the origin are let through: no one's places
 * are in that part of the ocean, while the unit square is a common test.
 */
function warnOfDegrees({ header, columns }: Table, points: readonly Point[]): string[] {
  const within = (axis: number, limit: number): boolean => points.every((at) => Math.abs(at[axis]) <= limit);
  const fits = (latitude: number): boolean => within(latitude, 90) && within(1 - latitude, 360);
  const haveDecimals = 2 * points.filter((point) => !point.every(Number.isInteger)).length > points.length;
  if (!haveDecimals || (within(0, 1) && within(1, 1)) || !(fits(0) || fits(1))) return [];
  const [x, y] = columns.indices.map((index) => (header ? quoted(header.cells[index].trim()) : index + 1));
  // Under a header, y is the latitude by custom. Without one, either order is common.
  const ways = [
    fits(1) && `--lat ${y} --lon ${x}`,
    fits(0) && !(header && fits(1)) && `--lat ${x} --lon ${y}`,
  ];
  return [
    "The coordinates look like degrees, but were read as points on a flat plane, which can give a longer route. " +
      `If they are degrees, say so with ${ways.filter(Boolean).join(" or with ")}. ` +
      `If not, --x ${x} --y ${y} turns this warning off. (readPlaces has options of the same names.)`,
  ];
}

/** Services that look up addresses often write 0, 0 when they find nothing. */
function warnOfZeros(rows: readonly Row[], points: readonly Point[], header?: Row): string[] {
  const zeros = rows.filter((_, city) => points[city].every((degrees) => degrees === 0));
  if (zeros.length === 0) return [];
  return [
    `The route visits latitude 0, longitude 0, in the Atlantic Ocean, for ${listOf(zeros, header)}. ` +
      "If that stands for an unknown place, delete the two zeros.",
  ];
}

/** `isNamed` says that the user chose the columns, and so has said whether they hold degrees. */
export function sheetOf(table: Table, isNamed: boolean): Sheet {
  const { header, delimiter } = table;
  const { isGlobe, indices } = table.columns;
  const hasCoordinates = ({ cells }: Row): boolean => !indices.some((column) => isMissing(cells[column]));
  const rows = table.rows.filter(hasCoordinates);
  const skipped = table.rows.filter((row) => !hasCoordinates(row));
  if (table.rows.length === 0) fail(header ?? { line: 1 }, "no places follow the header");
  if (rows.length === 0) fail(skipped[0], "neither this place nor any other has both coordinates");

  const degreesOf = (row: Row): number[] => [
    readDegrees(row, indices[0], "latitude"),
    readDegrees(row, indices[1], "longitude"),
  ];
  const problem = isGlobe
    ? geoProblem(rows.map(degreesOf))
    : pointsProblem(readPoints(rows, indices, delimiter));
  const { points = [] } = problem;
  refuseTotal(rows, points);

  const warnings = isGlobe ? warnOfZeros(rows, points, header) : isNamed ? [] : warnOfDegrees(table, points);
  if (skipped.length > 0) {
    const count = `${skipped.length} of ${table.rows.length} rows ${skipped.length === 1 ? "has" : "have"}`;
    warnings.unshift(`${count} no coordinates, and the route leaves them out: ${listOf(skipped, header)}.`);
  }
  return { problem, isGlobe, header, rows, skipped, delimiter, warnings };
}
