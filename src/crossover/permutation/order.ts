import { copyGenes, type Draft, type Genes } from "../../genome/genes.js";
import { drawSegment, type Segment } from "../../genome/segment.js";
import { chooseSegment } from "../../operators/choose.js";
import { defineCrossover, type GeneCrossover } from "../../operators/define.js";
import { checkOptions } from "../../support/validate.js";
import { Marks } from "./marks.js";

/** Each child keeps a segment of one parent, and is filled from after it in the other's order. */
export function orderChildren(a: Genes, b: Genes, { from, to }: Segment, kept: Marks): Draft[] {
  const { length } = a;
  const first = copyGenes(a);
  const second = copyGenes(b);
  // City c is marked at 2c for the first child, and at 2c + 1 for the second.
  kept.reset(2 * length);
  const { stamps, stamp } = kept;
  for (let i = from; i < to; i++) {
    stamps[2 * a[i]] = stamp;
    stamps[2 * b[i] + 1] = stamp;
  }
  for (let left = length, read = to, i = to, j = to; left > 0; left--, read++) {
    if (read === length) read = 0;
    if (i === length) i = 0;
    if (j === length) j = 0;
    // A kept city is written too, and then written over: cheaper than a branch that cannot be predicted.
    const ofB = b[read];
    const ofA = a[read];
    first[i] = ofB;
    second[j] = ofA;
    i += +(stamps[2 * ofB] !== stamp);
    j += +(stamps[2 * ofA + 1] !== stamp);
  }
  first[from] = a[from];
  second[from] = b[from];
  return [first, second];
}

/**
 * Order crossover (OX1, Davis): a child keeps a segment of one parent, and takes the other cities in the other
 * parent's order, starting after the segment. Choose it for tours, where relative order counts.
 * @category Crossover
 */
export function orderCrossover(options: Record<string, never> = {}): GeneCrossover<"permutation"> {
  checkOptions("orderCrossover()", options, []);
  const kept = new Marks();
  return defineCrossover("orderCrossover", ["permutation"], (parents, context) => {
    const a = parents[0].genome;
    const b = parents[1].genome;
    const segment = chooseSegment(drawSegment(a.length, 1, context.random), context);
    return orderChildren(a, b, segment, kept);
  });
}
