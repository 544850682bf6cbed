import type { Scored } from "../../core/members.js";
import type { Problem, StrategyContext } from "../../core/strategy.js";
import { clamp } from "../../support/numbers.js";
import { boxOf } from "../numbers/box.js";
import { orthogonalStep } from "./orthogonal.js";
import { type Stepper, standingsOf } from "./standings.js";

/** σ, as a share of each range. Below the least, it would take too long to follow a world that begins to change. */
const SIGMA = { first: 0.1, least: 1e-7, most: 0.25 };
/**
 * The share of children that get no step from the mean, but one long jump in one number, and its length as a share of
 * the range. Once σ has shrunk, only they can reach another valley. One parent has no mean to gain from, so it
 * needs more of its children for steps.
 */
const JUMP = { share: 0.3, length: 0.12, sparedByOneParent: 0.6 };
/**
 * One pick says little to the success rule. So with few parents, each pair of steps is stretched or shrunk by this
 * power of e, and σ follows the winners for a share of the way (self-adaptation). It needs two pairs to compare.
 */
const STRETCH = { power: 0.4, followed: 0.7, leastMembers: 5 };
/** No round may change the axes' scales by more than this share, however large it is. */
const MOST_SCALE_RATE = 0.3;
/**
 * The share of steps that should beat the point that they start from. Many parents average out each other's errors,
 * so they gain from longer steps, of which fewer succeed.
 */
const SUCCESS_RATE = { manyParents: 0.12, oneParent: 0.35 };
/** How fast the length of the steps follows their success: about as fast as a person's picks close in. */
const ADAPTATION_RATE = 1.2;

/** A child's label says that it is the mean itself, or a step from it. */
const MEAN = 0;
const STEP = 1;

interface Step {
  readonly step: Float64Array;
  readonly stretch: number;
}

interface Gaussian {
  mean: Float64Array;
  sigma: number;
  /** Of each axis, relative to the others: their geometric mean is 1. */
  scales: Float64Array;
  /** The mean has yet to be entered in the next round. */
  owesMean: boolean;
  /** The opposite of the latest step, which is the next. */
  mirror: Step | undefined;
  /** Those of the round's latest steps. */
  directions: Float64Array[];
}

/**
 * Rechenberg's success rule, with the start and the steps from it scored in the same round: the factor for the length
 * of the next steps. Where luck decides, half of the steps win, so they grow until skill shows through.
 */
function stepFactor(
  start: Scored,
  steps: readonly Scored[],
  muEff: number,
  compare: StrategyContext["compare"],
): number {
  const { manyParents, oneParent } = SUCCESS_RATE;
  const target = manyParents + (oneParent - manyParents) / muEff;
  let surplus = 0;
  for (const step of steps) {
    const order = compare(step, start);
    if (order !== 0) surplus += (Number(order < 0) - target) / steps.length;
  }
  return Math.exp(ADAPTATION_RATE * surplus);
}

/**
 * A (µ/µw, λ) evolution strategy for the numbers of a genome, with mirrored samples (Brockhoff and others, 2010) and a
 * scale for each axis (after Ros and Hansen, 2008). Its step size follows a success rule, and not CMA-ES's path, as
 * that also works for two members and for scores that are mostly ties.
 */
