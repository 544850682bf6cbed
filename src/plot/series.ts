import { isObject, refuse } from "../support/validate.js";
import type { Point } from "../tsp/problem.js";
import { extent, isDrawable } from "./axis.js";

/** Refuses, by position, anything but a list of rows in which each of `fields` is a number. */
export function checkRows(name: string, rows: unknown, fields: readonly string[]): void {
  if (!Array.isArray(rows)) refuse(name, `an array of rows with ${fields.join(", ")}`, rows);
  for (let index = 0; index < rows.length; index++) {
    const row: unknown = rows[index];
    if (!isObject(row)) refuse(`${name}[${index}]`, `a row with ${fields.join(", ")}`, row);
    for (const field of fields) {
      if (typeof row[field] !== "number") refuse(`${name}[${index}].${field}`, "a number", row[field]);
    }
  }
}

/**
 * The line of `heightOf` by generation, as it looks across `columns` pixels: of the rows in each column, only the
 * first, lowest, highest and last. What cannot be drawn becomes NaN, which leaves a gap.
 */
export function lineOf<R extends { readonly generation: number }>(
  rows: readonly R[],
  heightOf: (row: R) => number,
  columns: number,
): Point[] {
  const heights = rows.map(heightOf).map((height) => (isDrawable(height) ? height : Number.NaN));
  const size = Math.ceil(rows.length / columns);
  const line: Point[] = [];
  for (let start = 0; start < rows.length; start += size) {
    const column = heights.slice(start, start + size);
    const extremes = extent(column).map((height) => Math.max(0, column.indexOf(height)));
    const kept = [...new Set([0, ...extremes, column.length - 1])].sort((a, b) => a - b);
    for (const i of kept) line.push([rows[start + i].generation, column[i]]);
  }
  return line;
}
