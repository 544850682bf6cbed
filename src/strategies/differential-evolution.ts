import type { Compare, Scored } from "../core/members.js";
import type { Problem, Strategy, StrategyContext } from "../core/strategy.js";
import type { Random } from "../random/random.js";
import { bestFirst, tabulate } from "../support/lists.js";
import { blend, clamp } from "../support/numbers.js";
import { checkOptions } from "../support/validate.js";
import type { Box } from "./numbers/box.js";
import { requireBox } from "./numbers/box.js";
import type { Progress } from "./numbers/progress.js";
import { hasLevelled, hasSearchedEnough, noProgress, noteProgress } from "./numbers/progress.js";
import { bestOf, epsilonAt, firstEpsilon, withBest, withinEpsilon } from "./numbers/ranking.js";
import { inStages } from "./plan/stages.js";
import type { StrategyPreset } from "./preset.js";
import { definePreset } from "./preset.js";
import { fillUp, producing } from "./slots.js";

/** Steps lead toward one of this share of the best members. */
const LEADING_SHARE = 0.2;
const LEAST_MEMBERS = 8;
const MEMORIES = 5;
/** Generations with no gain by the median member, after which it has stalled. */
const PATIENCE = 100;

/** One population's life. */
export interface Epoch {
  /** What it may spend. The population shrinks to converge within that. */
  readonly evaluations: number;
  /** Whether the members at hand take part, or fresh draws replace them. */
  readonly keepsMembers: boolean;
}

interface EpochState {
  readonly startedAt: number;
  /** Members born earlier give way to fresh draws. */
  readonly firstBirth: number;
  /** Whether every member belongs to this epoch, and there are enough. */
  isFounded: boolean;
  /** Means of the F and CR that succeeded in recent generations, the oldest first. */
  memories: { readonly scale: number; readonly geneRate: number }[];
  lastParent: number;
  firstEpsilon: number;
  epsilon: number;
  progress: Progress;
  hasStalled: boolean;
}

function drawScale(typical: number, random: Random): number {
  const scale = typical + 0.1 * Math.tan(Math.PI * (random.next() - 0.5));
  return scale > 0 ? Math.min(1, scale) : drawScale(typical, random);
}

/** It leans toward large values, which succeed less often and gain more. */
function lehmerMean(children: readonly Scored[], label: string): number {
  const values = children.map(({ labels }) => labels?.[label] ?? 0);
  return values.reduce((sum, x) => sum + x * x, 0) / values.reduce((sum, x) => sum + x, 0) || 0;
}

