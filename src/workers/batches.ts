import type { Trial } from "../engine/trial.js";
import type { Attempt, EvaluationLimits } from "../run/evaluator.js";
import { Pace } from "../run/pace.js";
import { fromErrorData } from "../support/error-data.js";
import { isObject, messageOf } from "../support/validate.js";
import { portable, restoreBuffers } from "./portable.js";
import type { Batch, BatchReply, Outcome } from "./protocol.js";
import type { ThreadPool } from "./thread-pool.js";

/** Scores trials on a pool's threads, in batches sized by what an evaluation has lately cost. */
export class Batches {
  readonly pace: Pace;

  constructor(
    private readonly pool: ThreadPool,
    threads: number,
  ) {
    this.pace = new Pace({ share: 0.7, shortestMs: 0.5, longestMs: 100 }, threads);
  }

  async score(trials: readonly Trial[], limits: EvaluationLimits): Promise<Attempt[]> {
    if (trials.length === 0) return [];
    const delivery = await this.pool.run<BatchReply>(toBatch(trials), limits).catch(explain);
    if ("reply" in delivery) {
      const { outcomes, milliseconds } = delivery.reply;
      this.pace.record(trials.length, milliseconds);
      return outcomes.map(toAttempt);
    }
    if (delivery.id === undefined) {
      // Some score cannot be read here, and only sending each alone shows which.
      if (trials.length === 1) return [{ error: delivery.error }];
      return (await Promise.all(trials.map((trial) => this.score([trial], limits)))).flat();
    }
    // The rest of the batch went down with the thread. Its trials keep their streams, so they score the same.
    const guilty = trials.findIndex(({ id }) => id === delivery.id);
    const [before, after] = await Promise.all([
      this.score(trials.slice(0, guilty), limits),
      this.score(trials.slice(guilty + 1), limits),
    ]);
    return [...before, { error: delivery.error }, ...after];
  }
}

function toBatch(trials: readonly Trial[]): Batch {
  try {
    return {
      kind: "batch",
      ids: trials.map(({ id }) => id),
      ...portable(trials.map(({ value }) => value)),
      generations: trials.map(({ generation }) => generation),
      seeds: trials.map(({ seed }) => seed),
    };
  } catch (cause) {
    throw unsendable(cause);
  }
}

function explain(error: unknown): never {
  throw isObject(error) && error.name === "DataCloneError" ? unsendable(error) : error;
}

function unsendable(cause: unknown): Error {
  const advice = "Decode to plain data, and build the rest in the objective's module.";
  return new TypeError(`A value cannot be sent to a thread: ${messageOf(cause)} ${advice}`, { cause });
}

function toAttempt(outcome: Outcome): Attempt {
  if (typeof outcome === "number") return { score: outcome };
  if ("error" in outcome) return { error: fromErrorData(outcome.error) };
  restoreBuffers(outcome.buffers);
  return { score: outcome.content };
}
