import { runEpoch } from "../islands/run-epoch.js";
import type { Attempt, Evaluator } from "../run/evaluator.js";
import { TimeSlice } from "../run/time-slice.js";
import { checkChoice } from "../support/validate.js";
import { type JobEnvelope, PROTOCOL, readEpochTask, readScoreTask, writeScoreResult } from "./protocol.js";

/** What a worker can do. */
export interface Skills {
  readonly evaluator: Evaluator<unknown, unknown>;
  /** The run's options, if the worker was given them. */
  readonly options: object | undefined;
}

/** Does one job and gives its result. It throws if the job cannot be done. `signal` aborts if it is withdrawn. */
export async function perform(
  { evaluator, options }: Skills,
  kind: string,
  { protocol, task }: JobEnvelope,
  signal: AbortSignal,
): Promise<unknown> {
  if (protocol !== PROTOCOL) {
    throw new Error(
      `it speaks protocol ${PROTOCOL}, and the job ${protocol}. Install one version of chiasma everywhere.`,
    );
  }
  if (checkChoice("The kind of job", kind, ["score", "epoch"]) === "score")
    return score(evaluator, task, signal);
  if (!options) throw new TypeError("to run islands, clusterWorker needs options in place of objective.");
  return runEpoch(options, readEpochTask(task), signal);
}

/** One call at a time: a worker fills its evaluator by taking several jobs. */
async function score(evaluator: Skills["evaluator"], task: unknown, signal: AbortSignal): Promise<unknown> {
  const startedAt = performance.now();
  const { trials, timeoutMs } = readScoreTask(task);
  const attempts: Attempt[] = [];
  const slice = new TimeSlice();
  signal.addEventListener("abort", () => {
    for (const trial of trials.slice(attempts.length)) trial.abort(signal.reason);
  });
  while (attempts.length < trials.length) {
    if (slice.isUsedUp) await slice.yieldToEventLoop();
    signal.throwIfAborted();
    const size = evaluator.batchSize(trials.length - attempts.length, 0);
    const batch = trials.slice(attempts.length, attempts.length + size);
    for (const attempt of await evaluator.evaluate(batch, { timeoutMs, signal })) attempts.push(attempt);
  }
  return writeScoreResult({ attempts, milliseconds: performance.now() - startedAt });
}
