import type { Saved } from "../checkpoint/format.js";
import type { Codec } from "../checkpoint/members.js";
import { readStoredScore } from "../checkpoint/members.js";
import type { SavedProgress } from "../checkpoint/progress.js";
import { readProgress } from "../checkpoint/progress.js";
import type { RawScore } from "../core/members.js";
import type { Algorithm } from "../engine/algorithm.js";
import type { RunState } from "../engine/run-state.js";
import { checkBoolean, checkInteger, fields, items } from "../support/validate.js";

/** The state before an epoch that was cut short, which must leave no trace if the run goes on. */
export interface Rewind extends Pick<RunState, "improvedAt" | "membersSeen"> {
  readonly record: readonly RawScore[];
  readonly rows: number;
}

export interface SavedArchipelago {
  readonly progress: SavedProgress;
  readonly rewind: Rewind | undefined;
  readonly isInEpoch: boolean;
  readonly budgets: number[];
  /** The `stop.evaluations` that the budgets are shares of. */
  readonly limit: number;
  /** A checkpoint for each. */
  readonly islands: readonly unknown[];
}

function readLimit(name: string, limit: unknown): number {
  return limit === Infinity ? limit : checkInteger(name, limit, 0);
}

function readRewind(stored: unknown, codec: Codec): Rewind {
  const { record, improvedAt, membersSeen, rows } = fields("rewind", stored);
  return {
    record: items("rewind.record", record).map((score) => readStoredScore("rewind.record", score, codec)),
    improvedAt: checkInteger("rewind.improvedAt", improvedAt, 0),
    membersSeen: checkInteger("rewind.membersSeen", membersSeen, 0),
    rows: checkInteger("rewind.rows", rows, 0),
  };
}

export function readArchipelago({ state: stored, version }: Saved, algorithm: Algorithm): SavedArchipelago {
  const state = fields("state", stored);
  const { islandCount } = algorithm;
  const islands = items("islands", state.islands);
  const budgets = items("budgets", state.budgets).map((budget) => readLimit("a budget", budget));
  checkInteger("The number of islands", islands.length, islandCount, islandCount);
  checkInteger("The number of budgets", budgets.length || islandCount, islandCount, islandCount);
  return {
    progress: readProgress(state.standings, version, algorithm),
    rewind: state.rewind === undefined ? undefined : readRewind(state.rewind, algorithm),
    isInEpoch: checkBoolean("isInEpoch", state.isInEpoch),
    budgets,
    limit: readLimit("limit", state.limit),
    islands,
  };
}
