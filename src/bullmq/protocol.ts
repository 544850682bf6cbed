import { VERSION } from "../checkpoint/format.js";
import { type Json, pack, unpack } from "../checkpoint/json.js";
import { MEMORY_REVISION } from "../core/strategy.js";
import { Trial } from "../engine/trial.js";
import { isSeed } from "../random/random.js";
import { MAX_TIMER_MS } from "../run/alarm.js";
import type { EpochJob } from "../run/epochs.js";
import type { Attempt } from "../run/evaluator.js";
import { fromErrorData, toErrorData } from "../support/error-data.js";
import { repack } from "../support/repack.js";
import {
  checkBoolean,
  checkInteger,
  checkNumber,
  fields,
  items,
  messageOf,
  refuse,
} from "../support/validate.js";

/** Raise it when a task or a result changes shape. Envelopes never do, so any two versions can say they differ. */
export const PROTOCOL = 1;

/**
 * An island travels as a checkpoint with its strategy's memory, so both ends must store those alike. Scores
 * alone can cross between any releases. Releases that name no island format have format 1 or 2.
 */
export const ISLAND_FORMAT = `${VERSION}.${MEMORY_REVISION}`;

/** Says why islands cannot cross to the `other` end, which has `format`. */
export function otherRelease(other: string, format: string | undefined): string {
  return (
    `${other} has another release of chiasma, whose islands are in ${format ? `format ${format}` : "an earlier format"} ` +
    `and not ${ISLAND_FORMAT}. Install one version of chiasma everywhere`
  );
}

/** How a release that names no island format fails a job that it cannot open. It has then made no call. */
export const CANNOT_OPEN = /The checkpoint has format version \d+, newer than \d+\./;

export type JobKind = "score" | "epoch";

/** A BullMQ job's data. The job's name is its kind. */
export interface JobEnvelope {
  readonly protocol: number;
  readonly run: string;
  readonly islandFormat?: string;
  readonly task: unknown;
}

/** `failure` says why the worker could not do the job at all. A failed evaluation is part of a `result`. */
export type Outcome = { readonly result: unknown } | { readonly failure: string };

export type Reply = Outcome & { readonly id: string };

export function readReply(text: string): Reply {
  const reply = fields("A worker's reply", parse(text));
  const { id, failure, result } = reply;
  if (typeof id !== "string") return refuse("The id in a worker's reply", "a string", id);
  return typeof failure === "string" ? { id, failure } : { id, result };
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return refuse("A worker's reply", "JSON", text);
  }
}

export function writeScoreTask(trials: readonly Trial[], timeoutMs: number): Json {
  try {
    return pack({ timeoutMs, trials: trials.map((t) => [t.id, t.value, t.generation, t.seed]) });
  } catch (cause) {
    throw new TypeError(`Only data can go to a cluster's workers, but ${messageOf(cause)}.`, { cause });
  }
}

export function readScoreTask(json: unknown): { trials: Trial[]; timeoutMs: number } {
  const task = fields("The task", unpack(json));
  const trials = items("The trials", task.trials).map((trial) => {
    const [id, value, generation, seed] = items("A trial", trial);
    if (!isSeed(seed)) return refuse("A trial's seed", "a number or a string", seed);
    // The genome stays with the coordinator: an objective sees only the value.
    return new Trial(
      checkInteger("A trial's id", id, 0),
      undefined,
      repack(value),
      checkInteger("A trial's generation", generation, 0),
      seed,
    );
  });
  return { trials, timeoutMs: task.timeoutMs === Infinity ? Infinity : checkTimeout(task.timeoutMs) };
}

/** The checkpoint is checked when it is opened. */
export function readEpochTask(json: unknown): EpochJob {
  const task = fields("The task", json);
  checkInteger("The island", task.island, 0);
  checkInteger("lastGeneration", task.lastGeneration, 0);
  checkInteger("The budget", task.budget ?? 0, 0);
  checkInteger("retries", task.retries, 0);
  checkTimeout(task.timeoutMs ?? 1);
  checkBoolean("distinct", task.distinct);
  checkBoolean("ranksLast", task.ranksLast);
  checkBoolean("listsCalls", task.listsCalls ?? false);
  fields("The stop rules", task.stop);
  return task as unknown as EpochJob;
}

function checkTimeout(timeoutMs: unknown): number {
  return checkNumber("timeoutMs", timeoutMs, 1, MAX_TIMER_MS);
}

export interface ScoreResult {
  readonly attempts: Attempt[];
  /** How long the worker took. */
  readonly milliseconds: number;
}

export function writeScoreResult({ attempts, milliseconds }: ScoreResult): unknown {
  return { attempts: attempts.map(writeAttempt), milliseconds };
}

/** The run judges each score, as it does one from its own thread. */
export function readScoreResult(json: unknown, count: number): ScoreResult {
  const result = fields("A reply's result", json);
  const attempts = items("A reply's attempts", result.attempts);
  if (attempts.length !== count) refuse("A reply's attempts", `a list of ${count}`, attempts);
  return {
    attempts: attempts.map(readAttempt),
    milliseconds: checkNumber("A reply's milliseconds", result.milliseconds, 0),
  };
}

function writeAttempt(attempt: Attempt): unknown {
  if ("error" in attempt) return { error: toErrorData(attempt.error) };
  try {
    return { score: pack(attempt.score) };
  } catch (cause) {
    return writeAttempt({ error: new TypeError(`the score cannot be sent: ${messageOf(cause)}.`) });
  }
}

function readAttempt(json: unknown): Attempt {
  const attempt = fields("An attempt in a reply", json);
  if ("score" in attempt) return { score: unpack(attempt.score) };
  // The second pass keeps only simple fields, whatever came.
  return {
    error: fromErrorData(toErrorData(fields("The error of an attempt with no score", attempt.error))),
  };
}
