import { crossByMask } from "../../crossover/mask.js";
import type { Draft, Genes } from "../../genome/genes.js";
import {
  defineCrossover,
  defineMutation,
  type GeneCrossover,
  type GeneMutation,
} from "../../operators/define.js";
import { tabulate } from "../../support/lists.js";
import { checkInteger, checkOptions } from "../../support/validate.js";
import { MAX_CITIES } from "../problem.js";
import { type Link, pathThrough } from "./links.js";
import { followSuccessors, successorsOf } from "./successors.js";
import { checkSize, type TourEncoding, tourEncoding } from "./tour-encoding.js";

/**
 * Options of {@link rowMutation}.
 * @category Representations
 */
export interface RowMutationOptions {
  /** How many times a 1 is moved, each time in a random row. Default 2. */
  readonly moves?: number;
}

function writeMatrix(path: Genes): number[] {
  const size = path.length;
  const matrix = tabulate<number>(size * size, () => 0);
  for (const [from, to] of successorsOf(path).entries()) matrix[from * size + to] = 1;
  return matrix;
}

function linksOf(matrix: Genes, size: number): Link[] {
  const links: Link[] = [];
  for (let i = matrix.indexOf(1); i >= 0; i = matrix.indexOf(1, i + 1)) {
    links.push([Math.floor(i / size), i % size]);
  }
  return links;
}

function readMatrix(matrix: Genes, size: number): number[] | undefined {
  const links = linksOf(matrix, size);
  const hasOneInEachRow = links.length === size && links.every(([from], row) => from === row);
  return hasOneInEachRow ? followSuccessors(links.map(([, to]) => to)) : undefined;
}

/**
 * For {@link successorMatrixTour}: each row of the first child comes from either parent with probability ½, and
 * the second child gets the other parent's. The encoding's repair then makes tours of them.
 * @category Representations
 */
export function rowCrossover(options: Record<string, never> = {}): GeneCrossover<"successorMatrix"> {
  checkOptions("rowCrossover()", options, []);
  return defineCrossover("rowCrossover", ["successorMatrix"], ([a, b], { random, witness }) => {
    const size = Math.sqrt(a.genome.length);
    const drawn = tabulate(size, () => random.chance(0.5));
    const keepsRow = witness?.choose("mask", drawn.map(Number)).map(Boolean) ?? drawn;
    return crossByMask(a.genome, b.genome, (position) => keepsRow[Math.floor(position / size)]);
  });
}

/** The columns of a row that a 1 can move to: those that hold none, off the diagonal. */
function freeColumns(matrix: Draft, size: number, row: number): number[] {
  const columns = tabulate(size, (column) => column);
  return columns.filter((column) => column !== row && matrix[row * size + column] === 0);
}

/**
 * For {@link successorMatrixTour}: moves the 1 of a few rows to another column, which gives those cities a new
 * successor. The encoding's repair then makes a tour of it.
 * @category Representations
 */
export function rowMutation(options: RowMutationOptions = {}): GeneMutation<"successorMatrix"> {
  checkOptions("rowMutation()", options, ["moves"]);
  const moves = checkInteger("rowMutation: moves", options.moves ?? 2, 1, MAX_CITIES);
  return defineMutation("rowMutation", ["successorMatrix"], (matrix, { random }) => {
    const size = Math.sqrt(matrix.length);
    for (let move = 0; move < moves; move++) {
      const row = random.below(size);
      const columns = freeColumns(matrix, size, row);
      if (columns.length === 0) continue;
      matrix.fill(0, row * size, (row + 1) * size);
      matrix[row * size + random.pick(columns)] = 1;
    }
  });
}

/**
 * The successor matrix (Seniw): gene i·n + j is 1 when city j comes right after city i. Its path starts at
 * city 0, and its operators are {@link rowCrossover} and {@link rowMutation}. The repair keeps one 1 in each row
 * and column, opens the subtours and joins the pieces, all at random.
 *
 * @example
 * ```ts
 * const genome = successorMatrixTour(3).encode([0, 2, 1]); // 0, 0, 1,  1, 0, 0,  0, 1, 0
 * ```
 * @param size The number of cities.
 * @category Representations
 */
export function successorMatrixTour(size: number): TourEncoding<"successorMatrix"> {
  checkSize("successorMatrixTour", size);
  return tourEncoding(size, {
    name: "successorMatrixTour",
    kind: "successorMatrix",
    length: size * size,
    pathsPerGenome: size,
    write: writeMatrix,
    read: (matrix) => readMatrix(matrix, size),
    salvage: (matrix, random) => pathThrough(size, linksOf(matrix, size), true, random),
    crossover: rowCrossover(),
    mutation: rowMutation(),
  });
}
