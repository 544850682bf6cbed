import type { Context } from "../../core/context.js";
import { copyGenes, type Genes } from "../../genome/genes.js";
import type { Random } from "../../random/random.js";
import { type LinkageTree, linkageTree } from "./linkage-tree.js";

/** A level forgets its oldest members beyond this many. */
const LARGEST_LEVEL = 1000;
/** A level's tree is built anew when this share of its members are new. That keeps the cost linear in the genes. */
const STALE_SHARE = 0.1;

/** A population, whose members were improved by mixing with the one below. */
export interface Level {
  readonly genomes: Genes[];
  tree: LinkageTree;
  newcomers: number;
}

/** Adds a genome at a height, unless the pyramid has it already. */
export function promote(pyramid: Level[], height: number, genome: Genes, context: Context): void {
  const isSame = (other: Genes): boolean => other.every((gene, i) => gene === genome[i]);
  if (pyramid.some(({ genomes }) => genomes.some(isSame))) return;
  pyramid[height] ??= { genomes: [], tree: { order: [], groups: [], blocks: genome.length }, newcomers: 0 };
  const level = pyramid[height];
  if (level.genomes.push(genome) > LARGEST_LEVEL) level.genomes.shift();
  if (++level.newcomers < STALE_SHARE * level.genomes.length || level.genomes.length < 2) return;
  level.tree = linkageTree(level.genomes, context) ?? level.tree;
  level.newcomers = 0;
}

/** The genome with one group of genes from a member of the level, if any member differs from it there. */
export function borrow(
  genome: Genes,
  { genomes, tree }: Level,
  group: number,
  random: Random,
): Genes | undefined {
  const genes = tree.order.slice(...tree.groups[group]);
  const first = random.below(genomes.length);
  for (let k = 0; k < genomes.length; k++) {
    const donor = genomes[(first + k) % genomes.length];
    if (genes.every((gene) => donor[gene] === genome[gene])) continue;
    const child = copyGenes(genome);
    for (const gene of genes) child[gene] = donor[gene];
    return child;
  }
  return undefined;
}
