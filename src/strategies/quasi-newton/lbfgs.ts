import { dot } from "../numbers/matrix.js";

// The core of L-BFGS, in the symbols of Nocedal and Wright, "Numerical Optimization" (2006), section 7.2. It departs
// from the book in these ways:
// - It remembers many more pairs than the usual 3 to 20, as arithmetic is cheap beside a gradient by differences.
// - Numbers that rest on a bound are left out of every pair, which is simpler than L-BFGS-B and serves as well here.
// - A line search scores all its lengths at once (iteration.ts), since a generation has several children anyway.

/** m: how many pairs are remembered. */
const MEMORY = 40;

/** A step s, and the change y of the gradient over it. */
export interface Pair {
  readonly s: Float64Array;
  readonly y: Float64Array;
}

/** The pairs, oldest first, with a new one unless it shows no positive curvature. */
export function withPair(pairs: readonly Pair[], pair: Pair): readonly Pair[] {
  return dot(pair.s, pair.y) > 0 ? [...pairs, pair].slice(-MEMORY) : pairs;
}

/** γ = sᵀy / yᵀy: the inverse of the curvature that is assumed in the directions that no pair shows. */
export function gammaOf({ s, y }: Pair): number {
  return dot(s, y) / dot(y, y);
}

function addMultiple(vector: Float64Array, factor: number, other: Float64Array): void {
  for (let i = 0; i < vector.length; i++) vector[i] += factor * other[i];
}

/** A copy with 0 for the fixed numbers. */
export function zeroed(vector: Float64Array, fixed: readonly number[]): Float64Array {
  const copy = vector.slice();
  for (const i of fixed) copy[i] = 0;
  return copy;
}

/** What the pairs say of the numbers that are not fixed. */
export function withoutFixed(pairs: readonly Pair[], fixed: readonly number[]): readonly Pair[] {
  if (fixed.length === 0) return pairs;
  return pairs
    .map(({ s, y }) => ({ s: zeroed(s, fixed), y: zeroed(y, fixed) }))
    .filter(({ s, y }) => dot(s, y) > 0);
}

/** p = −H g, by the two-loop recursion (Algorithm 7.4). With no pairs, H is the identity. */
export function direction(g: Float64Array, pairs: readonly Pair[]): Float64Array {
  const rho = pairs.map(({ s, y }) => 1 / dot(s, y));
  const alpha: number[] = [];
  const q = g.slice();
  for (let i = pairs.length - 1; i >= 0; i--) {
    alpha[i] = rho[i] * dot(pairs[i].s, q);
    addMultiple(q, -alpha[i], pairs[i].y);
  }
  const gamma = pairs.length > 0 ? gammaOf(pairs[pairs.length - 1]) : 1;
  const r = q.map((entry) => gamma * entry);
  for (const [i, { s, y }] of pairs.entries()) addMultiple(r, alpha[i] - rho[i] * dot(y, r), s);
  return r.map((entry) => -entry);
}
