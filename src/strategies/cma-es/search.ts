import type { RawScore, Scored } from "../../core/members.js";
import { comparator, scoreOf } from "../../core/members.js";
import type { Problem, Strategy, StrategyContext } from "../../core/strategy.js";
import { bestFirst, firstBest, tabulate } from "../../support/lists.js";
import { clamp } from "../../support/numbers.js";
import type { Box, Point, ScoredPoint } from "../numbers/box.js";
import { MOST_COPIES } from "../numbers/box.js";
import type { Progress } from "../numbers/progress.js";
import { hasLevelled, noProgress, noteProgress } from "../numbers/progress.js";
import { bestOf, epsilonAt, firstEpsilon, tightened, withBest, withinEpsilon } from "../numbers/ranking.js";
import { producing } from "../slots.js";
import type { Distribution } from "./distribution.js";
import { createDistribution, sample, update } from "./distribution.js";
import { hasCollapsed, insideFirst, keepInBox, keepWholesMoving } from "./edges.js";
import { defaultLambda, parametersFor } from "./parameters.js";

// CMA-ES as a strategy. To the core in distribution.ts it adds:
// - Bounds and whole numbers (edges.ts), the ε ranking for constraints, and moves for what is not a number.
// - An anchor. The mean of a start from a good point would drift out of a narrow basin, so it stays on that point, and
//   σ shrinks, until a sample beats it.
// - A λ that falls as the budget runs out, so that the run does not end on a scattered population.

/** The share of children whose choices, or other parts that are not numbers, get a move. */
const REST_MOVED = 0.25;
/**
 * How much of a repair the update sees. With none, the mean drifts to where every sample is repaired, and misses a best
 * that needs no repair. With all of it, the steps look short and σ shrinks too soon.
 */
const REPAIR_SHARE = 0.5;
/** What an anchored generation leaves of σ when it fails. */
const SHRINKAGE = 0.6;
/** An update waits for this share of λ, which may take several generations if the user's are small. */
const LEAST_BATCH = 0.75;
/** The first ε admits this share of the samples. Among so few, a lower share would often give a tiny ε by luck. */
const FIRST_ADMITTED = 0.5;
/** It has nothing more to find when there are this many repeats for each new child. */
const CORNERED = 3;
/** Windows of generations that may pass with no gain. */
const PATIENCE = 3;
/**
 * Once the first six digits of every number have settled, scores that agree in thirteen count as level. Before that
 * they do not, as they may agree only because of a large offset.
 */
const SETTLED = { resolutions: 1e10, rounding: 1e-13 };

/** Progress is judged over this many generations: the tutorial's window with 10 in place of 30, as a restart follows anyway. */
const windowFor = (n: number, lambda: number): number => 10 + Math.ceil((10 * n) / lambda);
/** λ falls so that this many generations are always left, which is about what the last digits take. */
const closingGenerations = (n: number): number => 20 + 2 * n;

/** One start of CMA-ES. */
export interface CmaSettings {
  readonly lambda: number;
  /** The first σ, as a share of each range. */
  readonly sigma: number;
  /** The first mean; without one it is anchored on the best so far. */
  readonly mean: Point | undefined;
  readonly isCorrelated: boolean;
  /** What it may spend. */
  readonly budget: number;
  /** The evaluations over which ε falls, under constraints. */
  readonly relaxedFor: number;
}

export interface CmaState {
  readonly distribution: Distribution;
  lambda: number;
  /** Members born earlier belong to another start. */
  readonly firstBirth: number;
  readonly startedAt: number;
  /** The samples that have not been learnt from yet. */
  batch: ScoredPoint[];
  /** For each whole number, how many samples in a row have had the same value. */
  readonly frozenFor: Float64Array;
  /** The best of this start, and the best score of the run. */
  best: ScoredPoint | undefined;
  record: RawScore<number>;
  isAnchored: boolean;
  firstEpsilon: number | undefined;
  progress: Progress;
  hasStalled: boolean;
}

function anchor(state: CmaState, best: ScoredPoint): void {
  state.distribution.m.set(best.point);
  Object.assign(state, { best, isAnchored: true, batch: [], progress: noProgress() });
}

