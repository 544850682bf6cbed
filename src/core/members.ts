/**
 * Which way a score is better.
 * @category Scores
 */
export type Goal = "minimize" | "maximize";

/**
 * What an objective returns: a number, or an object that adds a violation or details to it. With several
 * objectives, `F` is an array of numbers.
 * @category Scores
 */
export type Score<F = number, D = unknown> =
  | F
  | {
      /** The objective's value. */
      readonly fitness: F;
      /** How far the constraints are broken. Default 0, which is feasible. */
      readonly violation?: number;
      /** Whatever else the evaluation found. Only plain data crosses to other threads and into checkpoints. */
      readonly details?: D;
    };

/**
 * The `details` of a score, as a result gives them back.
 * @category Results
 */
// Only `unknown` fails this test. With `D` on the left of `extends`, a report that has details still fits a callback
// for any `Report`; the shorter `unknown extends D` would make the compiler refuse that.
export type Detailed<D> = [D] extends [
  object | string | number | bigint | boolean | symbol | null | undefined,
]
  ? {
      /** What the objective returned as `details`; the latest, if it was scored several times. */
      readonly details: D;
    }
  : unknown;

/**
 * A scored candidate, as a result gives it.
 * @category Results
 */
export interface Individual<G = unknown, V = G, F = number> {
  /** What the operators work on. */
  readonly genome: G;
  /** The decoded genome: what the objective receives. */
  readonly value: V;
  /** What the objective returned. */
  readonly fitness: F;
  /** How far the constraints are broken; 0 is feasible. */
  readonly violation: number;
  /** What the objective returned as `details`, if anything. */
  readonly details?: unknown;
}

/**
 * An individual as operators see it. Its `fitness` is always one number: after the `penalty` if there is
 * one, and its standing by front and crowding (lower is better) when there are several objectives.
 * @category Writing operators
 */
export interface Member<G = unknown, V = unknown> extends Individual<G, V> {
  /** The generation in which it joined; 0 in the initial population. */
  readonly birth: number;
  /** Where its own parent stood in the population that bred it (child k of a mating has parent k), or −1. */
  readonly parent: number;
}

export type Fitness = number | readonly number[];

/** What operators passed to `context.label` while they bred a child. */
export type Labels = Readonly<Record<string, number>>;

/** What the objective said, validated: before any penalty or ranking. */
export interface RawScore<F = Fitness> {
  readonly fitness: F;
  readonly violation: number;
  readonly details?: unknown;
  /** It stands in for a call that failed: it ranks last, and is neither cached nor part of a mean. */
  readonly hasFailed?: boolean;
}

/** A member with what only the engine needs. */
export interface Scored extends Member {
  readonly raw: RawScore;
  /** How many scores `raw` is the mean of. */
  readonly samples: number;
  /** The genome's fingerprint, if the run `needsKeys`. */
  readonly key: number;
  readonly labels: Labels | undefined;
  /** What its strategy noted while breeding it. Checkpoints keep it only until the strategy has learnt from it. */
  readonly note: unknown;
  /** The name of the strategy that bred it. */
  readonly origin: string | undefined;
  /** On a front: the costs of points near it that were dropped for want of room, so that none that they beat gets in. */
  readonly crowdedOut?: readonly (readonly number[])[];
}

export type Compare = (a: RawScore<number>, b: RawScore<number>) => number;

// Comparing, not subtracting, keeps two infinite scores equal.
const lowerFirst: Compare = (a, b) => {
  if (a.violation !== b.violation) return a.violation < b.violation ? -1 : 1;
  return +(a.fitness > b.fitness) - +(a.fitness < b.fitness);
};

const higherFirst: Compare = (a, b) => {
  if (a.violation !== b.violation) return a.violation < b.violation ? -1 : 1;
  return +(a.fitness < b.fitness) - +(a.fitness > b.fitness);
};

/** Orders the better first: the less violated, then by fitness. */
export function comparator(goal: Goal): Compare {
  return goal === "minimize" ? lowerFirst : higherFirst;
}

export function meetsTarget(
  { fitness, violation }: RawScore,
  target: number | undefined,
  goal: Goal,
): boolean {
  if (target === undefined || violation > 0) return false;
  return goal === "minimize" ? (fitness as number) <= target : (fitness as number) >= target;
}

export function worstFitness(goal: Goal): number {
  return goal === "minimize" ? Infinity : -Infinity;
}

/** With `rescore`: how much the scores of one member differ, as a running estimate. */
export interface Noise {
  readonly variance: number;
  /** How many differences it rests on. */
  readonly count: number;
  /** The variance that the first member showed in the latest generation: rough, but quick to follow a change. */
  readonly latest?: number;
}

/** What the on-line and off-line measures need to know of one generation. */
export interface Moment {
  readonly generation: number;
  readonly members: number;
  readonly mean: number;
  /** The best so far. */
  readonly best: RawScore<number>;
}

/** A member's score alone, to keep in a strategy's state. */
export function scoreOf({ fitness, violation }: RawScore<number>): RawScore<number> {
  return { fitness, violation };
}

/** A genome that has been bred and not yet scored. */
export type Child = Pick<Scored, "genome" | "value" | "parent" | "key" | "labels" | "note" | "origin">;

/** The fitness as something to minimise. */
export function costOf({ fitness }: RawScore<number>, goal: Goal): number {
  return goal === "minimize" ? fitness : -fitness;
}
