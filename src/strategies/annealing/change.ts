import { scramble } from "./ticket-random.js";

const DEEPEST = 12;

function markOf(value: unknown, place: number): number {
  const code = typeof value === "number" ? value : Number(Boolean(value));
  return scramble(place + scramble(code ^ ((code % 1) * 2 ** 31)));
}

/**
 * A fingerprint of what differs between two genomes of any shape, and where. The opposite change has its negative.
 * It is 0 if no difference shows.
 */
export function changeBetween(before: unknown, after: unknown, place = 1, depth = 0): number {
  if (typeof before !== "object" || typeof after !== "object" || !before || !after || depth > DEEPEST)
    return (markOf(after, place) - markOf(before, place)) | 0;
  const isList = Array.isArray(before) || ArrayBuffer.isView(before);
  const old = (isList ? before : Object.values(before)) as unknown[];
  const now = (isList ? after : Object.values(after)) as unknown[];
  let change = 0;
  for (let i = Math.max(old.length, now.length) - 1; i >= 0; i--) {
    if (old[i] !== now[i])
      change = (change + changeBetween(old[i], now[i], scramble(place) + i, depth + 1)) | 0;
  }
  return change;
}
