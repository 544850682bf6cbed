import { describe, expect, it } from "vitest";
import { dot, GaussianProcess } from "../../src/strategies/surrogate/gaussian-process.js";
import { Kernel } from "../../src/strategies/surrogate/kernel.js";
import { mostTelling } from "../../src/strategies/surrogate/samples.js";

const axes = [
  { min: 0, max: 1, levels: Infinity, isOrdered: true },
  { min: -0.5, max: 2.5, levels: 3, isOrdered: false },
];
const settings = Float64Array.of(2, 1, 0.5, -16);
const kernel = new Kernel(axes, settings);
const points = Array.from({ length: 7 }, (_, i) => Float64Array.of(i / 7, i % 3));

describe("the kernel", () => {
  it("has all names equally far apart", () => {
    const [a, b, c] = [0, 1, 2].map((name) => Float64Array.of(0.5, name));
    expect(kernel.covariance(a, c)).toBe(kernel.covariance(a, b));
  });

  it("has the slopes that differences give", () => {
    const slopes = new Float64Array(4);
    kernel.addSlopes(points[0], points[4], 1, slopes);
    for (const [i, slope] of slopes.entries()) {
      const nudged = new Kernel(
        axes,
        settings.map((setting, j) => setting + (i === j ? 1e-6 : 0)),
      );
      const rise = nudged.covariance(points[0], points[4]) - kernel.covariance(points[0], points[4]);
      expect(slope).toBeCloseTo(rise / 1e-6, 5);
    }
  });
});

describe("a Gaussian process", () => {
  const process = new GaussianProcess(kernel, points);

  it("passes through its points, and has no doubt there", () => {
    const values = Float64Array.from(points, ([x, name]) => Math.sin(5 * x) + name);
    for (const [i, point] of points.entries()) {
      expect(process.explain(point)).toBeCloseTo(0, 5);
      expect(dot(process.surprises(values), process.shares, points.length)).toBeCloseTo(values[i], 5);
    }
    expect(process.explain(Float64Array.of(1, 1))).toBeGreaterThan(0.05);
  });

  it("inverts its covariances", () => {
    for (const [i, row] of process.precision().entries()) {
      for (const [j, point] of points.entries()) {
        const column = Float64Array.from(points, (other) => kernel.covariance(point, other));
        expect(dot(row, column, points.length)).toBeCloseTo(Number(i === j), 5);
      }
    }
  });
});

it("models 64 samples at most: the 32 best, and some from afar", () => {
  const ranked = Array.from({ length: 300 }, (_, i) => ({
    point: Float64Array.of(i / 300, 0),
    fitness: i,
    violation: 0,
  }));
  const chosen = mostTelling(ranked, kernel);
  expect(chosen).toHaveLength(64);
  expect(chosen.slice(0, 32)).toEqual(ranked.slice(0, 32));
  expect(chosen.at(-1).fitness).toBeGreaterThan(250);
});
