import { copyGenes, type Draft, type Genes } from "../../genome/genes.js";
import { drawSegment, type Segment } from "../../genome/segment.js";
import { defineCrossover, type GeneCrossover } from "../../operators/define.js";
import { checkOptions } from "../../support/validate.js";
import { Marks } from "./marks.js";

/** Keeps a segment of one parent, and fills the rest from after it in the other's order. */
export function orderChild(keep: Genes, fill: Genes, { from, to }: Segment, kept: Marks): Draft {
  const { length } = keep;
  const child = copyGenes(keep);
  kept.reset(length);
  const { stamps, stamp } = kept;
  for (let i = from; i < to; i++) stamps[keep[i]] = stamp;
  // Two laps: from the segment's end to the last place, then from the first place to its start.
  for (let lap = 0, read = to, write = to, end = length; lap < 2; lap++, write = 0, end = from) {
    for (; write < end; read++) {
      if (read === length) read = 0;
      const city = fill[read];
      // A kept city is written too, and then written over: cheaper than a branch that cannot be predicted.
      child[write] = city;
      write += +(stamps[city] !== stamp);
    }
  }
  return child;
}

/**
 * Order crossover (OX1, Davis): a child keeps a segment of one parent, and takes the other cities in the other
 * parent's order, starting after the segment. Choose it for tours, where relative order counts.
 * @category Crossover
 */
export function orderCrossover(options: Record<string, never> = {}): GeneCrossover<"permutation"> {
  checkOptions("orderCrossover()", options, []);
  const kept = new Marks();
  return defineCrossover("orderCrossover", ["permutation"], (parents, { random }) => {
    const a = parents[0].genome;
    const b = parents[1].genome;
    const segment = drawSegment(a.length, 1, random);
    return [orderChild(a, b, segment, kept), orderChild(b, a, segment, kept)];
  });
}
