import { readChild, writeChild } from "../checkpoint/members.js";
import type { SavedEngine } from "../checkpoint/state.js";
import type { Checkpoint } from "../core/checkpoint.js";
import type { Child, RawScore } from "../core/members.js";
import { genomeKey } from "../genome/key.js";
import { tabulate } from "../support/lists.js";
import { refuse } from "../support/validate.js";
import { Engine } from "./engine.js";
import { toMember } from "./evaluations.js";
import type { Generation } from "./generation.js";
import type { ConcurrentMachine } from "./machine.js";
import { meanScore } from "./scores.js";
import { Trial } from "./trial.js";

/** When so many matings give only what is cached or out already, a free slot waits for a score to come. */
const MOST_FRUITLESS_MATINGS = 200;

/** A child that has been bred and has not come back with all its scores. */
interface Flight {
  readonly child: Child;
  readonly parentGenome: unknown;
  /** The stage of the strategy that bred it; none for a founder. */
  readonly stage: number | undefined;
  readonly scores: RawScore[];
}

/** A call of the objective that was made after the checkpoint from which the run resumes. */
export interface PaidCall {
  readonly id: number;
  readonly genome: unknown;
  readonly score: RawScore;
}

/** No generation is of this stage. */
const LOST_STAGE = Number.NaN;

/**
 * The engine under `keepBusy`. A child leaves its generation as soon as it is bred, and joins whichever is under
 * way when its score comes. So there is always a child for a free slot, and no generation waits for any one call.
 */
export class BusyEngine extends Engine implements ConcurrentMachine {
  readonly waiting = Infinity;
  readonly width = Infinity;
  /** One entry for each call still to be handed out. */
  protected readonly queue: Flight[] = [];
  private readonly retries: Trial[] = [];
  private readonly out = new Map<number, Flight>();
  /** The children that are queued or out, and with a cache their keys. */
  protected readonly flights = new Set<Flight>();
  private readonly keysUnderWay = new Set<number>();
  /** The genomes of the paid calls. A resumed run draws the same random numbers, so it may breed them once more. */
  private readonly paidFor = new Set<number>();

  get canComplete(): boolean {
    const { generation, state } = this;
    if (!generation || generation.offspring.isShort || state.pause || state.stopReason !== "running")
      return false;
    // With nothing new to breed, only what is still out can show whether the search has anywhere to go.
    return generation.offspring.children.length > 0 || this.flights.size === 0;
  }

  override advance(): boolean {
    if (this.checkLimits()) return false;
    this.completeIfScored();
    return !this.checkLimits();
  }

  override next(): Trial | undefined {
    if (this.state.pause || this.evaluations + this.out.size - this.retries.length >= this.budget)
      return undefined;
    if (this.retries.length > 0) return this.retries.shift();
    for (let matings = 0; this.queue.length === 0 && this.canBreed(this.currentGeneration()); matings++) {
      if (matings > MOST_FRUITLESS_MATINGS && this.out.size > 0) return undefined;
      this.breed();
    }
    const flight = this.queue.shift();
    if (flight === undefined) return undefined;
    const id = this.firstTrial++;
    this.out.set(id, flight);
    return new Trial(
      id,
      flight.child.genome,
      flight.child.value,
      this.context.generation,
      this.algorithm.seed,
    );
  }

  /** Counts calls that the checkpoint lacks as evaluations, and lets their children land. */
  takeInPaidCalls(calls: readonly PaidCall[]): void {
    const { algorithm, queue } = this;
    const keyOf = (genome: unknown): number => genomeKey(algorithm.encoding, genome);
    for (const { id, genome, score } of calls.slice(0, Math.max(0, this.budget - this.evaluations))) {
      const key = keyOf(genome);
      const queued = queue.findIndex(({ child }) => keyOf(child.genome) === key);
      const place = queued >= 0 ? queued : queue.length;
      if (queued < 0) {
        this.enqueue(this.strayFlight(genome));
        if (!Number.isNaN(key)) this.paidFor.add(key);
      }
      const [flight] = queue.splice(place, 1);
      this.evaluations++;
      this.firstTrial = Math.max(this.firstTrial, id + 1);
      if (flight.scores.push(score) === algorithm.samples) this.land(flight);
    }
  }

  /** For a child of unknown breeding. A strategy with a memory has lost its notes on it, and takes it as a latecomer. */
  private strayFlight(genome: unknown): Flight {
    const { algorithm } = this;
    const generation = this.currentGeneration();
    const stored = writeChild({ genome, parent: generation.isFirst ? -1 : 0 } as Child, algorithm);
    const stage = generation.isFirst || !algorithm.strategy.start ? stageOf(generation) : LOST_STAGE;
    return {
      child: readChild("a logged child", stored, algorithm, false),
      parentGenome: undefined,
      stage,
      scores: [],
    };
  }

