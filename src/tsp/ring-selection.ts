import type { Selection } from "../core/operators.js";
import { tabulate } from "../support/lists.js";

/** Shuffles the population into a ring, in which each member mates with the next. */
export const ringSelection: Selection = ({ length }, count, { random }) => {
  const ring = random.shuffle(tabulate(length, (index) => index));
  return tabulate(count, (pick) => ring[((pick + 1) >> 1) % length]);
};
