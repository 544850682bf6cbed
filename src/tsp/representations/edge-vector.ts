import { uniformCrossover } from "../../crossover/mask.js";
import type { Genes } from "../../genome/genes.js";
import { bitFlipMutation } from "../../mutation/bit-flip.js";
import { tabulate } from "../../support/lists.js";
import { type Link, pathThrough } from "./links.js";
import { checkSize, type TourEncoding, tourEncoding } from "./tour-encoding.js";

function edgeCount(size: number): number {
  return (size * (size - 1)) / 2;
}

function writeEdges(path: Genes): number[] {
  const size = path.length;
  const genes = tabulate<number>(edgeCount(size), () => 0);
  for (let place = 0, before = size - 1; place < size; before = place++) {
    const low = Math.min(path[before], path[place]);
    const high = Math.max(path[before], path[place]);
    genes[edgeCount(size) - edgeCount(size - low) + (high - low - 1)] = 1;
  }
  return genes;
}

function edgesOf(genes: Genes, size: number): Link[] {
  const edges: Link[] = [];
  for (let low = 0, i = 0; low < size; low++) {
    for (let high = low + 1; high < size; high++) if (genes[i++] === 1) edges.push([low, high]);
  }
  return edges;
}

function readEdges(genes: Genes, size: number): number[] | undefined {
  const neighbours = tabulate<number[]>(size, () => []);
  for (const [low, high] of edgesOf(genes, size)) {
    neighbours[low].push(high);
    neighbours[high].push(low);
  }
  if (neighbours.some(({ length }) => length !== 2)) return undefined;
  const path = [0];
  for (let city = neighbours[0][0]; city !== 0; ) {
    const [one, other] = neighbours[city];
    const before = path[path.length - 1];
    path.push(city);
    city = one === before ? other : one;
  }
  return path.length === size ? path : undefined;
}

/**
 * The edge vector (Whitley): a bit for each undirected edge, in the order 0–1, 0–2, …, 1–2, …. It holds no
 * direction, so it is for symmetric problems, and its path leaves city 0 for the lower-numbered neighbour. The
 * classic operators apply; the defaults are uniform crossover and bit flips. The repair keeps at most two edges
 * a city, opens the subtours and joins the pieces, all at random.
 *
 * @example
 * ```ts
 * const genome = edgeVectorTour(4).encode([0, 1, 2, 3]); // 1, 0, 1, 1, 0, 1
 * ```
 * @param size The number of cities, at least 3.
 * @category Representations
 */
export function edgeVectorTour(size: number): TourEncoding<"bits"> {
  checkSize("edgeVectorTour", size, 3);
  return tourEncoding(size, {
    name: "edgeVectorTour",
    kind: "bits",
    length: edgeCount(size),
    pathsPerGenome: 2 * size,
    write: writeEdges,
    read: (genes) => readEdges(genes, size),
    salvage: (genes, random) => pathThrough(size, edgesOf(genes, size), false, random),
    crossover: uniformCrossover(),
    mutation: bitFlipMutation(),
  });
}
