import type { AnyEncoding } from "../core/encoding.js";
import type { BusyEngine, PaidCall } from "../engine/busy-engine.js";
import { readScore } from "../engine/scores.js";
import { toGenome } from "../genome/to-genome.js";
import type { Seed } from "../random/random.js";
import { messageOf } from "../support/validate.js";
import type { Autosaver } from "./autosave.js";
import type { KnownScore } from "./known.js";
import type { AnyOptions } from "./options.js";

// After a crash, a run that repeats from its seed finds again what it had found since its last save. One under
// `keepBusy` takes another way, so it reads those calls back from its log.

export interface LoggedCall extends KnownScore {
  readonly id: number;
}

/** What `csvLog` offers a run, as the hidden `rows` of its callback. A row goes by its key, and "" is the top. */
export interface LoggedRows {
  /** The key of the last row in the log. */
  lastKey(): string;
  /** The key of the last call that the callback got, if any. A row that was there before is not written again. */
  readonly latestKey: string | undefined;
  /** The scores of a seed in the rows that come after all of these. None if one of those is gone. */
  scoresAfter(keys: readonly string[], seed: Seed, encoding: AnyEncoding | undefined): LoggedCall[];
}

/** Where the log stood when this process took the run up, and at the last save. */
interface Marks {
  atStart?: string;
  atSave?: string;
}

function paidCallOf({ id, value, ...score }: LoggedCall, { algorithm }: BusyEngine): PaidCall {
  return { id, genome: toGenome(value, algorithm.encoding), score: readScore(score, algorithm.criterion) };
}

/** Gives a resumed run the calls that its log has and its checkpoint lacks, and marks the log's place in each save. */
export function followLog(engine: BusyEngine, autosaver: Autosaver, options: AnyOptions): void {
  const { rows } = (options.onEvaluation ?? {}) as { readonly rows?: LoggedRows };
  if (typeof rows?.scoresAfter !== "function") return;
  const { seed, warn } = engine.algorithm;
  const marks = engine.state.memory<Marks>("csvLog.marks", () => ({}));
  const keys = [marks.atStart, marks.atSave].filter((key) => key !== undefined);
  // A checkpoint that is given by hand may be an early one, from which the user wants another run.
  const isResumed = keys.length > 0 && options.resume === undefined;
  let calls: PaidCall[] = [];
  Object.assign(marks, { atStart: undefined, atSave: undefined });
  try {
    if (isResumed)
      calls = rows.scoresAfter(keys, seed, options.encoding).map((call) => paidCallOf(call, engine));
    marks.atStart = rows.lastKey();
  } catch (error) {
    warn("log unread", `The run goes on without any scores that only its log holds: ${messageOf(error)}`);
  }
  engine.takeInPaidCalls(calls);
  autosaver.beforeSave = () => {
    if (marks.atStart !== undefined) marks.atSave = rows.latestKey;
  };
  autosaver.save();
}
