import type { Context } from "../../core/context.js";
import type { Move } from "../../core/space.js";
import { type Draft, swapGenes } from "../../genome/genes.js";
import { drawSegment, type Segment } from "../../genome/segment.js";
import { moveReversed, moveSegment } from "../../mutation/permutation/displacement.js";
import { reverseSegment } from "../../mutation/permutation/simple-inversion.js";
import { defineMove } from "../../operators/define.js";
import type { Random } from "../../random/random.js";
import { drawMagnitude } from "./draws.js";

function placeSegment({ length }: Draft, size: number, random: Random): Segment {
  const from = random.below(Math.max(1, length - size + 1));
  return { from, to: Math.min(length, from + size) };
}

/** For tours. */
function reverse(genes: Draft, { random }: Context): void {
  reverseSegment(genes, drawSegment(genes.length, 2, random));
}

/** For an order that is right but for details. */
function reverseShort(genes: Draft, { random }: Context): void {
  reverseSegment(genes, placeSegment(genes, 1 + drawMagnitude(genes.length - 1, random), random));
}

/** For assignments. */
function exchange(genes: Draft, { random }: Context): void {
  const { from, to } = drawSegment(genes.length, 2, random);
  swapGenes(genes, from, to - 1);
}

/** For schedules. */
function moveOne(genes: Draft, { random }: Context): void {
  moveSegment(genes, placeSegment(genes, 1, random), random.below(genes.length));
}

/** For a part that is right in itself, but in the wrong place. */
function moveShort(genes: Draft, { random }: Context): void {
  const size = drawMagnitude(genes.length / 2, random);
  const move = random.chance(0.5) ? moveSegment : moveReversed;
  move(genes, placeSegment(genes, size, random), random.below(genes.length - size + 1));
}

export function orderMoves(): Move<readonly number[]>[] {
  return [
    defineMove(2, reverse),
    defineMove(1, reverseShort),
    defineMove(2, exchange),
    defineMove(1, moveOne),
    defineMove(1, moveShort),
  ];
}
