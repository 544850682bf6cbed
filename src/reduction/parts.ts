import type { Context } from "../core/context.js";
import type { Member } from "../core/members.js";
import type { Reduction } from "../core/operators.js";
import { defineOperator } from "../operators/define.js";
import { bestFirst } from "../support/lists.js";

/** A built-in reduction that also decides how many children a generation has. */
export function defineReduction(
  name: string,
  childCount: (populationSize: number) => number,
  reduce: Reduction,
): Reduction {
  const reduction: Reduction = (pool, count, context) => reduce(pool, count, context);
  return defineOperator(name, "reduction", Object.assign(reduction, { childCount }));
}

/** The best `count` members, or all of them if they are no more. */
export function bestOf<M extends Member>(members: M[], count: number, compare: Context["compare"]): M[] {
  return members.length <= count ? members : bestFirst(members, compare).slice(0, count);
}
