import type { Scored } from "../../core/members.js";
import { costOf } from "../../core/members.js";
import type { Problem, Strategy, StrategyContext } from "../../core/strategy.js";
import { firstBest, tabulate } from "../../support/lists.js";
import { blend, clamp } from "../../support/numbers.js";
import type { Box, Point } from "../numbers/box.js";
import { withBest } from "../numbers/ranking.js";
import { fillUp, producing } from "../slots.js";
import { hasCollapsed } from "./edges.js";
import type { CmaSettings, CmaState } from "./search.js";
import { cmaSearch } from "./search.js";

/** A new estimate of the optimum joins the population whenever the evaluations have grown by this factor. */
const ESTIMATE_INTERVAL = 1.1;
/** The estimate is the average of the means over about this share of the search. */
const AVERAGED_SHARE = 1 / 6;
/** Noise drowns the ranking when a repeated score strays by this share of the children's interquartile range. */
const DROWNING = 0.3;
/** What λ and σ then grow by. λ stays within a share of the evaluations so far. */
const GROWTH = 1.1;
const LARGEST_SHARE = 1 / 30;
/** Choices have no mean, so this many of the best children stay beside the two estimates. */
const CHILDREN_KEPT = 3;
/** A member passes its choices on once it has been scored this many times as often as a child. */
const PROVEN_AFTER = 3;

interface NoisyState {
  readonly cma: CmaState;
  /** The recent means, averaged: noise shakes this less than it does the mean. */
  readonly estimate: Point;
  /** The evaluations at which it is next to be scored. */
  dueAt: number;
  /** The interquartile range of the latest children's scores, and how many evaluations each is the mean of. */
  scatter: number;
  samples: number;
}

const isEstimate = ({ labels }: Scored): boolean => labels?.isEstimate === 1;

function interquartileRange(members: readonly Scored[]): number {
  const scores = Float64Array.from(members, ({ fitness }) => fitness).sort();
  const quarter = scores.length >> 2;
  return scores[scores.length - 1 - quarter] - scores[quarter] || 0;
}

/** The newest estimate, and the one before it unless an older one has clearly better scores. */
function estimatesIn(pool: readonly Scored[], state: NoisyState, context: StrategyContext): Scored[] {
  const [newest, ...older] = pool
    .filter((member) => isEstimate(member) || (member.parent < 0 && context.isParent(member)))
    .sort((a, b) => b.birth - a.birth || context.compare(a, b));
  const bound = (member: Scored, sign: number): number =>
    costOf(member, context.goal) + sign * state.scatter * Math.sqrt(state.samples / member.samples);
  const isClearlyBetter = (a: Scored, b: Scored): boolean =>
    a.violation === b.violation ? bound(a, 1) < bound(b, -1) : a.violation < b.violation;
  if (older.length === 0) return newest ? [newest] : [];
  return [newest, older.reduce((held, member) => (isClearlyBetter(member, held) ? member : held))];
}

/**
 * CMA-ES under `rescore`. The population is two estimates of the optimum, which gather repeated scores. While those
 * stray nearly as far as the children's differ, λ and σ grow (after Hansen et al., 2009).
 */
export function noisyCmaSearch(problem: Problem, box: Box, settings: CmaSettings): Strategy<NoisyState> {
  const plain = cmaSearch(problem, box, settings);
  const isCalm = ({ lambda }: CmaState): boolean => lambda <= settings.lambda;

  function adaptToNoise({ cma, scatter, samples }: NoisyState, { noise, budgetUsed }: StrategyContext): void {
    const isDrowned = Math.sqrt((noise?.latest ?? 0) / samples) > DROWNING * scatter;
    const wanted = isDrowned ? Math.ceil(cma.lambda * GROWTH) : Math.floor(cma.lambda / GROWTH);
    cma.lambda = clamp(wanted, settings.lambda, Math.floor(LARGEST_SHARE * budgetUsed));
    if (isDrowned) cma.distribution.sigma *= GROWTH;
  }

  return {
    start(context) {
      const cma = plain.start(context);
      return { cma, estimate: cma.distribution.m.slice(), dueAt: 0, scatter: 0, samples: 1 };
    },
    operators(state, context) {
      const operators = plain.operators(state.cma, context);
      return {
        ...operators,
        populationSize: box.hasRest ? 2 + CHILDREN_KEPT : 2,
        selection: (population, count) => {
          const proven = population.filter(({ samples }) => samples >= PROVEN_AFTER * state.samples);
          const place = Math.max(0, population.indexOf(firstBest(proven, context.compare)));
          return tabulate(count, () => place);
        },
        crossover: producing((parent) => {
          if (context.budgetUsed < state.dueAt) return operators.crossover?.([parent], context)[0];
          state.dueAt = context.budgetUsed * ESTIMATE_INTERVAL;
          context.label("isEstimate", 1);
          return box.write(state.estimate, parent.genome);
        }),
        reduction(pool, count) {
          const kept = fillUp(estimatesIn(pool, state, context), pool, count, context);
          // Until a score is seen to vary, the best is no matter of luck.
          return context.noise?.variance ? kept : withBest(kept, pool, context);
        },
      };
    },
    update(state, children, context) {
      const { cma, estimate } = state;
      const drawn = children.filter((child) => !isEstimate(child));
      plain.update(cma, drawn, context);
      if (drawn.length > 1) [state.scatter, state.samples] = [interquartileRange(drawn), drawn[0].samples];
      adaptToNoise(state, context);
      const share = drawn.length / (AVERAGED_SHARE * (context.budgetUsed - cma.startedAt));
      // While noise is no trouble, an average would only lag.
      const weight = isCalm(cma) || !(share < 1) ? 1 : share;
      for (let i = 0; i < estimate.length; i++)
        estimate[i] = blend(estimate[i], cma.distribution.m[i], weight);
    },
    hasStalled: ({ cma }) => cma.hasStalled && (isCalm(cma) || hasCollapsed(cma.distribution, box)),
  };
}
