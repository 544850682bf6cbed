import type { RawScore, Scored } from "../../core/members.js";
import { comparator, scoreOf } from "../../core/members.js";
import type { Problem, Strategy, StrategyContext } from "../../core/strategy.js";
import { bestFirst, tabulate } from "../../support/lists.js";
import { clamp } from "../../support/numbers.js";
import type { Box } from "../numbers/box.js";
import type { Progress } from "../numbers/progress.js";
import { hasLevelled, noProgress, noteProgress } from "../numbers/progress.js";
import { bestOf, epsilonAt, firstEpsilon, tightened, withBest, withinEpsilon } from "../numbers/ranking.js";
import { producing } from "../slots.js";
import { hasCollapsed, insideFirst, keepInBox, keepWholesMoving } from "./edges.js";
import type { Gaussian } from "./gaussian.js";
import { adapt, createGaussian, sample } from "./gaussian.js";
import { usualSampleCount } from "./rates.js";

/** The share of children whose choices, or other parts that are not numbers, get a move. */
const REST_MOVED = 0.25;
/** A child that is this many generations late is known by its genome alone. */
const LONGEST_WAIT = 10;
/** Windows of generations that may pass with no gain. */
const PATIENCE = 3;
/** What an anchored generation leaves of the steps, when it fails. */
const SHRINKAGE = 0.6;

/** One descent of CMA-ES. */
export interface Descent {
  /** λ. */
  readonly sampleCount: number;
  /** The first standard deviation, as a share of each range. */
  readonly spread: number;
  /** The first mean; without one it is anchored on the best so far. */
  readonly centre: Float64Array | undefined;
  readonly isCorrelated: boolean;
  /** What it may spend. */
  readonly budget: number;
  /** The evaluations over which ε falls, under constraints. */
  readonly relaxedFor: number;
}

interface Sample extends RawScore<number> {
  readonly point: Float64Array;
}

export interface DescentState {
  readonly gaussian: Gaussian;
  sampleCount: number;
  /** Members born earlier belong to another descent. */
  readonly firstBirth: number;
  readonly startedAt: number;
  /** Where each child that is still out was drawn, before bounds, rounding or a repair moved it. */
  readonly drawn: Map<number, { readonly point: Float64Array; readonly generation: number }>;
  drawCount: number;
  /** The samples that have not been learnt from yet. */
  batch: Sample[];
  /** For each whole number, how many samples in a row have had the same value. */
  readonly frozenFor: Float64Array;
  /** The best of this descent, and the best score of the run. */
  best: Sample | undefined;
  record: RawScore<number>;
  /** The mean stays on `best` until the steps are short enough to beat it. */
  isAnchored: boolean;
  firstEpsilon: number | undefined;
  progress: Progress;
  hasStalled: boolean;
}

function anchor(state: DescentState, best: Sample): void {
  state.gaussian.mean.set(best.point);
  Object.assign(state, { best, isAnchored: true, batch: [], progress: noProgress() });
}

