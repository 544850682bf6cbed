import type { ScoredPoint } from "../numbers/box.js";
import type { Kernel } from "./kernel.js";

/** A model's cost grows as the cube of its points. */
const MOST_MODELLED = 64;

/**
 * The points to model, in their order of rank. Half are the best. The others fill the widest gaps as seen from the
 * very best, so the model is sharp where the search is and still recalls what lies far off.
 */
export function subsetToModel(ranked: readonly ScoredPoint[], kernel: Kernel): readonly ScoredPoint[] {
  if (ranked.length <= MOST_MODELLED) return ranked;
  const distances = ranked.map(({ point }) => kernel.distance(point, ranked[0].point));
  const gaps = ranked.map(() => Infinity);
  for (let count = 0; count < MOST_MODELLED; count++) {
    const next = count < MOST_MODELLED / 2 ? count : gaps.indexOf(gaps.reduce((a, b) => Math.max(a, b)));
    gaps[next] = -1;
    ranked.forEach(({ point }, i) => {
      gaps[i] = Math.min(gaps[i], kernel.distance(point, ranked[next].point) / distances[i] || 0);
    });
  }
  return ranked.filter((_, i) => gaps[i] < 0);
}
