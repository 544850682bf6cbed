import { Unvisited } from "../../crossover/permutation/unvisited.js";
import { onePointCrossover } from "../../crossover/point.js";
import type { Genes } from "../../genome/genes.js";
import { bitFlipMutation } from "../../mutation/bit-flip.js";
import { tabulate } from "../../support/lists.js";
import { checkSize, type TourEncoding, tourEncoding } from "./tour-encoding.js";

/** The city that each code names; −1 where it names none, or one that came before. */
function readCodes(genes: Genes, size: number): { path: number[]; missing: Unvisited } {
  const width = genes.length / size;
  const missing = new Unvisited(size);
  const path = tabulate(size, (place) => {
    let city = 0;
    for (let bit = 0; bit < width; bit++) city = 2 * city + genes[place * width + bit];
    if (!missing.has(city)) return -1;
    missing.remove(city);
    return city;
  });
  return { path, missing };
}

/**
 * The binary representation: the path, with each city written in ⌈log₂ n⌉ bits, so 8 cities take 3 bits each.
 * The classic operators apply; the defaults are one-point crossover and bit flips. The repair gives a random
 * missing city to each code that repeats a city or names none.
 *
 * @example
 * ```ts
 * const genome = binaryTour(4).encode([2, 0, 3, 1]); // 1, 0, 0, 0, 1, 1, 0, 1
 * ```
 * @param size The number of cities, at least 2.
 * @category Representations
 */
export function binaryTour(size: number): TourEncoding<"bits"> {
  checkSize("binaryTour", size, 2);
  const width = 32 - Math.clz32(size - 1);
  return tourEncoding(size, {
    name: "binaryTour",
    kind: "bits",
    length: size * width,
    write: (path) =>
      tabulate(size * width, (i) => (path[Math.floor(i / width)] >> (width - 1 - (i % width))) & 1),
    read: (genes) => {
      const { path, missing } = readCodes(genes, size);
      return missing.count === 0 ? path : undefined;
    },
    salvage: (genes, random) => {
      const { path, missing } = readCodes(genes, size);
      return missing.fillGaps(path, random);
    },
    crossover: onePointCrossover(),
    mutation: bitFlipMutation(),
  });
}
