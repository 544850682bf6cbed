import type { RawScore, Scored } from "../../core/members.js";
import type { Problem, Strategy, StrategyContext } from "../../core/strategy.js";
import { bestFirst, tabulate } from "../../support/lists.js";
import { clamp } from "../../support/numbers.js";
import type { Box } from "../numbers/box.js";
import type { Progress } from "../numbers/progress.js";
import { hasLevelled, noProgress, noteProgress } from "../numbers/progress.js";
import { bestOf, epsilonAt, firstEpsilon, scoreOf, withBest, withinEpsilon } from "../numbers/ranking.js";
import { firstMember, producing } from "../slots.js";
import { hasCollapsed, insideFirst, keepInBox, keepWholesMoving } from "./edges.js";
import type { Gaussian } from "./gaussian.js";
import { adapt, createGaussian, sample } from "./gaussian.js";
import { usualSampleCount } from "./rates.js";

/** The share of children whose choices, or other parts that are not numbers, get a move. */
const REST_MOVED = 0.25;
/** A child that is this many generations late is known by its genome alone. */
const LONGEST_WAIT = 10;

/** One descent of CMA-ES. */
export interface Descent {
  /** λ. */
  readonly sampleCount: number;
  /** The first standard deviation, as a share of each range. */
  readonly spread: number;
  /** It begins at the mean of this many fresh draws; with 0, at the best so far. */
  readonly draws: number;
  readonly isCorrelated: boolean;
  /** What it may spend. */
  readonly evaluations: number;
}

export interface DescentState {
  readonly gaussian: Gaussian;
  sampleCount: number;
  /** Members born earlier belong to another descent. */
  readonly firstBirth: number;
  readonly startedAt: number;
  /** Where each child that is still out was drawn, before bounds, rounding or a repair moved it. */
  readonly drawn: Map<number, { readonly point: number[]; readonly generation: number }>;
  drawCount: number;
  /** The scored samples that have not been learnt from yet. */
  batch: (RawScore<number> & { readonly point: number[] })[];
  /** For each whole number, how many samples in a row have had the same value. */
  readonly frozenFor: number[];
  /** The best score that the run is known to have. */
  best: RawScore<number>;
  /** The mean is the best point so far, and stays there until the steps are small enough to beat it. */
  isAnchored: boolean;
  firstEpsilon: number | undefined;
  progress: Progress;
  hasStalled: boolean;
}

function meanOf(points: readonly number[][]): number[] {
  return points[0].map((_, i) => points.reduce((sum, point) => sum + point[i], 0) / points.length);
}

/** CMA-ES from one start until it stalls. */
export function cmaDescent(problem: Problem, box: Box, descent: Descent): Strategy<DescentState> {
  const n = box.sides.length;
  const leastCount = Math.min(descent.sampleCount, Math.max(usualSampleCount(n), problem.leastChildren));

  function breed(state: DescentState, parent: Scored, context: StrategyContext): unknown {
    const point = sample(state.gaussian, context.random);
    state.drawn.set(state.drawCount, { point, generation: context.generation });
    context.label("cmaEs", state.drawCount++);
    if (!box.hasRest) return box.write(point, parent.genome);
    // The parent of a restart belongs to another descent.
    if (parent.birth < state.firstBirth) return box.write(point, problem.draw(context));
    const isMoved = n === 0 || context.random.chance(REST_MOVED);
    return box.write(point, isMoved ? box.moveRest(parent.genome, context) : parent.genome);
  }

  function collect(state: DescentState, children: readonly Scored[], { generation }: StrategyContext): void {
    for (const child of children) {
      const point = state.drawn.get(child.labels?.cmaEs ?? -1)?.point ?? box.read(child.genome);
      state.batch.push({ fitness: child.fitness, violation: child.violation, point });
    }
    const oldest = problem.busySlots > 0 ? generation - LONGEST_WAIT : Infinity;
    for (const [id, draw] of state.drawn) if (draw.generation < oldest) state.drawn.delete(id);
  }

  function learn(state: DescentState, context: StrategyContext): void {
    const { gaussian, progress, batch } = state;
    const spent = context.evaluations - state.startedAt;
    state.firstEpsilon ??= firstEpsilon(batch);
    const epsilon = epsilonAt(state.firstEpsilon, spent / descent.evaluations);
    const ranking = bestFirst(batch, withinEpsilon(epsilon, context.goal));
    state.batch = [];
    if (state.isAnchored) for (let i = 0; i < n; i++) gaussian.scales[i] *= 0.6;
    else if (n > 0)
      adapt(
        gaussian,
        insideFirst(
          ranking.map(({ point }) => point),
          box,
        ),
      );
    keepInBox(gaussian, box);

    const window = 10 + Math.ceil((10 * n) / batch.length);
    noteProgress(progress, ranking[ranking.length >> 2], withinEpsilon(epsilon, context.goal), window);
    state.hasStalled =
      hasCollapsed(gaussian, box) ||
      progress.idle > 4 * window ||
      (progress.recent.length === window && hasLevelled(progress.recent, state.best, context.goal));
    // Fewer samples converge sooner, so the budget does not end on a scattered population.
    const left = Math.min(context.evaluationsLeft(), descent.evaluations - spent) / problem.samples;
    state.sampleCount = clamp(Math.floor(left / (20 + 2 * n)), leastCount, state.sampleCount);
  }

  return {
    name: "cmaEs",
    founders: leastCount,
    start(context) {
      const best = bestOf(context);
      const isWarm = descent.draws === 0;
      const mean = isWarm
        ? box.read(best.genome)
        : meanOf(tabulate(descent.draws, () => box.read(problem.draw(context))));
      const scales = box.sides.map(({ width }) => descent.spread * width);
      return {
        gaussian: createGaussian(mean, scales, descent.isCorrelated),
        sampleCount: descent.sampleCount,
        firstBirth: isWarm ? 0 : context.generation,
        startedAt: context.evaluations,
        drawn: new Map(),
        drawCount: 0,
        batch: [],
        frozenFor: scales.map(() => 0),
        best: scoreOf(best),
        isAnchored: isWarm && !problem.isNoisy,
        firstEpsilon: isWarm || descent.evaluations === Infinity ? 0 : undefined,
        progress: noProgress(),
        hasStalled: false,
      };
    },
    operators: (state, context) => ({
      name: "cmaEs",
      populationSize: Math.max(2, problem.leastChildren),
      childCount: Math.max(state.sampleCount, problem.leastChildren),
      selection: firstMember,
      crossover: producing((parent) =>
        breed(state, state.firstBirth === 0 ? bestOf(context) : parent, context),
      ),
      reduction: (pool, count) => {
        const isOld = ({ birth }: Scored): number => Number(birth < state.firstBirth);
        const ranking = bestFirst(pool, (a, b) => isOld(a) - isOld(b) || context.compare(a, b));
        return withBest(ranking.slice(0, count), pool, context);
      },
      maxCopies: 50,
    }),
    update(state, children, context) {
      const best = bestOf(context);
      collect(state, children, context);
      if (!problem.isNoisy && withinEpsilon(0, context.goal)(best, state.best) < 0) {
        state.best = scoreOf(best);
        // What is better and not its own child is a migrant.
        state.isAnchored = !children.includes(best);
        if (state.isAnchored) {
          Object.assign(state.gaussian.mean, box.read(best.genome));
          state.batch = [];
        }
      }
      if (state.batch.length >= 0.75 * state.sampleCount) learn(state, context);
      keepWholesMoving(state.gaussian, box, state.frozenFor, children);
    },
    hasStalled: ({ hasStalled }) => hasStalled,
  };
}
