import { describe, expect, it } from "vitest";
import {
  gradientOf,
  isSmooth,
  pointAt,
  sizeOf,
  stencilAt,
} from "../../../src/strategies/quasi-newton/differences.js";
import { direction, withoutFixed, withPair } from "../../../src/strategies/quasi-newton/lbfgs.js";
import { closeTo } from "./close.js";

const vector = (...entries) => Float64Array.from(entries);

describe("the direction of L-BFGS", () => {
  // The Hessian is [[2, 1], [1, 3]], for which these two steps are conjugate.
  const pairs = [
    { s: vector(1, 0), y: vector(2, 1) },
    { s: vector(-1, 2), y: vector(0, 5) },
  ];

  it("is Newton's on a quadratic, after conjugate steps", () => {
    expect([...direction(vector(4, 7), pairs)]).toEqual(closeTo([-1, -2]));
  });

  it("is Newton's for the free numbers, when the others rest on a bound", () => {
    expect([...direction(vector(4, 0), withoutFixed(pairs.slice(0, 1), [1]))]).toEqual(closeTo([-2, 0]));
  });

  it("learns nothing from a step without positive curvature", () => {
    expect(withPair(pairs, { s: vector(1, 0), y: vector(-1, 9) })).toEqual(pairs);
  });
});

describe.each([false, true])("differences, central: %s,", (isCentral) => {
  const box = { sides: Array(3).fill({ min: 0, max: 1, width: 1, unit: 1 }) };
  const stencil = stencilAt(vector(0, 0.5, 1), box, 1, { reals: [0, 1, 2], isCentral, isTest: true });
  const points = Array.from({ length: sizeOf(stencil) }, (_, index) => pointAt(stencil, index, box));
  const measure = (f) => {
    const costs = Float64Array.from(points, f);
    const g = gradientOf(stencil, costs, box);
    return { g: [...g], isSmooth: isSmooth(stencil, costs, g) };
  };
  const smooth = ([x, y, z]) => Math.exp(x) + y * y * z;

  it("stay within the bounds, and give the gradient", () => {
    expect(points.flatMap((point) => [...point]).filter((x) => x < 0 || x > 1)).toEqual([]);
    expect(measure(smooth)).toEqual({ g: closeTo([1, 1, 0.25], isCentral ? 8 : 5), isSmooth: true });
  });

  it("tell noise and steps from smooth ground", () => {
    expect(measure((point, index) => smooth(point) + 1e-3 * Math.sin(index * index)).isSmooth).toBe(false);
    expect(measure((point) => Math.round(smooth(point))).isSmooth).toBe(false);
  });
});
