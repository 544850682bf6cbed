import { swapGenes } from "../../genome/genes.js";
import { drawSegment } from "../../genome/segment.js";
import { defineMutation, type GeneMutation } from "../../operators/define.js";
import { checkOptions } from "../../support/validate.js";

/**
 * Exchange mutation (EM, Banzhaf), also called swap: two different cities change places. No other city moves,
 * so choose it for assignments.
 * @category Mutation
 */
export function exchangeMutation(options: Record<string, never> = {}): GeneMutation<"permutation"> {
  checkOptions("exchangeMutation()", options, []);
  return defineMutation("exchangeMutation", ["permutation"], (genes, { random, witness }) => {
    const { from, to } = drawSegment(genes.length, 2, random);
    const positions = witness?.choose("positions", [from, to - 1], { count: 2 });
    if (positions) swapGenes(genes, positions[0], positions[1]);
    else swapGenes(genes, from, to - 1);
  });
}
