import type { Selection } from "../core/operators.js";
import { checkOperator } from "../operators/check.js";
import { defineOperator } from "../operators/define.js";
import { checkOptions } from "../support/validate.js";
import { tournamentSelection } from "./tournament.js";

/**
 * Options of {@link elitistSelection}.
 * @category Selection
 */
export interface ElitistSelectionOptions<G = unknown, V = unknown> {
  /** The scheme that picks the parents. Default: a tournament of two. */
  readonly selection?: Selection<G, V>;
}

/**
 * Elitist selection: any scheme, with the best member always among the parents. When the scheme misses it, it
 * takes a random parent's place. That makes it breed; to make it survive, choose the reduction.
 *
 * @example
 * ```ts
 * const selection = elitistSelection({ selection: rouletteSelection() });
 * ```
 * @category Selection
 */
export function elitistSelection<G = unknown, V = unknown>(
  options: ElitistSelectionOptions<G, V> = {},
): Selection<G, V> {
  checkOptions("elitistSelection()", options, ["selection"]);
  const { selection = tournamentSelection() } = options;
  checkOperator("elitistSelection: selection", "selection", selection, {});

  return defineOperator<Selection<G, V>>("elitistSelection", "selection", (population, count, context) => {
    const { random, compare } = context;
    const picks = Array.from(selection(population, count, context));
    const best = population.reduce((leader, member) => (compare(member, leader) < 0 ? member : leader));
    const leaders = new Set(
      population.flatMap((member, index) => (compare(member, best) === 0 ? [index] : [])),
    );
    if (picks.length > 0 && !picks.some((index) => leaders.has(index)))
      picks[random.below(picks.length)] = random.pick([...leaders]);
    return picks;
  });
}
