import type { Context } from "../../core/context.js";
import type { Move } from "../../core/space.js";
import { type Draft, swapGenes } from "../../genome/genes.js";
import type { Segment } from "../../genome/segment.js";
import { moveReversed, moveSegment } from "../../mutation/permutation/displacement.js";
import { reverseSegment } from "../../mutation/permutation/simple-inversion.js";
import { defineMove } from "../../operators/define.js";
import type { Random } from "../../random/random.js";
import { drawMagnitude } from "./draws.js";

/** Where two different items stand. Items are drawn, not places, so that equal draws mean much the same in any order. */
function drawTwo(genes: Draft, random: Random): [number, number] {
  const one = random.below(genes.length);
  const other = (one + 1 + random.below(genes.length - 1)) % genes.length;
  return [genes.indexOf(one), genes.indexOf(other)];
}

function segmentAt(place: number, size: number, { length }: Draft): Segment {
  const from = Math.max(0, Math.min(place, length - size));
  return { from, to: Math.min(length, from + size) };
}

/** For tours. */
function reverse(genes: Draft, { random }: Context): void {
  const [one, other] = drawTwo(genes, random);
  reverseSegment(genes, { from: Math.min(one, other), to: Math.max(one, other) + 1 });
}

/** For an order that is right but for details. */
function reverseShort(genes: Draft, { random }: Context): void {
  const place = genes.indexOf(random.below(genes.length));
  reverseSegment(genes, segmentAt(place, 1 + drawMagnitude(genes.length - 1, random), genes));
}

/** For assignments. */
function exchange(genes: Draft, { random }: Context): void {
  const [one, other] = drawTwo(genes, random);
  swapGenes(genes, one, other);
}

/** For schedules. */
function moveOne(genes: Draft, { random }: Context): void {
  const [from, to] = drawTwo(genes, random);
  moveSegment(genes, { from, to: from + 1 }, to);
}

/** For a part that is right in itself, but in the wrong place. */
function moveShort(genes: Draft, { random }: Context): void {
  const [from, to] = drawTwo(genes, random);
  const size = drawMagnitude(genes.length / 2, random);
  const move = random.chance(0.5) ? moveSegment : moveReversed;
  move(genes, segmentAt(from, size, genes), segmentAt(to, size, genes).from);
}

export function orderMoves(): Move<readonly number[]>[] {
  return [
    defineMove(2, reverse),
    defineMove(1, reverseShort),
    defineMove(2, exchange),
    defineMove(2, moveOne),
    defineMove(1, moveShort),
  ];
}
