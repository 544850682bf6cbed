import { type Costs, covers } from "./costs.js";

/** Counts the comparisons of points, which is where the time goes. */
export interface Meter {
  steps: number;
}

/** Adds a point to a set in which none covers another, and keeps it so. */
function admit(set: Costs[], point: Costs, meter: Meter): void {
  let size = 0;
  for (const other of set) {
    meter.steps++;
    // If one covers the point, the point has covered none before it.
    if (covers(other, point)) return;
    if (!covers(point, other)) set[size++] = other;
  }
  set.length = size;
  set.push(point);
}

/**
 * The exact volume between the points and a corner that they all dominate, by While, Bradstreet and Barone's WFG.
 * Taken in order of the last objective, each point adds a slab whose base is its own box in the other objectives,
 * less the part that earlier points cover.
 */
export function volume(points: readonly Costs[], corner: Costs, meter: Meter): number {
  const last = (points[0]?.length ?? 0) - 1;
  const sorted = points.toSorted((a, b) => a[last] - b[last]);
  let total = 0;
  if (last < 2) {
    let edge = corner[0];
    for (const point of sorted) {
      if (point[0] >= edge) continue;
      total += (edge - point[0]) * (last === 0 ? 1 : corner[1] - point[1]);
      edge = point[0];
    }
    return total;
  }
  // The bases of the earlier points, as far as they can still cover anything.
  const bases: Costs[] = [];
  for (const point of sorted) {
    const base = point.slice(0, last);
    const overlaps: Costs[] = [];
    for (const other of bases) {
      const overlap = base.slice();
      for (let k = 0; k < last; k++) if (other[k] > overlap[k]) overlap[k] = other[k];
      admit(overlaps, overlap, meter);
    }
    let area = 1;
    for (let k = 0; k < last; k++) area *= corner[k] - base[k];
    if (overlaps.length > 0) area -= volume(overlaps, corner, meter);
    total += area * (corner[last] - point[last]);
    admit(bases, base, meter);
  }
  return total;
}
