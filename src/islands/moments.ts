import type { Moment } from "../core/members.js";
import { joinMoments } from "../engine/history.js";
import { firstWhere, tabulate } from "../support/lists.js";
import type { Island } from "./island.js";

/** Each generation after `since`, up to `last`, of all islands as one. One that has stopped stands still. */
export function momentsOf(islands: readonly Island[], since: number, last: number): Moment[] {
  const { goal } = islands[0].algorithm.criterion;
  return tabulate(last - since, (step) => since + 1 + step).flatMap((generation) => {
    const each = islands.flatMap(({ state: { moments = [] } }) => {
      const latest = moments[firstWhere(0, moments.length, (i) => moments[i].generation > generation) - 1];
      return latest ? [{ ...latest, generation }] : [];
    });
    return each.length > 0 ? [joinMoments(each, goal)] : [];
  });
}
