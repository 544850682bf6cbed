import type { Random } from "../../random/random.js";
import { fingerprint } from "../../support/fingerprint.js";
import type { Box, Point } from "../numbers/box.js";
import type { Acquisition } from "./acquisition.js";

const CANDIDATES = 100;
/** This share of them come from the model's points, mostly the better ones. The rest climb from the best candidate. */
const SCATTERED_SHARE = 1 / 4;
const RANK_BIAS = 4;
/** Steps range from half a length scale down to a hundredth of one. */
const [LONGEST_STEP, STEP_RANGE] = [0.5, 55];
/** Some children are a long step on one side, barely screened: a way out where the model is confidently wrong. */
const LEAP = { chance: 0.25, candidates: 4, size: 0.25 };
/** After so many candidates, none of them new, the space counts as used up. */
const MOST_CANDIDATES = 1000;

interface Screened {
  readonly genome: unknown;
  readonly point: Point;
  /** The point's fingerprint. */
  readonly key: number;
  readonly improvement: number;
}

/** A point about `size` length scales away on one side, and on each other side at the given rate. */
function pointNear(
  from: Point,
  box: Box,
  random: Random,
  size: number,
  rate = 0,
  lengthScales?: Float64Array,
): Point {
  const surest = random.below(from.length);
  return box.map(({ width, grain, levels, isOrdered }, i) => {
    // A change of choice is never small, so small steps seldom bring one.
    if (i !== surest && !random.chance(isOrdered ? rate : rate * size)) return from[i];
    if (!isOrdered) return (from[i] + 1 + random.below(levels - 1)) % levels;
    const deviation = size * Math.min(1, lengthScales?.[i] ?? 1) * width;
    return from[i] + Math.max(deviation, i === surest ? grain : 0) * random.gaussian();
  });
}

/**
 * Breeds candidates for one child, and returns the new one with the greatest expected improvement. Where all that is
 * near is known, `draw` looks further.
 */
export function screen(
  box: Box,
  acquisition: Acquisition,
  isNew: (key: number) => boolean,
  rest: unknown,
  random: Random,
  draw: () => unknown,
): Screened | undefined {
  const { points } = acquisition.model;
  const leaps = random.chance(LEAP.chance);
  const count = leaps ? LEAP.candidates : CANDIDATES;
  let best: Screened | undefined;

  function breed(index: number): Point {
    if (leaps) return pointNear(points[0], box, random, LEAP.size);
    const from =
      best && index > SCATTERED_SHARE * count
        ? best.point
        : points[Math.floor(random.next() ** RANK_BIAS * points.length)];
    // Steps of every size, on anything from one side to all.
    const [size, rate] = [LONGEST_STEP / STEP_RANGE ** random.next(), from.length ** -random.next()];
    return pointNear(from, box, random, size, rate, acquisition.kernel.lengthScales);
  }

  for (let index = 0; index < (best ? count : MOST_CANDIDATES); index++) {
    const genome = index < CANDIDATES ? box.write(breed(index), rest) : draw();
    const point = box.read(genome);
    const key = fingerprint(point);
    if (!isNew(key)) continue;
    const improvement = acquisition.expectedImprovement(point);
    if (!best || improvement > best.improvement) best = { genome, point, key, improvement };
  }
  return best;
}
