// Cells have no types, so a row can have several readings: 1 or "1", a list that ends in a gap or a shorter one.
// The row's key was made from the true value, and so tells them apart.
import { tabulate } from "../../support/lists.js";
import type { Field } from "./field.js";

/** How many readings are tried on the key: of those that the encoding allows, and of the far-fetched ones. */
const MOST_LIKELY_READINGS = 5000;
const MOST_UNLIKELY_READINGS = 300;

/** Picks one of the ways to read a field, by number. The first `likely` ways are all valid, and the rest are not expected. */
export type Choose = (field: Field, likely: number, unlikely: number) => number;

interface Reading<T> {
  readonly value: T;
  /** How many ways there were at each choice. */
  readonly counts: readonly number[];
  /** The first field that has several valid readings. */
  readonly doubt: Field | undefined;
  readonly hasOthers: boolean;
}

function readWith<T>(read: (choose: Choose) => T, picks: readonly number[], isWide: boolean): Reading<T> {
  const counts: number[] = [];
  let doubt: Field | undefined;
  let hasOthers = false;
  const value = read((field, likely, unlikely) => {
    if (likely > 1) doubt ??= field;
    hasOthers ||= likely + unlikely > 1;
    const count = isWide ? likely + unlikely : likely;
    return count > 1 ? (picks[counts.push(count) - 1] ?? 0) : 0;
  });
  return { value, counts, doubt, hasOthers };
}

/** Each reading once, starting with those that depart from the first at the fewest choices. */
function* readings<T>(read: (choose: Choose) => T, isWide: boolean, most: number): Generator<T> {
  const queue: number[][] = [[]];
  for (const picks of queue) {
    const { value, counts } = readWith(read, picks, isWide);
    yield value;
    for (let at = picks.length; at < counts.length; at++) {
      for (let pick = 1; pick < counts[at] && queue.length < most; pick++) {
        queue.push([...tabulate(at, (earlier) => picks[earlier] ?? 0), pick]);
      }
    }
  }
}

/** The reading that `isTrue`, or else the only valid one. It throws if there are several and none is confirmed. */
export function trueReading<T>(read: (choose: Choose) => T, isTrue: (value: T) => boolean): T {
  const first = readWith(read, [], false);
  if (!first.hasOthers || isTrue(first.value)) return first.value;
  for (const value of readings(read, false, MOST_LIKELY_READINGS)) if (isTrue(value)) return value;
  for (const value of readings(read, true, MOST_UNLIKELY_READINGS)) if (isTrue(value)) return value;
  if (!first.doubt) return first.value;
  throw new Error(
    `${first.doubt.path} can stand for several values of this encoding, and the row's key does not tell which. ` +
      "Remove the row, or read the log as it was before it was edited.",
  );
}
