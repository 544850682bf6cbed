import type { AnyResult } from "../core/results.js";
import type { Algorithm } from "./algorithm.js";
import { BusyEngine } from "./busy-engine.js";
import { ConcurrentEngine } from "./concurrent-engine.js";
import type { Generation } from "./generation.js";
import { type MatingHost, Matings } from "./matings.js";

/** A run that is given values to start from draws no others: all the rest come from `breed`. */
function withGivenFounders(algorithm: Algorithm): Algorithm {
  const { startCount, known } = algorithm;
  return startCount > 0 || known?.members.length
    ? { ...algorithm, founderCount: () => startCount }
    : algorithm;
}

/** The engine with `breed`. Children join their generation in the order of selection, however their calls end. */
export class BreedingEngine extends ConcurrentEngine implements MatingHost {
  readonly matings = new Matings(this, this.context);
  readonly takesAnyOrder = false;

  constructor(algorithm: Algorithm) {
    super(withGivenFounders(algorithm));
  }

  breedingGeneration(): Generation | undefined {
    const { generation } = this;
    if (generation) this.breedUpTo(generation, Infinity);
    return generation?.offspring.isShort ? generation : undefined;
  }

  room(): number {
    const { evaluations } = this.currentGeneration();
    return (
      (this.budget - this.evaluations - (evaluations.list() - evaluations.told)) / this.algorithm.samples
    );
  }

  get breedCalls(): number {
    return this.matings.calls;
  }

  override result(): AnyResult {
    return Object.assign(super.result(), { breedCalls: this.breedCalls });
  }

  protected override step(): void {
    this.matings.step(this.currentGeneration(), () => super.step());
  }

  protected override canBreed(generation: Generation): boolean {
    return super.canBreed(generation) && (generation.isFirst || this.matings.answered !== undefined);
  }
}

/** The engine with `breed` under `keepBusy`. A slot that comes free scores a child if one waits, and else breeds one. */
export class BusyBreedingEngine extends BusyEngine implements MatingHost {
  readonly matings = new Matings(this, this.context);
  readonly takesAnyOrder = true;

  constructor(algorithm: Algorithm) {
    super(withGivenFounders(algorithm));
  }

  override advance(): boolean {
    const { generation } = this;
    // No more children are to come, so the generation ends with those that it has.
    const isOver = generation?.isFirst ? !this.canBreed(generation) : this.matings.isBarren;
    if (isOver && this.flights.size === 0) generation?.offspring.close();
    return super.advance();
  }

  breedingGeneration(): Generation | undefined {
    return this.queue.length === 0 && !this.state.pause ? this.currentGeneration() : undefined;
  }

  room(): number {
    return (this.budget - this.evaluations) / this.algorithm.samples - this.flights.size;
  }

  get breedCalls(): number {
    return this.matings.calls;
  }

  override result(): AnyResult {
    return Object.assign(super.result(), { breedCalls: this.breedCalls });
  }

  protected override step(): void {
    this.matings.step(this.currentGeneration(), () => super.step());
  }

  protected override canBreed({ isFirst, offspring }: Generation): boolean {
    if (!offspring.isShort) return false;
    return isFirst ? offspring.foundersMade < offspring.wanted : this.matings.answered !== undefined;
  }
}
