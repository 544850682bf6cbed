import type { Checkpoint } from "../core/checkpoint.js";
import type { Goal, RawScore, Score } from "../core/members.js";
import type { Candidate } from "../core/objective.js";
import type { AnyResult, ParetoResult, Result } from "../core/results.js";
import { ConcurrentEngine } from "../engine/concurrent-engine.js";
import type { Trial } from "../engine/trial.js";
import { isList, isObject, messageOf, refuse, show } from "../support/validate.js";
import type { ByForm, OneObjective } from "./forms.js";
import type { AnyOptions, ParetoOptions, SingleOptions } from "./options.js";
import { checkDriverOptions, OBJECTIVE_OPTIONS, startRun } from "./start.js";

/**
 * A run whose loop is yours: ask for values, score them anywhere, and tell the scores. A refused score changes
 * nothing, so you can tell it again.
 * @category Running
 */
export interface Run<V, S = Score, R = Result<unknown, V>> {
  /** Whether a stop rule has been met. */
  readonly done: boolean;
  /** The last complete generation; −1 until the initial population is scored. */
  readonly generation: number;
  /** Scores told so far. */
  readonly evaluations: number;
  /** The values of this generation that still need a score; none once the run is done. */
  ask(): V[];
  /** Takes a score for each value that `ask` gives, in the same order. Each `tell` needs an `ask` of its own. */
  tell(scores: ArrayLike<S>): void;
  /** What `ask` gives, with an id for each, to score them one at a time. */
  pending(): Candidate<V>[];
  /** Takes the score of one pending candidate. The order makes no difference to the run. */
  tellOne(id: number, score: S): void;
  /** The result so far. It throws before the first score. */
  result(): R;
  /** Saves the run, with the scores already told. */
  checkpoint(): Checkpoint;
}

/**
 * The options of {@link createRun} with one objective.
 * @category Options
 */
export interface RunOptions<G, V = G, K extends string = string, D = unknown>
  extends SingleOptions<G, V, K, D, D> {
  /** Which way the scores that you tell are better. */
  readonly goal: Goal;
}

/**
 * Starts a run whose loop is yours, for scores that come from a game, a person or an experiment.
 *
 * @example
 * ```ts
 * const run = createRun({ encoding: bits(20), goal: "maximize", stop: { target: 20 } });
 * while (!run.done) run.tell(run.ask().map((genes) => genes.filter(Boolean).length));
 * const { best } = run.result();
 * ```
 * @typeParam D - The `details` of the scores that you tell. Name it here or in {@link RunOptions}: nothing implies it.
 * @category Running
 */
export function createRun<
  G,
  V = G,
  K extends string = string,
  D = unknown,
  Names extends PropertyKey = never,
>(
  options: RunOptions<G, V, K, D> & OneObjective<Names>,
): ByForm<
  Names,
  Run<V, Score<number, D>, Result<G, V, D>>,
  Run<V, Score<readonly number[], D>, ParetoResult<G, V, D>>
>;
/**
 * Starts a run with several objectives whose loop is yours.
 * @category Running
 */
export function createRun<G, V = G, K extends string = string, D = unknown>(
  options: ParetoOptions<G, V, K, D, D>,
): Run<V, Score<readonly number[], D>, ParetoResult<G, V, D>>;
/** The form for one objective. @hidden */
export function createRun<G, V = G, K extends string = string, D = unknown>(
  options: RunOptions<G, V, K, D>,
): Run<V, Score<number, D>, Result<G, V, D>>;
/** Places the error of a faulty call at its option. @hidden */
export function createRun<
  G,
  V = G,
  K extends string = string,
  D = unknown,
  Names extends PropertyKey = never,
>(
  options: ByForm<Names, RunOptions<G, V, K, D>, ParetoOptions<G, V, K, D, D>>,
): Run<V, Score<number, D>, Result<G, V, D>>;
export function createRun(options: object): Run<unknown, unknown, AnyResult> {
  const objective = isObject(options) && OBJECTIVE_OPTIONS.find((name) => name in options);
  if (objective)
    throw new TypeError(`createRun has no option "${objective}". Give goal or goals, and tell the scores.`);
  checkDriverOptions("createRun", options, ["goal"]);
  const { machine, autosaver } = startRun(options as AnyOptions, ConcurrentEngine);
  // What the caller has seen stays open to scores, even if a time limit passes meanwhile.
  const offered = new Map<number, Trial>();
  let isSavedAsDone = false;
  // Whether the caller can know which values are waiting. After a resume, it may have asked before the checkpoint.
  let hasAsked = true;

  /** Saves the last sound state if an operator or a callback throws. */
  const guarded = <T>(action: () => T): T => {
    try {
      return action();
    } catch (error) {
      autosaver?.saveQuietly();
      throw error;
    }
  };
  const unscored = (): Trial[] => [...offered.values()].sort((a, b) => a.id - b.id);
  const isDone = (): boolean => {
    while (guarded(() => machine.advance())) if (machine.waiting > 0) return false;
    if (!isSavedAsDone) autosaver?.save();
    isSavedAsDone = true;
    return true;
  };
  const offer = (): Trial[] => {
    // A time limit that passed since the caller read `done` must not leave it with nothing to tell.
    if (machine.state.stopReason !== "running" || (machine.waiting === 0 && isDone())) return [];
    for (const trial of guarded(() => machine.pending()))
      if (!offered.has(trial.id)) offered.set(trial.id, trial);
    return unscored();
  };
  const pending = (): Trial[] => {
    const trials = offer();
    hasAsked = true;
    return trials;
  };
  const judge = (trial: Trial, score: unknown): RawScore => {
    try {
      return machine.judge(trial, score);
    } catch (cause) {
      const subject = `The score of ${show(trial.value)} in generation ${trial.generation}`;
      throw new TypeError(`${subject} is refused: ${messageOf(cause)}`, { cause });
    }
  };
  const record = (trial: Trial, score: RawScore): void => {
    offered.delete(trial.id);
    if (offered.size === 0) hasAsked = false;
    isSavedAsDone = false;
    guarded(() => machine.tell(trial, score));
  };

  return {
    get done() {
      return isDone();
    },
    get generation() {
      return machine.state.generation;
    },
    get evaluations() {
      return machine.evaluations;
    },
    ask: () => pending().map(({ value }) => value),
    pending,
    tell(scores) {
      const trials = offered.size > 0 ? unscored() : offer();
      if (!isList(scores)) refuse("The argument of tell", "an array of scores", scores);
      if (!hasAsked && trials.length > 0)
        throw new RangeError("tell was called again, with no ask since. These scores belong to no values.");
      if (trials.length !== scores.length) {
        const state = trials.length === 0 ? "the run is done" : `${trials.length} candidates are waiting`;
        throw new RangeError(`tell got ${scores.length} scores, but ${state}.`);
      }
      const judged = trials.map((trial, i) => judge(trial, scores[i]));
      for (let i = 0; i < trials.length; i++) record(trials[i], judged[i]);
      autosaver?.saveIfDue();
    },
    tellOne(id, score) {
      if (!offered.has(id)) offer();
      const trial = offered.get(id) ?? refuse("The id given to tellOne", "that of a pending candidate", id);
      record(trial, judge(trial, score));
      autosaver?.saveIfDue();
    },
    result() {
      isDone();
      return machine.result();
    },
    checkpoint: () => machine.checkpoint(),
  };
}
