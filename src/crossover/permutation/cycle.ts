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

/** A draw for each cycle, written out. */
function drawDonors(a: Genes, b: Genes, draw: () => boolean): number[] {
  const donors: number[] = [];
  exchangeCycles(a, b, () => {
    donors.push(Number(draw()));
    return false;
  });
  return donors;
}

/**
 * Cycle crossover (CX, Oliver, Smith and Holland): each cycle of positions comes from a parent chosen at random,
 * and the second child gets the other parent's. Every city stays where a parent had it, so choose it when
 * only positions count.
 * @category Crossover
 */
export function cycleCrossover(options: Record<string, never> = {}): GeneCrossover<"permutation"> {
  checkOptions("cycleCrossover()", options, []);
  return defineCrossover(
    "cycleCrossover",
    ["permutation"],
    ([{ genome: a }, { genome: b }], { random, witness }) => {
      const draw = (): boolean => random.chance(0.5);
      const donors = witness?.choose("donors", drawDonors(a, b, draw));
      return exchangeCycles(a, b, donors ? (cycle) => donors[cycle] === 1 : draw);
    },
  );
}