/** Differential evolution from one population until it stalls. */
export function differentialEpoch(problem: Problem, box: Box, epoch: Epoch): Strategy<EpochState> {
  const n = box.sides.length;
  const budget = Math.min(epoch.evaluations, 10_000 * (n + 1)) / problem.samples;
  const firstSize = Math.round(
    clamp(0.6 * Math.sqrt(budget), LEAST_MEMBERS, Math.max(LEAST_MEMBERS, Math.min(18 * (n + 1), 1e6 / n))),
  );
  const shareSpent = (state: EpochState, { evaluations }: StrategyContext): number =>
    Math.min(1, (evaluations - state.startedAt) / problem.samples / budget);
  const sizeAt = (share: number): number => Math.round(blend(firstSize, LEAST_MEMBERS, share));

  /** DE/current-to-pbest/1/bin. */
  function step(
    state: EpochState,
    parent: Scored,
    ranking: readonly Scored[],
    context: StrategyContext,
  ): unknown {
    const { random } = context;
    const memory = random.pick(state.memories);
    const scale = drawScale(memory.scale, random);
    const geneRate = clamp(memory.geneRate + 0.1 * random.gaussian(), 0, 1);
    context.label("scale", scale);
    context.label("geneRate", geneRate);
    const leader = ranking[random.below(Math.ceil(LEADING_SHARE * ranking.length))];
    const first = random.below(ranking.length);
    const second = (first + 1 + random.below(ranking.length - 1)) % ranking.length;
    const [x, a, b, c] = [parent, leader, ranking[first], ranking[second]].map(({ genome }) =>
      box.read(genome),
    );
    const certain = random.below(n);
    let isStill = true;
    const point = box.sides.map(({ min, max }, i) => {
      if (i !== certain && !random.chance(geneRate)) return x[i];
      const moved = x[i] + scale * (a[i] - x[i] + b[i] - c[i]);
      isStill &&= b[i] === c[i];
      // Stopping half way keeps the population from piling up on a bound that it only passes by.
      return moved >= min && moved <= max
        ? moved
        : blend(x[i], clamp(moved, min, max), random.chance(0.2) ? 1 : 0.5);
    });
    let rest = box.hasRest && random.chance(scale / 2) ? leader.genome : parent.genome;
    if (box.hasRest && random.chance(0.2)) rest = box.moveRest(rest, context);
    const child = box.write(point, rest);
    // Differences cannot bring back a value that every member has lost.
    return isStill || (box.hasWholes && random.chance(0.1)) ? box.move(child, context) : child;
  }

  /** Each child takes its parent's place unless it is worse. */
  function contest(
    state: EpochState,
    pool: readonly Scored[],
    compare: Compare,
    context: StrategyContext,
  ): Scored[] {
    const places = pool.slice(0, context.population.length);
    const winners: Scored[] = [];
    for (const child of pool.slice(places.length)) {
      const order = compare(child, places[child.parent] ?? child);
      if (order <= 0 && child.parent in places) places[child.parent] = child;
      if (order < 0 && child.labels?.scale) winners.push(child);
    }
    if (winners.length > 0) {
      const memory = { scale: lehmerMean(winners, "scale"), geneRate: lehmerMean(winners, "geneRate") };
      state.memories = [...state.memories.slice(1), memory];
    }
    return places;
  }

  return {
    name: "differentialEvolution",
    founders: firstSize,
    start: (context) => ({
      startedAt: context.evaluations,
      firstBirth: epoch.keepsMembers ? 0 : context.generation,
      isFounded: false,
      memories: tabulate(MEMORIES, () => ({ scale: 0.5, geneRate: 0.8 })),
      lastParent: 0,
      firstEpsilon: 0,
      epsilon: 0,
      progress: noProgress(),
      hasStalled: false,
    }),
    operators(state, context) {
      const compare = withinEpsilon(state.epsilon, context.goal);
      const isOwn = ({ birth }: Scored): boolean => birth >= state.firstBirth;
      const { population } = context;
      const populationSize = sizeAt(shareSpent(state, context));
      const ranking = bestFirst(population.filter(isOwn), compare);
      // One place may be held by the best of earlier epochs, which takes no part.
      const missing =
        (problem.populationSize ?? populationSize) - Math.min(population.length, ranking.length + 1);
      const isFounding = ranking.length === 0 || (!state.isFounded && missing > 0);
      return {
        name: "differentialEvolution",
        populationSize: Math.min(populationSize, population.length + (problem.childCount ?? Infinity)),
        childCount: Math.max(problem.leastChildren, isFounding ? missing : populationSize >> 1),
        selection: (_population, count) =>
          tabulate(count, () => {
            while (!isOwn(population[++state.lastParent % population.length]) && !isFounding);
            return state.lastParent % population.length;
          }),
        crossover: producing((parent) =>
          isFounding ? problem.draw(context) : step(state, parent, ranking, context),
        ),
        reduction(pool, count) {
          state.isFounded ||= !isFounding;
          const kept = isFounding ? pool.filter(isOwn) : contest(state, pool, compare, context);
          const best =
            kept.length > count ? new Set(bestFirst(kept.filter(isOwn), compare).slice(0, count)) : undefined;
          const survivors = fillUp(
            best ? kept.filter((member) => best.has(member)) : kept,
            pool,
            count,
            context,
          );
          return withBest(survivors, pool, context);
        },
        maxCopies: 50,
      };
    },
    update(state, _children, context) {
      const { goal } = context;
      const population = context.population.filter(({ birth }) => birth >= state.firstBirth);
      if (!state.isFounded || population.length === 0) return;
      if (state.progress.record === undefined) state.firstEpsilon = firstEpsilon(population);
      state.epsilon = epsilonAt(state.firstEpsilon, shareSpent(state, context));
      const compare = withinEpsilon(state.epsilon, goal);
      const ranking = bestFirst(population, compare);
      noteProgress(state.progress, ranking[ranking.length >> 1], compare, 1);
      const isRelaxed = state.epsilon > 0 && ranking[0].violation > 0;
      const isAlike = ranking.length >= 4 && hasLevelled(ranking, bestOf(context), goal);
      state.hasStalled = !isRelaxed && state.progress.idle > (isAlike ? 5 : PATIENCE);
    },
    hasStalled: ({ hasStalled }) => hasStalled,
  };
}

/**
 * Differential evolution (Storn and Price, 1997) as L-SHADE (Tanabe and Fukunaga, 2014): a member steps toward one
 * of the best and along the difference of two others, and its child takes its place unless it is worse. F and CR
 * follow their successes, and the population shrinks as the budget runs out. Choose it under constraints, equalities
 * too. It searches `reals`, `integers` and the numbers of a `record`, whose other fields change by their moves.
 *
 * @example
 * ```ts
 * const { best } = evolve({
 *   ...differentialEvolution(),
 *   encoding: reals(2, { min: -2, max: 2 }),
 *   minimize: ([x = 0, y = 0]) => x + y,
 *   violation: ([x = 0, y = 0]) => Math.max(0, x * x + y * y - 1),
 *   stop: { evaluations: 5000 },
 * });
 * ```
 * @category Presets
 */
export function differentialEvolution(options: Record<string, never> = {}): StrategyPreset {
  checkOptions("differentialEvolution()", options, []);
  return definePreset("differentialEvolution", (problem) => {
    const box = requireBox("differentialEvolution", problem);
    const strategyFor = (epoch: Epoch): Strategy => differentialEpoch(problem, box, epoch);
    return inStages<Epoch>({
      name: "differentialEvolution",
      founders: strategyFor({ evaluations: problem.budget, keepsMembers: true }).founders,
      // Under noise the best is always a member, so a fresh population would lose it.
      next: (past, context) => ({
        evaluations: context.evaluationsLeft(),
        keepsMembers: past.length === 0 || problem.isNoisy,
      }),
      strategyFor,
      isDone: (past) => hasSearchedEnough(past, 1),
    });
  });
}
