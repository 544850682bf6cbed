import type { Genes } from "../../genome/genes.js";
import { fingerprint } from "../../support/fingerprint.js";
import { scramble } from "./ticket-random.js";

/** Differences that lie deeper go unseen. It also ends a walk round a cycle. */
const DEEPEST = 32;

function markOf(value: unknown, place: number): number {
  const isSmall = typeof value === "number" && (value | 0) === value;
  return scramble(place + scramble(isSmall ? value : fingerprint(value) | 0));
}

function partsOf(value: unknown): ArrayLike<unknown> | undefined {
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return value as ArrayLike<unknown>;
  const isRecord = typeof value === "object" && value !== null && !(Symbol.iterator in value);
  return isRecord ? Object.values(value) : undefined;
}

/**
 * A fingerprint of what differs between two genomes of any shape, and where. So it is the same for the same change
 * to another genome, and the opposite change has its negative. It is 0 when no difference shows.
 */
export function changeBetween(before: unknown, after: unknown, place = 1, depth = 0): number {
  const old = partsOf(before);
  const now = partsOf(after);
  if (!old || !now || depth > DEEPEST) return (markOf(after, place) - markOf(before, place)) | 0;
  const length = Math.max(old.length, now.length);
  const first = scramble(place);
  let change = 0;
  for (let i = 0; i < length; i++)
    if (old[i] !== now[i]) change = (change + changeBetween(old[i], now[i], (first + i) | 0, depth + 1)) | 0;
  return change;
}

/** The two links that join a stretch of an order to the rest, whichever way round each is. */
function linksOf(order: Genes, first: number, last: number): number {
  const link = (a = -1, b = -1): number => scramble(scramble(a + 2) + scramble(b + 2));
  return link(order[first - 1], order[first]) + link(order[last], order[last + 1]);
}

/** The same for orders. A move that shifts or turns a stretch is known by its ends, whatever lies between. */
export function changeOfOrder(before: Genes, after: Genes): number {
  let first = 0;
  let last = before.length - 1;
  while (first < last && before[first] === after[first]) first++;
  while (first < last && before[last] === after[last]) last--;
  const isExchange =
    last - first < 3 || (before[first + 1] === after[first + 1] && before[last - 1] === after[last - 1]);
  return isExchange
    ? changeBetween(before, after)
    : (linksOf(after, first, last) - linksOf(before, first, last)) | 0;
}
