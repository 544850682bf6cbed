import { type Draft, swapGenes } from "../../genome/genes.js";
import { drawSegment, type Segment } from "../../genome/segment.js";
import { chooseSegment } from "../../operators/choose.js";
import { defineMutation, type GeneMutation } from "../../operators/define.js";
import { checkOptions } from "../../support/validate.js";

export function reverseSegment(genes: Draft, { from, to }: Segment): void {
  for (let i = from, j = to - 1; i < j; i++, j--) swapGenes(genes, i, j);
}

/**
 * Simple inversion mutation (SIM, Holland): reverses a segment where it stands. On a symmetric tour it changes
 * just two edges, as a 2-opt move does.
 * @category Mutation
 */
export function simpleInversionMutation(options: Record<string, never> = {}): GeneMutation<"permutation"> {
  checkOptions("simpleInversionMutation()", options, []);
  return defineMutation("simpleInversionMutation", ["permutation"], (genes, context) =>
    reverseSegment(genes, chooseSegment(drawSegment(genes.length, 2, context.random), context)),
  );
}
