import { describe, expect, it } from "vitest";
import { GaussianProcess } from "../../../src/strategies/surrogate/gaussian-process.js";
import { Kernel } from "../../../src/strategies/surrogate/kernel.js";
import { subsetToModel } from "../../../src/strategies/surrogate/subset.js";
import { closeTo } from "./close.js";
import references from "./references.json";

const [number, choice] = [
  { width: 1, isOrdered: true },
  { width: 3, isOrdered: false },
];
const pointsOf = (rows) => rows.map((row) => Float64Array.from(row));

describe("a Gaussian process with no separate terms", () => {
  const { X, y, asked, lengthScales, noise, means, variances, gradient } = references.process;
  const theta = Float64Array.of(
    ...lengthScales.map((each) => Math.log(5 / each ** 2)),
    -Infinity,
    Math.log(noise),
  );
  const fitted = () => new GaussianProcess(new Kernel([number, number], theta), pointsOf(X), pointsOf([y]));

  it("predicts as scikit-learn does", () => {
    const predictions = pointsOf(asked).map((point) => fitted().predict(point)[0]);
    expect(predictions.map(({ mean }) => mean)).toEqual(closeTo(means));
    expect(predictions.map(({ variance }) => variance)).toEqual(closeTo(variances));
  });

  it("has scikit-learn's gradient of the likelihood", () => {
    const [first, second, , ofNoise] = fitted().likelihoodGradient();
    // The reference is by log ℓ, and θ holds log (5 / ℓ²).
    expect([-2 * first, -2 * second, ofNoise]).toEqual(closeTo(gradient));
  });

  it("keeps its mean, and loses its variance, where a point with no score is added", () => {
    const [process, [point]] = [fitted(), pointsOf(asked)];
    process.add(point);
    const [{ mean, variance }] = process.predict(point);
    expect(mean).toEqual(closeTo(means[0]));
    expect(variance).toBeLessThan(variances[0] / 2);
  });
});

describe("the kernel", () => {
  const theta = Float64Array.of(2, 1, 0.5, -16);
  const kernel = new Kernel([number, choice], theta);
  const [a, b, c] = pointsOf([0, 1, 2].map((name) => [0.5 + (name ? 0.3 : 0), name]));

  it("has all choices equally far apart", () => {
    expect(kernel.covariance(a, c)).toBe(kernel.covariance(a, b));
  });

  it("has the gradient that differences give", () => {
    const gradient = new Float64Array(4);
    kernel.addGradient(a, b, 1, gradient);
    const differences = theta.map((entry, i) => {
      const nudged = new Kernel([number, choice], theta.with(i, entry + 1e-6));
      return (nudged.covariance(a, b) - kernel.covariance(a, b)) / 1e-6;
    });
    expect([...gradient]).toEqual(closeTo(differences, 5));
  });

  it("chooses 64 points at most to model: the 32 best, and some from afar", () => {
    const ranked = Array.from({ length: 300 }, (_, i) => ({
      point: Float64Array.of(i / 300, 0),
      fitness: i,
    }));
    const chosen = subsetToModel(ranked, kernel);
    expect(chosen).toHaveLength(64);
    expect(chosen.slice(0, 32)).toEqual(ranked.slice(0, 32));
    expect(chosen.at(-1).fitness).toBeGreaterThan(250);
  });
});
