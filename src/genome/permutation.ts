import { isList, refuse } from "../support/validate.js";

/** Refuses, by position, anything but an ordering of 0 to `length` − 1. */
export function checkPermutation(name: string, order: unknown, length: number): void {
  if (!isList(order) || order.length !== length) refuse(name, `an ordering of 0 to ${length - 1}`, order);
  const seenAt = new Int32Array(length).fill(-1);
  for (let position = 0; position < length; position++) {
    const item = order[position];
    if (typeof item !== "number" || seenAt[item] === undefined) {
      refuse(`position ${position} of ${name}`, `an integer from 0 to ${length - 1}`, item);
    }
    if (seenAt[item] >= 0) {
      throw new RangeError(
        `${name} repeats ${item} at position ${position}; it is at position ${seenAt[item]} too.`,
      );
    }
    seenAt[item] = position;
  }
}
