import type { EncodingShape } from "../core/encoding-shape.js";

export type Bounds = NonNullable<EncodingShape["bounds"]>;

/** The range of each gene, for an operator that cannot work without one. */
export function boundsOf({ bounds }: EncodingShape): Bounds {
  if (bounds === undefined)
    throw new TypeError("This operator needs an encoding with bounds, such as reals().");
  return bounds;
}
