import type { Scored } from "../../core/members.js";
import type { Problem, Strategy, StrategyContext } from "../../core/strategy.js";
import { blend, clamp } from "../../support/numbers.js";
import type { Box } from "../numbers/box.js";
import { bestOf, costOf } from "../numbers/ranking.js";
import { fillUp, producing } from "../slots.js";
import { hasCollapsed } from "./edges.js";
import type { Descent, DescentState } from "./search.js";
import { cmaDescent } from "./search.js";

/** A new estimate of the optimum joins the population whenever the evaluations have grown by this factor. */
const ESTIMATE_INTERVAL = 1.1;

interface NoisyState {
  readonly descent: DescentState;
  /** The recent means, averaged: noise shakes this less than it does the mean. */
  readonly estimate: number[];
  /** The evaluations at which the next estimate is due. */
  dueAt: number;
  /** The interquartile range of the latest children's scores. */
  scatter: number;
  /** The first member, as it stood before it was scored again. */
  watched: Pick<Scored, "birth" | "fitness" | "samples"> | undefined;
}

const isEstimate = ({ labels }: Scored): boolean => labels?.estimate === 1;

function interquartileRange(members: readonly Scored[]): number {
  const scores = Float64Array.from(members, ({ fitness }) => fitness).sort();
  const quarter = scores.length >> 2;
  return scores[scores.length - 1 - quarter] - scores[quarter] || 0;
}

/**
 * CMA-ES under `rescore`. The population is two estimates of the optimum, which gather repeated scores. While those
 * differ about as much as the children's do, it takes more samples and wider steps (after Hansen et al., 2009).
 */
export function noisyDescent(problem: Problem, box: Box, settings: Descent): Strategy<NoisyState> {
  const plain = cmaDescent(problem, box, settings);

  /** The newer estimate is likely the better, unless the scores clearly say otherwise. */
  function survivors(pool: readonly Scored[], scatter: number, context: StrategyContext): Scored[] {
    const newestFirst = pool
      .filter((member) => isEstimate(member) || context.isParent(member))
      .sort((a, b) => b.birth - a.birth || context.compare(a, b));
    const [newest, ...older] = newestFirst;
    const bound = (member: Scored, sign: number): number =>
      costOf(member, context.goal) + (sign * scatter) / Math.sqrt(member.samples / problem.samples);
    const kept = older.reduce(
      (held, member) =>
        member.violation < held.violation ||
        (member.violation === held.violation && bound(member, 1) < bound(held, -1))
          ? member
          : held,
      older[0],
    );
    return kept ? [newest, kept] : [newest];
  }

  /** How far the watched member's latest score lay from its earlier ones. */
  function noiseSeen({ watched }: NoisyState, { population }: StrategyContext): number | undefined {
    const member = population.find(({ birth }) => birth === watched?.birth);
    if (!watched || !member || member.samples <= watched.samples) return undefined;
    return (Math.abs(member.fitness - watched.fitness) * member.samples) / problem.samples || 0;
  }

  return {
    name: plain.name,
    founders: plain.founders,
    start(context) {
      const descent = plain.start(context);
      return { descent, estimate: [...descent.gaussian.mean], dueAt: 0, scatter: 0, watched: undefined };
    },
    operators(state, context) {
      const operators = plain.operators(state.descent, context);
      return {
        ...operators,
        populationSize: 2,
        crossover: producing((parent) => {
          if (context.evaluations < state.dueAt) return operators.crossover?.([parent], context)[0];
          state.dueAt = context.evaluations * ESTIMATE_INTERVAL;
          context.label("estimate", 1);
          const rest = box.hasRest ? bestOf(context) : parent;
          return box.write(state.estimate, rest.genome);
        }),
        reduction: (pool, count) => fillUp(survivors(pool, state.scatter, context), pool, count, context),
      };
    },
    update(state, children, context) {
      const { descent, estimate } = state;
      const { mean, scales } = descent.gaussian;
      const samples = children.filter((child) => !isEstimate(child));
      const wanted = descent.sampleCount;
      plain.update?.(descent, samples, context);
      if (samples.length > 1) state.scatter = interquartileRange(samples);

      const noise = noiseSeen(state, context);
      if (noise !== undefined) {
        const isDrowned = noise > state.scatter * 0.3;
        const most = Math.max(settings.sampleCount, context.evaluations / problem.samples / 30);
        descent.sampleCount = clamp(
          wanted + (isDrowned ? 1 : -1) * Math.ceil(wanted / 12),
          settings.sampleCount,
          Math.floor(most),
        );
        if (isDrowned) for (let i = 0; i < scales.length; i++) scales[i] *= 1.05;
      }
      // With no more than the least samples, noise is no trouble, and an average would only lag.
      const isCalm = descent.sampleCount === settings.sampleCount;
      const share = isCalm
        ? 1
        : Math.min(1, (6 * samples.length * problem.samples) / (context.evaluations - descent.startedAt));
      for (let i = 0; i < mean.length; i++) estimate[i] = blend(estimate[i], mean[i], share);
      const { birth, fitness, samples: count } = context.population[0];
      state.watched = { birth, fitness, samples: count };
    },
    hasStalled: ({ descent }) =>
      hasCollapsed(descent.gaussian, box) ||
      (descent.hasStalled && descent.sampleCount === settings.sampleCount),
  };
}
