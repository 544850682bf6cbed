import type { Context } from "../core/context.js";
import type { Segment } from "../genome/segment.js";

/** The segment that an operator drew, unless a student gave another. */
export function chooseSegment(drawn: Segment, { witness }: Context): Segment {
  if (witness === undefined) return drawn;
  const [from, to] = witness.choose("segment", [drawn.from, drawn.to]);
  return { from, to };
}
