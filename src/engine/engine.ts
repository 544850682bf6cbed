import type { Saved } from "../checkpoint/format.js";
import { readSaved, sealCheckpoint } from "../checkpoint/format.js";
import { readStoredScore } from "../checkpoint/members.js";
import { checkStillFeasible } from "../checkpoint/progress.js";
import type { SavedEngine } from "../checkpoint/state.js";
import { readEngine, writeEngine } from "../checkpoint/state.js";
import type { Checkpoint } from "../core/checkpoint.js";
import type { RawScore, Scored } from "../core/members.js";
import type { AnyResult, StopReason } from "../core/results.js";
import { RandomStream } from "../random/random.js";
import { bestFirst, firstBest, tabulate } from "../support/lists.js";
import { checkInteger } from "../support/validate.js";
import type { Algorithm } from "./algorithm.js";
import { ScoreCache } from "./cache.js";
import type { RunContext } from "./context.js";
import { createContext } from "./context.js";
import { knownMembers } from "./evaluations.js";
import { Generation } from "./generation.js";
import type { Idleness } from "./idleness.js";
import { noteIdleness } from "./idleness.js";
import type { LoopHost } from "./loop.js";
import { evolution } from "./loop.js";
import type { AfterFailure, Machine } from "./machine.js";
import { resultOf } from "./result.js";
import { RunState } from "./run-state.js";
import { RunningStrategy } from "./running-strategy.js";
import { readScore, readViolation } from "./scores.js";
import { evaluationOf, failureText, Trial } from "./trial.js";
import { Visited } from "./visited.js";

/** Runs the loop for a driver: it hands out the offspring as trials, takes their scores and keeps the budget. */
export class Engine implements Machine, LoopHost {
  readonly state: RunState;
  evaluations = 0;
  failures: AnyResult["failures"];
  idleness: Idleness = { children: 0, isExhausted: false };

  protected budget: number;
  protected readonly context: RunContext;
  protected readonly cache: ScoreCache;
  protected readonly visited: Visited | undefined;
  protected readonly strategy: RunningStrategy;
  protected generation: Generation | undefined;
  /** Scored members that no generation under way has bred. They count toward the best when the next one ends. */
  protected latecomers: Scored[] = [];
  /** How many trials earlier generations had. */
  protected firstTrial = 0;
  private nextSlot = 0;
  private loop = evolution(this);
  /** An operator has thrown, so a checkpoint must not call it again. */
  protected hasThrown = false;
  private readonly isTimed: boolean;

  constructor(readonly algorithm: Algorithm) {
    this.state = new RunState(algorithm, () => this.checkpoint());
    this.context = createContext(this.state);
    this.strategy = new RunningStrategy(this.state, this.context);
    this.cache = new ScoreCache(algorithm.cacheSize);
    this.visited = algorithm.avoidsRepeats
      ? new Visited(algorithm.encoding.size ?? Infinity, algorithm.criterion, algorithm.hasRunningKeys)
      : undefined;
    this.isTimed = algorithm.stop.seconds < Infinity;
    this.budget = algorithm.stop.evaluations;
  }

  /** Takes up a saved run, if there is one. It calls methods that subclasses override, so no constructor may. */
  resume(saved: Saved | undefined): this {
    if (saved === undefined) return this;
    readSaved(() => this.load(readEngine(saved, this.algorithm)));
    this.state.resume(this.ownStopReason());
    return this;
  }

  get hasResult(): boolean {
    return this.state.generation >= 0 || this.newcomers().length > 0;
  }

  advance(): boolean {
    if (this.checkLimits()) return false;
    if (this.generation?.awaitsScores || this.state.pause) return true;
    if (this.generation === undefined) this.step();
    this.completeIfScored();
    return this.generation !== undefined || !this.checkLimits();
  }

  /** Stops the run if it has reached a limit, and tells whether it has stopped. It begins no generation. */
  checkLimits(): boolean {
    if (this.state.stopReason !== "running") return true;
    if (this.state.pause) return false;
    if (this.evaluations >= this.budget) this.halt("evaluations");
    else if (this.isTimed && this.context.secondsLeft() <= 0 && this.hasResult) this.halt("seconds");
    else return false;
    return true;
  }

