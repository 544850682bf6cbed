import type { Axis } from "../../core/space.js";
import { tabulate } from "../../support/lists.js";
import { clamp } from "../../support/numbers.js";
import { dot, GaussianProcess } from "./gaussian-process.js";
import { Kernel } from "./kernel.js";
import type { Point } from "./unit-box.js";

/** All that forecasts rest on, as plain data. */
export interface Model {
  /** The {@link Kernel}'s. */
  readonly settings: Float64Array;
  /** Best first. */
  readonly points: readonly Point[];
  /** Each has a number for every point. */
  readonly outputs: readonly Float64Array[];
}

/** Less noise than this would leave the covariances too near to singular. */
const LEAST_SETTING = -18;

/** Before any evidence, scores are alike over a fair part of the box, the axes act much apart, and noise is slight. */
export function usualSettings(axisCount: number): Float64Array {
  return Float64Array.of(...tabulate(axisCount, () => Math.log(35 / axisCount)), 1.5, -8);
}

/** The slopes of Gaussian priors, which hold the axes' relevances together and the rest near the usual. */
function priorSlopes(settings: Float64Array): Float64Array {
  const axisCount = settings.length - 2;
  const level = settings.subarray(0, axisCount).reduce((sum, each) => sum + each) / axisCount;
  return usualSettings(axisCount).map((usual, i) =>
    i < axisCount
      ? 0.6 * (level - settings[i]) + (0.5 * (usual - level)) / axisCount
      : (i === axisCount ? 0.5 : 0.1) * (usual - settings[i]),
  );
}

/** The slopes of the log posterior by each setting, with each output at its likeliest variance. */
function slopesOf(axes: readonly Axis[], { settings, points, outputs }: Model): Float64Array {
  const count = points.length;
  const kernel = new Kernel(axes, settings);
  const precision = new GaussianProcess(kernel, points).precision();
  const pulls = outputs.map((output) => {
    const pull = output.map((_, i) => dot(precision[i], output, count));
    const deviation = Math.sqrt(dot(pull, output, count) / count) || 1;
    return pull.map((each) => each / deviation);
  });
  const slopes = priorSlopes(settings);
  for (let i = 0; i < count; i++) {
    for (let j = 0; j <= i; j++) {
      let weight = 0;
      for (const pull of pulls) weight += pull[i] * pull[j] - precision[i][j];
      kernel.addSlopes(points[i], points[j], i === j ? weight / 2 : weight, slopes);
    }
  }
  return slopes;
}

/** Moves the model's settings toward those that best explain its outputs, by Riedmiller and Braun's Rprop. */
export function fitSettings(axes: readonly Axis[], model: Model, stepCount: number): void {
  const { settings } = model;
  const steps = new Float64Array(settings.length);
  for (let round = 0; round < stepCount; round++) {
    slopesOf(axes, model).forEach((slope, i) => {
      const first = Math.sign(slope) * (i > axes.length ? 0.8 : 0.4) || 0;
      steps[i] = steps[i] * (steps[i] * slope > 0 ? 1.2 : -0.5) || first;
      settings[i] = clamp(settings[i] + steps[i], LEAST_SETTING, i < axes.length ? 20 : 4);
    });
  }
}
