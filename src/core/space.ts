import type { Mutation } from "./operators.js";

/** What a built-in encoding tells the strategies about its space. It holds no policy. */
export interface Space<G> {
  readonly moves: readonly Move<G>[];
  /** About how many genomes lie one move away. */
  readonly neighbours: number;
  /** The genome is an array of `length` whole numbers within `bounds`, and any mix of two by position is valid. */
  readonly isPositional?: boolean;
  readonly vector?: Vector<G>;
}

/** One kind of small change. */
export interface Move<G> {
  /** How often it is worth making, relative to the others, before any has been tried. */
  readonly weight: number;
  readonly mutation: Mutation<G>;
}

/** One coordinate of a {@link Vector}. A number on a log scale has its logarithm for a coordinate. */
export interface Axis {
  readonly min: number;
  readonly max: number;
  /** How many different values lie along it: Infinity for a real number. Each owns a stretch of the axis. */
  readonly levels: number;
  /** False when the values are only names, of which none is nearer than another. Name k then lies at k. */
  readonly isOrdered: boolean;
}

/** A genome's numbers and choices as a point in a box. */
export interface Vector<G> {
  readonly length: number;
  /** How many of the axes a random genome uses, where the others belong to branches that it did not take. */
  readonly inUse?: number;
  /** False when the genome also has parts that no axis shows, such as an ordering. Only moves change those. */
  readonly isWhole: boolean;
  axis(index: number): Axis;
  /** Writes the genome's coordinates into `point`, from `offset` on. */
  read(genome: G, point: Float64Array, offset: number): void;
  /** The valid genome nearest to any finite coordinates. What no axis shows comes from `rest`. */
  write(point: Float64Array, offset: number, rest: G): G;
}