/** CMA-ES from one start until it stalls. */
export function cmaDescent(problem: Problem, box: Box, descent: Descent): Required<Strategy<DescentState>> {
  const n = box.sides.length;
  const { leastChildren, inFlight, isNoisy } = problem;
  const leastCount = Math.min(descent.sampleCount, Math.max(usualSampleCount(n), leastChildren));
  const sampleOf = (member: Scored, point = box.read(member.genome)): Sample => ({
    fitness: member.fitness,
    violation: member.violation,
    point,
  });

  function breed(state: DescentState, parent: Scored, context: StrategyContext): unknown {
    const point = sample(state.gaussian, context.random);
    state.drawn.set(state.drawCount, { point, generation: context.generation });
    context.label("draw", state.drawCount++);
    if (!box.hasRest) return box.write(point, parent.genome);
    // A restart owes nothing to earlier descents. Under noise the population is the only memory of what is good.
    if (parent.birth < state.firstBirth && !isNoisy) return box.write(point, problem.draw(context));
    const isMoved = n === 0 || context.random.chance(REST_MOVED);
    return box.write(point, isMoved ? box.moveRest(parent.genome, context) : parent.genome);
  }

  function collect(state: DescentState, children: readonly Scored[], context: StrategyContext): void {
    const compare = comparator(context.goal);
    for (const child of children) {
      const scored = sampleOf(child, state.drawn.get(child.labels?.draw ?? -1)?.point);
      state.batch.push(scored);
      if (state.best && compare(scored, state.best) >= 0) continue;
      state.best = scored;
      state.isAnchored = false;
    }
    if (inFlight === 0) state.drawn.clear();
    for (const [id, { generation }] of state.drawn)
      if (generation < context.generation - LONGEST_WAIT) state.drawn.delete(id);

    const leader = bestOf(context);
    if (compare(leader, state.record) >= 0) return;
    state.record = scoreOf(leader);
    // What beats the record and is no child of this descent is a migrant.
    if (!isNoisy && !children.includes(leader)) anchor(state, sampleOf(leader));
  }

  function learn(state: DescentState, context: StrategyContext): void {
    const { gaussian, progress, batch, best } = state;
    const spent = context.budgetUsed - state.startedAt;
    // Among so few samples, a lower share than half would often give a tiny ε by luck.
    state.firstEpsilon ??= firstEpsilon(batch, 0.5);
    state.firstEpsilon = tightened(state.firstEpsilon, spent / descent.relaxedFor, batch);
    const compare = withinEpsilon(epsilonAt(state.firstEpsilon, spent / descent.relaxedFor), context.goal);
    const ranking = bestFirst(batch, compare);
    state.batch = [];
    const points = ranking.map(({ point }) => point);
    if (state.isAnchored) for (let i = 0; i < n; i++) gaussian.scales[i] *= SHRINKAGE;
    else if (n > 0) adapt(gaussian, insideFirst(points, box));
    keepInBox(gaussian, box);

    // Fewer samples converge sooner, so the budget does not end on a scattered population.
    const left = Math.min(context.budgetLeft(), descent.budget - spent);
    if (!isNoisy) state.sampleCount = clamp(Math.floor(left / (20 + 2 * n)), leastCount, state.sampleCount);

    const window = 10 + Math.ceil((10 * n) / batch.length);
    noteProgress(progress, ranking[ranking.length >> 2], compare, window);
    const isLevel =
      progress.recent.length === window && hasLevelled(progress.recent, state.record, context.goal);
    state.hasStalled = isLevel || progress.idle > PATIENCE * window || hasCollapsed(gaussian, box);
    // On rugged ground the steps never shrink by themselves, and now there is no time for a larger population.
    const isLate = context.budgetLeft() < 2 * PATIENCE * window * batch.length;
    if (isLate && progress.idle > window / 2 && best && !isNoisy && !state.isAnchored) anchor(state, best);
  }

  return {
    start(context) {
      const leader = sampleOf(bestOf(context));
      const isWarm = descent.centre === undefined;
      const scales = Float64Array.from(box.sides, ({ width }) => descent.spread * width);
      return {
        gaussian: createGaussian((descent.centre ?? leader.point).slice(), scales, descent.isCorrelated),
        sampleCount: descent.sampleCount,
        firstBirth: isWarm ? 0 : context.generation,
        startedAt: context.budgetUsed,
        drawn: new Map(),
        drawCount: 0,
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
      childCount: Math.max(state.sampleCount, leastChildren),
      // Only the rest is inherited. After a restart, the first member is the descent's own best.
      selection: (population, count) => {
        const place =
          state.firstBirth === 0 ? population.indexOf(bestFirst(population, context.compare)[0]) : 0;
        return tabulate(count, () => place);
      },
      crossover: producing((parent) => breed(state, parent, context)),
      reduction: (pool, count) => {
        const isOld = ({ birth }: Scored): number => Number(birth < state.firstBirth);
        const ranking = bestFirst(pool, (a, b) => isOld(a) - isOld(b) || context.compare(a, b));
        return withBest(ranking.slice(0, count), pool, context);
      },
      maxCopies: 50,
    }),
    update(state, children, context) {
      collect(state, children, context);
      if (state.batch.length >= 0.75 * state.sampleCount) learn(state, context);
      keepWholesMoving(state.gaussian, box, state.frozenFor, children);
    },
    hasStalled: ({ hasStalled }) => hasStalled,
  };
}
