import type { Checkpoint } from "../core/checkpoint.js";
import type { GenerationalMachine } from "../engine/machine.js";
import { Alarm, MAX_TIMER_MS } from "./alarm.js";
import type { Autosaver } from "./autosave.js";
import type { RunTies } from "./evaluator.js";

/** How long past a time limit the islands' last replies are waited for. */
const GRACE_MS = 1000;
const SAVE_POLL_MS = 250;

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
  /** The run's `known` scores, packed. The worker's own options may lack them, or have read a later log. */
  readonly known?: unknown;
  readonly timeoutMs: number | null;
  readonly retries: number;
  readonly ranksLast: boolean;
  /** Whether the reply should list the calls of the objective, for `onEvaluation`. */
  readonly listsCalls?: boolean;
}

/** Plain JSON data too. The coordinator validates it. */
export interface EpochReply {
  readonly checkpoint: Checkpoint;
  /** Packed, with a genome in the place of each value. */
  readonly calls?: unknown;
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
  readonly runEpoch: (job: EpochJob, signal: AbortSignal, run?: RunTies) => Promise<unknown>;
}

export type EpochPolicy = Pick<EpochJob, "timeoutMs" | "retries" | "ranksLast">;

export interface IslandMachine extends GenerationalMachine {
  /** Has workers take every island to the end of its epoch or of its budget. */
  delegate(workers: IslandWorkers, policy: EpochPolicy, signal: AbortSignal): Promise<void>;
}

/** Islands that are back are saved when that falls due, however long the others take. */
async function savingMeanwhile(epoch: Promise<void>, autosaver: Autosaver | undefined): Promise<void> {
  const alarm = new Alarm();
  let isOver = false;
  const end = (): void => {
    isOver = true;
    alarm.ring();
  };
  epoch.then(end, end);
  while (autosaver && !isOver) {
    await alarm.sleep(SAVE_POLL_MS);
    if (!isOver) autosaver.saveIfDue();
  }
  await epoch;
}

/** Drives islands whose epochs run on workers. A cancelled run keeps the epochs that have come back. */
export async function driveEpochs(
  machine: IslandMachine,
  workers: IslandWorkers,
  policy: EpochPolicy,
  signal: AbortSignal | undefined,
  autosaver: Autosaver | undefined,
): Promise<void> {
  const ending = new AbortController();
  const alarm = new Alarm();
  const cancel = (): void => {
    ending.abort(signal?.reason);
    alarm.ring();
  };
  signal?.addEventListener("abort", cancel);
  // Islands watch the clock themselves, so this is only for one that hangs.
  const { algorithm, seconds } = machine.state;
  const patience = 1000 * (algorithm.stop.seconds - seconds) + GRACE_MS;
  const timer =
    patience < MAX_TIMER_MS ? setTimeout(() => machine.hasResult && cancel(), patience) : undefined;
  try {
    while (machine.advance() || (machine.state.pause && !ending.signal.aborted)) {
      if (signal?.aborted) machine.halt("cancelled");
      else if (ending.signal.aborted) machine.halt("seconds");
      else if (machine.state.pause) await alarm.waitFor(machine.state.pause);
      else await savingMeanwhile(machine.delegate(workers, policy, ending.signal), autosaver);
      autosaver?.saveIfDue();
    }
  } finally {
    signal?.removeEventListener("abort", cancel);
    clearTimeout(timer);
    ending.abort();
  }
}
