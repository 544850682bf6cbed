import type { Compare, RawScore, Scored } from "../../core/members.js";
import type { Problem } from "../../core/strategy.js";
import { boundsOf } from "../../genome/bounds.js";
import { copyGenes, type Genes } from "../../genome/genes.js";
import type { Random } from "../../random/random.js";
import { tabulate } from "../../support/lists.js";

/** A genome on its way up: first by changes of one gene, then by mixing with each level of the pyramid. */
export interface Climber {
  readonly id: number;
  genome: Genes;
  score: RawScore<number> | undefined;
  /** The order in which it changes its genes. */
  readonly order: readonly number[];
  /** The level that it mixes with; −1 while it changes single genes. */
  height: number;
  /** Its tries at this height, and how many it had made at its last gain; 0 if it had none. */
  tries: number;
  gainedAt: number;
  /** Whether it has bred in this generation. */
  isOut: boolean;
  /** Several gains put together, to try before all else. */
  joined: Genes | undefined;
}

export function newClimber(id: number, genome: Genes, random: Random): Climber {
  const order = random.shuffle(tabulate(genome.length, (gene) => gene));
  return {
    id,
    genome,
    score: undefined,
    order,
    height: -1,
    tries: 0,
    gainedAt: 0,
    isOut: false,
    joined: undefined,
  };
}

/** How many tries it takes to make each change of one gene once. */
export function sweepLength({ length = 1, space }: Problem["encoding"]): number {
  return length * Math.max(1, Math.ceil((space?.neighbours ?? 0) / length));
}

/** The next change of a sweep. A symbol tries every other, and an amount steps up and down by each power of two. */
export function changeOneGene(
  { genome, order }: Climber,
  tries: number,
  encoding: Problem["encoding"],
): Genes {
  const { min, max } = boundsOf(encoding);
  const gene = order[tries % order.length];
  const passes = sweepLength(encoding) / order.length;
  const passesLeft = passes - 1 - (Math.floor(tries / order.length) % passes);
  const step = encoding.kind === "integers" ? (-1) ** passesLeft * 2 ** (passesLeft >> 1) : 1 + passesLeft;
  const values = max(gene) - min(gene) + 1;
  const offset = (genome[gene] - min(gene) + (step % values)) % values;
  const child = copyGenes(genome);
  child[gene] = min(gene) + (offset < 0 ? offset + values : offset);
  return child;
}

/** Moves a climber to the best of its children, unless that is worse. */
export function advance(climber: Climber, children: readonly Scored[], compare: Compare): void {
  climber.isOut = false;
  if (children.length === 0) return;
  // Its first child is its start.
  const { genome, score = children[0] } = climber;
  const [best, ...others] = children.toSorted(compare);
  if (compare(best, score) > 0) return;
  climber.genome = best.genome as Genes;
  climber.score = { fitness: best.fitness, violation: best.violation };
  if (compare(best, score) === 0) return;
  climber.gainedAt = Math.max(1, climber.tries);
  const gains = others.filter((other) => compare(other, score) < 0).map((other) => other.genome as Genes);
  if (gains.length === 0) return;
  const joined = copyGenes(climber.genome);
  for (const gain of gains)
    for (let gene = 0; gene < gain.length; gene++) if (gain[gene] !== genome[gene]) joined[gene] = gain[gene];
  climber.joined = joined;
}
