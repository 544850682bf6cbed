import { copyGenes, type Draft, type Genes } from "../../genome/genes.js";
import { drawSegment, type Segment } from "../../genome/segment.js";
import { chooseSegment } from "../../operators/choose.js";
import { defineCrossover, type GeneCrossover } from "../../operators/define.js";
import { checkOptions } from "../../support/validate.js";
import { placesOf } from "./places.js";

/** `base` with the donor's segment. No two chains through the mapping share a city, so the time is linear. */
export function partiallyMappedChild(base: Genes, donor: Genes, { from, to }: Segment): Draft {
  const child = copyGenes(donor);
  const inDonor = placesOf(donor);
  for (let place = 0; place < base.length; place++) {
    if (place >= from && place < to) continue;
    let city = base[place];
    while (inDonor[city] >= from && inDonor[city] < to) city = base[inDonor[city]];
    child[place] = city;
  }
  return child;
}

/**
 * Partially mapped crossover (PMX, Goldberg and Lingle): the children exchange a segment, and a city that would
 * then repeat is replaced through the segment's mapping. Choose it for assignments, where positions count.
 * @category Crossover
 */
export function partiallyMappedCrossover(options: Record<string, never> = {}): GeneCrossover<"permutation"> {
  checkOptions("partiallyMappedCrossover()", options, []);
  return defineCrossover("partiallyMappedCrossover", ["permutation"], ([a, b], context) => {
    const segment = chooseSegment(drawSegment(a.genome.length, 1, context.random), context);
    return [
      partiallyMappedChild(a.genome, b.genome, segment),
      partiallyMappedChild(b.genome, a.genome, segment),
    ];
  });
}
