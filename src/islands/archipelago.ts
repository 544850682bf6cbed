import { readSaved, type Saved, sealCheckpoint } from "../checkpoint/format.js";
import { pack } from "../checkpoint/json.js";
import { writeScore } from "../checkpoint/members.js";
import { writeProgress } from "../checkpoint/progress.js";
import type { Checkpoint } from "../core/checkpoint.js";
import type { RawScore } from "../core/members.js";
import type { AnyResult, StopReason } from "../core/results.js";
import type { Algorithm } from "../engine/algorithm.js";
import { resultOf } from "../engine/result.js";
import { RunError } from "../engine/run-error.js";
import { RunState } from "../engine/run-state.js";
import type { Trial } from "../engine/trial.js";
import { configure } from "../run/configure.js";
import type { EpochPolicy, IslandMachine, IslandWorkers } from "../run/epochs.js";
import { tiesOf } from "../run/evaluator.js";
import type { AnyOptions, Circumstances } from "../run/options.js";
import { tabulate } from "../support/lists.js";
import type { Island } from "./island.js";
import { buildIsland, limitsOf } from "./island.js";
import { packKnown } from "./known.js";
import { migrate, shareKnowledge } from "./migration.js";
import { momentsOf } from "./moments.js";
import { type RunFailure, readCalls, readReply, untilAborted } from "./replies.js";
import type { Rewind } from "./saved.js";
import { readArchipelago } from "./saved.js";
import type { Topology } from "./topologies.js";

export interface Plan {
  readonly count: number;
  readonly interval: number;
  readonly topology: Topology;
}

/**
 * Several engines as one machine. Each runs alone for an epoch, here or on a worker; then the stop rules look at
 * them all, and they exchange migrants. Nothing passes between islands within an epoch, so where and in what
 * order they run cannot change the result.
 */
export class Archipelago implements IslandMachine {
  readonly state: RunState;
  private readonly algorithm: Algorithm;
  private islands: Island[];
  private isInEpoch = false;
  private rewind: Rewind | undefined;
  /** Workers do the breeding, so no generation need be started here. */
  private isDelegating = false;
  /** The most evaluations that each island may have made: together, never more than the run's limit. */
  private budgets: number[] = [];

  constructor(
    private readonly options: AnyOptions,
    private readonly plan: Plan,
    saved: Saved | undefined,
    circumstances: Circumstances,
  ) {
    const algorithm = configure(options, saved, { ...circumstances, islandCount: plan.count });
    this.algorithm = algorithm;
    this.state = new RunState(algorithm, () => this.checkpoint());
    this.islands = saved
      ? readSaved(() => this.load(saved))
      : tabulate(plan.count, (index) => buildIsland(options, index, algorithm, { seed: algorithm.seed }));
    if (this.isInEpoch) this.release(this.budgets.length > 0 ? [] : this.islands);
    else this.state.resume(this.isExhausted ? "exhausted" : "running");
  }

  advance(): boolean {
    const { state, algorithm } = this;
    while (state.stopReason === "running") {
      if (state.pause) return true;
      if (!this.isInEpoch) this.beginEpoch();
      else if (state.seconds >= algorithm.stop.seconds && this.hasResult) this.halt("seconds");
      else if (this.islands.some((island) => (this.isDelegating ? !island.checkLimits() : island.advance())))
        return true;
      else this.endRound();
    }
    return false;
  }

  get evaluations(): number {
    return this.islands.reduce((total, island) => total + island.evaluations, 0);
  }

  get failures(): AnyResult["failures"] {
    const all = this.islands.flatMap(({ failures }) => failures ?? []);
    return all[0] && { count: all.reduce((total, { count }) => total + count, 0), first: all[0].first };
  }

  get width(): number {
    // An island that has not begun to breed does not know its width yet.
    const isKnown = this.islands.every(({ state }) => state.generation > 0);
    return isKnown ? this.islands.reduce((total, { width }) => total + width, 0) : 0;
  }

  get hasResult(): boolean {
    return this.islands.some((island) => island.hasResult);
  }

  get waiting(): number {
    return this.islands.reduce((total, island) => total + (island.checkLimits() ? 0 : island.waiting), 0);
  }

