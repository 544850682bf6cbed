import { CheckpointError } from "../checkpoint/format.js";
import type { Checkpoint } from "../core/checkpoint.js";
import type { Machine } from "../engine/machine.js";
import { withRun } from "../engine/run-error.js";
import {
  checkFunction,
  checkInteger,
  checkOptions,
  checkPositive,
  isObject,
  messageOf,
} from "../support/validate.js";

/**
 * When a run saves, beyond when it ends, is cancelled or fails.
 * @category Checkpoints
 */
export interface AutosaveOptions {
  /** Save after this many generations. */
  readonly everyGenerations?: number;
  /** Save after this long, even in the middle of a generation. Default 30 when no schedule is given. */
  readonly everySeconds?: number;
}

/**
 * Options of {@link checkpointStore}.
 * @category Checkpoints
 */
export interface CheckpointStoreOptions extends AutosaveOptions {
  /** The stored checkpoint, or undefined if there is none yet. */
  load(): Checkpoint | undefined;
  /** Stores a checkpoint in place of the last, before it returns. */
  save(checkpoint: Checkpoint): void;
  /** Where the checkpoint is kept, for error messages. */
  readonly location?: string;
}

/**
 * The value of the `autosave` option. `checkpointFile` from `chiasma/node` makes one, and {@link checkpointStore}
 * gives your own a schedule.
 * @category Checkpoints
 */
export interface CheckpointStore {
  /** The stored checkpoint, or undefined if there is none yet. */
  readonly load: () => Checkpoint | undefined;
  /** Stores a checkpoint in place of the last. */
  readonly save: (checkpoint: Checkpoint) => void;
  /** @internal Starts a run from what is stored, and saves it from then on. */
  readonly attach: <M extends Machine>(start: (stored: unknown) => M) => { machine: M; autosaver: Autosaver };
}

const DEFAULT_SECONDS = 30;

/** The store's own error, or one in its place if that cannot carry the run. */
function savingError(thrown: unknown): unknown {
  return isObject(thrown) && Object.isExtensible(thrown)
    ? thrown
    : new CheckpointError(`The run could not be saved: ${messageOf(thrown)}`, { cause: thrown });
}

/** Ends a run on an error, and saves it. Returns the error to throw, which carries the run. */
export function endWith(error: unknown, machine: Machine, autosaver: Autosaver | undefined): unknown {
  if (machine.state.stopReason === "running") machine.halt("failed");
  autosaver?.saveQuietly();
  return withRun(error, machine);
}

export class Autosaver {
  beforeSave: (() => void) | undefined;
  private readonly generations: number;
  private readonly milliseconds: number;
  private savedGeneration: number;
  private savedCalls: number;
  private savedAt = performance.now();

  constructor(
    private readonly store: CheckpointStoreOptions,
    private readonly machine: Machine,
  ) {
    this.generations = store.everyGenerations ?? Infinity;
    this.milliseconds = 1000 * (store.everySeconds ?? (store.everyGenerations ? Infinity : DEFAULT_SECONDS));
    this.savedGeneration = Math.max(0, machine.state.generation);
    this.savedCalls = this.calls;
  }

  private get calls(): number {
    return this.machine.evaluations + (this.machine.breedCalls ?? 0);
  }

  /** How long until the clock calls for a save: Infinity while there is nothing new to save. */
  get dueInMs(): number {
    if (this.milliseconds === Infinity || this.calls === this.savedCalls) return Infinity;
    return this.savedAt + this.milliseconds - performance.now();
  }

  saveIfDue(): void {
    const generationsSince = this.machine.state.generation - this.savedGeneration;
    if (this.dueInMs <= 0 || generationsSince >= this.generations) this.save();
  }

  save(): void {
    const { machine } = this;
    this.beforeSave?.();
    try {
      this.store.save(machine.checkpoint());
    } catch (error) {
      throw withRun(savingError(error), machine);
    }
    this.savedGeneration = Math.max(0, machine.state.generation);
    this.savedCalls = this.calls;
    this.savedAt = performance.now();
  }

  /** Saves what a failed run has. The run's own error matters more than one from saving. */
  saveQuietly(): void {
    try {
      this.save();
    } catch {
      // The error that is on its way to the caller carries the checkpoint.
    }
  }
}

/**
 * Keeps a run's checkpoint wherever you like, such as in `localStorage`, for the `autosave` option. A run resumes
 * from what the store holds, even beside `resume`, and refuses to start on another run's checkpoint.
 *
 * @example
 * ```ts
 * let text: string | undefined;
 * const autosave = checkpointStore({
 *   load: () => (text === undefined ? undefined : JSON.parse(text)),
 *   save: (checkpoint) => void (text = JSON.stringify(checkpoint)),
 *   everyGenerations: 10,
 * });
 * evolve({ encoding: bits(50), maximize: (genes) => genes.filter(Boolean).length, autosave });
 * ```
 * @category Checkpoints
 */
export function checkpointStore(options: CheckpointStoreOptions): CheckpointStore {
  checkOptions("checkpointStore", options, ["load", "save", "location", "everyGenerations", "everySeconds"]);
  const { load, save, location } = options;
  checkFunction("checkpointStore: load", load);
  checkFunction("checkpointStore: save", save);
  checkInteger("everyGenerations", options.everyGenerations ?? 1, 1);
  checkPositive("everySeconds", options.everySeconds ?? 1);
  return {
    load,
    save,
    attach(start) {
      const stored = load();
      try {
        const machine = start(stored);
        return { machine, autosaver: new Autosaver(options, machine) };
      } catch (cause) {
        if (stored === undefined || !location || !(cause instanceof CheckpointError)) throw cause;
        throw new CheckpointError(`${location}: ${cause.message}`, { cause });
      }
    },
  };
}
