import type { Random } from "../../random/random.js";
import { dot } from "../numbers/matrix.js";

/** Steps are kept at right angles in groups of at most this many, which bounds the cost of each. */
const GROUP_SIZE = 8;
/** The power of a Gaussian's chance length that a step keeps. Equal lengths compare best, but one number needs variety. */
const LENGTH_VARIETY = 0.3;

/**
 * A step of about the length of a standard Gaussian one, at right angles to the `earlier` steps, which it joins
 * (Wang, Emmerich and Bäck, 2014). A few such steps cover the directions better than independent ones do.
 */
export function orthogonalStep(n: number, earlier: Float64Array[], random: Random): Float64Array {
  if (earlier.length >= Math.min(n, GROUP_SIZE)) earlier.length = 0;
  const z = Float64Array.from({ length: n }, () => random.gaussian());
  const squaredLength = n * (dot(z, z) / n) ** LENGTH_VARIETY;
  for (const other of earlier) {
    const shared = dot(z, other) / dot(other, other) || 0;
    for (let i = 0; i < n; i++) z[i] -= shared * other[i];
  }
  earlier.push(z);
  const factor = Math.sqrt(squaredLength / dot(z, z)) || 0;
  return z.map((x) => factor * x);
}
