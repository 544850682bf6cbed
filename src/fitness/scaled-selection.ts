import type { Context } from "../core/context.js";
import { comparator, type Member } from "../core/members.js";
import type { PlainScaling, Selection } from "../core/operators.js";
import { isList, refuse } from "../support/validate.js";

function viewOf(weighted: readonly Member[], context: Context): Context {
  return {
    ...context,
    population: weighted,
    isRanked: false,
    goal: "maximize",
    compare: comparator("maximize"),
  };
}

/** The members with weights for scores. Each scaling sees the weights of the one before. */
function weigh(
  population: readonly Member[],
  scalings: readonly PlainScaling[],
  context: Context,
): readonly Member[] {
  let view: Context = { ...context, population };
  for (const scaling of scalings) {
    const weights = scaling(view.population, view);
    const isValid = isList(weights) && weights.length === population.length;
    if (!isValid || !weights.every((weight) => typeof weight === "number" && weight >= 0)) {
      refuse("What the scaling returns", `${population.length} numbers, none negative`, weights);
    }
    const weighted = population.map((member, i) => ({ ...member, fitness: weights[i] }));
    view = viewOf(weighted, context);
  }
  return view.population;
}

/**
 * Shows a selection the population scaled. The scalings run once a generation, although the selection is asked
 * again whenever children are rejected.
 */
export function scaledSelection(selection: Selection, scalings: readonly PlainScaling[]): Selection {
  const latest = new WeakMap<Context, { generation: number; weighted: readonly Member[] }>();
  return (population, count, context) => {
    const { generation } = context;
    let known = latest.get(context);
    if (known?.generation !== generation) {
      known = { generation, weighted: weigh(population, scalings, context) };
      latest.set(context, known);
    }
    return selection(known.weighted, count, viewOf(known.weighted, context));
  };
}
