import type { Reduction } from "../core/operators.js";
import { bestFirst } from "../support/lists.js";

/**
 * A child can take only its own parent's place, so the population stays spread over many basins. When `ties` go to
 * the child, it drifts across plateaus.
 */
export function ownParentReduction(ties: "child" | "parent"): Reduction {
  return (pool, count, { isParent, compare }) => {
    const places = pool.filter(isParent);
    for (const child of pool.filter((member) => !isParent(member))) {
      // A population that is to grow keeps some children beside their parents.
      if (places.length < count) places.push(child);
      else if (places[child.parent] !== undefined) {
        const order = compare(child, places[child.parent]);
        if (order < 0 || (order === 0 && ties === "child")) places[child.parent] = child;
      }
    }
    return places.length > count ? bestFirst(places, compare).slice(0, count) : places;
  };
}
