import { copyGenes, type Draft, type Genes } from "../../genome/genes.js";
import { defineCrossover, type GeneCrossover } from "../../operators/define.js";
import { checkOptions } from "../../support/validate.js";
import { placesOf } from "./places.js";

const DONE = -1;

/** Copies of two parents that have exchanged some cycles of positions, numbered from the left. */
export function exchangeCycles(a: Genes, b: Genes, exchanges: (cycle: number) => boolean): Draft[] {
  const first = copyGenes(a);
  const second = copyGenes(b);
  const inA = placesOf(a);
  for (let start = 0, cycle = 0; start < a.length; start++) {
    if (inA[b[start]] === DONE) continue;
    const isExchanged = exchanges(cycle++);
    let place = start;
    do {
      const city = b[place];
      if (isExchanged) {
        first[place] = city;
        second[place] = a[place];
      }
      place = inA[city];
      inA[city] = DONE;
    } while (place !== start);
  }
  return [first, second];
}

/**
 * Cycle crossover (CX, Oliver, Smith and Holland): each cycle of positions comes from a parent chosen at random,
 * and the second child gets the other parent's. Every city stays where a parent had it, so choose it when
 * only positions count.
 * @category Crossover
 */
export function cycleCrossover(options: Record<string, never> = {}): GeneCrossover<"permutation"> {
  checkOptions("cycleCrossover()", options, []);
  return defineCrossover("cycleCrossover", ["permutation"], ([a, b], { random }) =>
    exchangeCycles(a.genome, b.genome, () => random.chance(0.5)),
  );
}
