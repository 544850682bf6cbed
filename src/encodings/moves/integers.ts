import type { Context } from "../../core/context.js";
import type { Move } from "../../core/space.js";
import { boundsOf } from "../../genome/bounds.js";
import type { Draft } from "../../genome/genes.js";
import { redraw } from "../../mutation/uniform.js";
import { defineMove } from "../../operators/define.js";
import { clamp } from "../../support/numbers.js";
import { drawMagnitude, drawUnlike } from "./draws.js";

function put(genes: Draft, position: number, value: number, { encoding }: Context): void {
  const { min, max } = boundsOf(encoding);
  genes[position] = clamp(value, min(position), max(position));
}

function drawStep(position: number, { encoding, random }: Context): number {
  const { min, max } = boundsOf(encoding);
  return (2 * random.below(2) - 1) * drawMagnitude((max(position) - min(position)) / 2, random);
}

/** For values that are only names. */
function redrawOne(genes: Draft, context: Context): void {
  const position = context.random.below(genes.length);
  genes[position] = redraw(genes[position], position, context);
}

/** For values that are amounts. */
function stepOne(genes: Draft, context: Context): void {
  const position = context.random.below(genes.length);
  put(genes, position, genes[position] + drawStep(position, context), context);
}

/** For amounts whose sum is limited. */
function transfer(genes: Draft, context: Context): void {
  const from = context.random.below(genes.length);
  const to = context.random.below(genes.length);
  const step = drawStep(from, context);
  put(genes, from, genes[from] - step, context);
  put(genes, to, genes[to] + step, context);
}

/** For assignments whose groups must keep their sizes. */
function exchangeUnlike(genes: Draft, context: Context): void {
  const position = context.random.below(genes.length);
  const other = drawUnlike(genes, position, context.random);
  const gene = genes[position];
  put(genes, position, genes[other], context);
  put(genes, other, gene, context);
}

export function integerMoves(): Move<readonly number[]>[] {
  return [
    defineMove(4, redrawOne),
    defineMove(4, stepOne),
    defineMove(1, transfer),
    defineMove(1, exchangeUnlike),
  ];
}

export function symbolMoves(): Move<readonly number[]>[] {
  return [defineMove(4, redrawOne), defineMove(1, exchangeUnlike)];
}
