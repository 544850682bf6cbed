import type { Encoding } from "../core/encoding.js";
import type { Bounds } from "../genome/bounds.js";
import { quorum } from "../genome/diversity.js";

/** Real genes within this share of their range count as one value when judging convergence. */
const RESOLUTION = 1e-6;

type Genomes = readonly (readonly number[])[];

/** Diversity and convergence for real genes, which are rarely equal: both go by distance within the bounds. */
export function realSpread(
  length: number,
  bounds: Bounds,
): Pick<Encoding<readonly number[]>, "diversity" | "converged"> {
  /** Each member's offset from the first, as a share of the range. Halving keeps the widest ranges finite. */
  const offsetsAt = (genomes: Genomes, gene: number): number[] => {
    const halfRange = bounds.max(gene) / 2 - bounds.min(gene) / 2;
    return genomes.map((genome) => (genome[gene] / 2 - genomes[0][gene] / 2) / halfRange || 0);
  };
  const meanOf = (values: readonly number[]): number =>
    values.reduce((sum, value) => sum + value, 0) / values.length;

  return {
    // Twice the standard deviation: 1 when half the members stand at each bound.
    diversity(genomes) {
      let total = 0;
      for (let gene = 0; gene < length; gene++) {
        const offsets = offsetsAt(genomes, gene);
        const mean = meanOf(offsets);
        total += 2 * Math.sqrt(meanOf(offsets.map((offset) => (offset - mean) ** 2)));
      }
      return total / length;
    },
    converged(genomes, beta) {
      const needed = quorum(beta, genomes.length);
      for (let gene = 0; gene < length; gene++) {
        const offsets = offsetsAt(genomes, gene).sort((a, b) => a - b);
        if (!offsets.some((offset, i) => offsets[i + needed - 1] - offset <= RESOLUTION)) return false;
      }
      return true;
    },
  };
}