  next(): Trial | undefined {
    if (!this.isInEpoch) return undefined;
    for (const island of this.islands) {
      // An island that has just met the time limit still owes the trial that `advance` promised.
      const trial = !island.advance() && island.state.stopReason !== "seconds" ? undefined : island.next();
      if (trial) return trial;
    }
    return undefined;
  }

  pending(): Trial[] {
    return this.islands.flatMap((island) => (island.advance() ? island.pending() : []));
  }

  judge(trial: Trial, score: unknown): RawScore {
    return this.islandOf(trial.id).judge(trial, score);
  }

  tell(trial: Trial, score: RawScore): void {
    const island = this.islandOf(trial.id);
    island.tell(trial, score);
    this.endRoundIfLast(island);
  }

  fail(trial: Trial, error: unknown, next: "stop" | "retry" | "rankLast"): void {
    const island = this.islandOf(trial.id);
    island.fail(trial, error, next);
    if (next === "rankLast") this.endRoundIfLast(island);
  }

  halt(reason: StopReason): void {
    this.state.stopReason = reason;
  }

  async delegate(workers: IslandWorkers, policy: EpochPolicy, signal: AbortSignal): Promise<void> {
    this.isDelegating = true;
    const { onEvaluation } = this.algorithm;
    const common = {
      ...policy,
      stop: pack(limitsOf(this.algorithm.stop)),
      listsCalls: onEvaluation !== undefined,
      distinct: this.algorithm.distinct,
      lastGeneration: this.epochEnd,
      known: packKnown(this.algorithm),
    };
    const failures: (RunFailure | undefined)[] = [];
    // What the user's callback throws must reach them as it is.
    const thrown: unknown[] = [];
    const epochs = this.islands.map(async (island, index) => {
      if (island.checkLimits()) return;
      const budget = this.budgets[index] < Infinity ? this.budgets[index] : null;
      const reply = await workers.runEpoch(
        { ...common, island: index, budget, checkpoint: island.checkpoint() },
        signal,
        tiesOf(this.algorithm),
      );
      if (signal.aborted) return;
      const rebuild = (checkpoint: unknown): Island =>
        buildIsland(this.options, index, this.algorithm, { checkpoint });
      const { moved, failure } = readReply(reply, island, rebuild, this.epochEnd, this.budgets[index]);
      this.islands[index] = moved;
      failures[index] = failure;
      const calls = readCalls(reply, this.algorithm);
      try {
        for (const call of calls) onEvaluation?.(...call);
      } catch (error) {
        thrown.push(error);
      }
    });
    try {
      await untilAborted(Promise.all(epochs), signal);
    } catch (cause) {
      if (!signal.aborted) throw new RunError(this, cause);
    }
    if (thrown.length > 0) throw thrown[0];
    const failure = failures.find((each) => each !== undefined);
    if (failure) throw new RunError(this, new Error(failure.message), failure);
    if (this.islands.every((island) => island.checkLimits())) this.endRound();
  }

  result(): AnyResult {
    const { state, islands } = this;
    const population = islands.flatMap((island) => island.state.population);
    const unfinished = islands.flatMap((island) => island.newcomers());
    if (!this.isInEpoch) return resultOf(state, this, unfinished);
    if (state.generation < 0) return resultOf(state, this, [...population, ...unfinished]);
    const leaders = islands.flatMap((island) => island.state.leaders);
    const generation = Math.max(state.generation, this.leastGeneration);
    return resultOf(state, this, [...leaders, ...unfinished], { generation, population });
  }

  checkpoint(): Checkpoint {
    const { algorithm, isInEpoch, budgets, rewind } = this;
    const islands = this.islands.map((island) => island.checkpoint());
    const state = {
      isInEpoch,
      budgets,
      rewind: rewind && { ...rewind, record: rewind.record.map(writeScore) },
      limit: algorithm.stop.evaluations,
      standings: writeProgress(this.state.save(), algorithm),
      islands,
    };
    return sealCheckpoint({ ...algorithm, state });
  }

