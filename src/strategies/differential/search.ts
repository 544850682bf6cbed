import type { Compare, Scored } from "../../core/members.js";
import type { Problem, Strategy, StrategyContext } from "../../core/strategy.js";
import { bestFirst, tabulate } from "../../support/lists.js";
import { blend, clamp } from "../../support/numbers.js";
import type { Box } from "../numbers/box.js";
import { MOST_COPIES, resolutionAt } from "../numbers/box.js";
import type { Progress } from "../numbers/progress.js";
import { hasLevelled, noProgress, noteProgress } from "../numbers/progress.js";
import { bestOf, epsilonAt, firstEpsilon, withBest, withinEpsilon } from "../numbers/ranking.js";
import { fillUp, producing } from "../slots.js";
import type { Control, Memory } from "./shade.js";
import { drawControl, firstMemory, makeTrial, updateMemory } from "./shade.js";

/** p: pbest is one of this share of the best members. */
const P = 0.2;
/** The paper's budget and its first population, for each number. Neither is exceeded. */
const FULL_BUDGET = 10_000;
const FULL_MEMBERS = 18;
/** A smaller budget has this many first members, times its square root: the rest of it goes to generations. */
const MEMBERS_BY_ROOT = 0.6;
const LAST_MEMBERS = 8;
/** The fewest members that a difference of two, a parent and pbest can be told apart in. */
const LEAST_TO_JUDGE = 4;
/** No population holds more genes than this. */
const MOST_GENES = 1e6;
/** The first ε admits this share of the members, as in Takahama and Sakai's εDE. */
const FIRST_ADMITTED = 0.2;
/** The shares of children that get a move: of what is not a number, and of any field if some are whole. */
const REST_MOVED = 0.2;
const WHOLES_MOVED = 0.1;
/** Generations with no gain by the median member, after which it has stalled; and that when all score alike. */
const PATIENCE = 100;
const PATIENCE_WHEN_ALIKE = 5;

/** One population's life. */
export interface ShadeSettings {
  /** What it may spend. The population shrinks, and ε falls, to converge within that. */
  readonly budget: number;
  /** Whether the members at hand take part, or fresh draws replace them. */
  readonly keepsMembers: boolean;
}

interface ShadeState {
  readonly startedAt: number;
  /** Members born earlier give way to fresh draws. */
  readonly firstBirth: number;
  isFounded: boolean;
  memory: Memory;
  lastParent: number;
  firstEpsilon: number | undefined;
  epsilon: number;
  readonly progress: Progress;
  hasStalled: boolean;
}

/** Each child takes its parent's place unless it is worse. */
function contest(
  state: ShadeState,
  pool: readonly Scored[],
  parentCount: number,
  compare: Compare,
): Scored[] {
  const places = pool.slice(0, parentCount);
  const successes: Control[] = [];
  for (const child of pool.slice(parentCount)) {
    const order = child.parent in places ? compare(child, places[child.parent]) : 1;
    if (order <= 0) places[child.parent] = child;
    if (order < 0 && child.note) successes.push(child.note as Control);
  }
  state.memory = updateMemory(state.memory, successes);
  return places;
}

/** Whether the best and the worst member agree in every digit that counts. Moves can part whole numbers again. */
function hasCollapsed(ranking: readonly Scored[], box: Box): boolean {
  if (ranking.length < LEAST_TO_JUDGE || box.hasRest || box.wholeCount > 0) return false;
  const [best, worst] = [ranking[0], ranking[ranking.length - 1]].map(({ genome }) => box.read(genome));
  return box.sides.every((side, i) => Math.abs(best[i] - worst[i]) < resolutionAt(best[i], side));
}