export function gaussianSteps(problem: Problem): Stepper | undefined {
  const box = problem.moves ? undefined : boxOf(problem);
  if (!box?.sides.length) return undefined;
  const { sides } = box;
  const n = sides.length;
  // Whole numbers may as well be names, and the rest of a genome changes only by its moves.
  const share = box.hasRest || box.wholeCount > 0 ? 0.5 : 1;

  const meanOf = (members: readonly Scored[], weights: readonly number[]): Float64Array => {
    const mean = new Float64Array(n);
    for (const [k, weight] of weights.entries())
      if (weight > 0) for (const [i, x] of box.read(members[k].genome).entries()) mean[i] += weight * x;
    return mean;
  };

  /** An axis grows if the better steps went further along it than the steps did on the whole. */
  const adaptScales = (gaussian: Gaussian, steps: readonly Scored[], { compare }: StrategyContext): void => {
    const { weights, muEff } = standingsOf(steps, compare);
    const rate = Math.min(MOST_SCALE_RATE, (muEff - 1) / (n + muEff));
    const [better, all] = [new Float64Array(n), new Float64Array(n)];
    for (const [k, { genome }] of steps.entries()) {
      for (const [i, x] of box.read(genome).entries()) {
        const square = (x - gaussian.mean[i]) ** 2;
        better[i] += weights[k] * square;
        all[i] += square / steps.length;
      }
    }
    const logs = gaussian.scales.map(
      (scale, i) => Math.log(scale) + (rate / 2) * (better[i] / all[i] - 1 || 0),
    );
    const meanLog = logs.reduce((sum, log) => sum + log) / n;
    gaussian.scales = logs.map((log) => Math.min(Math.exp(log - meanLog), SIGMA.most / gaussian.sigma));
  };

  const drawStep = (
    { sigma, scales, directions }: Gaussian,
    muEff: number,
    context: StrategyContext,
  ): Step => {
    const { random, populationSize } = context;
    const stretch =
      populationSize < STRETCH.leastMembers ? 0 : (random.pick([-1, 1]) * STRETCH.power) / muEff;
    const length = sigma * Math.exp(stretch);
    const z = orthogonalStep(n, directions, random);
    return { step: scales.map((scale, i) => length * scale * sides[i].width * z[i]), stretch };
  };

  const jump = (genome: unknown, { random }: StrategyContext): unknown => {
    const [point, i] = [box.read(genome), random.below(n)];
    point[i] += JUMP.length * sides[i].width * random.gaussian();
    return box.write(point, genome);
  };

  const gaussianOf = ({ memory }: StrategyContext): Gaussian =>
    memory(`relative.gaussian of ${n}`, () => ({
      mean: new Float64Array(n),
      sigma: SIGMA.first,
      scales: new Float64Array(n).fill(1),
      owesMean: false,
      mirror: undefined,
      directions: [],
    }));

  return {
    learn({ weights, muEff }, context) {
      const { population, compare } = context;
      const gaussian = gaussianOf(context);
      const steps = population.filter(({ labels }) => labels?.gaussian === STEP);
      if (steps.length > 0) {
        const start = population.find(({ labels }) => labels?.gaussian === MEAN) ?? population[0];
        // A few steps say little about many numbers.
        const factor = stepFactor(start, steps, muEff, compare) ** Math.min(1, Math.sqrt(steps.length / n));
        const stretch = population.reduce(
          (sum, { labels }, k) => sum + weights[k] * (labels?.stretch ?? 0),
          0,
        );
        gaussian.sigma = clamp(
          gaussian.sigma * factor * Math.exp(STRETCH.followed * stretch),
          SIGMA.least,
          SIGMA.most,
        );
        adaptScales(gaussian, steps, context);
      }
      const mean = meanOf(population, weights);
      Object.assign(gaussian, { mean, owesMean: muEff > 1, mirror: undefined, directions: [] });
    },

    step(genome, { isTied, muEff }, context) {
      const { random, label } = context;
      const gaussian = gaussianOf(context);
      const { mean, mirror } = gaussian;
      // On flat ground the members must spread out, and not gather at their mean.
      if (gaussian.owesMean && !isTied) {
        gaussian.owesMean = false;
        label("gaussian", MEAN);
        return box.write(mean, genome);
      }
      if (!random.chance(share)) return undefined;
      if (isTied || random.chance(JUMP.share * (1 - JUMP.sparedByOneParent / muEff)))
        return jump(genome, context);
      const { step, stretch } = mirror ?? drawStep(gaussian, muEff, context);
      gaussian.mirror = mirror ? undefined : { step: step.map((x) => -x), stretch };
      label("stretch", stretch);
      label("gaussian", STEP);
      return box.write(
        mean.map((x, i) => x + step[i]),
        genome,
      );
    },
  };
}
