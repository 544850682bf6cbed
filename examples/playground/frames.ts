// What every scene's run offers the worker.
import type { Report } from "chiasma";
import type { Frame, Row } from "./messages.js";

/** Breeds up to so many more generations. */
export type Advance = (generations: number) => Frame | Promise<Frame>;

/** A frame goes to the page after this long, even if more generations were asked for. */
export const FRAME_MS = 30;

export function rowOf({ generation, best, mean }: Report): Row {
  return { generation, best: best.fitness, mean };
}
