import type { Scored } from "../core/members.js";
import { firstWhere, tabulate } from "../support/lists.js";
import { type Costs, dominates } from "./costs.js";
import { Sketcher } from "./sketch.js";

export function lexical(a: Costs, b: Costs): number {
  for (let k = 0; k < a.length; k++) if (a[k] !== b[k]) return a[k] < b[k] ? -1 : 1;
  return 0;
}

/**
 * Splits points into non-dominated fronts of indices, the best front first and each in lexical order, and gives the
 * first `most`. In that order only earlier points can dominate a point, and its front is found by bisection. With
 * two objectives a front's last point speaks for all of it, which makes the sort O(λ log λ).
 */
export function sortIntoFronts(points: readonly Costs[], most = Infinity): number[][] {
  const fronts: number[][] = [];
  const sketches: number[][] = [];
  const sketcher = points[0]?.length > 2 ? new Sketcher(points) : undefined;
  const order = tabulate(points.length, (index) => index).sort((a, b) => lexical(points[a], points[b]));
  for (const index of order) {
    const point = points[index];
    const sketch = sketcher?.sketch(point) ?? 0;
    const depth = firstWhere(0, fronts.length, (tried) => {
      const front = fronts[tried];
      const beats = (place: number): boolean => dominates(points[front[place]], point);
      return !(sketcher ? sketcher.someCover(sketches[tried], sketch, beats) : beats(front.length - 1));
    });
    if (depth >= most) continue;
    fronts[depth] ??= [];
    fronts[depth].push(index);
    sketches[depth] ??= [];
    sketches[depth].push(sketch);
  }
  return fronts;
}

/** The same for members, whose `costs` are given: the less violated are in earlier fronts, whatever they cost. */
export function frontsOf(members: readonly Scored[], costs: readonly Costs[], most?: number): number[][] {
  const groups = new Map<number, number[]>();
  members.forEach(({ raw: { violation } }, index) => {
    if (!groups.get(violation)?.push(index)) groups.set(violation, [index]);
  });
  return [...groups]
    .sort(([a], [b]) => a - b)
    .slice(0, most)
    .flatMap(([, group]) => {
      const points = group.map((index) => costs[index]);
      return sortIntoFronts(points, most).map((front) => front.map((place) => group[place]));
    });
}
