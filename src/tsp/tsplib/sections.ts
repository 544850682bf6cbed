import { show } from "../../support/validate.js";
import { FixedEdges } from "../fixed-edges.js";
import { AXES } from "../geometry.js";
import { type Edge, MAX_COORDINATE, MAX_DISTANCE, MAX_MATRIX_CITIES } from "../problem.js";
import { NodeIds } from "./node-ids.js";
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
export function readNodes(scanner: Scanner, section: string, size: number, axes: number): Nodes {
  const places = new Float64Array(AXES * (size + 1));
  const ids = new NodeIds(scanner, size);
  for (let count = 0; count < size; count++) {
    const id = ids.read(
      scanner.takeWord() ?? scanner.fail(`${section} ends after ${count} of ${size} nodes`),
    );
    const rest = scanner.takeLine();
    const words = rest.split(/\s+/, axes + 1);
    if (words.length !== axes) scanner.fail(`node ${id} needs ${axes} coordinates, but has ${show(rest)}`);
    for (let axis = 0; axis < axes; axis++) {
      places[AXES * id + axis] = scanner.number("a coordinate", words[axis], MAX_COORDINATE);
    }
  }
  return { firstId: ids.first, places: places.subarray(AXES * ids.first, AXES * (ids.first + size)) };
}

export interface Nodes {
  readonly firstId: number;
  readonly places: Float64Array;
}

/** Two ids, as the file has them. */
export interface WrittenEdge {
  readonly ids: Edge;
  readonly line: number;
}

/** Reads pairs of ids up to a -1. What they mean is known only once the nodes have been read. */
export function readEdges(scanner: Scanner, size: number): WrittenEdge[] {
  const edges: WrittenEdge[] = [];
  const idOf = (word: string): number => scanner.integer("a fixed edge's node", word, 0, size);
  for (let word = scanner.takeWord(); word !== undefined && word !== "-1"; word = scanner.takeWord()) {
    const from = idOf(word);
    const to = idOf(scanner.takeWord() ?? scanner.fail(`the fixed edge from node ${from} has no other end`));
    edges.push({ ids: [from, to], line: scanner.line });
  }
  return edges;
}

/** Turns ids into cities, and refuses edges that no tour can have. */
export function fixEdges(
  scanner: Scanner,
  edges: readonly WrittenEdge[],
  { size, firstId, isDirected }: { size: number; firstId: number; isDirected: boolean },
): Edge[] {
  const fixed = new FixedEdges(size, isDirected);
  for (const { ids, line } of edges) {
    const [from, to] = ids.map((id) => id - firstId);
    const isKnown = Math.min(from, to) >= 0 && Math.max(from, to) < size;
    const fault = isKnown
      ? fixed.add(from, to)
      : `is not among the nodes ${firstId} to ${firstId + size - 1}`;
    if (fault) scanner.fail(`the fixed edge ${ids.join(" ")} ${fault}`, line);
  }
  return fixed.edges;
}
