import { pack, unpack } from "../checkpoint/json.js";
import { writeScore } from "../checkpoint/members.js";
import type { Evaluation } from "../core/objective.js";
import { RunError } from "../engine/run-error.js";
import type { Trial } from "../engine/trial.js";
import { Dispatcher } from "../run/dispatcher.js";
import type { EpochJob, EpochReply } from "../run/epochs.js";
import { type AsyncOptions, evaluatorOf } from "../run/evolve-async.js";
import type { AnyOptions } from "../run/options.js";
import { isObject, messageOf, refuse } from "../support/validate.js";
import type { Island } from "./island.js";
import { buildIsland, type Mainland } from "./island.js";
import { unpackKnown } from "./known.js";

/** A worker's side of `islandWorkers`. `given` is what the worker's module exports: the run's options. */
export async function runEpoch(given: unknown, job: EpochJob, signal?: AbortSignal): Promise<EpochReply> {
  if (!isObject(given) || !isObject(given.islands)) {
    refuse("For islandWorkers, what the worker is given", "the run's options, with islands", given);
  }
  const calls: unknown[] = [];
  // The user's `onEvaluation` belongs to the coordinator, which gets the calls with the reply.
  const onEvaluation = (
    { id, generation, fitness, violation, details, error }: Evaluation,
    { genome }: Trial,
  ): void => {
    const { serialize } = options.encoding;
    const failure = error === undefined ? {} : { error: messageOf(error) };
    calls.push({
      id,
      generation,
      ...writeScore({ fitness, violation, details }),
      ...failure,
      genome: serialize ? serialize(genome) : genome,
    });
  };
  // So does a watcher.
  const options = { ...given, watch: undefined } as unknown as AnyOptions & AsyncOptions;
  const mainland = {
    stop: unpack(job.stop) as Mainland["stop"],
    distinct: job.distinct,
    onEvaluation: job.listsCalls ? onEvaluation : undefined,
    known: job.known === undefined ? undefined : unpackKnown(job.known, options),
  };
  const island: Island = buildIsland(options, job.island, mainland, { checkpoint: job.checkpoint });
  island.allow(job.lastGeneration, job.budget ?? Infinity);
  const dispatcher = new Dispatcher(island, evaluatorOf(options), {
    timeoutMs: job.timeoutMs ?? Infinity,
    retries: job.retries,
    ranksLast: job.ranksLast,
    concurrency: options.concurrency,
    signal,
  });
  try {
    await dispatcher.run();
    signal?.throwIfAborted();
    return { checkpoint: island.checkpoint(), calls: pack(calls) };
  } catch (error) {
    if (!(error instanceof RunError) || error.genome === undefined) throw error;
    const { serialize } = options.encoding;
    const genome = pack(serialize ? serialize(error.genome) : error.genome);
    const generation = island.state.generation + 1;
    return {
      checkpoint: island.checkpoint(),
      calls: pack(calls),
      failure: { message: messageOf(error.cause), genome, generation },
    };
  }
}
