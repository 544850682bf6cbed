import { tabulate } from "../support/lists.js";

/** A member's objectives, each turned so that lower is better. */
export type Costs = readonly number[];

export function dominates(a: Costs, b: Costs): boolean {
  let isBetterSomewhere = false;
  for (let k = 0; k < a.length; k++) {
    if (a[k] > b[k]) return false;
    if (a[k] < b[k]) isBetterSomewhere = true;
  }
  return isBetterSomewhere;
}

function lexical(a: Costs, b: Costs): number {
  for (let k = 0; k < a.length; k++) if (a[k] !== b[k]) return a[k] < b[k] ? -1 : 1;
  return 0;
}

/**
 * Splits points into non-dominated fronts of indices, the best front first and each in lexical order.
 * In that order only earlier points can dominate a point, and its front is found by bisection. With two
 * objectives a front's last point speaks for all of it, which makes the sort O(λ log λ).
 */
export function sortIntoFronts(points: readonly Costs[]): number[][] {
  const fronts: number[][] = [];
  const beats = (front: readonly number[], point: Costs): boolean =>
    point.length <= 2
      ? dominates(points[front[front.length - 1]], point)
      : front.findLastIndex((other) => dominates(points[other], point)) >= 0;
  const order = tabulate(points.length, (index) => index).sort((a, b) => lexical(points[a], points[b]));
  for (const index of order) {
    let low = 0;
    let high = fronts.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (beats(fronts[middle], points[index])) low = middle + 1;
      else high = middle;
    }
    if (low === fronts.length) fronts.push([]);
    fronts[low].push(index);
  }
  return fronts;
}

/** For each point of one front, the sum over objectives of the gap between its neighbours, as a share of the span. */
export function crowdingDistances(front: readonly Costs[]): number[] {
  const distances = front.map(() => (front.length <= 2 ? Infinity : 0));
  for (let k = 0; front.length > 2 && k < front[0].length; k++) {
    const order = tabulate(front.length, (index) => index).sort((a, b) => front[a][k] - front[b][k] || 0);
    const halves = order.map((index) => front[index][k] / 2);
    // A constant objective has no extremes to protect.
    if (halves[0] === halves[halves.length - 1]) continue;
    const finite = halves.filter(Number.isFinite);
    const span = finite[finite.length - 1] - finite[0];
    order.forEach((index, place) => {
      const isExtreme = place === 0 || place === order.length - 1;
      distances[index] += isExtreme ? Infinity : (halves[place + 1] - halves[place - 1]) / span || 0;
    });
  }
  return distances;
}
