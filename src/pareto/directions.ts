import type { Costs } from "./costs.js";

/** Das and Dennis's lattice: all ways to share 1 among the objectives in `steps`, shrunk about its centre to `size`. */
interface Layer {
  readonly steps: number;
  readonly size: number;
}

/** The reference direction nearest to a point. */
export interface Niche {
  /** The same for all points of one direction. */
  readonly id: number;
  /** How far the point lies along the direction, and how far off it. */
  readonly along: number;
  readonly off: number;
}

function choose(n: number, k: number): number {
  let ways = 1;
  for (let i = 0; i < k; i++) ways = (ways * (n - i)) / (i + 1);
  return ways;
}

/** The most steps, and at least one, of a lattice with no more than `room` points. */
function finestSteps(objectives: number, room: number): number {
  let steps = 1;
  while (choose(objectives + steps, objectives - 1) <= room) steps++;
  return steps;
}

/**
 * About `count` evenly spread directions, for two objectives or more. They are never listed: a point's nearest is
 * found by rounding, in a time that does not grow with their number.
 */
export class ReferenceDirections {
  private readonly layers: Layer[];
  private readonly shares: number[];
  private readonly remainders: number[];

  constructor(objectives: number, count: number) {
    const steps = finestSteps(objectives, count);
    const left = count - choose(objectives + steps - 1, objectives - 1);
    this.layers = [{ steps, size: 1 }];
    // With fewer steps than objectives, every direction lies on the boundary.
    if (steps < objectives && left >= objectives)
      this.layers.push({ steps: finestSteps(objectives, left), size: 0.5 });
    this.shares = new Array(objectives).fill(0);
    this.remainders = new Array(objectives).fill(0.5);
  }

  /** The point is normalised. */
  nicheOf(point: Costs): Niche {
    const outer = this.nearestIn(0, point);
    const inner = this.layers.length > 1 ? this.nearestIn(1, point) : outer;
    return inner.off < outer.off ? inner : outer;
  }

  private nearestIn(layer: number, point: Costs): Niche {
    const { shares, remainders } = this;
    const { steps, size } = this.layers[layer];
    const objectives = point.length;
    const margin = (1 - size) / objectives;
    let sum = 0;
    for (let k = 0; k < objectives; k++) sum += point[k];
    let total = 0;
    for (let k = 0; k < objectives; k++) {
      remainders[k] = Math.max(0, point[k] - margin * sum);
      total += remainders[k];
    }

    // The steps are shared out as seats are, by largest remainders.
    let left = steps;
    for (let k = 0; k < objectives; k++) {
      const quota = (steps * remainders[k]) / total || 0;
      shares[k] = Math.floor(quota);
      remainders[k] = quota - shares[k];
      left -= shares[k];
    }
    for (; left > 0; left--) {
      let largest = 0;
      for (let k = 1; k < objectives; k++) if (remainders[k] > remainders[largest]) largest = k;
      shares[largest]++;
      remainders[largest]--;
    }

    // The id numbers the ways to share the steps, by the combinatorial number system.
    let id = 0;
    let shared = 0;
    let product = 0;
    let weights = 0;
    let squares = 0;
    for (let k = 0; k < objectives; k++) {
      const weight = margin + (size * shares[k]) / steps;
      shared += shares[k];
      if (k < objectives - 1) id += choose(shared + k, k + 1);
      product += weight * point[k];
      weights += weight * weight;
      squares += point[k] * point[k];
    }
    const along = product / Math.sqrt(weights);
    return { id: 2 * id + layer, along, off: Math.sqrt(Math.max(0, squares - along * along)) };
  }
}
