import type { Context } from "../../core/context.js";
import type { Move } from "../../core/space.js";
import { boundsOf } from "../../genome/bounds.js";
import type { Draft } from "../../genome/genes.js";
import { defineMove } from "../../operators/define.js";
import type { Random } from "../../random/random.js";
import { clamp } from "../../support/numbers.js";
import { nextPosition } from "./draws.js";

/** A step, as a share of the range, on any scale from a half to a five-hundredth; inward from a bound. */
export function drawRealStep(value: number, min: number, max: number, random: Random): number {
  const step = 0.5 * random.gaussian() * 250 ** -(random.next() ** 2);
  return value === min ? Math.abs(step) : value === max ? -Math.abs(step) : step;
}

function nudgeOne(genes: Draft, context: Context): void {
  const position = nextPosition(genes.length, context);
  const bounds = boundsOf(context.encoding);
  const [min, max] = [bounds.min(position), bounds.max(position)];
  const step = drawRealStep(genes[position], min, max, context.random);
  genes[position] = clamp(genes[position] + step * (max / 2 - min / 2) * 2, min, max);
}

export function realMoves(): Move<readonly number[]>[] {
  return [defineMove(1, nudgeOne)];
}
