import type { Labels, RawScore, Scored } from "../core/members.js";
import type { Outcome } from "../core/operators.js";
import type { Operators } from "../core/strategy.js";
import type { Mutator } from "../operators/mutate.js";
import { mutatorOf } from "../operators/mutate.js";
import type { Algorithm } from "./algorithm.js";
import type { ScoreCache } from "./cache.js";
import type { RunContext } from "./context.js";
import { Evaluations, knownMembers, toMember } from "./evaluations.js";
import { Offspring } from "./offspring.js";
import type { Visited } from "./visited.js";

/** The generation under way: its operators, its offspring and their scores. */
export class Generation {
  readonly isFirst: boolean;
  readonly offspring: Offspring;
  readonly evaluations: Evaluations;
  /** The members given as `known` join the first generation, beside its offspring. */
  private readonly known: readonly Scored[];
  /** The positions that the selection last gave, and how many of them have mated. */
  readonly matingPool: { positions: ArrayLike<number>; used: number } = { positions: [], used: 0 };
  /** Of the latest mating: whether nothing else holds its children, and their labels. */
  readonly mating: { isOwned: boolean; labels: Labels | undefined } = { isOwned: false, labels: undefined };
  /** Positions in the population of the members that mated. */
  mated: number[] = [];
  /** The parents and the children with their scores, once all are in. */
  parents: readonly Scored[] = [];
  children: readonly Scored[] = [];
  crossoverRate = 1;
  mutationRate = 1;
  // Read once, because properties of a renamed function are slow to reach.
  readonly parentCount: number;
  readonly childrenPerMating: number;
  readonly childrenAreFresh: boolean;
  readonly mutator: Mutator<unknown> | undefined;

  constructor(
    private readonly algorithm: Algorithm,
    readonly context: RunContext,
    readonly operators: Operators,
    cache: ScoreCache,
    private readonly visited: Visited | undefined,
  ) {
    const { crossover, mutation } = operators;
    this.isFirst = context.generation === 0;
    this.parentCount = crossover ? (crossover.parentCount ?? 2) : 1;
    this.childrenPerMating = crossover ? (crossover.childCount ?? 2) : 1;
    this.childrenAreFresh = crossover?.fresh === true;
    this.mutator = mutation && mutatorOf(mutation);
    this.offspring = new Offspring(algorithm, context, operators, context.childCount, visited);
    this.evaluations = new Evaluations(algorithm, context, this.offspring, cache);
    this.known = this.isFirst ? knownMembers(algorithm, context) : [];
    for (const member of this.known) this.offspring.avoid(member);
  }

  get awaitsScores(): boolean {
    return this.evaluations.told < this.evaluations.list();
  }

  /** Whether there was nothing to score, as when every child that could be bred was a copy. */
  get isEmpty(): boolean {
    return this.evaluations.told === 0 && this.offspring.children.length + this.known.length === 0;
  }

  /** Whether there is anything for fext and fred to decide. */
  get replaces(): boolean {
    return !this.isFirst && !this.isEmpty;
  }

  /** Child k of the latest mating takes after its parent k. */
  parentOf(child: number): number {
    const { mated, parentCount } = this;
    return mated[mated.length - parentCount + (child < parentCount ? child : child % parentCount)];
  }

  /** Done at the first mating and no sooner, or a generation from a checkpoint would ask its schedules twice. */
  readRates(): void {
    const { crossoverRate = 1, mutationRate = 1 } = this.operators;
    this.crossoverRate = typeof crossoverRate === "number" ? crossoverRate : crossoverRate(this.context);
    this.mutationRate = typeof mutationRate === "number" ? mutationRate : mutationRate(this.context);
  }

  /** The children that have their scores so far. */
  scoredChildren(): Scored[] {
    const children = this.evaluations.children();
    return this.known.length > 0 ? this.known.concat(children) : children;
  }

  /** The parents and the children as scored members, ranked together if there are several objectives. */
  gatherScores(): { parents: readonly Scored[]; children: readonly Scored[] } {
    const { algorithm, context, evaluations } = this;
    let parents = evaluations.parents();
    this.children = this.scoredChildren();
    if (algorithm.criterion.hasFront && !this.isEmpty) {
      const ranked = (this.operators.rank ?? algorithm.criterion.rank)([...parents, ...this.children]);
      this.children = ranked.slice(parents.length);
      parents = ranked.slice(0, parents.length);
    }
    if (parents !== context.population) context.isRanked = false;
    this.parents = parents;
    context.population = parents;
    context.mated = this.mated;
    return { parents, children: this.children };
  }

  /** The children that the run had scored before, with those scores. */
  repeats(): Scored[] {
    const { algorithm, context, visited } = this;
    return this.offspring.repeats.map((child) =>
      toMember(child, visited?.get(child.key) as RawScore, 1, context.generation, algorithm, context),
    );
  }

  /** Tells the operators that adapt what became of their children. */
  teachOperators(survivors: readonly Scored[]): void {
    const { context } = this;
    const { crossover, mutation } = this.operators;
    if (!this.replaces || !(crossover?.learn || mutation?.learn)) return;
    const kept = new Set(survivors);
    const outcomes = this.children.map((child): Outcome => {
      const parent = context.population[child.parent] ?? child;
      return { child, parent, survived: kept.has(child), labels: child.labels ?? {} };
    });
    crossover?.learn?.(outcomes, context);
    mutation?.learn?.(outcomes, context);
  }
}
