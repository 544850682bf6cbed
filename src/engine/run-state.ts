import type { SavedProgress } from "../checkpoint/progress.js";
import type { Checkpoint } from "../core/checkpoint.js";
import type { Context } from "../core/context.js";
import type { Moment, Noise, RawScore, Scored } from "../core/members.js";
import { comparator } from "../core/members.js";
import type { AnyHistoryRow, StopReason } from "../core/results.js";
import { bestFirst } from "../support/lists.js";
import { isThenable } from "../support/validate.js";
import type { Algorithm, RunView } from "./algorithm.js";
import { addHistoryRow, momentOf } from "./history.js";
import { estimateNoise, provenLeaders } from "./noise.js";

import { reportOf } from "./report.js";

/** Where a run stands after its last complete generation. */
export class RunState implements RunView {
  /** −1 until the initial population is scored. */
  generation = -1;
  evaluations = 0;
  population: readonly Scored[] = [];
  /** Whether the population is known to stand best first. It only saves time, so it is not saved. */
  isRanked = false;
  /** The best members so far, or the front. */
  leaders: readonly Scored[] = [];
  /** The leaders' scores at the last improvement, and its generation. */
  bestScores: readonly RawScore[] = [];
  improvedAt = 0;
  history: AnyHistoryRow[] = [];
  /** How many members the on-line mean is over. */
  membersSeen = 0;
  memories = new Map<string, object>();
  strategy: SavedProgress["strategy"];
  noise: Noise | undefined;
  /** On an island: each generation since the last migration, for the run's history. */
  moments: Moment[] | undefined;
  /** What `stop.when` said of this generation, if it was asked. */
  whenAnswer: boolean | undefined;
  stopReason: StopReason = "running";
  /** Set while a callback's promise is awaited. The run must not move on until it has settled. */
  pause: Promise<void> | undefined;
  private startedAt = performance.now();

  constructor(
    readonly algorithm: Algorithm,
    readonly checkpoint: () => Checkpoint,
  ) {}

  get seconds(): number {
    return (performance.now() - this.startedAt) / 1000;
  }

  get stagnation(): number {
    return this.generation - this.improvedAt;
  }

  readonly memory: Context["memory"] = (key, create) => recall(this.memories, key, create);

  /** Learns the noise from the population as it stands after being scored again. */
  takeRescored(parents: readonly Scored[]): void {
    const { rescore, criterion } = this.algorithm;
    if (rescore && !criterion.hasFront) this.noise = estimateNoise(this.noise, this.population, parents);
  }

  /** Takes in a complete generation. Islands take in a whole epoch, and give its `moments`. */
  record(
    generation: number,
    evaluations: number,
    population: readonly Scored[],
    newcomers: readonly Scored[],
    parents: readonly Scored[],
    moments?: readonly Moment[],
  ): void {
    const { criterion, stop, history, rescore, encoding } = this.algorithm;
    this.generation = generation;
    this.evaluations = evaluations;
    this.population = population;
    this.whenAnswer = undefined;
    const [former] = this.leaders;
    this.leaders = this.leadersWith(
      newcomers,
      rescore && this.noise ? [...new Set([...population, ...parents])] : population,
    );
    const winsTie =
      former && stop.tolerance === 0 && (encoding.breakTie?.(this.leaders[0].genome, former.genome) ?? 0) < 0;
    if (
      this.bestScores.length === 0 ||
      winsTie ||
      criterion.improves(this.leaders, this.bestScores, stop.tolerance, population.length)
    ) {
      this.bestScores = this.leaders.map(({ raw }) => raw);
      this.improvedAt = generation;
    }
    this.moments?.push(momentOf(this));
    if (history) addHistoryRow(this, moments);
  }

  leadersWith(newcomers: readonly Scored[], population: readonly Scored[]): readonly Scored[] {
    const { criterion, rescore, encoding } = this.algorithm;
    const { breakTie } = encoding;
    if (rescore) return provenLeaders(population, newcomers, this);
    if (!breakTie || criterion.hasFront) return criterion.lead(this.leaders, newcomers, population);
    // Among equal scores the earliest leads.
    const compare = comparator(criterion.goal);
    const contenders = bestFirst(
      [...this.leaders, ...newcomers],
      (a, b) => compare(a, b) || breakTie(a.genome, b.genome),
    );
    return criterion.lead([], contenders, population);
  }

  /** Judges the generation just taken in, then tells the user about it. `otherwise` holds when no rule is met. */
  announce(otherwise: StopReason): void {
    const { stop, onGeneration, isAsync } = this.algorithm;
    this.applyStopRules(otherwise, stop.when && (() => stop.when?.(reportOf(this))), () => {
      const outcome = onGeneration?.(reportOf(this));
      if (isAsync && isThenable(outcome)) this.waitFor(outcome, () => undefined);
    });
  }

  /**
   * Judges a restored generation by the rules that the run has now. `stop.when` is asked again only if it ended the
   * run, as it may have been changed to go on; and then with a copy of the memory, so that it counts nothing twice.
   */
  resume(otherwise: StopReason): void {
    const { when } = this.algorithm.stop;
    if (this.generation < 0) return;
    const memories = this.whenAnswer ? structuredClone(this.memories) : this.memories;
    const ask = (): unknown => when?.(reportOf(this, (key, create) => recall(memories, key, create)));
    this.applyStopRules(otherwise, when && this.whenAnswer !== false ? ask : undefined, () => undefined);
  }

  private applyStopRules(
    otherwise: StopReason,
    askUser: (() => unknown) | undefined,
    then: () => void,
  ): void {
    const { stop, isAsync } = this.algorithm;
    const byProgress = stop.checkProgress?.(this) ?? "running";
    const asks = askUser !== undefined && byProgress === "running";
    const decide = (answer: unknown): void => {
      if (asks) this.whenAnswer = Boolean(answer);
      const reason =
        byProgress !== "running" ? byProgress : answer ? "when" : (stop.checkLimits?.(this) ?? "running");
      this.stopReason = reason === "running" ? otherwise : reason;
      then();
    };
    const answer = asks && askUser();
    if (!isThenable(answer)) decide(answer);
    else if (isAsync) this.waitFor(answer, decide);
    else {
      // This error replaces whatever the promise may reject with.
      answer.then(undefined, () => undefined);
      throw new TypeError("stop.when returned a promise. Only evolveAsync can wait for one.");
    }
  }

  private waitFor(promise: PromiseLike<unknown>, then: (value: unknown) => void): void {
    this.pause = Promise.resolve(promise).then((value) => {
      this.pause = undefined;
      if (this.stopReason !== "cancelled") then(value);
    });
    // A run that is cancelled meanwhile never looks at it.
    this.pause.catch(() => undefined);
  }

  save(): SavedProgress {
    const { generation, evaluations, population, leaders, bestScores, improvedAt, history, membersSeen } =
      this;
    const { memories, strategy, noise, moments, whenAnswer } = this;
    return {
      ...{ generation, evaluations, population, leaders, bestScores, improvedAt, history, membersSeen },
      ...{ memories, strategy, noise, moments, whenAnswer },
      // Without a time limit the clock is left out, so that equal runs write equal checkpoints.
      seconds: this.algorithm.stop.seconds < Infinity ? this.seconds : 0,
    };
  }

  load({ seconds, ...fields }: SavedProgress): void {
    Object.assign(this, fields);
    this.startedAt -= 1000 * seconds;
  }
}

function recall<T extends object>(memories: Map<string, object>, key: string, create: () => T): T {
  if (!memories.has(key)) memories.set(key, create());
  return memories.get(key) as T;
}
