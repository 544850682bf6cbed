import type { Scored } from "../../core/members.js";
import { costOf } from "../../core/members.js";
import type { Problem, Strategy, StrategyContext } from "../../core/strategy.js";
import { bestFirst, tabulate } from "../../support/lists.js";
import { blend, clamp } from "../../support/numbers.js";
import type { Box } from "../numbers/box.js";
import { fillUp, producing } from "../slots.js";
import { hasCollapsed } from "./edges.js";
import type { Descent, DescentState } from "./search.js";
import { cmaDescent } from "./search.js";

/** A new estimate of the optimum joins the population whenever the evaluations have grown by this factor. */
const ESTIMATE_INTERVAL = 1.1;
/** The estimate is the average of the means over about this share of the descent. */
const AVERAGED_SHARE = 1 / 6;
/** Noise drowns the ranking when a repeated score strays by this share of the children's interquartile range. */
const DROWNING = 0.3;
/** What λ and the steps then grow by. λ stays within a share of the evaluations so far. */
const GROWTH = 1.1;
const LARGEST_SHARE = 1 / 30;

interface NoisyState {
  readonly descent: DescentState;
  /** The recent means, averaged: noise shakes this less than it does the mean. */
  readonly estimate: Float64Array;
  /** The evaluations at which it is next to be scored. */
  dueAt: number;
  /** The interquartile range of the latest children's scores. */
  scatter: number;
  /** The first member, as it stood before it was scored again. */
  watched: Pick<Scored, "birth" | "fitness" | "samples"> | undefined;
}

const isEstimate = ({ labels }: Scored): boolean => labels?.isEstimate === 1;

function interquartileRange(members: readonly Scored[]): number {
  const scores = Float64Array.from(members, ({ fitness }) => fitness).sort();
  const quarter = scores.length >> 2;
  return scores[scores.length - 1 - quarter] - scores[quarter] || 0;
}

/**
 * CMA-ES under `rescore`. The population is two estimates of the optimum, which gather repeated scores. While those
 * stray nearly as far as the children's differ, it takes more samples and wider steps (after Hansen et al., 2009).
 */
export function noisyDescent(problem: Problem, box: Box, settings: Descent): Strategy<NoisyState> {
  const plain = cmaDescent(problem, box, settings);
  const isCalm = ({ sampleCount }: DescentState): boolean => sampleCount <= settings.sampleCount;

  /** The newest estimate, and the one before it unless an older one has clearly better scores. */
  function estimatesKept(pool: readonly Scored[], scatter: number, context: StrategyContext): Scored[] {
    const [newest, ...older] = pool
      .filter((member) => isEstimate(member) || (member.parent < 0 && context.isParent(member)))
      .sort((a, b) => b.birth - a.birth || context.compare(a, b));
    const bound = (member: Scored, sign: number): number =>
      costOf(member, context.goal) + sign * scatter * Math.sqrt(problem.samples / member.samples);
    const isClearlyBetter = (a: Scored, b: Scored): boolean =>
      a.violation === b.violation ? bound(a, 1) < bound(b, -1) : a.violation < b.violation;
    if (older.length === 0) return newest ? [newest] : [];
    return [newest, older.reduce((held, member) => (isClearlyBetter(member, held) ? member : held))];
  }

  function adaptToNoise({ watched, descent, scatter }: NoisyState, context: StrategyContext): void {
    const member = context.population.find(({ birth }) => birth === watched?.birth);
    if (!watched || !member || member.samples <= watched.samples) return;
    const stray = (Math.abs(member.fitness - watched.fitness) * member.samples) / problem.samples;
    const isDrowned = stray > DROWNING * scatter;
    const { sampleCount, gaussian } = descent;
    const wanted = isDrowned ? Math.ceil(sampleCount * GROWTH) : Math.floor(sampleCount / GROWTH);
    const most = Math.floor(LARGEST_SHARE * context.budgetUsed);
    descent.sampleCount = clamp(wanted, settings.sampleCount, most);
    if (isDrowned) for (let i = 0; i < gaussian.scales.length; i++) gaussian.scales[i] *= GROWTH;
  }

  return {
    start(context) {
      const descent = plain.start(context);
      return { descent, estimate: descent.gaussian.mean.slice(), dueAt: 0, scatter: 0, watched: undefined };
    },
    operators(state, context) {
      const operators = plain.operators(state.descent, context);
      return {
        ...operators,
        // Choices have no mean, so the best children stay too, and one that scores well again passes its own on.
        populationSize: box.hasRest ? 5 : 2,
        selection: (population, count) => {
          const repeated = population.filter(({ samples }) => samples > 2 * problem.samples);
          const place = Math.max(0, population.indexOf(bestFirst(repeated, context.compare)[0]));
          return tabulate(count, () => place);
        },
        crossover: producing((parent) => {
          if (context.budgetUsed < state.dueAt) return operators.crossover?.([parent], context)[0];
          state.dueAt = context.budgetUsed * ESTIMATE_INTERVAL;
          context.label("isEstimate", 1);
          return box.write(state.estimate, parent.genome);
        }),
        reduction: (pool, count) => fillUp(estimatesKept(pool, state.scatter, context), pool, count, context),
      };
    },
    update(state, children, context) {
      const { descent, estimate } = state;
      const drawn = children.filter((child) => !isEstimate(child));
      plain.update?.(descent, drawn, context);
      if (drawn.length > 1) state.scatter = interquartileRange(drawn);
      adaptToNoise(state, context);
      const share = drawn.length / (AVERAGED_SHARE * (context.budgetUsed - descent.startedAt));
      // While noise is no trouble, an average would only lag.
      const weight = isCalm(descent) || !(share < 1) ? 1 : share;
      for (let i = 0; i < estimate.length; i++)
        estimate[i] = blend(estimate[i], descent.gaussian.mean[i], weight);
      const { birth, fitness, samples } = context.population[0];
      state.watched = { birth, fitness, samples };
    },
    hasStalled: ({ descent }) =>
      descent.hasStalled && (isCalm(descent) || hasCollapsed(descent.gaussian, box)),
  };
}
