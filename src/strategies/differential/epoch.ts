import type { Compare, Scored } from "../../core/members.js";
import type { Problem, Strategy, StrategyContext } from "../../core/strategy.js";
import { bestFirst, tabulate } from "../../support/lists.js";
import { blend, clamp } from "../../support/numbers.js";
import type { Box } from "../numbers/box.js";
import { resolutionAt } from "../numbers/box.js";
import type { Progress } from "../numbers/progress.js";
import { hasLevelled, noProgress, noteProgress } from "../numbers/progress.js";
import { bestOf, epsilonAt, firstEpsilon, withBest, withinEpsilon } from "../numbers/ranking.js";
import { fillUp, producing } from "../slots.js";
import type { Memory } from "./step.js";
import { differentialStep, firstMemories, remember } from "./step.js";

const LEAST_MEMBERS = 8;
/** Generations with no gain by the median member, after which it has stalled; and that when all score alike. */
const PATIENCE = 100;
const PATIENCE_WHEN_ALIKE = 5;

/** One population's life. */
export interface Epoch {
  /** What it may spend. The population shrinks, and ε falls, to converge within that. */
  readonly budget: number;
  /** Whether the members at hand take part, or fresh draws replace them. */
  readonly keepsMembers: boolean;
}

interface EpochState {
  readonly startedAt: number;
  /** Members born earlier give way to fresh draws. */
  readonly firstBirth: number;
  isFounded: boolean;
  memories: readonly Memory[];
  lastParent: number;
  firstEpsilon: number | undefined;
  epsilon: number;
  readonly progress: Progress;
  hasStalled: boolean;
}

/** Each child takes its parent's place unless it is worse. */
function contest(
  state: EpochState,
  pool: readonly Scored[],
  parentCount: number,
  compare: Compare,
): Scored[] {
  const places = pool.slice(0, parentCount);
  const winners: Scored[] = [];
  for (const child of pool.slice(parentCount)) {
    const order = child.parent in places ? compare(child, places[child.parent]) : 1;
    if (order <= 0) places[child.parent] = child;
    if (order < 0) winners.push(child);
  }
  state.memories = remember(state.memories, winners);
  return places;
}

/** Whether the best and the worst member agree in every digit that counts. Moves can part whole numbers again. */
function hasCollapsed(ranking: readonly Scored[], box: Box): boolean {
  if (ranking.length < 4 || box.hasRest || box.wholeCount > 0) return false;
  const [best, worst] = [ranking[0], ranking[ranking.length - 1]].map(({ genome }) => box.read(genome));
  return box.sides.every((side, i) => Math.abs(best[i] - worst[i]) < resolutionAt(best[i], side));
}

/** L-SHADE (Tanabe and Fukunaga, 2014) from one population until it stalls. */
export function differentialEpoch(
  problem: Problem,
  box: Box,
  epoch: Epoch,
): Strategy<EpochState> & { founders: number } {
  const n = box.sides.length;
  const step = differentialStep(box);
  const children = Math.min(epoch.budget, 10_000 * (n + 1));
  const mostMembers = Math.min(18 * (n + 1), 1e6 / n);
  const leastMembers = Math.max(
    LEAST_MEMBERS,
    Math.min(problem.leastChildren, problem.inFlight || Infinity) >> 1,
  );
  const firstSize = Math.round(clamp(0.6 * Math.sqrt(children), leastMembers, mostMembers));
  const shareSpent = ({ startedAt }: EpochState, { budgetUsed }: StrategyContext): number =>
    Math.min(1, (budgetUsed - startedAt) / children) || 0;

  return {
    founders: firstSize,
    start: (context) => ({
      startedAt: context.budgetUsed,
      firstBirth: epoch.keepsMembers ? 0 : context.generation,
      isFounded: false,
      memories: firstMemories(),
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
      const size = Math.round(blend(firstSize, leastMembers, shareSpent(state, context)));
      // One place may be held by the best of earlier epochs, which takes no part.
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
          isFounding ? problem.draw(context) : step(parent, ranking, random.pick(state.memories), context),
        ),
        reduction(pool, count) {
          state.isFounded ||= !isFounding;
          const held = (isFounding ? pool : contest(state, pool, population.length, compare)).filter(isOwn);
          const dropped = new Set(held.length > count ? bestFirst(held, compare).slice(count) : []);
          const kept = held.filter((member) => !dropped.has(member));
          return withBest(fillUp(kept, pool, count, context), pool, context);
        },
        maxCopies: 50,
      };
    },
    update(state, _children, context) {
      const members = context.population.filter(({ birth }) => birth >= state.firstBirth);
      if (!state.isFounded || members.length === 0) return;
      state.firstEpsilon ??= firstEpsilon(members, 0.2);
      state.epsilon = epsilonAt(state.firstEpsilon, shareSpent(state, context));
      const compare = withinEpsilon(state.epsilon, context.goal);
      const ranking = bestFirst(members, compare);
      noteProgress(state.progress, ranking[ranking.length >> 1], compare, 1);
      const isRelaxed = state.epsilon > 0 && ranking[0].violation > 0;
      const isAlike = ranking.length >= 4 && hasLevelled(ranking, bestOf(context), context.goal);
      const isIdle = state.progress.idle > (isAlike ? PATIENCE_WHEN_ALIKE : PATIENCE);
      state.hasStalled = !isRelaxed && (isIdle || hasCollapsed(ranking, box));
    },
    hasStalled: ({ hasStalled }) => hasStalled,
  };
}
