export function clamp(value: number, min: number, max: number): number {
  return Math.max(min, Math.min(max, value));
}

/** Moves a mean toward a new value, which has the given share of the whole. */
export function blend(mean: number, next: number, share: number): number {
  return mean === next || share === 1 ? next : mean * (1 - share) + next * share;
}
