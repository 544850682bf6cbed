import { drawMagnitude, drawUnlike, nextPosition } from "../../encodings/moves/draws.js";
import { swapGenes } from "../../genome/genes.js";
import type { GeneMutation } from "../../operators/define.js";
import { defineMutation } from "../../operators/define.js";

/**
 * Mostly flips one bit. Now and then it exchanges a 1 and a 0, which a full knapsack needs, or flips a run,
 * which crosses valleys when neighbouring bits belong together.
 */
export function mixedBitMoves(): GeneMutation<"bits"> {
  return defineMutation("mixedBitMoves", ["bits"], (genes, context) => {
    const { random } = context;
    const { length } = genes;
    const draw = random.next();
    const position = draw < 0.8 ? nextPosition(length, context) : random.below(length);
    if (draw < 0.8) genes[position] ^= 1;
    else if (draw < 0.9) swapGenes(genes, position, drawUnlike(genes, position, random));
    else for (let i = drawMagnitude(length - 1, random); i >= 0; i--) genes[(position + i) % length] ^= 1;
  });
}
