import { clamp } from "../../support/numbers.js";
import type { Box, Point } from "../numbers/box.js";
import { resolutionAt } from "../numbers/box.js";

/**
 * A difference is as long as it takes the curvature to change the score by this share of itself. A forward one must
 * be as short as rounding allows. A central one has no error from curvature, so it can stay far clear of rounding.
 */
const CURVED_SHARE = { forward: 1e-14, central: 1e-9 };
/** It spans at least this many of the least steps, and at most this share of a range. */
const [LEAST_RESOLUTIONS, LONGEST] = [4, 1e-3];
/** On smooth ground, the differences predict the score at one more point to within this share of their size. */
const SMOOTH_WITHIN = 0.03;

/**
 * The points whose scores give a gradient: the centre, then one or two beside it for each real number, then perhaps
 * one that tests whether the ground is smooth.
 */
export interface Stencil {
  readonly centre: Point;
  /** The sides of real numbers, and for each the offset of its first point. */
  readonly reals: readonly number[];
  readonly offsets: readonly number[];
  readonly isCentral: boolean;
  readonly isTest: boolean;
}

/** `reach` is the distance over which the curvature changes the score by its own size. */
export function stencilAt(
  centre: Point,
  { sides }: Box,
  reach: number,
  kind: Pick<Stencil, "reals" | "isCentral" | "isTest">,
): Stencil {
  const length = reach * Math.sqrt(kind.isCentral ? CURVED_SHARE.central : CURVED_SHARE.forward) || 0;
  const offsets = kind.reals.map((i) => {
    const h = clamp(length, LEAST_RESOLUTIONS * resolutionAt(centre[i], sides[i]), LONGEST * sides[i].width);
    // Subtracting again gives the offset that rounding leaves.
    return centre[i] + (centre[i] + 2 * h <= sides[i].max ? h : -h) - centre[i];
  });
  return { ...kind, centre, offsets };
}

export function sizeOf({ reals, isCentral, isTest }: Stencil): number {
  return 1 + (isCentral ? 2 : 1) * reals.length + Number(isTest);
}

/** The second point lies on the other side of the centre, or twice as far if a bound is in the way. */
function secondOffset({ centre, reals, offsets }: Stencil, k: number, { sides }: Box): number {
  const opposite = centre[reals[k]] - offsets[k];
  return opposite >= sides[reals[k]].min && opposite <= sides[reals[k]].max ? -offsets[k] : 2 * offsets[k];
}

export function pointAt(stencil: Stencil, index: number, box: Box): Point {
  const { centre, reals, offsets, isTest } = stencil;
  const point = centre.slice();
  const k = (index - 1) % reals.length;
  if (isTest && index === sizeOf(stencil) - 1)
    for (const [j, i] of reals.entries()) point[i] += offsets[j] / 2;
  else if (index > 0) point[reals[k]] += index <= reals.length ? offsets[k] : secondOffset(stencil, k, box);
  return point;
}

/** The gradient from the costs at the stencil's points. It is 0 along a side where none is finite. */
export function gradientOf(stencil: Stencil, costs: Float64Array, box: Box): Float64Array {
  const { centre, reals, offsets, isCentral } = stencil;
  const g = new Float64Array(centre.length);
  for (const [k, i] of reals.entries()) {
    const [a, b] = [offsets[k], secondOffset(stencil, k, box)];
    const slopeA = (costs[1 + k] - costs[0]) / a;
    const slopeB = isCentral ? (costs[1 + reals.length + k] - costs[0]) / b : Number.NaN;
    // The slope at the centre of the parabola through all three points, or else that of either chord.
    g[i] = [(b * slopeA - a * slopeB) / (b - a), slopeA, slopeB].find(Number.isFinite) ?? 0;
  }
  return g;
}

/** Whether the test's point scored what the gradient predicts. Noise, steps and kinks all make it miss. */
export function isSmooth({ reals, offsets }: Stencil, costs: Float64Array, g: Float64Array): boolean {
  const changes = Float64Array.from(reals, (i, k) => (g[i] * offsets[k]) / 2);
  const predicted = changes.reduce((sum, change) => sum + change);
  return (
    Math.abs(costs[costs.length - 1] - costs[0] - predicted) <
    SMOOTH_WITHIN * changes.reduce((size, change) => Math.hypot(size, change), 0)
  );
}
