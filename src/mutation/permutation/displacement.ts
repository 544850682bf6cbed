import type { Context } from "../../core/context.js";
import type { Draft } from "../../genome/genes.js";
import { drawSegment, type Segment } from "../../genome/segment.js";
import { chooseSegment } from "../../operators/choose.js";
import { defineMutation, type GeneMutation } from "../../operators/define.js";
import { checkOptions } from "../../support/validate.js";
import { reverseSegment } from "./simple-inversion.js";

/** Moves a segment so that it begins at `start`, shifting the genes between. */
export function moveSegment(genes: Draft, { from, to }: Segment, start: number): void {
  const moved = genes.slice(from, to);
  const { length } = moved;
  for (let i = from; i < start; i++) genes[i] = genes[i + length];
  for (let i = from - 1; i >= start; i--) genes[i + length] = genes[i];
  for (let i = 0; i < length; i++) genes[start + i] = moved[i];
}

export function moveReversed(genes: Draft, segment: Segment, start: number): void {
  reverseSegment(genes, segment);
  moveSegment(genes, segment, start);
}

/** Any other place where the segment can begin; its own if it is the whole genome. */
function drawStart(genes: Draft, { from, to }: Segment, { random, witness }: Context): number {
  const others = genes.length - (to - from);
  const start = (from + 1 + random.below(others)) % (others + 1);
  if (witness === undefined) return start;
  // People name the place by the city that comes before it.
  const rest = [...genes.slice(0, from), ...genes.slice(to)];
  const after = witness.choose("after", rest[start - 1] ?? null, { among: rest });
  return after === null ? 0 : rest.indexOf(after) + 1;
}

/**
 * Displacement mutation (DM, Michalewicz): moves a segment to another place. It changes at most three edges and
 * reverses nothing, so it also suits asymmetric tours.
 * @category Mutation
 */
export function displacementMutation(options: Record<string, never> = {}): GeneMutation<"permutation"> {
  checkOptions("displacementMutation()", options, []);
  return defineMutation("displacementMutation", ["permutation"], (genes, context) => {
    const { length } = genes;
    if (length < 2) return;
    let segment: Segment;
    // The whole genome has nowhere to go.
    do segment = drawSegment(length, 1, context.random);
    while (segment.to - segment.from === length);
    segment = chooseSegment(segment, context);
    moveSegment(genes, segment, drawStart(genes, segment, context));
  });
}

/**
 * Insertion mutation (ISM, Fogel): moves one city to another place. The others keep their order, so choose it
 * for schedules.
 * @category Mutation
 */
export function insertionMutation(options: Record<string, never> = {}): GeneMutation<"permutation"> {
  checkOptions("insertionMutation()", options, []);
  return defineMutation("insertionMutation", ["permutation"], (genes, context) => {
    const drawn = context.random.below(genes.length);
    const from = context.witness?.choose("positions", [drawn], { count: 1 })[0] ?? drawn;
    const city = { from, to: from + 1 };
    moveSegment(genes, city, drawStart(genes, city, context));
  });
}

/**
 * Inversion mutation (IVM, Fogel): moves a segment of two cities or more to another place, and reverses it. On
 * a symmetric tour it changes at most three edges. To reverse a segment where it stands, choose
 * {@link simpleInversionMutation}.
 * @category Mutation
 */
export function inversionMutation(options: Record<string, never> = {}): GeneMutation<"permutation"> {
  checkOptions("inversionMutation()", options, []);
  return defineMutation("inversionMutation", ["permutation"], (genes, context) => {
    const segment = chooseSegment(drawSegment(genes.length, 2, context.random), context);
    moveReversed(genes, segment, drawStart(genes, segment, context));
  });
}
