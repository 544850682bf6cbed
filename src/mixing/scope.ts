import type { Context } from "../core/context.js";
import type { EncodingShape } from "../core/encoding-shape.js";
import type { Member } from "../core/members.js";
import type { OperatorHooks, Outcome } from "../core/operators.js";

/** How an operator that works on one part of the genome sees the run. */
export interface Lens {
  readonly encoding: EncodingShape;
  /** Nothing, for a member that lacks the part. */
  readonly narrow: (member: Member) => Member | undefined;
  /** Every genome of the part in a genome of the whole: none, one, or all the entries of a list. */
  readonly within: (genome: unknown) => readonly unknown[];
}

/**
 * The place of an operator inside another. Its memory and labels get a prefix that comes from that place
 * alone, so they meet nobody else's and are found again after a resume.
 */
export class Scope {
  private readonly contexts = new WeakMap<Context, Context>();

  constructor(
    private readonly prefix: string,
    private readonly lens?: Lens,
  ) {}

  /** The context to give the inner operator: one for each run, as operators are promised. */
  enter(outer: Context): Context {
    let inner = this.contexts.get(outer);
    if (inner === undefined) {
      inner = this.viewOf(outer);
      this.contexts.set(outer, inner);
    }
    return inner;
  }

  /** Passes a generation's outcomes on to the inner operator, if it learns. */
  teach({ learn }: OperatorHooks, outcomes: readonly Outcome[], outer: Context): void {
    if (learn === undefined) return;
    const { prefix, lens } = this;
    const narrowed = outcomes.flatMap((outcome): Outcome[] => {
      const { survived, labels } = outcome;
      const child = lens ? lens.narrow(outcome.child) : outcome.child;
      const parent = lens ? lens.narrow(outcome.parent) : outcome.parent;
      const own: Record<string, number | undefined> = {};
      for (const key in labels) if (key.startsWith(prefix)) own[key.slice(prefix.length)] = labels[key];
      return child && parent ? [{ child, parent, survived, labels: own }] : [];
    });
    learn(narrowed, this.enter(outer));
  }

  private viewOf(outer: Context): Context {
    const { prefix, lens } = this;
    const { origins } = outer;
    let whole: readonly Member[] | undefined;
    let narrowed: readonly Member[] = [];
    const population = (): readonly Member[] => {
      if (lens === undefined) return outer.population;
      if (whole !== outer.population)
        [whole, narrowed] = [
          outer.population,
          outer.population.flatMap((member) => lens.narrow(member) ?? []),
        ];
      return narrowed;
    };
    return {
      get random() {
        return outer.random;
      },
      get generation() {
        return outer.generation;
      },
      get evaluations() {
        return outer.evaluations;
      },
      get populationSize() {
        return outer.populationSize;
      },
      get population() {
        return population();
      },
      encoding: lens?.encoding ?? outer.encoding,
      goal: outer.goal,
      compare: outer.compare,
      // Cuts in one part of a genome would be taken for cuts in the whole.
      witness: lens ? undefined : outer.witness,
      origins:
        origins && lens ? { ...origins, genomes: () => origins.genomes().flatMap(lens.within) } : origins,
      secondsLeft: outer.secondsLeft,
      memory: (key, create) => outer.memory(prefix + key, create),
      label: (key, value) => outer.label(prefix + key, value),
    };
  }
}
