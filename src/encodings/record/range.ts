import { clamp } from "../../support/numbers.js";
import { refuse } from "../../support/validate.js";

/** Where the operators work: on halves, which keep the widest ranges finite, or on logarithms. */
export interface Scale {
  readonly low: number;
  readonly width: number;
  readonly warp: (value: number) => number;
  /** Any coordinate gives a value within the bounds. */
  readonly unwarp: (coordinate: number) => number;
}

export function scaleOf(min: number, max: number, log: boolean): Scale {
  const warp = log ? Math.log : (value: number): number => value / 2;
  const [low, high] = [warp(min), warp(max)];
  const unwarp = (x: number): number =>
    x <= low ? min : x >= high ? max : clamp(log ? Math.exp(x) : 2 * x, min, max);
  return { low, width: high - low, warp, unwarp };
}

/** The numbers `min`, `min + step`, … that do not pass `max`. */
export interface Steps {
  readonly count: number;
  readonly valueAt: (index: number) => number;
  /** The index of the nearest. */
  readonly indexOf: (value: number) => number;
}

function decimalsOf(value: number): number {
  const [digits, exponent] = value.toExponential().split("e");
  return Math.max(0, (digits.split(".")[1]?.length ?? 0) - Number(exponent));
}

/** The largest power of ten that a double holds exactly. */
const EXACT_DECIMALS = 22;

/** Counts in units of the last decimal where those are exact, which gives 0.3 and not 0.30000000000000004. */
function stepper(min: number, max: number, step: number): (index: number) => number {
  const decimals = Math.max(decimalsOf(min), decimalsOf(step));
  const unit = Number(`1e${decimals}`);
  if (decimals === 0 || !(Math.max(-min, max, step) * unit < 2 ** 50)) return (index) => min + index * step;
  const [first, stride] = [Math.round(min * unit), Math.round(step * unit)];
  if (decimals > EXACT_DECIMALS) return (index) => Number(`${first + index * stride}e-${decimals}`);
  return (index) => (first + index * stride) / unit;
}

/** How far from a step, as a share of it, a number may lie through rounding alone. */
export const STEP_TOLERANCE = 1e-9;

export function stepsOf(owner: string, min: number, max: number, step: number): Steps {
  const exact = stepper(min, max, step);
  let last = Math.round((max - min) / step);
  if (!Number.isSafeInteger(last + 1)) refuse(`${owner}: the number of values`, "below 2^53", last + 1);
  if (exact(last) - max > Math.min(0.5, step * STEP_TOLERANCE)) last--;
  return {
    count: last + 1,
    valueAt: (index) => Math.min(max, exact(index)),
    indexOf: (value) => clamp(Math.round((value - min) / step), 0, last),
  };
}
