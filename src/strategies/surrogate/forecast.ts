import type { Axis } from "../../core/space.js";
import type { Model } from "./fit.js";
import { dot, GaussianProcess } from "./gaussian-process.js";
import { Kernel } from "./kernel.js";
import type { Point } from "./unit-box.js";

const COST = 0;
const VIOLATION = 1;
/** The scale of the logistic distribution that is most like the standard normal. */
const LOGISTIC_SCALE = 0.55;
/** The scale for costs is less, as a short run cannot afford to settle every doubt. */
const BOLDNESS = 0.3;

/** What a model expects of points that have not been scored. */
export class Forecast {
  /** How far along each axis a score still says something about another. */
  readonly reach: Float64Array;
  awaitedCount = 0;
  private readonly process: GaussianProcess;
  private readonly surprises: Float64Array[];
  private readonly variances: number[];
  /** Infinity while no point is feasible. */
  private costToBeat = Infinity;

  constructor(
    axes: readonly Axis[],
    readonly model: Model,
  ) {
    const { points, settings, outputs } = model;
    const kernel = new Kernel(axes, settings);
    this.reach = kernel.relevance.map((relevance) => Math.min(1, Math.sqrt(5 / relevance)));
    this.process = new GaussianProcess(kernel, points);
    this.surprises = outputs.map((output) => this.process.surprises(output));
    this.variances = this.surprises.map((news) => dot(news, news, news.length) / news.length || 1);
    this.process.explain(points[0]);
    if (!(outputs[VIOLATION]?.[0] > 0)) this.costToBeat = this.mean(COST);
  }

  /** Takes a child that is still out to score as expected, so that the next one looks elsewhere. */
  expect(point: Point): void {
    this.awaitedCount++;
    this.process.add(point);
    const isFeasible = this.costToBeat < Infinity && !(this.surprises[VIOLATION] && this.mean(VIOLATION) > 0);
    if (isFeasible) this.costToBeat = Math.min(this.costToBeat, this.mean(COST));
  }

  /** The expected improvement, times the chance of being feasible. Errors are taken as logistic, for simple forms. */
  promise(point: Point): number {
    const doubt = this.process.explain(point) + 1e-14;
    const scale = BOLDNESS * Math.sqrt(doubt * this.variances[COST]);
    const lead = (this.costToBeat - this.mean(COST)) / scale;
    const gain = lead === Infinity ? 1 : scale * (Math.max(lead, 0) + Math.log1p(Math.exp(-Math.abs(lead))));
    if (!this.surprises[VIOLATION]) return gain;
    return (
      gain /
      (1 + Math.exp(this.mean(VIOLATION) / (LOGISTIC_SCALE * Math.sqrt(doubt * this.variances[VIOLATION]))))
    );
  }

  /** At the point last explained. */
  private mean(output: number): number {
    return dot(this.surprises[output], this.process.shares, this.model.points.length);
  }
}
