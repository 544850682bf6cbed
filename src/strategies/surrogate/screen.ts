import type { Random } from "../../random/random.js";
import { fingerprint } from "../../support/fingerprint.js";
import type { Forecast } from "./forecast.js";
import type { Point, Step, UnitBox } from "./unit-box.js";

const CANDIDATES = 100;
/** Some children are a long step on one axis, barely screened: a way out where the model is confidently wrong. */
const LEAP: Step = { size: 0.25, rate: 0 };
const LEAP_CHANCE = 0.25;
const LEAP_CANDIDATES = 4;
/** After so many candidates, none of them new, the space counts as used up. */
const MOST_CANDIDATES = 1000;

interface Candidate {
  readonly genome: unknown;
  readonly point: Point;
  /** The point's fingerprint. */
  readonly key: number;
  readonly promise: number;
}

/**
 * Breeds candidates for one child, and returns the most promising that is new. The first quarter come from the
 * better points, and the rest climb from the best of those. Where all that is near is known, `draw` looks further.
 */
export function screen(
  box: UnitBox,
  forecast: Forecast,
  isNew: (key: number) => boolean,
  rest: unknown,
  random: Random,
  draw: () => unknown,
): Candidate | undefined {
  const {
    reach,
    model: { points },
  } = forecast;
  const leaps = random.chance(LEAP_CHANCE);
  const count = leaps ? LEAP_CANDIDATES : CANDIDATES;
  const point = new Float64Array(reach.length);
  let best: Candidate | undefined;

  function breed(index: number): unknown {
    if (index >= CANDIDATES) return draw();
    if (leaps) return box.genomeNear(points[0], LEAP, rest, random);
    const from =
      best && index > count / 4 ? best.point : points[Math.floor(random.next() ** 4 * points.length)];
    // Steps of every size, on anything from one axis to all.
    const step = { size: Math.exp(-4 * random.next()) / 2, rate: from.length ** -random.next(), reach };
    return box.genomeNear(from, step, rest, random);
  }

  for (let index = 0; index < (best ? count : MOST_CANDIDATES); index++) {
    const genome = breed(index);
    const key = fingerprint(box.pointOf(genome, point));
    if (!isNew(key)) continue;
    const promise = forecast.promise(point);
    if (!best || promise > best.promise) best = { genome, point: point.slice(), key, promise };
  }
  return best;
}
