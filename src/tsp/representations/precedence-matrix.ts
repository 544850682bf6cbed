import { placesOf } from "../../crossover/permutation/places.js";
import type { Genes } from "../../genome/genes.js";
import { insertionMutation } from "../../mutation/permutation/displacement.js";
import { defineCrossover, type GeneCrossover } from "../../operators/define.js";
import type { Random } from "../../random/random.js";
import { tabulate } from "../../support/lists.js";
import { checkOptions } from "../../support/validate.js";
import { checkSize, onPath, type TourEncoding, tourEncoding } from "./tour-encoding.js";

function writePrecedences(path: Genes): number[] {
  const places = placesOf(path);
  const matrix: number[] = [];
  for (const row of places) for (const column of places) matrix.push(row < column ? 1 : 0);
  return matrix;
}

/** The 1s of each column: how many cities must come before that one. */
function countPredecessors(matrix: Genes, size: number): number[] {
  const counts = tabulate<number>(size, () => 0);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) if (matrix[i * size + j] === 1) counts[j]++;
  }
  return counts;
}

function readPrecedences(matrix: Genes, size: number): number[] | undefined {
  const places = countPredecessors(matrix, size);
  if (new Set(places).size < size) return undefined;
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++)
      if (matrix[i * size + j] !== Number(places[i] < places[j])) return undefined;
  }
  return placesOf(places);
}

/**
 * A random path that obeys every 1 of the matrix, if there is one. Each next city is any of those that wait
 * for the fewest others, which is none unless the 1s contradict each other.
 */
function completePath(matrix: Genes, size: number, random: Random): number[] {
  const waiting = countPredecessors(matrix, size);
  return tabulate(size, () => {
    const fewest = waiting.reduce((least, count) => Math.min(least, count));
    const ready: number[] = [];
    for (let city = 0; city < size; city++) if (waiting[city] === fewest) ready.push(city);
    const next = random.pick(ready);
    waiting[next] = Infinity;
    for (let city = 0; city < size; city++) if (matrix[next * size + city] === 1) waiting[city]--;
    return next;
  });
}

/** The 1s that both parents have, and those of `own` between two chosen cities. */
export function intersect(own: Genes, other: Genes, chosen: readonly boolean[]): number[] {
  const matrix: number[] = [];
  for (const row of chosen) {
    for (const column of chosen) {
      const i = matrix.length;
      matrix.push(row && column ? own[i] : own[i] & other[i]);
    }
  }
  return matrix;
}

/**
 * Intersection crossover (Fox and McMahon), for {@link precedenceMatrixTour}: a child keeps every precedence
 * that the parents share, adds its own parent's among a random half of the cities, and is completed at random
 * to a tour.
 * @category Representations
 */
export function intersectionCrossover(
  options: Record<string, never> = {},
): GeneCrossover<"precedenceMatrix"> {
  checkOptions("intersectionCrossover()", options, []);
  return defineCrossover("intersectionCrossover", ["precedenceMatrix"], ([a, b], { random, witness }) => {
    const size = Math.sqrt(a.genome.length);
    const drawn = tabulate(size, () => random.chance(0.5));
    const chosen = witness?.choose("mask", drawn.map(Number)).map(Boolean) ?? drawn;
    const childOf = (own: Genes, other: Genes): number[] =>
      writePrecedences(completePath(intersect(own, other, chosen), size, random));
    return [childOf(a.genome, b.genome), childOf(b.genome, a.genome)];
  });
}

/**
 * The precedence matrix (Fox and McMahon): gene i·n + j is 1 when city i comes before city j. Its crossover is
 * {@link intersectionCrossover}. Its authors define no mutation, so the default moves one city of the path.
 * Both give legal tours; the repair, for operators of your own, obeys all the 1s unless they contradict each
 * other.
 *
 * @example
 * ```ts
 * const genome = precedenceMatrixTour(3).encode([1, 2, 0]); // 0, 0, 0,  1, 0, 1,  1, 0, 0
 * ```
 * @param size The number of cities.
 * @category Representations
 */
export function precedenceMatrixTour(size: number): TourEncoding<"precedenceMatrix"> {
  checkSize("precedenceMatrixTour", size);
  const notation = { write: writePrecedences, read: (matrix: Genes) => readPrecedences(matrix, size) };
  return tourEncoding(size, {
    name: "precedenceMatrixTour",
    kind: "precedenceMatrix",
    length: size * size,
    ...notation,
    salvage: (matrix, random) => completePath(matrix, size, random),
    crossover: intersectionCrossover(),
    mutation: onPath(insertionMutation(), "precedenceMatrix", notation),
  });
}
