import { show } from "../../support/validate.js";
import { AXES } from "../geometry.js";
import { MAX_COORDINATE, MAX_DISTANCE, MAX_MATRIX_CITIES } from "../problem.js";
import type { Scanner } from "./scanner.js";

/** The columns [from, to) that a format lists for a row. */
type Span = (row: number, size: number) => readonly [from: number, to: number];

const whole: Span = (_, size) => [0, size];
const above: Span = (row, size) => [row + 1, size];
const fromDiagonal: Span = (row, size) => [row, size];
const below: Span = (row) => [0, row];
const toDiagonal: Span = (row) => [0, row + 1];

/** One triangle by columns lists the same numbers as the other by rows. */
export const FORMATS: Readonly<Record<string, Span>> = {
  FULL_MATRIX: whole,
  UPPER_ROW: above,
  LOWER_COL: above,
  UPPER_DIAG_ROW: fromDiagonal,
  LOWER_DIAG_COL: fromDiagonal,
  LOWER_ROW: below,
  UPPER_COL: below,
  LOWER_DIAG_ROW: toDiagonal,
  UPPER_DIAG_COL: toDiagonal,
};

/** Reads an EDGE_WEIGHT_SECTION into a square matrix, row by row. */
export function readWeights(scanner: Scanner, size: number, format: string): Float64Array {
  if (size > MAX_MATRIX_CITIES) {
    scanner.fail(`a matrix may have at most ${MAX_MATRIX_CITIES} cities, but DIMENSION is ${size}`);
  }
  const span = FORMATS[format];
  const [firstFrom, firstTo] = span(0, size);
  const [lastFrom, lastTo] = span(size - 1, size);
  const expected = (size * (firstTo - firstFrom + lastTo - lastFrom)) / 2;
  const weights = new Float64Array(size * size);
  let count = 0;
  for (let row = 0; row < size; row++) {
    const [from, to] = span(row, size);
    for (let column = from; column < to; column++, count++) {
      const word =
        scanner.takeWord() ??
        scanner.fail(`EDGE_WEIGHT_SECTION ends after ${count} of the ${expected} weights of this ${format}`);
      const weight = scanner.number("a weight", word, row === column ? Infinity : MAX_DISTANCE);
      if (row === column) continue;
      weights[row * size + column] = weight;
      if (span !== whole) weights[column * size + row] = weight;
    }
  }
  return weights;
}

/** Reads a line `id x y` or `id x y z` for each node, in any order. */
export function readNodes(scanner: Scanner, section: string, size: number, axes: number): Float64Array {
  const places = new Float64Array(AXES * size);
  const lineOf = new Int32Array(size);
  for (let count = 0; count < size; count++) {
    const id = scanner.takeWord() ?? scanner.fail(`${section} ends after ${count} of ${size} nodes`);
    const city = scanner.count("a node's id", id, size) - 1;
    if (lineOf[city] > 0) scanner.fail(`node ${city + 1} is repeated; it is on line ${lineOf[city]} too`);
    lineOf[city] = scanner.line;
    const rest = scanner.takeLine();
    const words = rest.split(/\s+/, axes + 1);
    if (words.length !== axes)
      scanner.fail(`node ${city + 1} needs ${axes} coordinates, but has ${show(rest)}`);
    for (let axis = 0; axis < axes; axis++) {
      places[AXES * city + axis] = scanner.number("a coordinate", words[axis], MAX_COORDINATE);
    }
  }
  return places;
}
