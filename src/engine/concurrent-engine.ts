import type { RawScore } from "../core/members.js";
import { Engine } from "./engine.js";
import type { GenerationalMachine } from "./machine.js";
import type { Trial } from "./trial.js";

/** The engine for drivers that have many trials out at once, all of which count against the budget. */
export class ConcurrentEngine extends Engine implements GenerationalMachine {
  private trialsOut = 0;
  private readonly slotsToRetry: number[] = [];

  get waiting(): number {
    if (this.generation === undefined) return 0;
    const { offspring, evaluations } = this.generation;
    const unbred = offspring.isShort ? offspring.missing * this.algorithm.samples : 0;
    return evaluations.list() + unbred - evaluations.told - this.trialsOut;
  }

  get width(): number {
    const { samples, rescore } = this.algorithm;
    return (this.context.childCount + (rescore ? this.context.population.length : 0)) * samples;
  }

  override next(): Trial | undefined {
    const { generation } = this;
    if (generation === undefined || this.evaluations + this.trialsOut >= this.budget) return undefined;
    const slot = this.slotsToRetry.shift();
    const trial = slot === undefined ? super.next() : this.trialAt(generation, slot);
    if (trial) this.trialsOut++;
    return trial;
  }

  pending(): Trial[] {
    const { generation } = this;
    const trials: Trial[] = [];
    if (generation === undefined) return trials;
    for (
      let slot = 0;
      this.evaluations + trials.length < this.budget && this.breedUpTo(generation, slot);
      slot++
    ) {
      if (generation.evaluations.scores[slot] === undefined) trials.push(this.trialAt(generation, slot));
    }
    return trials;
  }

  protected override record(trial: Trial, score: RawScore): void {
    if (this.trialsOut > 0) this.trialsOut--;
    super.record(trial, score);
  }

  protected override putBack(trial: Trial): void {
    this.trialsOut--;
    this.slotsToRetry.push(this.slotOf(trial.id));
  }
}
