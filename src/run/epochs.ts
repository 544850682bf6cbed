import type { Checkpoint } from "../core/checkpoint.js";
import type { ConcurrentMachine } from "../engine/machine.js";
import { MAX_TIMER_MS } from "./dispatcher.js";

/** How long past a time limit the islands' last replies are waited for. */
const GRACE_MS = 1000;

/** One island's work between two migrations. It is plain JSON data. */
export interface EpochJob {
  readonly island: number;
  readonly checkpoint: Checkpoint;
  readonly lastGeneration: number;
  /** The most evaluations that the island may have made by the end; null for no limit. */
  readonly budget: number | null;
  /** The run's stop rules that an island must know, packed. */
  readonly stop: unknown;
  readonly distinct: boolean;
  readonly timeoutMs: number | null;
  readonly retries: number;
  readonly ranksLast: boolean;
}

/** Plain JSON data too. The coordinator validates it. */
export interface EpochReply {
  readonly checkpoint: Checkpoint;
  /** Present when an evaluation ended the epoch early. The genome is packed. */
  readonly failure?: { readonly message: string; readonly genome: unknown; readonly generation: number };
}

/**
 * Runs whole islands elsewhere between migrations: a pool of threads or a cluster's queue, whose module exports
 * the run's options.
 * @category Islands
 */
export interface IslandWorkers {
  /** How many jobs run at once. */
  readonly concurrency: number;
  /** @internal Resolves to what `runEpoch` gave on a worker. `signal` aborts when the run ends. */
  readonly runEpoch: (job: EpochJob, signal: AbortSignal) => Promise<unknown>;
}

export type EpochPolicy = Pick<EpochJob, "timeoutMs" | "retries" | "ranksLast">;

export interface IslandMachine extends ConcurrentMachine {
  /** Has workers take every island to the end of its epoch or of its budget. */
  delegate(workers: IslandWorkers, policy: EpochPolicy, signal: AbortSignal): Promise<void>;
}

/** Drives islands whose epochs run on workers. A cancelled run keeps the epochs that have come back. */
export async function driveEpochs(
  machine: IslandMachine,
  workers: IslandWorkers,
  policy: EpochPolicy,
  signal: AbortSignal | undefined,
  afterEach: () => void,
): Promise<void> {
  const ending = new AbortController();
  const cancel = (): void => ending.abort(signal?.reason);
  signal?.addEventListener("abort", cancel);
  // Islands watch the clock themselves, so this is only for one that hangs.
  const { algorithm, seconds } = machine.state;
  const patience = 1000 * (algorithm.stop.seconds - seconds) + GRACE_MS;
  const timer =
    patience < MAX_TIMER_MS ? setTimeout(() => machine.hasResult && cancel(), patience) : undefined;
  try {
    while (machine.advance()) {
      if (signal?.aborted) machine.halt("cancelled");
      else if (ending.signal.aborted) machine.halt("seconds");
      else await machine.delegate(workers, policy, ending.signal);
      afterEach();
    }
  } finally {
    signal?.removeEventListener("abort", cancel);
    clearTimeout(timer);
    ending.abort();
  }
}
