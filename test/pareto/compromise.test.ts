import { compromise } from "chiasma";
import fc from "fast-check";
import { expect, it } from "vitest";
import { minimizing } from "./problems.js";

const goals = minimizing(2);
/** Concave, so no weighted sum would pick the middle. */
const ARC = [0, 1, 2, 3, 4].map((step) => [Math.sin((step * Math.PI) / 8), Math.cos((step * Math.PI) / 8)]);

it.each([
  [undefined, 2],
  [[7, 7], 2],
  [[2, 1], 1],
  [[1, 2], 3],
  [[1, 0], 0],
  [[0, 1e-300], 4],
])("with weights %j picks the very member at %i", (weights, place) => {
  const front = ARC.map((fitness) => ({ fitness, violation: 0 }));
  expect(compromise(front, { goals, weights })).toBe(front[place]);
});

it("does not depend on an objective's unit, origin or direction", () => {
  const three = (item) => fc.array(item, { minLength: 3, maxLength: 3 });
  const factor = fc.constantFrom(1e-9, -0.3, 7, -1e9);
  fc.assert(
    fc.property(fc.array(three(fc.nat(20)), { minLength: 1 }), three(factor), (points, factors) => {
      const moved = points.map((point) => point.map((score, k) => (score + 5) * factors[k]));
      const turned = factors.map((each) => (each > 0 ? "minimize" : "maximize"));
      expect(moved.indexOf(compromise(moved, { goals: turned }))).toBe(
        points.indexOf(compromise(points, { goals: minimizing(3) })),
      );
    }),
  );
});

it("passes over dominated, infeasible and infinitely bad members, and constant objectives", () => {
  expect(compromise([[90, 1], ...ARC], { goals })).toBe(ARC[2]);
  expect(compromise([{ fitness: [-1, -1], violation: 1 }, ...ARC], { goals })).toBe(ARC[2]);
  expect(compromise([[-0.01, Infinity], ...ARC], { goals })).toBe(ARC[2]);
  expect(
    compromise(
      ARC.map((point) => [...point, 3]),
      { goals: minimizing(3) },
    ),
  ).toEqual([...ARC[2], 3]);
});

it.each([
  [[], { goals }, /the front must be an array of at least one member/],
  [{ front: ARC }, { goals }, /the front must be an array, but got/],
  [ARC, {}, /goals must be a list/],
  [[[1, Number.NaN]], { goals }, /point 0 must be an array of 2 numbers, but got \[1, NaN\]/],
  [ARC, { goals, weights: [1] }, /weights must be an array of 2 numbers/],
  [ARC, { goals, weights: [1, -1] }, /weights\[1\] must be a finite number of at least 0, but got -1/],
  [ARC, { goals, weights: [0, 0] }, /weights must be above 0 for some objective/],
  [ARC, { goals, weight: [1, 1] }, /Did you mean "weights"/],
])("refuses bad input (%#)", (front, options, message) => {
  expect(() => compromise(front, options)).toThrow(message);
});
