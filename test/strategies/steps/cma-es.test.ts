import { createRandom } from "chiasma";
import { describe, expect, it } from "vitest";
import { createDistribution, sample, update } from "../../../src/strategies/cma-es/distribution.js";
import { parametersFor } from "../../../src/strategies/cma-es/parameters.js";
import { cholesky } from "../../../src/strategies/numbers/matrix.js";
import { closeTo } from "./close.js";
import references from "./references.json";

const { before, points, parameters, after } = references.cma;

function distributionBefore() {
  const distribution = createDistribution(
    Float64Array.from(before.m),
    before.sigma,
    Float64Array.of(1, 1, 1),
    true,
  );
  const C = before.C.map((row, i) => Float64Array.from(row.slice(0, i + 1)));
  Object.assign(distribution.correlations, { C, A: cholesky(C) });
  distribution.pC.set(before.pC);
  return distribution;
}

/** σ² D C D, which does not depend on how the three share it. */
const covarianceOf = ({ sigma, D, correlations: { C } }) =>
  C.map((row, i) => Array.from(row, (entry, j) => sigma ** 2 * D[i] * entry * D[j]));

describe("one update of CMA-ES, with D at rest, is that of the cmaes package", () => {
  const distribution = distributionBefore();
  update(
    distribution,
    points.map((point) => Float64Array.from(point)),
    { ...parameters, forD: { c1: 0, cMu: 0 } },
  );

  it("in the mean", () => {
    expect([...distribution.m]).toEqual(closeTo(after.m));
  });

  it("in the length of the step-size path, which is right only if the path is whitened", () => {
    expect(Math.hypot(...distribution.pSigma)).toEqual(closeTo(after.pSigmaLength));
  });

  it("in the path of the mean, and in the covariance with its step size", () => {
    const { sigma, D, pC } = distribution;
    expect([...pC].map((entry, i) => sigma * D[i] * entry)).toEqual(
      closeTo(after.pC.map((entry) => after.sigma * entry)),
    );
    const expected = after.C.map((row, i) => row.slice(0, i + 1).map((entry) => after.sigma ** 2 * entry));
    expect(covarianceOf(distribution)).toEqual(closeTo(expected, 8));
  });
});

it("has the weights and the step-size settings of the cmaes package", () => {
  const { weights, muEff, cSigma, dSigma } = parametersFor(3, 8, true);
  expect([muEff, cSigma, dSigma]).toEqual(closeTo([parameters.muEff, parameters.cSigma, parameters.dSigma]));
  expect(weights.slice(0, 4)).toEqual(closeTo(parameters.weights.slice(0, 4)));
  // The sum of the negative weights follows the learning rates, which are another paper's.
  const shares = (all) => all.slice(4).map((weight) => weight / all[7]);
  expect(shares(weights)).toEqual(closeTo(shares(parameters.weights)));
});

it("samples with the covariance that it holds", () => {
  const distribution = distributionBefore();
  distribution.D.set([1, 0.5, 2]);
  const random = createRandom(1);
  const steps = Array.from({ length: 8000 }, () =>
    sample(distribution, random).map((x, i) => x - before.m[i]),
  );
  const seen = before.C.map((_, i) =>
    before.C.slice(0, i + 1).map(
      (_, j) => steps.reduce((sum, step) => sum + step[i] * step[j], 0) / steps.length,
    ),
  );
  expect(seen).toEqual(closeTo(covarianceOf(distribution), 1.7));
});

it("widens D along a side where the good steps are long, and narrows it where the bad ones are", () => {
  const distribution = createDistribution(new Float64Array(2), 1, Float64Array.of(1, 1), false);
  const ranked = [1, -1, 1, -1, 1, -1].map((sign, rank) =>
    rank < 3 ? Float64Array.of(2 * sign, 0) : Float64Array.of(0, 2 * sign),
  );
  update(distribution, ranked, parametersFor(2, 6, false));
  expect(distribution.D[1] / distribution.D[0]).toBeLessThan(0.9);
});
