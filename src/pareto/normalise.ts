import { clamp } from "../support/numbers.js";
import type { Costs } from "./costs.js";

/** An infinite cost lies this many spans out. */
const FAR = 1e6;
/** What a point's own objective counts for against the others, when the end of that objective's axis is sought. */
const OWN_WEIGHT = 0.01;
/** The normalised costs of a flat front add up to 1. Below this, which allows for noise, the front is convex. */
const FLAT = 0.8;

/**
 * Moves the ideal point to 0, and scales each objective so that the front ends at about 1. The end is read from the
 * point nearest to that objective's axis, as the greatest cost is often a straggler's that nothing happens to beat.
 */
export function normalise(points: readonly Costs[]): number[][] {
  const objectives = points[0].length;
  const scaled = points.map((point) => point.slice());
  const column = new Float64Array(points.length);
  for (let k = 0; k < objectives; k++) {
    // Halves cannot overflow when they are subtracted.
    let size = 0;
    for (const point of points) if (Number.isFinite(point[k])) column[size++] = point[k] / 2;
    const sorted = column.subarray(0, size).sort();
    const ideal = sorted[0] ?? 0;
    const bulk = sorted[Math.floor(size * (1 - 0.5 / objectives))];
    const span = bulk - ideal || sorted[size - 1] - ideal || 1;
    for (const point of scaled) point[k] = clamp((point[k] / 2 - ideal) / span, 0, FAR);
  }

  const ends = new Array<number>(objectives).fill(1);
  const least = new Array<number>(objectives).fill(Infinity);
  for (const point of scaled) {
    let squares = 0;
    for (let k = 0; k < objectives; k++) squares += point[k] * point[k];
    for (let k = 0; k < objectives; k++) {
      const offAxis = Math.sqrt(squares - point[k] * point[k]) + OWN_WEIGHT * point[k];
      if (offAxis >= least[k]) continue;
      least[k] = offAxis;
      ends[k] = Math.max(1, point[k]);
    }
  }
  for (const point of scaled) for (let k = 0; k < objectives; k++) point[k] /= ends[k];
  return scaled;
}

/**
 * Evenly spread directions meet a convex front mostly at its knee. So a front like Σ fᵖ = 1, with p below 1, is
 * made flat by raising its normalised costs, in place, to the power p.
 */
export function flatten(points: number[][]): number[][] {
  let knee = FLAT;
  for (const point of points)
    knee = Math.min(
      knee,
      point.reduce((sum, cost) => sum + cost),
    );
  if (knee === FLAT) return points;
  const objectives = points[0].length;
  const power = Math.max(0.25, 1 / (1 - Math.log(knee / FLAT) / Math.log(objectives)));
  for (const point of points) for (let k = 0; k < objectives; k++) point[k] **= power;
  return points;
}
