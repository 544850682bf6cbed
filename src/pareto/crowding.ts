import { tabulate } from "../support/lists.js";
import { type Costs, covers } from "./costs.js";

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

/**
 * Thins a front of two objectives, in lexical order, to `count` points. For each point it gives the one that stands
 * for it: itself if it stays, or else a neighbour. Each pass drops some of the most crowded, but never two in a row.
 */
export function thinByCrowding(front: readonly Costs[], count: number): number[] {
  let kept = tabulate(front.length, (index) => index);
  while (kept.length > count) {
    const points = kept.map((index) => front[index]);
    const isRepeat = (place: number): boolean => place > 0 && covers(points[place - 1], points[place]);
    const room = crowdingDistances(points).map((distance, place) => (isRepeat(place) ? -1 : distance));
    const tightest = tabulate(kept.length, (place) => place).sort((a, b) => room[a] - room[b] || b - a);
    const dropped = new Set<number>();
    for (const place of tightest.slice(0, Math.ceil((kept.length - count) / 2)))
      if (room[place] < 0 || !(dropped.has(place - 1) || dropped.has(place + 1))) dropped.add(place);
    kept = kept.filter((_, place) => !dropped.has(place));
  }
  let place = 0;
  return front.map((_, index) => kept[kept[place + 1] === index ? ++place : place]);
}