  next(): Trial | undefined {
    const { generation } = this;
    for (; generation && this.breedUpTo(generation, this.nextSlot); this.nextSlot++) {
      if (generation.evaluations.scores[this.nextSlot] === undefined)
        return this.trialAt(generation, this.nextSlot++);
    }
    return undefined;
  }

  judge(trial: Trial, score: unknown): RawScore {
    const { criterion, violation } = this.algorithm;
    const raw = readScore(score, criterion);
    return violation ? { ...raw, violation: raw.violation + readViolation(violation(trial.value)) } : raw;
  }

  tell(trial: Trial, score: RawScore): void {
    this.evaluations++;
    this.record(trial, score);
    this.algorithm.onEvaluation?.(evaluationOf(trial, score), trial);
    this.completeIfScored();
  }

  fail(trial: Trial, error: unknown, next: AfterFailure): void {
    const score = { fitness: this.algorithm.criterion.worst, violation: Infinity, hasFailed: true };
    if (next !== "stop") {
      this.evaluations++;
      this.countFailure(trial, error);
      if (next === "retry") this.putBack(trial);
      else this.record(trial, score);
    }
    this.algorithm.onEvaluation?.({ ...evaluationOf(trial, score), error }, trial);
    if (next === "rankLast") this.completeIfScored();
  }

  countFailure(trial: Trial, error: unknown): void {
    const { count = 0, first = failureText(error, trial) } = this.failures ?? {};
    this.failures = { count: count + 1, first };
  }

  halt(reason: StopReason): void {
    this.state.stopReason = reason;
  }

  /** The members scored so far in a generation that is not complete. */
  newcomers(): Scored[] {
    return [...(this.generation?.scoredChildren() ?? []), ...this.latecomers];
  }

  result(): AnyResult {
    return resultOf(this.state, this, this.newcomers());
  }

  checkpoint(): Checkpoint {
    return sealCheckpoint({ ...this.algorithm, state: writeEngine(this.save(), this.algorithm) });
  }

  currentGeneration(): Generation {
    this.generation ??= this.begin();
    return this.generation;
  }

  complete(generation: Generation, survivors: readonly Scored[]): void {
    const { state } = this;
    const { children, evaluations, operators } = generation;
    generation.teachOperators(survivors);
    this.generation = undefined;
    // A paused generator keeps its old variables, and with them a whole generation that is no longer needed.
    this.loop = evolution(this);
    const repeats = generation.repeats();
    this.cache.remember(children);
    this.visited?.remember(children, repeats);
    noteIdleness(this.idleness, state, generation, this.visited?.size ?? this.cache.scores.size);
    if (!generation.isEmpty) {
      this.firstTrial += evaluations.told;
      this.recordGeneration(generation, survivors);
    }
    this.strategy.update(operators, children, repeats);
    this.context.witness?.completed(generation, state.generation, survivors);
    if (!generation.isEmpty) state.announce(this.ownStopReason());
    else if (this.idleness.isExhausted) this.halt("exhausted");
  }

  private recordGeneration(generation: Generation, survivors: readonly Scored[]): void {
    const { state, latecomers } = this;
    const isAnyLate = latecomers.length > 0;
    const newcomers = isAnyLate ? generation.children.concat(latecomers) : generation.children;
    const population = isAnyLate ? this.withBestLatecomer(survivors) : survivors;
    if (isAnyLate) this.latecomers = [];
    state.takeRescored(generation.parents);
    state.record(this.context.generation, this.evaluations, population, newcomers, generation.parents);
    state.isRanked = generation.replaces && generation.operators.reduction.ranks === true;
  }

  /** A latecomer that beats the whole population joins it, as a migrant would. */
  private withBestLatecomer(survivors: readonly Scored[]): readonly Scored[] {
    const { compare } = this.context;
    const late = firstBest(this.latecomers, compare);
    const ranking = bestFirst(survivors, compare);
    const joins = !this.algorithm.criterion.hasFront && compare(late, ranking[0]) < 0;
    return joins ? [late, ...ranking.slice(0, -1)] : survivors;
  }

  protected record(trial: Trial, score: RawScore): void {
    this.currentGeneration().evaluations.record(this.slotOf(trial.id), score);
  }

  /** Has a failed trial handed out again. */
  protected putBack({ id }: Trial): void {
    this.nextSlot = this.slotOf(id);
  }

