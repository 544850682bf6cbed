import type { Encoding } from "../core/encoding.js";
import { uniformCrossover } from "../crossover/mask.js";
import { checkLength, validateGenes } from "../encodings/array.js";
import { bitMoves } from "../encodings/moves/bits.js";
import { allocateBytes, type Genes } from "../genome/genes.js";
import { bitFlipMutation } from "../mutation/bit-flip.js";
import { standard } from "../operators/define.js";
import { linkagePhase } from "../strategies/plan/moves-linkage.js";
import { tabulate } from "../support/lists.js";
import { checkBoolean, checkInteger, checkOptions } from "../support/validate.js";

/**
 * Options of {@link bits}.
 * @category Encodings
 */
export interface BitsOptions<Compact extends boolean = boolean> {
  /** Holds each genome in a `Uint8Array`: an eighth of the memory, and faster for hundreds of bits or more. */
  readonly compact?: Compact;
}

const BIT = { min: (): number => 0, max: (): number => 1 };

/**
 * A string of 0s and 1s.
 *
 * @example
 * ```ts
 * const { best } = evolve({ encoding: bits(40), maximize: (genes) => genes.filter(Boolean).length });
 * ```
 * @category Encodings
 */
export function bits<Compact extends boolean = false>(
  length: number,
  options?: BitsOptions<Compact>,
): Encoding<
  Compact extends true ? Uint8Array : readonly number[],
  Compact extends true ? Uint8Array : readonly number[],
  "bits"
>;
export function bits(length: number, options: BitsOptions = {}): Encoding<Genes, Genes, "bits"> {
  checkLength("bits", length);
  checkOptions("bits", options, ["compact"]);
  const compact = checkBoolean("bits: compact", options.compact ?? false);
  const validate = (genes: unknown): void => validateGenes(genes, length, BIT, checkInteger);
  return {
    name: `bits(${length}${compact ? ", compact" : ""})`,
    kind: "bits",
    length,
    bounds: BIT,
    size: 2 ** length,
    create: ({ random }) => {
      if (!compact) return tabulate(length, () => random.below(2));
      const genes = allocateBytes(length);
      for (let i = 0; i < length; i++) genes[i] = random.below(2);
      return genes;
    },
    encode: (value) => {
      validate(value);
      return compact ? Uint8Array.from(value) : Array.from(value);
    },
    validate,
    crossover: standard(uniformCrossover()),
    mutation: standard(bitFlipMutation()),
    plans: { linkage: linkagePhase },
    space: { moves: bitMoves(), neighbours: length, isPositional: true },
  };
}
