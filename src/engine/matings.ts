import type { Context } from "../core/context.js";
import type { Individual, Scored } from "../core/members.js";
import type { Operators } from "../core/strategy.js";
import { genomeKey } from "../genome/key.js";
import { toGenome } from "../genome/to-genome.js";
import { messageOf } from "../support/validate.js";
import type { Algorithm } from "./algorithm.js";
import { checkPosition, checkSelection } from "./checks.js";
import type { Generation } from "./generation.js";
import type { Idleness } from "./idleness.js";
import { toIndividual } from "./individual.js";
import type { AfterFailure, Calls } from "./machine.js";
import type { RunState } from "./run-state.js";
import { Trial } from "./trial.js";

// With `breed`, fprod is a call that takes time, and the loop cannot wait. So the parents are selected ahead of the
// loop, the driver makes the calls, and the loop is stepped through a mating only once its answer is there.

/** After this many calls in a row with no new child the run ends. If one call in ten is new, 0.5% of waits are longer. */
const MOST_FRUITLESS_CALLS = 50;
/** After this many, a generation goes on with the children that it has, as they may be the parents of new ones. */
const FRUITLESS_TO_MOVE_ON = 4;

interface Mating {
  readonly id: number;
  /** Under `keepBusy` the population may change meanwhile, and the key then finds the parent again. */
  readonly parents: readonly { readonly place: number; readonly key: number }[];
  /** Once `breed` has answered: the child's genome as a checkpoint stores it, or nothing if the call failed. */
  answer?: readonly unknown[];
}

/** What the run has asked of `breed`. It is kept in the run's memory, and so in its checkpoints. */
interface Ledger {
  /** Those that the loop has not been through, in the order of their selection. */
  readonly matings: Mating[];
  nextId: number;
  calls: number;
  /** The keys of all genomes so far. */
  readonly seen: Set<number>;
  /** How many of the latest matings gave no new child, and whether any of those failed. */
  fruitless: number;
  hasFailed: boolean;
  /** What fprod returns in the step under way. */
  children: unknown[];
}

const FRUITFUL = { fruitless: 0, hasFailed: false };

function ledgerOf({ memory }: Context): Ledger {
  return memory<Ledger>("breed.ledger", () => ({
    ...{ matings: [], nextId: 0, calls: 0, seen: new Set() },
    ...{ ...FRUITFUL, children: [] },
  }));
}

/** How many of the latest calls of `breed` gave no new child. */
export function fruitlessCalls(context: Context): number {
  return ledgerOf(context).fruitless;
}

/** fprod for a run with `breed`: the child that the call has made already. */
export function answerOfBreed(): Operators["crossover"] {
  const produce = (_parents: unknown, context: Context): unknown[] => ledgerOf(context).children.splice(0);
  return Object.assign(produce, { parentCount: 2, childCount: 1 });
}

/** One call of `breed`. Its random stream is apart from that of any evaluation. */
export class BreedCall extends Trial {
  readonly action = "Breeding from";

  constructor(
    id: number,
    readonly parents: readonly Individual[],
    generation: number,
    { seed }: Algorithm,
  ) {
    super(id, undefined, parents[0].value, generation, `${seed}/breed`);
  }
}

/** What the matings need of their engine. */
export interface MatingHost {
  readonly algorithm: Algorithm;
  readonly state: RunState;
  readonly idleness: Idleness;
  /** Whether children are taken in as they come, and not in the order of their selection. */
  readonly takesAnyOrder: boolean;
  /** The generation under way, if it wants children. */
  breedingGeneration(): Generation | undefined;
  /** How many more children the budget could begin to score. A call of `breed` is dear, so none is made beyond. */
  room(): number;
  countFailure(call: Trial, error: unknown): void;
}

/** The calls of `breed`, from the selection of their parents until the loop takes their children. */
export class Matings implements Calls<unknown> {
  private readonly out = new Set<number>();

  constructor(
    private readonly host: MatingHost,
    private readonly context: Context,
  ) {}

  get calls(): number {
    return ledgerOf(this.context).calls;
  }

  /** The mating that the loop can go through now. */
  get answered(): Mating | undefined {
    const { matings } = ledgerOf(this.context);
    return this.host.takesAnyOrder ? matings.find(({ answer }) => answer) : matings[0]?.answer && matings[0];
  }

  /** Whether `breed` has nothing more to give. */
  get isBarren(): boolean {
    const { fruitless, matings } = ledgerOf(this.context);
    return fruitless >= MOST_FRUITLESS_CALLS && matings.length === 0;
  }

  next(): BreedCall | undefined {
    const { host, context, out } = this;
    const generation = host.breedingGeneration();
    if (generation === undefined || generation.isFirst) return undefined;
    const { matings } = ledgerOf(context);
    const isDue = ({ id, answer }: Mating): boolean => !answer && !out.has(id);
    const room = host.room();
    if (!host.takesAnyOrder) {
      if (matings.length === 0) this.select(generation, generation.offspring.missing);
    } else if (!matings.some(isDue) && !this.answered && matings.length < room) this.select(generation, 1);
    const mating = matings.find((each, place) => place < room && isDue(each));
    if (mating === undefined) return undefined;
    out.add(mating.id);
    const parents = this.placesOf(mating).map((place) => toIndividual(context.population[place] as Scored));
    return new BreedCall(mating.id, parents, context.generation, host.algorithm);
  }

