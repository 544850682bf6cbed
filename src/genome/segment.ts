import type { Random } from "../random/random.js";

/** Positions from `from` up to, but not including, `to`. */
export interface Segment {
  readonly from: number;
  readonly to: number;
}

/** A segment of at least `shortest` genes, each such segment as likely as the next; the whole if none fits. */
export function drawSegment(length: number, shortest: number, random: Random): Segment {
  const cuts = length + 2 - shortest;
  if (cuts < 2) return { from: 0, to: length };
  const one = random.below(cuts);
  const other = (one + 1 + random.below(cuts - 1)) % cuts;
  return { from: Math.min(one, other), to: Math.max(one, other) + shortest - 1 };
}
