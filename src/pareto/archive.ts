import type { Goal, Scored } from "../core/members.js";
import { withoutCopies } from "../genome/key.js";
import { clamp } from "../support/numbers.js";
import { type Costs, covers, dominates, toCosts } from "./costs.js";
import { thinByCrowding } from "./crowding.js";
import { frontsOf } from "./fronts.js";
import { thinByNiches } from "./niching.js";
import { Sketcher } from "./sketch.js";

// A bounded front must drop points that nothing beats, and could later take in one that they beat. So each member
// keeps the costs of those that were crowded out near it, and they still have their say.

/** About how many dropped points a whole front remembers, and the limits for one member. */
const REMEMBERED = 10_000;
const LEAST_EACH = 4;
const MOST_EACH = 1000;

/** A test of whether any point that the members remember dominates a given one. */
function memoryOf(members: readonly Scored[]): (point: Costs) => boolean {
  const lists = members.map(({ crowdedOut = [] }) => crowdedOut).filter((list) => list.length > 0);
  if (lists.length === 0) return () => false;
  // Nothing in a list can beat a point that the list's best corner does not.
  const corners = lists.map((list) => {
    const corner = list[0].slice();
    for (const costs of list)
      for (let k = 0; k < corner.length; k++) corner[k] = Math.min(corner[k], costs[k]);
    return corner;
  });
  const sketcher = new Sketcher(corners);
  const sketches = corners.map((corner) => sketcher.sketch(corner));
  return (point) =>
    sketcher.someCover(
      sketches,
      sketcher.sketch(point),
      (place) => covers(corners[place], point) && lists[place].some((costs) => dominates(costs, point)),
    );
}

/** A member's list with these points added, less any that another makes needless. Only its latest `share` stays. */
function remember(
  list: readonly Costs[],
  dropped: readonly Costs[],
  own: Costs,
  share: number,
): readonly Costs[] {
  if (dropped.length === 0) return list;
  const added = dropped.filter((costs) => !covers(own, costs));
  const kept = list.filter((old) => !added.some((costs) => covers(costs, old))).concat(added);
  return kept.slice(-clamp(Math.floor(share * kept.length), LEAST_EACH, MOST_EACH));
}

/** At most `size` of the members, well spread, that no point seen so far beats; best first by the first objective. */
export function updateFront(
  leaders: readonly Scored[],
  newcomers: readonly Scored[],
  goals: readonly Goal[],
  size: number,
): Scored[] {
  const all = [...leaders, ...newcomers];
  const costs = all.map(({ raw }) => toCosts(raw.fitness, goals));
  const [unbeaten] = frontsOf(all, costs, 1);
  const isLeastViolated = ({ raw }: Scored): boolean => raw.violation === all[unbeaten[0]].raw.violation;

  // Newcomers remember something only when they are the fronts of islands.
  const [leadersRecall, newcomersRecall] = [leaders, newcomers].map((some) =>
    memoryOf(some.filter(isLeastViolated)),
  );
  const proven = unbeaten.filter(
    (index) => !newcomersRecall(costs[index]) && (index < leaders.length || !leadersRecall(costs[index])),
  );
  const distinct = new Set(withoutCopies((proven.length > 0 ? proven : unbeaten).map((index) => all[index])));
  const front = unbeaten.filter((index) => distinct.delete(all[index]));

  const points = front.map((index) => costs[index]);
  const thin = goals.length > 2 ? thinByNiches : thinByCrowding;
  const standIns = front.length > size ? thin(points, size) : [...front.keys()];
  const placeOf = new Map(front.map((index, place) => [index, place]));
  const bequests = front.map((): Costs[] => []);
  all.forEach((member, index) => {
    const { crowdedOut = [] } = member;
    const place = placeOf.get(index);
    if (place !== undefined) {
      if (standIns[place] !== place) bequests[standIns[place]].push(...crowdedOut, costs[index]);
    } else if (crowdedOut.length > 0 && isLeastViolated(member)) {
      const victor = points.findIndex((point) => covers(point, costs[index]));
      bequests[standIns[Math.max(0, victor)]].push(...crowdedOut);
    }
  });

  const share = Math.min(
    1,
    REMEMBERED / all.reduce((total, { crowdedOut }) => total + (crowdedOut?.length ?? 0), 0),
  );
  return front.flatMap((index, place) => {
    if (standIns[place] !== place) return [];
    const member = all[index];
    const crowdedOut = remember(member.crowdedOut ?? [], bequests[place], costs[index], share);
    return crowdedOut === member.crowdedOut ? member : { ...member, crowdedOut };
  });
}
