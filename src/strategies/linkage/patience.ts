import type { RawScore } from "../../core/members.js";
import { comparator } from "../../core/members.js";
import type { Strategy } from "../../core/strategy.js";

/** A search, with its own best score. Times are counted in children. */
export interface Watched<State> {
  readonly search: State;
  age: number;
  best: RawScore<number> | undefined;
  improvedAt: number;
}

/** A strategy that has stalled when the second half of its life, of at least `leastAge` children, brought no gain. */
export function withPatience<State extends object>(
  strategy: Strategy<State>,
  leastAge: number,
): Strategy<Watched<State>> {
  return {
    start: (context) => ({
      search: strategy.start?.(context) as State,
      age: 0,
      best: undefined,
      improvedAt: 0,
    }),
    operators: ({ search }, context) => strategy.operators(search, context),
    update(watched, children, context) {
      const compare = comparator(context.goal);
      strategy.update?.(watched.search, children, context);
      watched.age += children.length;
      for (const { fitness, violation } of children) {
        if (watched.best && compare({ fitness, violation }, watched.best) >= 0) continue;
        watched.best = { fitness, violation };
        watched.improvedAt = watched.age;
      }
    },
    hasStalled: ({ age, improvedAt }) => age >= Math.max(leastAge, 2 * improvedAt),
  };
}
