import type { Goal, Scored } from "../../core/members.js";
import type { Problem, Strategy, StrategyContext } from "../../core/strategy.js";

/** An objective's spread reaches this far through its sorted scores. A penalty can put the far end anywhere. */
const SPREAD_QUANTILE = 0.8;

/** Several objectives as one cost: Σ weight × (score − origin). */
export interface Sum {
  readonly terms: readonly (readonly [weight: number, origin: number])[];
  /** The run's `budgetUsed` as the search of this sum began, and the scores that it may pay for. */
  readonly from: number;
  readonly budget: number;
}

interface SumState {
  /** The search's own members are this many, at the head of the population. */
  size: number;
  inner: object;
}

/**
 * Each objective counts from its best score and in units of its spread: on the front, or in the population while the
 * front is one point. So an objective's own units do not matter.
 */
export function termsOf(
  weights: readonly number[],
  goals: readonly Goal[],
  { leaders, population }: StrategyContext,
): Sum["terms"] {
  return goals.map((goal, k) => {
    const sign = goal === "minimize" ? 1 : -1;
    const [costs = [0, 1]] = [leaders, population]
      .map((members) => new Set(members.map(({ raw }) => sign * (raw.fitness as number[])[k])))
      .map((different) => [...different].filter(Number.isFinite).sort((a, b) => a - b))
      .filter(({ length }) => length > 1);
    const spread = costs[Math.floor(SPREAD_QUANTILE * costs.length)] - costs[0];
    return [(sign * weights[k]) / spread, sign * costs[0]];
  });
}

/** The member's cost by the sum. Infinite scores that cancel out make the worst cost. */
function costBy({ terms }: Sum, { raw }: Scored): number {
  const scores = raw.fitness as readonly number[];
  let cost = 0;
  for (let k = 0; k < terms.length; k++) cost += terms[k][0] * (scores[k] - terms[k][1]);
  return Number.isNaN(cost) ? Infinity : cost;
}

/**
 * A plan for one objective at work on a sum. It is shown a run of its own, with its own members, best and budget.
 * The rest of the real population holds the front, which takes in whatever the search comes across.
 */
export function weightedSum(
  problem: Problem,
  sum: Sum,
  planForOne: (problem: Problem) => Strategy,
): Strategy<SumState> {
  const { from, budget } = sum;
  const { classicSize } = problem;
  const summed = (member: Scored): Scored => {
    const fitness = costBy(sum, member);
    return fitness === member.fitness ? member : { ...member, fitness };
  };
  const known = problem.known.map(summed);
  const plan = planForOne({ ...problem, goals: ["minimize"], hasFront: false, budget, known });
  // Scratch space: it follows from the state and the run's context.
  const view = {} as StrategyContext;

  function viewOf({ size }: SumState, context: StrategyContext): StrategyContext {
    const budgetUsed = context.budgetUsed - from;
    return Object.assign(view, context, {
      population: context.population.slice(0, size).map(summed),
      populationSize: size,
      isRanked: false,
      leaders: [summed(context.leaders.reduce((a, b) => (costBy(sum, b) < costBy(sum, a) ? b : a)))],
      repeats: context.repeats.map(summed),
      budgetUsed,
      budgetLeft: () => Math.max(0, Math.min(budget - budgetUsed, context.budgetLeft())),
    });
  }

  return {
    start(context) {
      const state = { size: context.population.length, inner: {} };
      state.inner = plan.start?.(viewOf(state, context)) ?? {};
      return state;
    },
    operators(state, context) {
      const own = plan.operators(state.inner, viewOf(state, context));
      const { crossover, stage = 0 } = own;
      // Half the places stay free for the front.
      const size = Math.min(own.populationSize, classicSize >> 1);
      const wanted = typeof own.childCount === "number" ? own.childCount : own.childCount(size);
      const childCount = Math.max(wanted, size - state.size);
      return {
        ...own,
        stage: from + stage,
        childCount,
        populationSize: Math.min(classicSize, context.population.length + (problem.childCount ?? childCount)),
        rank: (pool) => pool.map(summed),
        selection: (_population, count) =>
          own.selection(
            view.population,
            count,
            Object.assign(view, { childCount: context.childCount, populationSize: size }),
          ),
        crossover:
          crossover &&
          Object.assign((parents: readonly Scored[]) => crossover(parents.map(summed), view), crossover),
        reduction(pool, count) {
          const ownPool = [...viewOf(state, context).population, ...pool.slice(context.population.length)];
          const kept = own.reduction(ownPool, Math.min(size, count, ownPool.length), view);
          // A genome that holds a function or a class instance has no key.
          const seen = new Set(kept.map(({ key, genome }) => key || genome));
          const others = [...context.leaders, ...pool].filter(
            ({ key, genome }) => seen.size < seen.add(key || genome).size,
          );
          state.size = kept.length;
          return [...kept, ...others, ...pool].slice(0, count);
        },
      };
    },
    update: (state, children, context) => plan.update?.(state.inner, children, viewOf(state, context)),
  };
}
