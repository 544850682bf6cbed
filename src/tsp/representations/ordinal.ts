import { onePointCrossover } from "../../crossover/point.js";
import type { Genes } from "../../genome/genes.js";
import { uniformMutation } from "../../mutation/uniform.js";
import { tabulate } from "../../support/lists.js";
import { checkSize, type TourEncoding, tourEncoding } from "./tour-encoding.js";

/** The cities not yet visited, in increasing order: a Fenwick tree, so that each step takes O(log n). */
class ReferenceList {
  /** Node k counts those left among the `k & -k` cities below k. */
  private readonly counts: number[];

  constructor(private readonly size: number) {
    this.counts = tabulate(size + 1, (node) => node & -node);
  }

  indexOf(city: number): number {
    let index = 0;
    for (let node = city; node > 0; node -= node & -node) index += this.counts[node];
    return index;
  }

  at(index: number): number {
    let city = 0;
    let toSkip = index;
    for (let step = 1 << (31 - Math.clz32(this.size)); step > 0; step >>= 1) {
      if (city + step > this.size || this.counts[city + step] > toSkip) continue;
      city += step;
      toSkip -= this.counts[city];
    }
    return city;
  }

  remove(city: number): void {
    for (let node = city + 1; node <= this.size; node += node & -node) this.counts[node]--;
  }
}

function writeOrdinals(path: Genes): number[] {
  const list = new ReferenceList(path.length);
  return tabulate(path.length, (place) => {
    list.remove(path[place]);
    return list.indexOf(path[place]);
  });
}

function readOrdinals(genes: Genes): number[] {
  const list = new ReferenceList(genes.length);
  return tabulate(genes.length, (place) => {
    const city = list.at(genes[place]);
    list.remove(city);
    return city;
  });
}

/**
 * The ordinal representation (Grefenstette and others): gene i is an index, from 0, into the cities not yet
 * visited. Every genome within its bounds is a tour, so the classic operators apply with no repair; the defaults
 * are one-point crossover and uniform mutation. A changed gene can change every city after it.
 *
 * @example
 * ```ts
 * const genome = ordinalTour(4).encode([2, 0, 3, 1]); // 2, 0, 1, 0
 * ```
 * @param size The number of cities.
 * @category Representations
 */
export function ordinalTour(size: number): TourEncoding<"integers"> {
  checkSize("ordinalTour", size);
  return tourEncoding(size, {
    name: "ordinalTour",
    kind: "integers",
    length: size,
    maxGene: (position) => size - 1 - position,
    write: writeOrdinals,
    read: readOrdinals,
    crossover: onePointCrossover(),
    mutation: uniformMutation(),
  });
}
