import type { Witness } from "../../core/witness.js";
import type { Draft } from "../../genome/genes.js";
import { drawSegment, type Segment } from "../../genome/segment.js";
import { chooseSegment } from "../../operators/choose.js";
import { defineMutation, type GeneMutation } from "../../operators/define.js";
import type { Random } from "../../random/random.js";
import { checkOptions } from "../../support/validate.js";

export function shuffleSegment(genes: Draft, { from, to }: Segment, random: Random, witness?: Witness): void {
  const drawn = random.shuffle(genes.slice(from, to));
  const shuffled = witness?.choose("order", Array.from(drawn)) ?? drawn;
  for (let i = from; i < to; i++) genes[i] = shuffled[i - from];
}

/**
 * Scramble mutation (SM, Syswerda): shuffles a segment of two cities or more. Every order is as likely as the
 * next, the present one included. It is the largest of the steps: choose it to shake a stalled population.
 * @category Mutation
 */
export function scrambleMutation(options: Record<string, never> = {}): GeneMutation<"permutation"> {
  checkOptions("scrambleMutation()", options, []);
  return defineMutation("scrambleMutation", ["permutation"], (genes, context) =>
    shuffleSegment(
      genes,
      chooseSegment(drawSegment(genes.length, 2, context.random), context),
      context.random,
      context.witness,
    ),
  );
}
