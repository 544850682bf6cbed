import type { Child } from "../core/members.js";
import type { Operators } from "../core/strategy.js";
import { applyMutation } from "../operators/mutate.js";
import { messageOf } from "../support/validate.js";
import type { Algorithm } from "./algorithm.js";
import { checkGenome } from "./checks.js";
import type { RunContext } from "./context.js";
import { readViolation } from "./scores.js";
import type { Visited } from "./visited.js";

/** The initial population and a round must fill even a tiny space, so they give up on being distinct sooner. */
const MAX_COPIES_TO_FILL = 50;

/** For fewer children than this, scanning the population for each is cheaper than indexing it. */
const FEW_CHILDREN = 16;

/**
 * The children of one generation. Each is repaired and decoded as it comes, and turned away if it is a copy or,
 * with `rebreed`, invalid. Breeding never reads this generation's scores, so its pace changes nothing.
 */
export class Offspring {
  readonly children: Child[] = [];
  /** Those that were turned away because the run has scored them before. */
  readonly repeats: Child[] = [];
  /** How many were turned away as copies. */
  copies = 0;
  foundersMade = 0;
  private isClosed = false;
  private readonly keys: Set<number> | undefined;
  private readonly maxCopies: number;
  private copiesInARow = 0;
  private invalidInARow = 0;

  constructor(
    private readonly algorithm: Algorithm,
    private readonly context: RunContext,
    private readonly operators: Operators,
    readonly wanted: number,
    private readonly visited: Visited | undefined,
  ) {
    this.maxCopies = Math.min(algorithm.maxCopies, operators.maxCopies ?? Infinity);
    if (algorithm.distinct) {
      this.keys = new Set();
      if (wanted >= FEW_CHILDREN) for (const { key } of context.population) this.keys.add(key);
    }
    for (const member of operators.survivors ?? [])
      this.accept({ ...member, parent: context.population.indexOf(member), labels: undefined });
  }

  get missing(): number {
    return this.wanted - this.children.length;
  }

  get hasRoom(): boolean {
    return this.children.length < this.wanted;
  }

  /** Whether breeding should go on. */
  get isShort(): boolean {
    return this.hasRoom && this.copiesInARow < this.maxCopies && !this.isClosed;
  }

  /** Takes up the children that a checkpoint holds. */
  restore(children: readonly Child[], repeats: readonly Child[], isClosed: boolean): void {
    this.children.length = 0;
    this.repeats.push(...repeats.filter(({ key }) => this.visited?.has(key)));
    for (const child of children) this.accept(child);
    this.foundersMade = children.length;
    this.isClosed = isClosed;
  }

  /** Ends the breeding, however many children there are. */
  close(): void {
    this.isClosed = true;
  }

  /** Turns away copies of a child that is not here, but out being scored. */
  avoid({ key }: Child): void {
    this.keys?.add(key);
  }

  addFounder(): void {
    const { algorithm, context } = this;
    const given = algorithm.initial(this.foundersMade, context);
    const genome = given ? given.genome : algorithm.encoding.create(context);
    const child = this.finish(checkGenome("encoding.create", genome), -1, given ? "initial" : "random");
    try {
      if (algorithm.refinements.length > 0) algorithm.encoding.validate?.(child.genome);
    } catch (cause) {
      throw new TypeError(`The repair or local search broke a genome: ${messageOf(cause)}`, { cause });
    }
    // While the space is known to hold a genome that is not here yet, it is worth many draws.
    const hasMore = !algorithm.hasOwnOperators && this.children.length < (algorithm.encoding.size ?? 0);
    const mostCopies = this.visited && hasMore ? this.maxCopies : MAX_COPIES_TO_FILL;
    const isRedrawn =
      !given && ((this.copiesInARow < mostCopies && this.isCopy(child)) || this.isInvalid(child));
    if (isRedrawn) return;
    this.foundersMade++;
    this.accept(child);
  }

  add(genome: unknown, parent: number): void {
    const { witness } = this.context;
    witness?.mutated(genome);
    const child = this.finish(genome, parent, this.operators.name);
    witness?.finished(child);
    if (this.operators.survivors && this.copiesInARow >= MAX_COPIES_TO_FILL) this.accept(child);
    else if (this.visited?.has(child.key)) {
      this.repeats.push(child);
      // Otherwise invalid children would be scored as soon as the valid ones ran out.
      this.invalidInARow = 0;
      this.countCopy();
    } else if (!this.isCopy(child) && !this.isInvalid(child)) this.accept(child);
  }

  /** A mating that gave no child counts as a copy, so that breeding cannot go on for ever. */
  countFruitless(): void {
    this.copiesInARow++;
  }

  private finish(bred: unknown, parent: number, origin: string): Child {
    const { encoding, refinements, needsKeys, keyOf } = this.algorithm;
    let genome = bred;
    for (let i = 0; i < refinements.length; i++) {
      genome = checkGenome(
        "The repair or local search",
        applyMutation(refinements[i], genome, false, this.context),
      );
    }
    return {
      genome,
      value: encoding.decode ? encoding.decode(genome) : genome,
      parent,
      key: needsKeys ? keyOf(genome) : 0,
      labels: this.context.labels,
      note: this.context.noted,
      origin,
    };
  }

  private isCopy({ key }: Child): boolean {
    if (this.keys === undefined || Number.isNaN(key)) return false;
    const isKnown =
      this.keys.has(key) ||
      (this.wanted < FEW_CHILDREN && this.context.population.some((member) => member.key === key));
    if (isKnown) this.countCopy();
    return isKnown;
  }

  private countCopy(): void {
    this.copies++;
    this.copiesInARow++;
  }

  /** Once the tries have run out, an invalid child is kept and ranks by its violation. */
  private isInvalid({ value }: Child): boolean {
    const { rebreed, violation } = this.algorithm;
    if (this.invalidInARow >= rebreed || readViolation(violation?.(value)) === 0) return false;
    this.invalidInARow++;
    return true;
  }

  private accept(child: Child): void {
    this.children.push(child);
    this.keys?.add(child.key);
    this.copiesInARow = 0;
    this.invalidInARow = 0;
  }
}
