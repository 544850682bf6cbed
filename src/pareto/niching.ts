import { tabulate } from "../support/lists.js";
import type { Costs } from "./costs.js";
import { ReferenceDirections } from "./directions.js";
import { flatten, normalise } from "./normalise.js";
import { Sketcher } from "./sketch.js";

/** Within a niche, distance off the direction counts this many times as much as distance along it (Zhang and Li). */
const PENALTY = 5;
/** Spare places are filled in rounds, each of which asks for this share of the greatest gain still possible. */
const EASING = 0.9;
/** From this many objectives on, dominance weeds out too few stragglers for distance as such to be trusted. */
const MANY = 9;

/**
 * The distance between the points, but at most a small multiple of the part of it in which `point` is better: a
 * straggler is far away, yet no gain.
 */
function gainOver(other: Costs, point: Costs): number {
  let squares = 0;
  let advantage = 0;
  for (let k = 0; k < point.length; k++) {
    const lead = other[k] - point[k];
    squares += lead * lead;
    advantage += (lead * (lead + Math.abs(lead))) / 2;
  }
  const multiple = Math.max(1, MANY / point.length);
  return Math.sqrt(Math.min(squares, multiple * multiple * advantage));
}

/** For each point, the best of its niche. The first `settled` points go before the others. */
function nicheWinners(points: readonly Costs[], count: number, settled: number): number[] {
  const directions = new ReferenceDirections(points[0].length, count);
  const niches = points.map((point) => directions.nicheOf(point));
  const distance = (index: number): number => niches[index].along + PENALTY * niches[index].off;
  const winners = new Map<number, number>();
  niches.forEach(({ id }, index) => {
    const holder = winners.get(id);
    if (holder === undefined || (holder >= settled && distance(index) < distance(holder)))
      winners.set(id, index);
  });
  return niches.map(({ id }) => winners.get(id) as number);
}

/**
 * Thins points to `count`, of which the first `settled` stay in any case. For each point it gives the one that
 * stands for it: itself if it stays, or else one nearby.
 *
 * The best point of each reference direction stays. A front of irregular shape leaves many directions empty, so the
 * places left go to the best in each objective, and then to the points that gain most over those chosen.
 */
export function thinByNiches(costs: readonly Costs[], count: number, settled = 0): number[] {
  const points = flatten(normalise(costs));
  const standIns = nicheWinners(points, count, settled);
  const chosen: number[] = [];
  const sketcher = new Sketcher(points);
  const sketches: number[] = [];
  // Each point's gain over its stand-in, which no gain over all the chosen exceeds; −1 once it is chosen.
  const gains = points.map((point, index) => gainOver(points[standIns[index]], point));
  const choose = (index: number): void => {
    if (chosen.length >= count || gains[index] < 0) return;
    chosen.push(index);
    sketches.push(sketcher.sketch(points[index]));
    standIns[index] = index;
    gains[index] = -1;
  };

  for (let index = 0; index < points.length; index++)
    if (index < settled || standIns[index] === index) choose(index);
  for (let k = 0; k < costs[0].length; k++) {
    let best = chosen[0];
    for (let index = 0; index < costs.length; index++) if (costs[index][k] < costs[best][k]) best = index;
    choose(best);
  }
  while (chosen.length < count) {
    let wanted = 0;
    for (let index = 0; index < points.length; index++) wanted = Math.max(wanted, EASING * gains[index]);
    for (let index = 0; index < points.length && chosen.length < count; index++) {
      if (gains[index] < wanted) continue;
      const isNeedless = sketcher.someCover(sketches, sketcher.sketch(points[index], wanted), (place) => {
        const gain = gainOver(points[chosen[place]], points[index]);
        if (gain >= wanted) return false;
        gains[index] = gain;
        standIns[index] = chosen[place];
        return true;
      });
      if (!isNeedless) choose(index);
    }
  }
  // With fewer places than niches, a winner may have been left out.
  return tabulate(points.length, (index) => (gains[standIns[index]] < 0 ? standIns[index] : chosen[0]));
}
