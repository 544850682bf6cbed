import type { Bounds } from "../genome/bounds.js";
import { fingerprint } from "../support/fingerprint.js";
import { MAX_GENOME_LENGTH } from "../support/limits.js";
import { checkInteger, checkOptions, isList, refuse } from "../support/validate.js";

/**
 * Inclusive bounds: one number for all genes, or one for each.
 * @category Encodings
 */
export interface BoundsOptions {
  /** The least value. */
  readonly min: number | readonly number[];
  /** The greatest value. */
  readonly max: number | readonly number[];
}

export function checkLength(owner: string, length: unknown): number {
  return checkInteger(`${owner}: the length`, length, 1, MAX_GENOME_LENGTH);
}

type CheckGene = (name: string, value: unknown, min?: number, max?: number) => number;

/** Validates bounds, and names them for checkpoints. */
export function readBounds(
  owner: string,
  length: number,
  options: BoundsOptions,
  checkGene: CheckGene,
): { bounds: Bounds; name: string } {
  checkOptions(owner, options, ["min", "max"]);
  const read = (side: "min" | "max"): ((gene: number) => number) => {
    const given = options[side];
    if (!isList(given)) {
      const bound = checkGene(`${owner}: ${side}`, given);
      return () => bound;
    }
    if (given.length !== length) refuse(`${owner}: ${side}`, `a number or ${length} numbers`, given);
    const each = Array.from(given, (bound, gene) => checkGene(`${owner}: ${side}[${gene}]`, bound));
    return (gene) => each[gene];
  };
  const bounds = { min: read("min"), max: read("max") };
  const isShared = !isList(options.min) && !isList(options.max);
  for (let gene = 0; gene < (isShared ? 1 : length); gene++) {
    const name = `${owner}: max${isShared ? "" : ` of gene ${gene}`}`;
    if (bounds.min(gene) > bounds.max(gene))
      refuse(name, `at least min, ${bounds.min(gene)}`, bounds.max(gene));
  }
  const range = isShared
    ? `${options.min} to ${options.max}`
    : `bounds #${fingerprint([options.min, options.max])}`;
  return { bounds, name: `${owner}(${length}, ${range})` };
}

/** Refuses, by position, anything but `length` genes within their bounds. */
export function validateGenes(genes: unknown, length: number, bounds: Bounds, checkGene: CheckGene): void {
  if (!isList(genes) || genes.length !== length) refuse("the genome", `an array of ${length} genes`, genes);
  for (let position = 0; position < length; position++) {
    checkGene(
      `the gene at position ${position}`,
      genes[position],
      bounds.min(position),
      bounds.max(position),
    );
  }
}
