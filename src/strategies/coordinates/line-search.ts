import type { Random } from "../../random/random.js";
import { clamp } from "../../support/numbers.js";
import type { Side } from "../numbers/box.js";
import { resolutionAt } from "../numbers/box.js";

/** A parabola is trusted up to this many first steps away. */
const REACH = 30;
/** A first step is drawn within this factor of its usual length, so that it cannot keep in step with a period. */
const JITTER = 1.4;
/** After a probe that gained, the next goes this many times as far. */
const FURTHER = 2.5;
/** What a step grows by where no parabola fits, and shrinks by where it found nothing. */
const STEP_FACTOR = 4;
/** The next search begins with this share of how far the last one moved, and at least that of its first step. */
const NEXT_STEP = { ofMove: 0.7, ofStep: 0.1 };
/** The shortest jump, as a share of the range. */
const SHORTEST_JUMP = 0.01;

/** A value of one gene, and how much worse it is than the value that the search began from. */
export interface Probe {
  readonly at: number;
  readonly rise: number;
}

/** About `step` from `x`; the other way if that leaves the range. */
export function firstProbe(x: number, step: number, side: Side, random: Random): number {
  const least = Math.max(side.grain, resolutionAt(x, side));
  const length = clamp(Math.abs(step) * random.real(1 / JITTER, JITTER), least, side.width / 2);
  const offset = step < 0 ? -length : length;
  return x + offset >= side.min && x + offset <= side.max ? x + offset : x - offset;
}

/** The lowest point of the parabola through three probes; or further on, if they only fall. */
function vertexOf([origin, a, b]: readonly Probe[]): number {
  const [p, q] = [a.at - origin.at, b.at - origin.at];
  const curvature = (b.rise / q - a.rise / p) / (q - p);
  if (!(curvature > 0 && curvature < Infinity))
    return b.rise < Math.min(0, a.rise) ? origin.at + STEP_FACTOR * q : b.at;
  return origin.at + p * clamp((1 - a.rise / p / p / curvature) / 2, -REACH, REACH);
}

/** What follows the origin and the first probe: one further on or the other way, then the vertex, then nothing. */
export function nextProbe(probes: readonly Probe[], { min, max }: Side): number | undefined {
  if (probes.length > 3) return undefined;
  const [origin, first] = probes;
  const along = (steps: number): number => origin.at + steps * (first.at - origin.at);
  const options =
    probes.length === 2 ? [along(first.rise < 0 ? FURTHER : -1), along(1 / 2)] : [vertexOf(probes)];
  return options
    .map((at) => clamp(at, min, max))
    .find((at) => !Number.isNaN(at) && probes.every((probe) => probe.at !== at));
}

/** The first step of the gene's next search: about as far as this one moved; wider on a plateau; else shorter. */
export function nextStep(probes: readonly Probe[]): number {
  const [origin, first] = probes;
  const moved = probes.reduce((best, probe) => (probe.rise < best.rise ? probe : best)).at - origin.at;
  const step = first.at - origin.at;
  if (moved === 0) return step * (probes.every(({ rise }) => rise === 0) ? -STEP_FACTOR : -1 / STEP_FACTOR);
  return Math.sign(moved) * Math.max(NEXT_STEP.ofMove * Math.abs(moved), NEXT_STEP.ofStep * Math.abs(step));
}

/** A try for another optimum: a step of any magnitude from the shortest up, or else anywhere. */
export function jump(x: number, { min, max, width }: Side, random: Random): number {
  const at = x + (random.chance(0.5) ? width : -width) * SHORTEST_JUMP ** random.next();
  return at >= min && at <= max ? at : random.real(min, max);
}