  judge(_call: Trial, value: unknown): unknown {
    try {
      return toGenome(value, this.host.algorithm.encoding);
    } catch (cause) {
      throw new TypeError(`what breed returned is not valid: ${messageOf(cause)}`, { cause });
    }
  }

  tell(call: Trial, genome: unknown): void {
    const { serialize } = this.host.algorithm.encoding;
    this.settle(call, [serialize ? serialize(genome) : genome]);
  }

  /** There is no child to rank last, so the mating gives none. A call that stops the run is made again on resume. */
  fail(call: Trial, error: unknown, next: AfterFailure): void {
    if (next === "stop") return;
    this.host.countFailure(call, error);
    this.settle(call, next === "retry" ? undefined : []);
  }

  /** Runs the loop to its next pause with `stepLoop`, unless it would need an answer that has not come. */
  step(generation: Generation, stepLoop: () => void): void {
    const { offspring, isFirst } = generation;
    const ledger = ledgerOf(this.context);
    const { answered, isBarren } = this;
    const before = offspring.children.length;
    if (isBarren) offspring.close();
    if (isFirst || !offspring.isShort) stepLoop();
    else if (answered) this.mate(answered, generation, stepLoop);
    for (const { genome } of offspring.children.slice(before)) ledger.seen.add(this.keyOf(genome));
    const isComplete = generation.parents.length > 0;
    if (isComplete && before > 0) Object.assign(ledger, FRUITFUL);
    else if (isComplete && isBarren) this.endRun();
  }

  /** fsel. */
  private select({ operators, context }: Generation, count: number): void {
    const ledger = ledgerOf(context);
    if (ledger.fruitless >= MOST_FRUITLESS_CALLS) return;
    const { population } = context;
    const positions = checkSelection(operators.selection(population, 2 * count, context), 2 * count);
    const parents = Array.from(positions, (position) => {
      const place = checkPosition(position, population);
      return { place, key: population[place].key };
    });
    for (let k = 0; k < count; k++)
      ledger.matings.push({ id: ledger.nextId++, parents: parents.slice(2 * k, 2 * k + 2) });
  }

  /** If a parent has left the population, whoever has its place stands in. */
  private placesOf({ parents }: Mating): number[] {
    const population = this.context.population as readonly Scored[];
    return parents.map(({ place, key }) => {
      const found = population[place]?.key === key ? place : population.findIndex((each) => each.key === key);
      return found >= 0 ? found : place % population.length;
    });
  }

  private settle({ id }: Trial, answer: Mating["answer"]): void {
    const ledger = ledgerOf(this.context);
    ledger.calls++;
    this.out.delete(id);
    for (const mating of ledger.matings) if (mating.id === id && answer) mating.answer = answer;
  }

  private mate(mating: Mating, { matingPool, offspring }: Generation, stepLoop: () => void): void {
    const { encoding, distinct, known } = this.host.algorithm;
    const ledger = ledgerOf(this.context);
    const genomes = (mating.answer ?? []).map((data) =>
      encoding.deserialize ? encoding.deserialize(data) : data,
    );
    const keys = genomes.map((genome) => this.keyOf(genome));
    const isSeen = distinct && keys.some((key) => ledger.seen.has(key) || known?.scores.has(key));
    const before = offspring.children.length;
    Object.assign(matingPool, { positions: this.placesOf(mating), used: 0 });
    ledger.children = isSeen ? [] : genomes;
    stepLoop();
    ledger.matings.splice(ledger.matings.indexOf(mating), 1);
    for (const key of keys) ledger.seen.add(key);
    const isFruitful = offspring.children.length > before;
    ledger.fruitless = isFruitful ? 0 : ledger.fruitless + 1;
    ledger.hasFailed = !isFruitful && (ledger.hasFailed || genomes.length === 0);
    const canMoveOn = before > 0 && (this.host.takesAnyOrder || ledger.matings.length === 0);
    if (canMoveOn && ledger.fruitless >= FRUITLESS_TO_MOVE_ON) offspring.close();
  }

  private keyOf(genome: unknown): number {
    return genomeKey(this.host.algorithm.encoding, genome);
  }

  /** Failures may be over by the time that the run is resumed, so it then tries again. */
  private endRun(): void {
    const ledger = ledgerOf(this.context);
    const cause = ledger.hasFailed ? "failed or gave a value that was seen before" : "gave no new value";
    const { algorithm, state, idleness } = this.host;
    algorithm.warn("barren", `The run ends, because the last ${ledger.fruitless} calls of breed ${cause}.`);
    if (state.stopReason === "running") state.stopReason = "exhausted";
    idleness.isExhausted = !ledger.hasFailed;
    if (ledger.hasFailed) Object.assign(ledger, FRUITFUL);
  }
}