/** L-SHADE from one population until it stalls. */
export function shadeSearch(
  problem: Problem,
  box: Box,
  settings: ShadeSettings,
): Strategy<ShadeState> & { founders: number } {
  const n = box.sides.length;
  const points = tabulate(4, () => new Float64Array(n));
  const budget = Math.min(settings.budget, FULL_BUDGET * (n + 1));
  const mostMembers = Math.min(FULL_MEMBERS * (n + 1), MOST_GENES / n);
  const lastSize = Math.max(LAST_MEMBERS, Math.min(problem.leastChildren, problem.inFlight || Infinity) >> 1);
  const firstSize = Math.round(clamp(MEMBERS_BY_ROOT * Math.sqrt(budget), lastSize, mostMembers));
  const shareSpent = ({ startedAt }: ShadeState, { budgetUsed }: StrategyContext): number =>
    Math.min(1, (budgetUsed - startedAt) / budget) || 0;

  /** `ranking` stands best first. */
  function breed(
    parent: Scored,
    ranking: readonly Scored[],
    memory: Memory,
    context: StrategyContext,
  ): unknown {
    const { random } = context;
    const control = drawControl(memory, random);
    context.note(control);
    const pBest = ranking[random.below(Math.ceil(P * ranking.length))];
    const r1 = random.below(ranking.length);
    const r2 = (r1 + 1 + random.below(ranking.length - 1)) % ranking.length;
    for (const [k, { genome }] of [parent, pBest, ranking[r1], ranking[r2]].entries())
      box.read(genome, points[k]);
    const hasDifference = makeTrial(points, control, box.sides, random);
    // The rest cannot go part of the way to pbest, so it sometimes goes all the way.
    let rest = box.hasRest && random.chance(control.F / 2) ? pBest.genome : parent.genome;
    if (box.hasRest && random.chance(REST_MOVED)) rest = box.moveRest(rest, context);
    const child = box.write(points[0], rest);
    // No difference can bring back a value that every member has lost.
    const isMoved = !hasDifference || (box.wholeCount > 0 && random.chance(WHOLES_MOVED));
    return isMoved ? box.move(child, context) : child;
  }

  return {
    founders: firstSize,
    start: (context) => ({
      startedAt: context.budgetUsed,
      firstBirth: settings.keepsMembers ? 0 : context.generation,
      isFounded: false,
      memory: firstMemory(),
      lastParent: 0,
      firstEpsilon: undefined,
      epsilon: 0,
      progress: noProgress(),
      hasStalled: false,
    }),
    operators(state, context) {
      const { population, random } = context;
      const compare = withinEpsilon(state.epsilon, context.goal);
      const isOwn = ({ birth }: Scored): boolean => birth >= state.firstBirth;
      const ranking = bestFirst(population.filter(isOwn), compare);
      // The linear population size reduction.
      const size = Math.round(blend(firstSize, lastSize, shareSpent(state, context)));
      // One place may be held by the best of earlier stages, which takes no part.
      const missing = (problem.populationSize ?? size) - Math.min(population.length, ranking.length + 1);
      const isFounding = ranking.length === 0 || (!state.isFounded && missing > 0);
      const nextParent = (): number => {
        state.lastParent = (state.lastParent + 1) % population.length;
        return isFounding || isOwn(population[state.lastParent]) ? state.lastParent : nextParent();
      };
      return {
        name: "differentialEvolution",
        populationSize: Math.min(size, population.length + (problem.childCount ?? Infinity)),
        childCount: Math.max(problem.leastChildren, isFounding ? missing : size >> 1),
        // Under keepBusy most of what is selected never mates, so only a draw gives each member its share.
        selection: (_population, count) => {
          if (problem.inFlight > 0) state.lastParent = random.below(population.length);
          return tabulate(count, nextParent);
        },
        crossover: producing((parent) =>
          isFounding ? problem.draw(context) : breed(parent, ranking, state.memory, context),
        ),
        reduction(pool, count) {
          state.isFounded ||= !isFounding;
          const held = (isFounding ? pool : contest(state, pool, population.length, compare)).filter(isOwn);
          const dropped = new Set(held.length > count ? bestFirst(held, compare).slice(count) : []);
          const kept = held.filter((member) => !dropped.has(member));
          return withBest(fillUp(kept, pool, count, context), pool, context);
        },
        maxCopies: MOST_COPIES,
      };
    },
    update(state, _children, context) {
      const members = context.population.filter(({ birth }) => birth >= state.firstBirth);
      if (!state.isFounded || members.length === 0) return;
      state.firstEpsilon ??= firstEpsilon(members, FIRST_ADMITTED);
      state.epsilon = epsilonAt(state.firstEpsilon, shareSpent(state, context));
      const compare = withinEpsilon(state.epsilon, context.goal);
      const ranking = bestFirst(members, compare);
      noteProgress(state.progress, ranking[ranking.length >> 1], compare, 1);
      const isRelaxed = state.epsilon > 0 && ranking[0].violation > 0;
      const isAlike = ranking.length >= LEAST_TO_JUDGE && hasLevelled(ranking, bestOf(context), context.goal);
      const isIdle = state.progress.idle > (isAlike ? PATIENCE_WHEN_ALIKE : PATIENCE);
      state.hasStalled = !isRelaxed && (isIdle || hasCollapsed(ranking, box));
    },
    hasStalled: ({ hasStalled }) => hasStalled,
  };
}
