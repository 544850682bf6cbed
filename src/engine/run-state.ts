import type { SavedProgress } from "../checkpoint/state.js";
import type { Checkpoint } from "../core/checkpoint.js";
import type { RawScore, Scored } from "../core/members.js";
import type { HistoryRow, StopReason } from "../core/results.js";
import type { Algorithm, RunView } from "./algorithm.js";
import { historyRow } from "./history.js";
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
  history: HistoryRow[] = [];
  /** How many members the on-line mean is over. */
  membersSeen = 0;
  memories = new Map<string, object>();
  strategy: SavedProgress["strategy"];
  stopReason: StopReason = "running";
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

  readonly memory = <T extends object>(key: string, create: () => T): T => {
    if (!this.memories.has(key)) this.memories.set(key, create());
    return this.memories.get(key) as T;
  };

  /** Takes in a complete generation. */
  record(
    generation: number,
    evaluations: number,
    population: readonly Scored[],
    newcomers: readonly Scored[],
  ): void {
    const { criterion, stop, history } = this.algorithm;
    this.generation = generation;
    this.evaluations = evaluations;
    this.population = population;
    this.leaders = this.leadersWith(newcomers, population);
    if (
      this.bestScores.length === 0 ||
      criterion.improves(this.leaders, this.bestScores, stop.tolerance, population.length)
    ) {
      this.bestScores = this.leaders.map(({ raw }) => raw);
      this.improvedAt = generation;
    }
    if (!history) return;
    this.membersSeen += population.length;
    this.history.push(historyRow(this, this.history, this.membersSeen));
  }

  /** `otherwise` holds when no rule is met. */
  applyStopRules(otherwise: StopReason): void {
    const reason = this.generation < 0 ? "running" : this.algorithm.stop.check(this);
    this.stopReason = reason === "running" ? otherwise : reason;
  }

  /** Judges the generation just taken in, then tells the user about it. */
  announce(otherwise: StopReason): void {
    this.applyStopRules(otherwise);
    this.algorithm.onGeneration?.(reportOf(this));
  }

  leadersWith(newcomers: readonly Scored[], population: readonly Scored[]): readonly Scored[] {
    const { criterion, rescore } = this.algorithm;
    // A noisy score from the past may have been luck, so only current members can lead.
    return rescore
      ? criterion.lead([], population, population)
      : criterion.lead(this.leaders, newcomers, population);
  }

  save(): SavedProgress {
    const { generation, evaluations, bestScores, improvedAt, history, membersSeen, memories, strategy } =
      this;
    return {
      ...{ generation, evaluations, bestScores, improvedAt, history, membersSeen, memories, strategy },
      // Without a time limit the clock is left out, so that equal runs write equal checkpoints.
      seconds: this.algorithm.stop.seconds < Infinity ? this.seconds : 0,
      population: this.population,
      leaders: this.leaders,
    };
  }

  load({ seconds, ...fields }: SavedProgress): void {
    Object.assign(this, fields);
    this.startedAt -= 1000 * seconds;
  }
}