  /** The children of the saved generation are sent on their way again, or land at once if they have their scores. */
  protected override load(saved: SavedEngine): void {
    super.load(saved);
    const restored = this.generation;
    if (restored === undefined) return;
    const stage = this.strategy.canTakeUpGeneration ? stageOf(restored) : undefined;
    this.generation = this.begin();
    this.generation.offspring.foundersMade = restored.offspring.foundersMade;
    for (const [index, child] of restored.offspring.children.entries()) {
      const flight = { child, parentGenome: undefined, stage, scores: [] };
      const raw = restored.evaluations.child(index)?.raw;
      if (raw) this.land({ ...flight, scores: tabulate(this.algorithm.samples, () => raw) });
      else this.enqueue(flight);
    }
  }

  protected override record({ id }: Trial, score: RawScore): void {
    const flight = this.out.get(id) ?? refuse("A trial's id", "that of one that is out", id);
    this.out.delete(id);
    if (flight.scores.push(score) === this.algorithm.samples) this.land(flight);
  }

  protected override putBack({ id, genome, value, generation, seed }: Trial): void {
    this.retries.push(new Trial(id, genome, value, generation, seed));
  }

  protected override completeIfScored(): void {
    if (this.canComplete) this.step();
  }

  protected override begin(isForeign?: boolean): Generation {
    const generation = super.begin(isForeign);
    for (const { child } of this.flights) generation.offspring.avoid(child);
    return generation;
  }

  override checkpoint(): Checkpoint {
    // What is out must be saved with some generation.
    if (this.flights.size > 0 && !this.hasThrown) this.currentGeneration();
    if (this.latecomers.length > 0) {
      this.state.leaders = this.state.leadersWith(this.latecomers, [
        ...this.state.population,
        ...this.latecomers,
      ]);
    }
    return super.checkpoint();
  }

  /** The children that have come back, then those still out, which a resumed run scores. */
  protected override saveOpen(generation: Generation): SavedEngine["open"] {
    const { offspring, evaluations, mated } = generation;
    const unscored = [...this.flights].filter((flight) => belongsIn(generation, flight));
    return {
      children: [...offspring.children, ...unscored.map((flight) => this.withParentFound(flight))],
      repeats: [],
      mated,
      scores: tabulate(evaluations.list(), (slot) => evaluations.scores[slot]),
      isClosed: false,
      sharesCalls: evaluations.siblings !== undefined,
    };
  }

  /** Runs one mating, and sends its children on their way. */
  private breed(): void {
    const generation = this.currentGeneration();
    const { children } = generation.offspring;
    const { encoding, known } = this.algorithm;
    const landed = children.length;
    this.step();
    for (const child of children.splice(landed)) {
      const parentGenome = this.context.population[child.parent]?.genome;
      const flight = { child, parentGenome, stage: stageOf(generation), scores: [] };
      if (this.paidFor.size > 0 && this.paidFor.delete(genomeKey(encoding, child.genome))) continue;
      const isKnown =
        this.cache.get(child) ||
        known?.scores.has(child.key) ||
        generation.evaluations.siblings?.has(child.key);
      if (!isKnown && !this.keysUnderWay.has(child.key)) this.enqueue(flight);
      // Children that cost nothing would otherwise race through generations, and leave those that are out behind.
      else if (isKnown && this.flights.size === 0) this.land(flight);
    }
  }

  private enqueue(flight: Flight): void {
    const { samples, cacheSize } = this.algorithm;
    const { key } = flight.child;
    this.flights.add(flight);
    // With a cache, a genome is paid for once.
    if (cacheSize > 0 && !Number.isNaN(key)) this.keysUnderWay.add(key);
    for (let k = 0; k < samples; k++) this.queue.push(flight);
  }

  private land(flight: Flight): void {
    const { algorithm, context } = this;
    const generation = this.currentGeneration();
    const { offspring, evaluations } = generation;
    this.flights.delete(flight);
    this.keysUnderWay.delete(flight.child.key);
    if (!belongsIn(generation, flight)) {
      // It was bred in another stage, whose strategy is gone.
      const child = { ...flight.child, parent: -1, labels: undefined, note: undefined };
      const { raw, samples } = meanScore(flight.scores, algorithm.criterion.worst);
      const latecomer = toMember(child, raw, samples, context.generation, algorithm, context);
      this.latecomers.push(latecomer);
      this.cache.remember([latecomer]);
      this.visited?.remember([latecomer]);
      return;
    }
    const firstSlot = evaluations.list();
    offspring.children.push(this.withParentFound(flight));
    for (let slot = firstSlot; slot < evaluations.list(); slot++)
      if (!evaluations.scores[slot]) evaluations.record(slot, flight.scores[slot - firstSlot]);
  }

  /** The parent may have moved in the population since. If it has left, whoever has its place stands in. */
  private withParentFound({ child, parentGenome }: Flight): Child {
    const { population } = this.context;
    if (child.parent < 0 || population[child.parent]?.genome === parentGenome) return child;
    const place = population.findIndex(({ genome }) => genome === parentGenome);
    return { ...child, parent: place >= 0 ? place : child.parent % population.length };
  }
}

function stageOf({ isFirst, operators }: Generation): number | undefined {
  return isFirst ? undefined : (operators.stage ?? 0);
}

function belongsIn(generation: Generation, { stage }: Flight): boolean {
  return stage === stageOf(generation) || generation.operators.takesAnyChild === true;
}
