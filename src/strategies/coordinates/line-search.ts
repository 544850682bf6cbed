import type { Random } from "../../random/random.js";
import { clamp } from "../../support/numbers.js";
import type { Side } from "../numbers/box.js";
import { resolutionAt } from "../numbers/box.js";

/** A parabola is trusted up to this many first steps away. */
const REACH = 30;

/** A value of one gene, and how much worse it is than the value that the search began from. */
export interface Probe {
  readonly at: number;
  readonly rise: number;
}

/** About `step` from `x`; the other way if that leaves the range. */
export function firstProbe(x: number, step: number, side: Side, random: Random): number {
  const least = Math.max(side.grain, resolutionAt(x, side));
  const length = clamp(Math.abs(step) * random.real(0.7, 1.4), least, side.width / 2);
  const offset = step < 0 ? -length : length;
  return x + offset >= side.min && x + offset <= side.max ? x + offset : x - offset;
}

/** The lowest point of the parabola through three probes; or further on, if they only fall. */
function vertexOf([origin, a, b]: readonly Probe[]): number {
  const [p, q] = [a.at - origin.at, b.at - origin.at];
  const curvature = (b.rise / q - a.rise / p) / (q - p);
  if (!(curvature > 0 && curvature < Infinity))
    return b.rise < Math.min(0, a.rise) ? origin.at + 4 * q : b.at;
  return origin.at + p * clamp((1 - a.rise / p / p / curvature) / 2, -REACH, REACH);
}

/** What follows the origin and the first probe: one further on or the other way, then the vertex, then nothing. */
export function nextProbe(probes: readonly Probe[], { min, max }: Side): number | undefined {
  if (probes.length > 3) return undefined;
  const [origin, first] = probes;
  const along = (steps: number): number => origin.at + steps * (first.at - origin.at);
  const options = probes.length === 2 ? [along(first.rise < 0 ? 2.5 : -1), along(0.5)] : [vertexOf(probes)];
  return options
    .map((at) => clamp(at, min, max))
    .find((at) => !Number.isNaN(at) && probes.every((probe) => probe.at !== at));
}

/** The first step of the gene's next search: about as far as this one moved; wider on a plateau; else shorter. */
export function nextStep(probes: readonly Probe[]): number {
  const [origin, first] = probes;
  const moved = probes.reduce((best, probe) => (probe.rise < best.rise ? probe : best)).at - origin.at;
  const step = first.at - origin.at;
  if (moved === 0) return step * (probes.every(({ rise }) => rise === 0) ? -4 : -0.25);
  return Math.sign(moved) * Math.max(0.7 * Math.abs(moved), Math.abs(step) / 10);
}

/** A try for another optimum: a step of any magnitude from a hundredth of the range up, or else anywhere. */
export function jump(x: number, { min, max, width }: Side, random: Random): number {
  const at = x + (random.chance(0.5) ? width : -width) * 0.01 ** random.next();
  return at >= min && at <= max ? at : random.real(min, max);
}
