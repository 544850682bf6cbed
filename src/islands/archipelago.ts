import { readSaved, type Saved, sealCheckpoint } from "../checkpoint/format.js";
import { pack } from "../checkpoint/json.js";
import { readProgress, writeProgress } from "../checkpoint/state.js";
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
import type { AnyOptions } from "../run/options.js";
import { tabulate } from "../support/lists.js";
import type { Island } from "./island.js";
import { buildIsland } from "./island.js";
import { migrate } from "./migration.js";
import { type RunFailure, readReply, untilAborted } from "./replies.js";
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
  ) {
    const algorithm = configure(options, saved, { islandCount: plan.count });
    this.algorithm = algorithm;
    this.state = new RunState(algorithm, () => this.checkpoint());
    this.islands = saved
      ? readSaved(() => this.load(saved.state as SavedArchipelago))
      : tabulate(plan.count, (index) => buildIsland(options, index, algorithm, { seed: algorithm.seed }));
    if (this.isInEpoch) this.release(this.budgets.length > 0 ? [] : this.islands);
    else this.state.applyStopRules(this.isExhausted ? "exhausted" : "running");
  }

  advance(): boolean {
    const { state, algorithm } = this;
    while (state.stopReason === "running") {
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

  get hasResult(): boolean {
    return this.islands.some((island) => island.hasResult);
  }

  get waiting(): number {
    return this.islands.reduce((total, island) => total + (island.checkLimits() ? 0 : island.waiting), 0);
  }

  next(): Trial | undefined {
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

  tell(id: number, raw: RawScore): void {
    const island = this.islandOf(id);
    island.tell(id, raw);
    const isRunning = this.state.stopReason === "running";
    if (isRunning && !island.advance() && this.islands.every((each) => !each.advance())) this.endRound();
  }

  retry(id: number): void {
    this.islandOf(id).retry(id);
  }

  halt(reason: StopReason): void {
    this.state.stopReason = reason;
  }

  async delegate(workers: IslandWorkers, policy: EpochPolicy, signal: AbortSignal): Promise<void> {
    this.isDelegating = true;
    const { check, ...stop } = this.algorithm.stop;
    const common = {
      ...policy,
      stop: pack(stop),
      distinct: this.algorithm.distinct,
      lastGeneration: this.epochEnd,
    };
    const failures: (RunFailure | undefined)[] = [];
    const epochs = this.islands.map(async (island, index) => {
      if (island.checkLimits()) return;
      const budget = this.budgets[index] < Infinity ? this.budgets[index] : null;
      const reply = await workers.runEpoch(
        { ...common, island: index, budget, checkpoint: island.checkpoint() },
        signal,
      );
      if (signal.aborted) return;
      const rebuild = (checkpoint: unknown): Island =>
        buildIsland(this.options, index, this.algorithm, { checkpoint });
      const { moved, failure } = readReply(reply, island, rebuild, this.epochEnd, this.budgets[index]);
      this.islands[index] = moved;
      failures[index] = failure;
    });
    try {
      await untilAborted(Promise.all(epochs), signal);
    } catch (cause) {
      if (!signal.aborted) throw new RunError(this, cause);
    }
    const failure = failures.find((each) => each !== undefined);
    if (failure) throw new RunError(this, new Error(failure.message), failure);
    if (this.islands.every((island) => island.checkLimits())) this.endRound();
  }

  result(): AnyResult {
    const { state, islands, evaluations } = this;
    if (!this.isInEpoch) return resultOf(state, evaluations, []);
    const population = islands.flatMap((island) => island.state.population);
    const unfinished = islands.flatMap((island) => island.newcomers());
    if (state.generation < 0) return resultOf(state, evaluations, [...population, ...unfinished]);
    const leaders = islands.flatMap((island) => island.state.leaders);
    const generation = Math.max(
      state.generation,
      Math.min(...islands.map((island) => island.state.generation)),
    );
    return resultOf(state, evaluations, [...leaders, ...unfinished], { generation, population });
  }

  checkpoint(): Checkpoint {
    const { algorithm, isInEpoch, budgets, rewind } = this;
    const islands = this.islands.map((island) => island.checkpoint());
    const state: SavedArchipelago = {
      isInEpoch,
      budgets,
      rewind,
      limit: algorithm.stop.evaluations,
      standings: writeProgress(this.state.save(), algorithm),
      islands,
    };
    return sealCheckpoint({ ...algorithm, state });
  }

  private load({ standings, isInEpoch, budgets, rewind, limit, islands }: SavedArchipelago): Island[] {
    this.state.load(readProgress(standings, this.algorithm));
    this.isInEpoch = isInEpoch;
    this.rewind = rewind;
    if (limit === this.algorithm.stop.evaluations) this.budgets = budgets;
    return islands.map((checkpoint, index) =>
      buildIsland(this.options, index, this.algorithm, { checkpoint }),
    );
  }

  private islandOf(id: number): Island {
    return this.islands[id % this.plan.count];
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
    if (generation > 0 && generation % interval === 0)
      migrate(this.islands, topology, this.algorithm, generation);
    this.isInEpoch = true;
    this.release(this.islands);
  }

  /** Shares the evaluations that are left evenly among `takers`, and lets every island run. */
  private release(takers: readonly Island[]): void {
    const left = Math.max(0, this.algorithm.stop.evaluations - this.evaluations);
    const shareOf = (place: number): number => (place < 0 ? 0 : Math.ceil((left - place) / takers.length));
    if (takers.length > 0)
      this.budgets = this.islands.map((island) => island.evaluations + shareOf(takers.indexOf(island)));
    for (const [index, island] of this.islands.entries()) island.allow(this.epochEnd, this.budgets[index]);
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
    const generation = isExhausted ? lastBred : this.epochEnd;
    this.isInEpoch = false;
    const { bestScores: record, improvedAt, membersSeen, history } = state;
    this.rewind =
      generation < nextMigration ? { record, improvedAt, membersSeen, rows: history.length } : undefined;
    // Ties for the lead go by island, so that an epoch cut short cannot settle them differently.
    state.leaders = [];
    const population = islands.flatMap((island) => island.state.population);
    const leaders = islands.flatMap((island) => island.state.leaders);
    state.record(generation, this.evaluations, population, leaders);
    state.announce(isExhausted ? "exhausted" : "running");
  }
}

/** The state before an epoch that was cut short, which must leave no trace if the run goes on. */
interface Rewind extends Pick<RunState, "improvedAt" | "membersSeen"> {
  readonly record: readonly RawScore[];
  readonly rows: number;
}

interface SavedArchipelago {
  readonly rewind: Rewind | undefined;
  readonly isInEpoch: boolean;
  readonly budgets: number[];
  /** The `stop.evaluations` that the budgets are shares of. */
  readonly limit: number;
  readonly standings: unknown;
  readonly islands: readonly Checkpoint[];
}
