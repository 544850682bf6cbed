import { createRandom } from "../random/random.js";
import { type Costs, covers, rangeOf } from "./costs.js";

/** The volume between points and a corner that they all dominate, from random samples that are the same every time. */
export function estimateVolume(points: readonly Costs[], corner: Costs, samples: number): number {
  const random = createRandom(1);
  const boxOf = (point: Costs): number => point.reduce((box, cost, k) => box * (corner[k] - cost), 1);
  const coveredShare = (box: Costs, coverers: readonly Costs[], draws: number): number => {
    let hits = 0;
    for (let draw = 0; draw < draws; draw++) {
      const sample = box.map((cost, k) => random.real(cost, corner[k]));
      if (coverers.some((point) => covers(point, sample))) hits++;
    }
    return hits / draws;
  };

  const largestFirst = points.toSorted((a, b) => boxOf(b) - boxOf(a));
  const total = points.reduce((sum, point) => sum + boxOf(point), 0);
  const ideal = corner.map((_, k) => rangeOf(points, k)[0]);
  if (boxOf(ideal) <= total) return boxOf(ideal) * coveredShare(ideal, largestFirst, samples);
  // Samples of the whole could all miss a front of thin boxes. So each box is sampled for what it adds (Karp and Luby).
  return largestFirst.reduce((sum, point, place) => {
    const draws = Math.ceil((samples * boxOf(point)) / total) || 1;
    return sum + boxOf(point) * (1 - coveredShare(point, largestFirst.slice(0, place), draws));
  }, 0);
}
