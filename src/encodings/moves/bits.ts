import type { Context } from "../../core/context.js";
import type { Move } from "../../core/space.js";
import type { Draft, Genes } from "../../genome/genes.js";
import { swapGenes } from "../../genome/genes.js";
import { defineMove } from "../../operators/define.js";
import { drawMagnitude, drawUnlike } from "./draws.js";

function flipOne(genes: Draft, context: Context): void {
  genes[context.random.below(genes.length)] ^= 1;
}

/** For a full knapsack. */
function exchangeUnlikeBits(genes: Draft, { random }: Context): void {
  const position = random.below(genes.length);
  swapGenes(genes, position, drawUnlike(genes, position, random));
}

/** For neighbouring bits that belong together. */
function flipRun(genes: Draft, { random }: Context): void {
  const { length } = genes;
  const position = random.below(length);
  for (let i = drawMagnitude(length - 1, random); i >= 0; i--) genes[(position + i) % length] ^= 1;
}

export function bitMoves(): Move<Genes>[] {
  return [defineMove(8, flipOne), defineMove(1, exchangeUnlikeBits), defineMove(1, flipRun)];
}
