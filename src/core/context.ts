import type { Random } from "../random/random.js";
import type { EncodingShape } from "./encoding-shape.js";
import type { Goal, Member } from "./members.js";
import type { Witness } from "./witness.js";

/**
 * What the run tells an operator. Each run has one context, whose fields change as generations pass, so it
 * can key a `WeakMap` of scratch space.
 * @category Writing operators
 */
export interface Context<G = unknown, V = unknown> {
  /** The run's generator: the only randomness that an operator may use. */
  readonly random: Random;
  /** The generation being bred; 0 while the initial population is made. */
  readonly generation: number;
  /** Calls of the objective before this generation. */
  readonly evaluations: number;
  /** The members that breed this generation; none in generation 0. */
  readonly population: readonly Member<G, V>[];
  /** λ for this generation. */
  readonly populationSize: number;
  /** The genome's length, kind and bounds. */
  readonly encoding: EncodingShape;
  /** Which way a member's `fitness` is better. */
  readonly goal: Goal;
  /** Negative when `a` is better, positive when `b` is, else 0. The less violated member always wins. */
  readonly compare: (a: Member, b: Member) => number;
  /**
   * Plain data that lasts through the run and its checkpoints. The first call for a key creates it; change
   * it in place.
   */
  readonly memory: <T extends object>(key: string, create: () => T) => T;
  /** Tags the children being bred. The operator's `learn` gets the tag back once they are scored. */
  readonly label: (key: string, value: number) => void;
  /** The time until `stop.seconds`, or Infinity. A slow operator can cut its work short. */
  readonly secondsLeft: () => number;
  /** @internal Present when a part of the encoding has a `move` of its own, and the user gave values to start from. */
  readonly origins?: Origins;
  /** @internal `population` stands best first, as a reduction that `ranks` left it. */
  readonly isRanked?: boolean;
  /** @internal Whoever is shown what a built-in operator draws. There is none unless the run is watched. */
  readonly witness?: Witness;
}

/** @internal Where a part with a `move` gets fresh genomes, as a random one could lack what the move preserves. */
export interface Origins {
  /** What the user's values hold at this place of the encoding. There may be none. */
  readonly genomes: () => readonly unknown[];
  /** How many moves may lead from one of those to a fresh genome. */
  readonly longestWalk: number;
}

/**
 * What an extension or a reduction knows beyond the {@link Context}.
 * @category Writing operators
 */
export interface ReductionContext<G = unknown, V = unknown> extends Context<G, V> {
  /** Whether the member was in the population before this generation, as opposed to being a new child. */
  readonly isParent: (member: Member) => boolean;
  /** The positions in `population` of the members that mated, once for each mating. */
  readonly mated: readonly number[];
}
