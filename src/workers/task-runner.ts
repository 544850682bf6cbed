import { Trial } from "../engine/trial.js";
import { runEpoch } from "../islands/run-epoch.js";
import type { EpochReply } from "../run/epochs.js";
import type { Evaluator } from "../run/evaluator.js";
import { evaluatorOf } from "../run/evolve-async.js";
import type { AnyOptions } from "../run/options.js";
import { objectiveOf } from "../run/start.js";
import { fromErrorData, toErrorData } from "../support/error-data.js";
import { repack } from "../support/repack.js";
import { isObject, isThenable, messageOf, refuse, show } from "../support/validate.js";
import { checkPortable } from "./portable.js";
import type { Batch, BatchReply, Epoch, Outcome } from "./protocol.js";

/** What the user gave a thread: the objective, the run's options, or a function from data to them. */
export interface Work {
  readonly given: unknown;
  /** Where it came from, for error messages. */
  readonly name: string;
}

/** Does a pool's tasks on one thread. It makes one call at a time, so a hang or a death has one suspect. */
export class TaskRunner {
  private islandOptions: unknown;
  private current: readonly Trial[] = [];
  private ending: Error | undefined;

  /** `mark` is told each call's id as it starts, and undefined as it ends. */
  constructor(
    private readonly work: Work,
    private readonly data: unknown,
    private readonly mark: (id: number | undefined) => void,
  ) {}

  async score({ ids, values, generations, seeds }: Batch): Promise<BatchReply> {
    const { given: objective, name } = this.work;
    if (typeof objective !== "function") refuse(`The ${name}`, "the objective, a function", objective);
    const startedAt = performance.now();
    const outcomes: Outcome[] = [];
    for (let i = 0; i < ids.length && this.ending === undefined; i++) {
      const trial = new Trial(ids[i], undefined, repack(values[i]), generations[i], seeds[i]);
      this.begin([trial]);
      try {
        const score: unknown = objective(trial.value, trial);
        outcomes.push(toOutcome(isThenable(score) ? await score : score));
      } catch (error) {
        outcomes.push({ error: toErrorData(error) });
      }
      this.finish();
    }
    return { outcomes, milliseconds: performance.now() - startedAt };
  }

  async runEpoch({ job, casualties }: Epoch): Promise<EpochReply> {
    const options = await this.options();
    const evaluator = evaluatorOf(options);
    const unspent = [...casualties];
    const evaluate: Evaluator["evaluate"] = (trials, limits) => {
      if (this.ending) return Promise.reject(this.ending);
      const place = unspent.findIndex(({ id }) => id === trials[0].id);
      if (place >= 0) {
        const error = fromErrorData(unspent.splice(place, 1)[0].error);
        return trials.map(() => ({ error }));
      }
      this.begin(trials);
      const attempts = evaluator.evaluate(trials, limits);
      if (!Array.isArray(attempts)) return attempts.finally(() => this.finish());
      this.finish();
      return attempts;
    };
    const watched = { ...options, [objectiveOf(options).name]: { ...evaluator, evaluate }, concurrency: 1 };
    // The pool enforces the time limit, since no timer fires here while the objective loops.
    return runEpoch(watched, { ...job, timeoutMs: null });
  }

  /** The thread is about to be ended: the objective's last chance to stop what it has started. */
  abort(reason: Error): void {
    this.ending = reason;
    for (const trial of this.current) trial.abort(reason);
  }

  private async options(): Promise<AnyOptions> {
    const { given } = this.work;
    const expected = "the run's options with their islands, or a function from data to them";
    const name = `For islandWorkers, the ${this.work.name}`;
    try {
      this.islandOptions ??= typeof given === "function" ? await given(this.data) : given;
    } catch (cause) {
      throw new TypeError(`${name} must be ${expected}, but it threw: ${messageOf(cause)}`);
    }
    const options = this.islandOptions;
    if (!isObject(options) || !isObject(options.islands)) refuse(name, expected, options);
    return options as unknown as AnyOptions;
  }

  private begin(trials: readonly Trial[]): void {
    for (const trial of trials as readonly (Trial & { data?: unknown })[]) trial.data = this.data;
    this.current = trials;
    this.mark(trials[0].id);
  }

  private finish(): void {
    this.mark(undefined);
    this.current = [];
  }
}

function toOutcome(score: unknown): Outcome {
  if (typeof score === "number") return score;
  try {
    if (isObject(score)) checkPortable(score.details);
    // Cloned now, as the objective may fill the same array again, and one bad score must not sink its batch.
    return { score: structuredClone(score) };
  } catch (cause) {
    if (isObject(score)) throw new TypeError(`the score cannot be sent from its thread: ${messageOf(cause)}`);
    throw new TypeError(`the objective returned ${show(score)}, which is no score.`);
  }
}
