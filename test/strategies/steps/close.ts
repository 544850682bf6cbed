import { expect } from "vitest";

/** What `toEqual` takes for numbers, or nested lists of them, that agree to so many decimal places. */
export const closeTo = (values, digits = 10) =>
  typeof values === "number"
    ? expect.closeTo(values, digits)
    : Array.from(values, (each) => closeTo(each, digits));
