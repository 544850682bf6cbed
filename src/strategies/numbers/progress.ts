import type { Compare, Goal, RawScore } from "../../core/members.js";
import { costOf, scoreOf } from "../../core/members.js";

/** A search is given up when its recent gain is under this share of its distance from the best so far. */
export const HOPELESS = 0.02;

/** How a population's typical good score has moved. */
export interface Progress {
  /** That of the latest generations, oldest first. */
  recent: RawScore<number>[];
  record: RawScore<number> | undefined;
  /** Generations since the record. */
  idle: number;
}

export function noProgress(): Progress {
  return { recent: [], record: undefined, idle: 0 };
}

export function noteProgress(
  progress: Progress,
  typical: RawScore<number>,
  compare: Compare,
  window: number,
): void {
  const score = scoreOf(typical);
  progress.recent = [...progress.recent, score].slice(-window);
  progress.idle++;
  if (progress.record && compare(score, progress.record) >= 0) return;
  progress.record = score;
  progress.idle = 0;
}

/** Whether the scores have stopped moving: to within the share `rounding` of their size, or far short of `leader`. */
export function hasLevelled(
  scores: readonly RawScore<number>[],
  leader: RawScore<number>,
  goal: Goal,
  rounding = 0,
): boolean {
  const isInfeasible = scores.some(({ violation }) => violation > 0);
  const measure = (score: RawScore<number>): number => (isInfeasible ? score.violation : costOf(score, goal));
  let [least, most] = [Infinity, -Infinity];
  for (const score of scores) {
    least = Math.min(least, measure(score));
    most = Math.max(most, measure(score));
  }
  const margin = Math.max(rounding * Math.abs(least), HOPELESS * (least - measure(leader)));
  return least === most || most - least < margin;
}
