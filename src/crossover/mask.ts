import type { Context } from "../core/context.js";
import type { EncodingShape } from "../core/encoding-shape.js";
import { copyGenes, type Draft, type Genes } from "../genome/genes.js";
import { defineCrossover, type GeneCrossover, POSITIONAL, type Positional } from "../operators/define.js";
import { tabulate } from "../support/lists.js";
import { checkOptions, isList, refuse } from "../support/validate.js";

/** The first child takes `a`'s gene where the mask holds, else `b`'s; the second takes the others. */
export function crossByMask(a: Genes, b: Genes, keeps: (position: number) => boolean): Draft[] {
  const first = copyGenes(a);
  const second = copyGenes(b);
  for (let i = 0; i < a.length && i < b.length; i++) {
    if (keeps(i)) continue;
    first[i] = b[i];
    second[i] = a[i];
  }
  return [first, second];
}

/** {@link crossByMask} by a mask that is drawn gene by gene. Only a witness needs it written out. */
export function crossByDrawnMask(
  a: Genes,
  b: Genes,
  { witness }: Context,
  draw: (position: number) => boolean,
): Draft[] {
  const mask = witness?.choose(
    "mask",
    tabulate(Math.min(a.length, b.length), (i) => Number(draw(i))),
  );
  return crossByMask(a, b, mask ? (i) => mask[i] === 1 : draw);
}

/**
 * Uniform crossover (UX, Syswerda): each gene comes from either parent with probability ½. Choose it when the
 * order of the genes means nothing.
 * @category Crossover
 */
export function uniformCrossover(options: Record<string, never> = {}): GeneCrossover<Positional> {
  checkOptions("uniformCrossover()", options, []);
  return defineCrossover("uniformCrossover", POSITIONAL, ([{ genome: a }, { genome: b }], context) => {
    const { random } = context;
    return crossByDrawnMask(a, b, context, (i) => a[i] === b[i] || random.chance(0.5));
  });
}

/**
 * Options of {@link maskCrossover}.
 * @category Crossover
 */
export interface MaskOptions {
  /**
   * A 0 or a 1 for each gene, or a function that makes such a mask for each mating. The first child takes the
   * first parent's gene where the mask is 1 and the second parent's elsewhere; the second child takes the rest.
   */
  readonly mask: Genes | ((length: number, context: Context) => Genes);
}

function checkMask(mask: unknown, length?: number): Genes {
  const isMask = isList(mask) && [...mask].every((bit) => bit === 0 || bit === 1);
  if (isMask && mask.length === (length ?? mask.length)) return mask as Genes;
  return refuse(
    "maskCrossover: mask",
    `an array with a 0 or a 1 for each of the ${length ?? "l"} genes`,
    mask,
  );
}

/**
 * Crossover by your own mask, which can express any exchange of genes by position.
 *
 * @example
 * ```ts
 * // Uniform crossover that exchanges only a fifth of the genes.
 * const crossover = maskCrossover({
 *   mask: (length, { random }) => Array.from({ length }, () => Number(random.chance(0.8))),
 * });
 * ```
 * @category Crossover
 */
export function maskCrossover(options: MaskOptions): GeneCrossover<Positional> {
  checkOptions("maskCrossover()", options, ["mask"]);
  const source = typeof options.mask === "function" ? options.mask : checkMask(options.mask).slice();
  const check = ({ length }: EncodingShape): void => {
    if (typeof source !== "function") checkMask(source, length);
  };
  return defineCrossover(
    "maskCrossover",
    POSITIONAL,
    ([{ genome: a }, { genome: b }], context) => {
      const mask = typeof source === "function" ? checkMask(source(a.length, context), a.length) : source;
      return crossByDrawnMask(a, b, context, (position) => mask[position] !== 0);
    },
    { check },
  );
}