  private load(saved: Saved): Island[] {
    const { options, algorithm } = this;
    const { progress, isInEpoch, budgets, rewind, limit, islands } = readArchipelago(saved, algorithm);
    this.state.load(progress);
    this.isInEpoch = isInEpoch;
    this.rewind = rewind;
    if (limit === algorithm.stop.evaluations) this.budgets = budgets;
    return islands.map((checkpoint, index) => buildIsland(options, index, algorithm, { checkpoint }));
  }

  private islandOf(id: number): Island {
    return this.islands[id % this.plan.count];
  }

  private get leastGeneration(): number {
    return Math.min(...this.islands.map(({ state }) => state.generation));
  }

  private get isExhausted(): boolean {
    return this.islands.every(({ state }) => state.stopReason === "exhausted");
  }

  /** The next migration. The initial populations count as an epoch of their own. */
  private get nextMigration(): number {
    const { interval } = this.plan;
    return (Math.floor(this.state.generation / interval) + 1) * interval;
  }

  private get epochEnd(): number {
    return Math.min(this.nextMigration, Math.max(this.algorithm.stop.generations, this.state.generation));
  }

  private beginEpoch(): void {
    const { generation } = this.state;
    const { interval, topology } = this.plan;
    if (this.rewind) {
      const { rows, record, ...before } = this.rewind;
      Object.assign(this.state, before, { bestScores: record, history: this.state.history.slice(0, rows) });
      this.rewind = undefined;
    }
    const isDue = generation > 0 && generation % interval === 0;
    const describe = isDue ? migrate(this.islands, topology, this.algorithm, generation) : undefined;
    if (generation % interval === 0) shareKnowledge(this.islands);
    this.isInEpoch = true;
    this.release(this.islands);
    // This comes last, so that a callback that throws cannot make a resumed run migrate twice.
    if (describe) this.algorithm.watch?.onMigration?.(describe());
  }

  /** Shares the evaluations that are left evenly among `takers`, and lets every island run. */
  private release(takers: readonly Island[]): void {
    const left = Math.max(0, this.algorithm.stop.evaluations - this.evaluations);
    const shareOf = (place: number): number => (place < 0 ? 0 : Math.ceil((left - place) / takers.length));
    if (takers.length > 0)
      this.budgets = this.islands.map((island) => island.evaluations + shareOf(takers.indexOf(island)));
    for (const [index, island] of this.islands.entries()) island.allow(this.epochEnd, this.budgets[index]);
  }

  private endRoundIfLast(island: Island): void {
    const isRunning = this.state.stopReason === "running";
    if (isRunning && !island.advance() && this.islands.every((each) => !each.advance())) this.endRound();
  }

  /** Every island has stopped. Those that only ran out of their share get what the others left. */
  private endRound(): void {
    const stoppedBy = (reason: StopReason): Island[] =>
      this.islands.filter((island) => !island.advance() && island.state.stopReason === reason);
    const starved = stoppedBy("evaluations");
    if (stoppedBy("seconds").length > 0) this.halt("seconds");
    else if (starved.length === 0) this.endEpoch();
    else if (this.evaluations >= this.algorithm.stop.evaluations) this.halt("evaluations");
    else this.release(starved);
  }

  private endEpoch(): void {
    const { state, islands, nextMigration, isExhausted } = this;
    const lastBred = Math.max(state.generation, ...islands.map((island) => island.state.generation));
    const generation = isExhausted ? lastBred : Math.max(this.epochEnd, this.leastGeneration);
    this.isInEpoch = false;
    const { bestScores: record, improvedAt, membersSeen, history } = state;
    this.rewind =
      generation < nextMigration ? { record, improvedAt, membersSeen, rows: history.length } : undefined;
    // Ties for the lead go by island, so that an epoch cut short cannot settle them differently.
    state.leaders = [];
    const population = islands.flatMap((island) => island.state.population);
    const leaders = islands.flatMap((island) => island.state.leaders);
    const since = history.at(-1)?.generation ?? -1;
    const moments = this.algorithm.history ? momentsOf(islands, since, generation) : [];
    state.noise = islands.find((island) => island.state.noise)?.state.noise;
    state.record(generation, this.evaluations, population, leaders, leaders, moments);
    state.announce(isExhausted ? "exhausted" : "running");
  }
}
