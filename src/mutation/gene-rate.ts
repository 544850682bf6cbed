import type { Context } from "../core/context.js";
import type { OperatorHooks, Rate } from "../core/operators.js";
import type { Draft } from "../genome/genes.js";
import { rateReader } from "../operators/check.js";
import { defineMutation, type GeneMutation } from "../operators/define.js";

/**
 * Options of a mutation that treats each gene alone.
 * @category Mutation
 */
export interface GeneRateOptions {
  /** pm: the probability that each gene changes. Default 1 / l, De Jong's rule. */
  readonly geneRate?: Rate;
}

/** Gives a gene its new value. */
export type ChangeGene = (gene: number, position: number, context: Context) => number;

/**
 * A mutation that changes each gene with some probability. It jumps from one changed gene to the next, and never
 * lists them. For a student who names the positions, it has its `change` as `changeGene`.
 */
export function perGeneMutation<K extends string>(
  name: string,
  kinds: readonly K[],
  geneRate: Rate | undefined,
  change: ChangeGene,
  hooks?: OperatorHooks,
): GeneMutation<K> {
  const readRate = geneRate === undefined ? undefined : rateReader(`${name}: geneRate`, geneRate);
  let lastRate = 0;
  let logKeep = 0;
  const edit = (genes: Draft, context: Context): void => {
    const rate = readRate ? readRate(context) : 1 / Math.max(1, genes.length);
    if (rate === 0) return;
    if (rate !== lastRate) [lastRate, logKeep] = [rate, Math.log1p(-rate)];
    for (let i = -1; ; ) {
      const gap = Math.log(1 - context.random.next()) / logKeep;
      if (gap >= genes.length - 1 - i) return;
      i += 1 + (gap | 0);
      genes[i] = change(genes[i], i, context);
    }
  };
  return Object.assign(defineMutation(name, kinds, edit, hooks), { changeGene: change });
}
