import type { Genes } from "../../genome/genes.js";
import { displacementMutation } from "../../mutation/permutation/displacement.js";
import { subtourChunksCrossover } from "./adjacency-crossovers.js";
import { type Link, pathThrough } from "./links.js";
import { followSuccessors, successorsOf } from "./successors.js";
import { checkSize, onPath, type TourEncoding, tourEncoding } from "./tour-encoding.js";

/** The entries that name a city. */
function linksOf(successors: Genes): Link[] {
  const links = Array.from(successors, (to, from): Link => [from, to]);
  return links.filter(([, to]) => Number.isInteger(to) && to >= 0 && to < successors.length);
}

/**
 * The adjacency list (Grefenstette and others): gene i is the city after city i. Its path starts at city 0. The
 * classic crossovers would make {@link subtours}, so it has its own: {@link subtourChunksCrossover}, the
 * default, {@link alternatingEdgesCrossover} and {@link heuristicCrossover}. The default mutation moves a
 * segment of the path. All give legal tours; the repair, for operators of your own, is that of
 * {@link successorMatrixTour}.
 *
 * @example
 * ```ts
 * const genome = adjacencyTour(4).encode([0, 2, 1, 3]); // 2, 3, 1, 0
 * ```
 * @param size The number of cities.
 * @category Representations
 */
export function adjacencyTour(size: number): TourEncoding<"adjacency"> {
  checkSize("adjacencyTour", size);
  const notation = { write: successorsOf, read: followSuccessors };
  return tourEncoding(size, {
    name: "adjacencyTour",
    kind: "adjacency",
    length: size,
    maxGene: () => size - 1,
    pathsPerGenome: size,
    ...notation,
    salvage: (successors, random) => pathThrough(size, linksOf(successors), true, random),
    crossover: subtourChunksCrossover(),
    mutation: onPath(displacementMutation(), "adjacency", notation),
  });
}