/** CMA-ES from one start until it stalls. */
export function cmaSearch(problem: Problem, box: Box, settings: CmaSettings): Required<Strategy<CmaState>> {
  const n = box.sides.length;
  const { leastChildren, isNoisy } = problem;
  const leastLambda = Math.min(settings.lambda, Math.max(defaultLambda(n), leastChildren));
  const scoredPoint = ({ fitness, violation, genome }: Scored, point = box.read(genome)): ScoredPoint => ({
    fitness,
    violation,
    point,
  });

  function breed(state: CmaState, parent: Scored, context: StrategyContext): unknown {
    const x = sample(state.distribution, context.random);
    context.note(x);
    if (!box.hasRest) return box.write(x, parent.genome);
    // A restart owes nothing to earlier ones. Under noise the population is the only memory of what is good.
    if (parent.birth < state.firstBirth && !isNoisy) return box.write(x, problem.draw(context));
    const isMoved = n === 0 || context.random.chance(REST_MOVED);
    return box.write(x, isMoved ? box.moveRest(parent.genome, context) : parent.genome);
  }

  /** The point as it was drawn, before bounds or rounding moved it; and part of the way to where a repair did. */
  function pointToLearn({ note, genome }: Scored): Point | undefined {
    const x = note as Point | undefined;
    if (!x || !problem.repair) return x;
    const [bred, repaired] = [box.read(box.write(x, genome)), box.read(genome)];
    return x.map((entry, i) => entry + REPAIR_SHARE * (repaired[i] - bred[i]));
  }

  function collect(state: CmaState, children: readonly Scored[], context: StrategyContext): void {
    const compare = comparator(context.goal);
    for (const child of children) {
      const scored = scoredPoint(child, pointToLearn(child));
      state.batch.push(scored);
      if (state.best && compare(scored, state.best) >= 0) continue;
      state.best = scored;
      state.isAnchored = false;
    }
    const leader = bestOf(context);
    if (compare(leader, state.record) >= 0) return;
    state.record = scoreOf(leader);
    // What beats the record and is no child of this start is a migrant.
    if (!isNoisy && !children.includes(leader)) anchor(state, scoredPoint(leader));
  }

  function learn(state: CmaState, context: StrategyContext): void {
    const { distribution, progress, batch, best } = state;
    const spent = context.budgetUsed - state.startedAt;
    const share = spent / settings.relaxedFor;
    state.firstEpsilon = tightened(state.firstEpsilon ?? firstEpsilon(batch, FIRST_ADMITTED), share, batch);
    const compare = withinEpsilon(epsilonAt(state.firstEpsilon, share), context.goal);
    const ranking = bestFirst(batch, compare);
    state.batch = [];
    const points = ranking.map(({ point }) => point);
    if (state.isAnchored) distribution.sigma *= SHRINKAGE;
    else if (n > 0)
      update(distribution, insideFirst(points, box), parametersFor(n, points.length, settings.isCorrelated));
    keepInBox(distribution, box);

    const left = Math.min(context.budgetLeft(), settings.budget - spent);
    if (!isNoisy) state.lambda = clamp(Math.floor(left / closingGenerations(n)), leastLambda, state.lambda);

    const window = windowFor(n, batch.length);
    noteProgress(progress, ranking[ranking.length >> 2], compare, window);
    const rounding = hasCollapsed(distribution, box, SETTLED.resolutions) ? SETTLED.rounding : 0;
    const isLevel =
      progress.recent.length === window && hasLevelled(progress.recent, state.record, context.goal, rounding);
    state.hasStalled = isLevel || progress.idle > PATIENCE * window || hasCollapsed(distribution, box);
    // On rugged ground σ never shrinks by itself, and now there is no time for a larger population.
    const isLate = context.budgetLeft() < 2 * PATIENCE * window * batch.length;
    if (isLate && progress.idle > window / 2 && best && !isNoisy && !state.isAnchored) anchor(state, best);
  }

  return {
    start(context) {
      const leader = scoredPoint(bestOf(context));
      const { mean, sigma, lambda, isCorrelated } = settings;
      const isWarm = mean === undefined;
      const D = box.map(({ width }) => width);
      return {
        distribution: createDistribution((mean ?? leader.point).slice(), sigma, D, isCorrelated),
        lambda,
        firstBirth: isWarm ? 0 : context.generation,
        startedAt: context.budgetUsed,
        batch: [],
        frozenFor: new Float64Array(n),
        best: isWarm ? leader : undefined,
        record: scoreOf(leader),
        isAnchored: isWarm && !isNoisy,
        firstEpsilon: isWarm ? 0 : undefined,
        progress: noProgress(),
        hasStalled: false,
      };
    },
    operators: (state, context) => ({
      name: "cmaEs",
      populationSize: Math.max(2, leastChildren),
      childCount: Math.max(state.lambda, leastChildren),
      // Only the rest is inherited. After a restart, the first member is the best of that start.
      selection: (population, count) => {
        const place = state.firstBirth === 0 ? population.indexOf(firstBest(population, context.compare)) : 0;
        return tabulate(count, () => place);
      },
      crossover: producing((parent) => breed(state, parent, context)),
      reduction: (pool, count) => {
        const isOld = ({ birth }: Scored): number => Number(birth < state.firstBirth);
        const ranking = bestFirst(pool, (a, b) => isOld(a) - isOld(b) || context.compare(a, b));
        return withBest(ranking.slice(0, count), pool, context);
      },
      maxCopies: MOST_COPIES,
    }),
    update(state, children, context) {
      // Without the samples that were scored before, a converging distribution would see only its tails.
      const samples = [...children, ...context.repeats];
      collect(state, samples, context);
      if (state.batch.length >= LEAST_BATCH * state.lambda) learn(state, context);
      // Real numbers come out the same again and again only once the mean has settled in a corner.
      state.hasStalled ||= box.wholeCount < n && context.repeats.length > CORNERED * children.length;
      keepWholesMoving(state.distribution, box, state.frozenFor, samples);
    },
    hasStalled: ({ hasStalled }) => hasStalled,
  };
}
