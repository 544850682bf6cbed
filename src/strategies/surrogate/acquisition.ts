import type { Point, Side } from "../numbers/box.js";
import type { Model } from "./fit.js";
import type { Prediction } from "./gaussian-process.js";
import { GaussianProcess } from "./gaussian-process.js";
import { Kernel } from "./kernel.js";

// The expected improvement of Jones, Schonlau and Welch (1998), times the chance of being feasible (Schonlau, 1997).
// Errors are taken as logistic and not normal, which gives both a closed form with no error function.

/** The scale of the logistic distribution that is most like the standard normal. */
const LOGISTIC_SCALE = 0.55;
/** The scale for costs is less, as a short run cannot afford to explore all that is uncertain. */
const COST_SCALE = 0.3;
/** It keeps a prediction at a known point from dividing by zero. */
const LEAST_DEVIATION = 1e-7;

const deviationOf = ({ variance }: Prediction): number => Math.sqrt(variance) + LEAST_DEVIATION;

/** What a model expects to gain from points that have not been scored. */
export class Acquisition {
  readonly kernel: Kernel;
  awaitedCount = 0;
  private readonly process: GaussianProcess;
  /** Infinity while no point is feasible. */
  private costToBeat = Infinity;

  constructor(
    sides: readonly Side[],
    readonly model: Model,
  ) {
    const { points, theta, outputs } = model;
    this.kernel = new Kernel(sides, theta);
    this.process = new GaussianProcess(this.kernel, points, outputs);
    const [, violations] = outputs;
    if (!(violations?.[0] > 0)) this.costToBeat = this.process.predict(points[0])[0].mean;
  }

  /** Takes a child that is still out to score as predicted, so that the next one looks elsewhere (Ginsbourger, 2010). */
  believe(point: Point): void {
    const [cost, violation] = this.process.predict(point);
    if (this.costToBeat < Infinity && !(violation?.mean > 0))
      this.costToBeat = Math.min(this.costToBeat, cost.mean);
    this.process.add(point);
    this.awaitedCount++;
  }

  expectedImprovement(point: Point): number {
    const [cost, violation] = this.process.predict(point);
    const scale = COST_SCALE * deviationOf(cost);
    const z = (this.costToBeat - cost.mean) / scale;
    const improvement = z === Infinity ? 1 : scale * (Math.max(z, 0) + Math.log1p(Math.exp(-Math.abs(z))));
    if (!violation) return improvement;
    return improvement / (1 + Math.exp(violation.mean / (LOGISTIC_SCALE * deviationOf(violation))));
  }
}
