import { tabulate } from "../../support/lists.js";
import { clamp } from "../../support/numbers.js";
import type { Point, Side } from "../numbers/box.js";
import { GaussianProcess } from "./gaussian-process.js";
import { Kernel } from "./kernel.js";

/** All that predictions rest on, as plain data. */
export interface Model {
  /** The hyperparameters θ of the {@link Kernel}. */
  readonly theta: Float64Array;
  /** Best first. */
  readonly points: readonly Point[];
  /** Each has a number for every point. */
  readonly outputs: readonly Float64Array[];
}

// Each entry of θ has a normal prior, an upper bound, and a first step for the fit.
/** Before any evidence, scores are alike over a fair part of the box: r² between opposite corners is this. */
const USUAL_CORNER_DISTANCE = 35;
/** The sides' entries are held to their common level, and that level to the usual. */
const SIDES = { precision: 0.6, levelPrecision: 0.5, most: 20, step: 0.4 };
/** Parameters act much apart, and noise is slight, though that is only a weak belief. */
const SEPARATE = { usual: 1.5, precision: 0.5, most: 4, step: 0.4 };
const NOISE = { usual: -8, precision: 0.1, most: 4, step: 0.8 };
/** Less noise than this would leave the covariances too near to singular. */
const LEAST_THETA = -18;
/** η⁺ and η⁻ of Rprop, at their published values. */
const [STEP_GROWTH, STEP_SHRINKAGE] = [1.2, 0.5];

export function usualTheta(n: number): Float64Array {
  return Float64Array.of(
    ...tabulate(n, () => Math.log(USUAL_CORNER_DISTANCE / n)),
    SEPARATE.usual,
    NOISE.usual,
  );
}

function priorGradient(theta: Float64Array): Float64Array {
  const n = theta.length - 2;
  const level = theta.subarray(0, n).reduce((sum, each) => sum + each) / n;
  return usualTheta(n).map((usual, i) =>
    i < n
      ? SIDES.precision * (level - theta[i]) + (SIDES.levelPrecision * (usual - level)) / n
      : (i === n ? SEPARATE : NOISE).precision * (usual - theta[i]),
  );
}

/** Moves the model's θ toward the greatest posterior, by Riedmiller and Braun's Rprop (1993). */
export function fitTheta(sides: readonly Side[], { theta, points, outputs }: Model, stepCount: number): void {
  const steps = new Float64Array(theta.length);
  for (let round = 0; round < stepCount; round++) {
    const prior = priorGradient(theta);
    const likelihood = new GaussianProcess(new Kernel(sides, theta), points, outputs).likelihoodGradient();
    for (let i = 0; i < theta.length; i++) {
      const { step, most } = i < sides.length ? SIDES : i === sides.length ? SEPARATE : NOISE;
      const slope = prior[i] + likelihood[i];
      steps[i] =
        steps[i] * (steps[i] * slope > 0 ? STEP_GROWTH : -STEP_SHRINKAGE) || Math.sign(slope) * step || 0;
      theta[i] = clamp(theta[i] + steps[i], LEAST_THETA, most);
    }
  }
}
