import type { Context } from "./context.js";
import type { EncodingShape } from "./encoding-shape.js";
import type { Crossover, Mutation } from "./operators.js";
import type { Space } from "./space.js";

/**
 * l: how candidates are represented. `G` is the genome that operators work on and `V` the value that the
 * objective receives. Yours needs `create`, and a `move`, `mutation` or `crossover` here or in the run's options.
 *
 * @example
 * ```ts
 * const words: Encoding<string> = {
 *   create: ({ random }) => random.pick("abc"),
 *   mutation: (word, { random }) => (random.chance(0.5) ? word + random.pick("abc") : word.slice(1)),
 * };
 * ```
 * @category The 10-tuple
 */
export interface Encoding<G, V = G, K extends string = string> extends EncodingShape {
  /** Decides which built-in operators fit, such as `"bits"` or `"permutation"`. Absent: any may be tried. */
  readonly kind?: K;
  /** Makes a random genome. */
  readonly create: (context: Context) => G;
  /** Turns a genome into its value. Absent: the genome is the value. */
  readonly decode?: (genome: G) => V;
  /** Turns an `initial` value into a genome, and throws if it has none. */
  readonly encode?: (value: V) => G;
  /** Throws if a genome from `initial`, or a repaired member of the initial population, is not valid. */
  readonly validate?: (genome: unknown) => void;
  /** The default crossover. */
  readonly crossover?: Crossover<G>;
  /** The default mutation. */
  readonly mutation?: Mutation<G>;
  /** A small change, or several kinds of one, for the default search to make in place of the built-in ones. */
  readonly move?: Mutation<G> | readonly Mutation<G>[];
  /** Makes any new genome legal. */
  readonly repair?: Mutation<G>;
  /** How varied the genomes are, from 0 to 1. Absent: the chance that two of them differ at a gene. */
  readonly diversity?: (genomes: readonly G[]) => number;
  /** Turns a genome into plain data. Checkpoints need it for genomes that hold class instances or functions. */
  readonly serialize?: (genome: G) => unknown;
  /** The inverse of `serialize`. */
  readonly deserialize?: (data: unknown) => G;
  /** @internal A copy that a user's operator may edit, for genomes that are not flat arrays. */
  readonly copy?: (genome: G) => G;
  /** @internal The one genome that stands for all those with this value, where several have the same. */
  readonly canonical?: (genome: G) => G;
  /** @internal Stands in for the canonical form, serialized, where that would lose which parts two genomes share. */
  readonly outline?: (genome: G) => unknown;
  /** @internal Negative when `a` is the better of two genomes whose fitness is equal only by rounding. */
  readonly breakTie?: (a: G, b: G) => number;
  /** @internal De Jong's rule, for genomes that are not flat arrays. `run` is given for the whole genome alone. */
  readonly converged?: (genomes: readonly G[], beta: number, run?: Waiting) => boolean;
  /** @internal Some part inside it, at any depth, has a `move`. */
  readonly holdsMoves?: boolean;
  /** @internal What the strategies can use. Read it through `operators/space.ts`. */
  readonly space?: Space<G>;
  /** @internal The parts of the default plan that suit it, so that a program ships no others: see `Plans`. */
  readonly plans?: object;
}

/** @internal How far a run has come, and for how many generations it has had no gain. */
export interface Waiting {
  readonly generation: number;
  readonly stagnation: number;
}

/** An encoding whose types the engine need not know. */
export type AnyEncoding = Encoding<unknown, unknown, string>;
