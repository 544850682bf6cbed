/**
 * What operators may know about an encoding.
 * @category Writing operators
 */
export interface EncodingShape {
  /** Stored in checkpoints, which are refused by an encoding of another name. */
  readonly name?: string;
  /** Decides which built-in operators fit, such as `"bits"` or `"permutation"`. Absent: any may be tried. */
  readonly kind?: string;
  /** l: the number of genes, when it is fixed. */
  readonly length?: number;
  /** The inclusive range of each gene. */
  readonly bounds?: {
    /** The least value of the gene at this position. */
    readonly min: (gene: number) => number;
    /** The greatest. */
    readonly max: (gene: number) => number;
  };
  /** How many different genomes there are, when they are few enough to run out. */
  readonly size?: number;
}
