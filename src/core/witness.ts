import type { Child, Member, Scored } from "./members.js";
import type { OperatorChoices, WatcherOptions } from "./watching.js";

type Compare = (a: Member, b: Member) => number;

/** How a selection's picks fall: in proportion to weights, by rank, or by tournaments. */
export type Odds =
  | { readonly weights: readonly number[] }
  | { readonly pressure: number }
  | { readonly size: number; readonly replacement?: boolean; readonly probability?: number };

/** What a choice must keep to, where the drawn one does not show it. */
export interface ChoiceLimits {
  readonly count?: number;
  readonly among?: readonly number[];
}

/**
 * Whoever looks on while an operator works: a watcher, or a student who calls it by hand. There is usually nobody,
 * and then `witness?.` skips the call together with its arguments.
 */
export interface Witness {
  /** Is shown what the operator drew, and returns what it must use. A watcher returns what was drawn. */
  choose<Name extends keyof OperatorChoices>(
    name: Name,
    drawn: Required<OperatorChoices>[Name],
    limits?: ChoiceLimits,
  ): Required<OperatorChoices>[Name];
  /** Is told how a selection picks from these members. */
  weighed(population: readonly Member[], odds: Odds, compare: Compare): void;
}

/** A generation whose scores are all in. */
export interface BredGeneration {
  readonly operators: {
    readonly name: string;
    readonly mutation?: object;
    readonly survivors?: readonly Scored[];
  };
  readonly replaces: boolean;
  readonly offspring: { readonly children: readonly Child[] };
  /** The population and the accepted children, each in its order, with their latest scores. */
  readonly parents: readonly Scored[];
  readonly children: readonly Scored[];
}

/** The witness of a watched run, which the engine also tells of each step. */
export interface RunWitness extends Witness {
  produced(parents: readonly number[], genomes: readonly unknown[], crossed: boolean): void;
  mutated(genome: unknown): void;
  /** The child is finished, and is about to be accepted or turned away. */
  finished(child: Child): void;
  completed(generation: BredGeneration, number: number, survivors: readonly Scored[]): void;
}

/** What a watcher does for one population. */
export interface Watch extends Pick<WatcherOptions<unknown, unknown, never>, "onMigration"> {
  readonly witnessOf: (context: WitnessedContext) => RunWitness | undefined;
}

export interface WitnessedContext {
  readonly population: readonly Scored[];
}

/** The hidden part of a `Watcher`. It sees the run's options, so that it can refuse those that it cannot go with. */
export interface WatchStarter {
  readonly start: (
    options: { readonly selection?: object; readonly keepBusy?: unknown; readonly islandWorkers?: unknown },
    island?: number,
  ) => Watch;
}
