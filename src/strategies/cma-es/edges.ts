import type { Scored } from "../../core/members.js";
import { clamp } from "../../support/numbers.js";
import type { Box, Point } from "../numbers/box.js";
import { resolutionAt } from "../numbers/box.js";
import type { Distribution } from "./distribution.js";

// What CMA-ES needs where its space is not smooth and endless: at bounds, between whole numbers, and at the last digit.

/** A sample that overshoots by a tenth of a range falls behind 30% of the others. */
const SETBACK = 30;
/** A whole number is frozen when it has kept one value for this many samples, times the count of whole numbers. */
const FROZEN_AFTER = 2;
/** What its steps then grow by in each generation. */
const THAW = 1.3;
/** No deviation falls below this, so that dividing by it stays finite. */
const LEAST_DEVIATION = 1e-300;

/**
 * Samples are clamped, so the mean may stand beyond a bound, and most then lie exactly on it. It stays near enough
 * that some still try the inside: the more bounds it is beyond, the fewer for each.
 */
export function keepInBox({ m, sigma, D }: Distribution, { sides }: Box): void {
  const beyond = sides.filter(({ min, max }, i) => m[i] < min || m[i] > max).length;
  const reach = 1 + Math.sqrt(Math.log(beyond || 1));
  for (let i = 0; i < sides.length; i++) {
    const { min, max, width } = sides[i];
    const deviation = clamp(sigma * D[i], LEAST_DEVIATION, width / 2);
    D[i] = deviation / sigma;
    m[i] = clamp(m[i], min - reach * deviation, max + reach * deviation);
  }
}

/** Widens the steps of each whole number that has had one value for too long. */
export function keepWholesMoving(
  { D }: Distribution,
  box: Box,
  frozenFor: Float64Array,
  children: readonly Scored[],
): void {
  if (box.wholeCount === 0 || children.length === 0) return;
  const points = children.map(({ genome }) => box.read(genome));
  for (const [i, { grain }] of box.sides.entries()) {
    const isFrozen = grain > 0 && points.every((point) => point[i] === points[0][i]);
    frozenFor[i] = isFrozen ? frozenFor[i] + points.length - 1 : 0;
    if (frozenFor[i] > FROZEN_AFTER * box.wholeCount) D[i] *= THAW;
  }
}

/** Whether there are real numbers, and the steps are under so many of the least that can change each. */
export function hasCollapsed(
  { m, sigma, D }: Distribution,
  { sides, wholeCount }: Box,
  resolutions = 1,
): boolean {
  return (
    wholeCount < sides.length &&
    sides.every((side, i) => side.grain > 0 || sigma * D[i] < resolutions * resolutionAt(m[i], side))
  );
}

/**
 * Points that stand best first, with those far beyond a bound set back: out there, nothing else leads the mean home.
 * The setback fades as the steps shrink, so an optimum on a bound is reached exactly.
 */
export function insideFirst(points: readonly Point[], { sides }: Box): Point[] {
  const places = points.map((point, rank) => {
    let excess = 0;
    for (let i = 0; i < point.length; i++) {
      const { min, max, width } = sides[i];
      excess += ((point[i] - clamp(point[i], min, max)) / width) ** 2;
    }
    return { point, place: rank / points.length + SETBACK * excess };
  });
  return places.sort((a, b) => a.place - b.place).map(({ point }) => point);
}