  /** Runs the loop to its next pause. */
  protected step(): void {
    try {
      this.loop.next();
      this.hasThrown = false;
    } catch (error) {
      // An error ends a generator, but not the run's state.
      this.loop = evolution(this);
      this.hasThrown = true;
      throw error;
    }
  }

  /** Whether the next step of the loop would breed. */
  protected canBreed({ offspring }: Generation): boolean {
    return offspring.isShort;
  }

  /** Breeds until the generation has an evaluation in this slot, and tells whether it has. */
  protected breedUpTo(generation: Generation, slot: number): boolean {
    while (slot >= generation.evaluations.list()) {
      if (!this.canBreed(generation)) return false;
      this.step();
    }
    return true;
  }

  protected completeIfScored(): void {
    const { generation } = this;
    if (generation && !this.breedUpTo(generation, generation.evaluations.told)) this.step();
  }

  protected trialAt({ evaluations }: Generation, slot: number): Trial {
    const { genome, value } = evaluations.subjects[slot];
    return new Trial(this.idOf(slot), genome, value, this.context.generation, this.algorithm.seed);
  }

  protected idOf(slot: number): number {
    return this.firstTrial + slot;
  }

  protected slotOf(id: number): number {
    return id - this.firstTrial;
  }

  protected begin(isForeign = false): Generation {
    this.nextSlot = 0;
    const operators = this.strategy.nextOperators(isForeign);
    return new Generation(this.algorithm, this.context, operators, this.cache, this.visited);
  }

  /** Why the run should end although no stop rule says so. */
  private ownStopReason(): StopReason {
    if (this.idleness.isExhausted) return "exhausted";
    const { endsWhenStalled, settings } = this.algorithm;
    const hasStalled =
      endsWhenStalled &&
      !this.generation &&
      (this.evaluations === settings.endedAt || this.strategy.hasStalled());
    return hasStalled ? "stagnation" : "running";
  }

  /** The generation under way, as a checkpoint holds it. */
  protected saveOpen(generation: Generation): SavedEngine["open"] {
    const { offspring, evaluations, mated } = generation;
    // Breeding to the end leaves no half-used selection to store.
    if (!this.hasThrown) this.breedUpTo(generation, Infinity);
    const scores = tabulate(evaluations.list(), (slot) => evaluations.scores[slot]);
    const sharesCalls = evaluations.siblings !== undefined;
    const { children, repeats } = offspring;
    return { children, repeats, mated, scores, isClosed: !offspring.isShort, sharesCalls };
  }

  private save(): SavedEngine {
    const open = this.generation && this.saveOpen(this.generation);
    const { evaluations, failures, firstTrial, idleness, cache } = this;
    const [random, progress] = [this.context.random.state(), this.state.save()];
    return {
      evaluations,
      failures,
      firstTrial,
      idleness,
      cache: cache.scores,
      cacheNews: cache.news,
      visited: this.visited?.save(),
      knownDigest: this.latecomers.length > 0 ? undefined : this.algorithm.known?.digest,
      random,
      progress,
      open,
    };
  }

  protected load(saved: SavedEngine): void {
    const { cache, cacheNews, visited, knownDigest, random, progress, open, ...counters } = saved;
    Object.assign(this, counters);
    this.cache.scores = cache;
    this.cache.news = cacheNews;
    this.cache.violation = this.algorithm.violation;
    if (visited)
      this.visited?.load(visited, (score) => readStoredScore("a visited score", score, this.algorithm));
    this.state.load(progress);
    this.context.random = new RandomStream(random);
    if (progress.generation >= 0 && knownDigest !== this.algorithm.known?.digest)
      this.latecomers = knownMembers(this.algorithm, this.context);
    if (open === undefined) return;
    const isForeign = !this.strategy.canTakeUpGeneration;
    this.generation = this.begin(isForeign);
    const { offspring, evaluations } = this.generation;
    this.generation.mated = open.mated;
    if (!open.sharesCalls) evaluations.siblings = undefined;
    offspring.restore(open.children, open.repeats, open.isClosed || (isForeign && progress.generation >= 0));
    checkInteger("The number of scores of the open generation", open.scores.length, 0, evaluations.list());
    for (const [slot, score] of open.scores.entries())
      if (score && !evaluations.scores[slot]) evaluations.record(slot, score);
    for (const { value, raw } of evaluations.children()) checkStillFeasible(value, raw, this.algorithm);
  }
}
