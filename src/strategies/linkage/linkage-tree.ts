import type { Context } from "../../core/context.js";
import type { Genes } from "../../genome/genes.js";
import { tabulate } from "../../support/lists.js";

/** Genes nearer than this vary as one. */
const INSEPARABLE = 1e-6;

/** Nested groups of genes that vary together. Each group is a stretch of `order`, and the smallest come first. */
export interface LinkageTree {
  readonly order: readonly number[];
  readonly groups: readonly (readonly [from: number, to: number])[];
  /** How many genes there are, if those that vary as one count once. */
  readonly blocks: number;
}

/**
 * D(i, j) = 2 − (H(i) + H(j)) / H(i, j) for each pair of genes: the share of their joint entropy that they do not have
 * in common, from 0 to 1. It gives up if the run's time is over.
 */
function distancesOf(genomes: readonly Genes[], secondsLeft: () => number): Float32Array[] | undefined {
  const count = genomes.length;
  // Values are renumbered from 0, so that a table of pairs is small whatever their range.
  const columns = tabulate(genomes[0].length, (gene) => {
    const codes = new Map<number, number>();
    const column = Int32Array.from(genomes, ({ [gene]: value }) => {
      if (!codes.has(value)) codes.set(value, codes.size);
      return codes.get(value) as number;
    });
    return { column, values: codes.size };
  });
  const terms = Float64Array.from({ length: count + 1 }, (_, k) => k && (k / count) * Math.log(count / k));
  const pairs = new Int32Array(Math.max(...columns.map(({ values }) => values)) ** 2);
  const jointEntropy = (i: number, j: number): number => {
    const [a, b, width] = [columns[i].column, columns[j].column, columns[j].values];
    let entropy = 0;
    for (let k = 0; k < count; k++) pairs[a[k] * width + b[k]]++;
    for (let k = 0; k < count; k++) {
      entropy += terms[pairs[a[k] * width + b[k]]];
      pairs[a[k] * width + b[k]] = 0;
    }
    return entropy;
  };
  const entropies = columns.map((_, gene) => jointEntropy(gene, gene));
  const distances = columns.map(() => new Float32Array(columns.length));
  for (let i = 0; i < columns.length; i++) {
    if (secondsLeft() <= 0) return undefined;
    for (let j = 0; j < i; j++) {
      const joint = jointEntropy(i, j);
      distances[i][j] = distances[j][i] = joint && 2 - (entropies[i] + entropies[j]) / joint;
    }
  }
  return distances;
}

/**
 * Clusters the genes by UPGMA: the distance to a merged cluster is the mean of those to its parts, weighted by their
 * sizes. It follows chains of nearest neighbours, so that it takes O(l²). There is no tree once time is over.
 */
export function linkageTree(
  genomes: readonly Genes[],
  { random, secondsLeft }: Pick<Context, "random" | "secondsLeft">,
): LinkageTree | undefined {
  const distances = distancesOf(genomes, secondsLeft);
  if (distances === undefined) return undefined;
  const clusters = distances.map((_, gene) => [gene]);
  const open = random.shuffle([...clusters.keys()]);
  const found: { first: number; size: number }[] = [];
  const chain: number[] = [];
  while (open.length > 1) {
    if (secondsLeft() <= 0) return undefined;
    const a = chain.pop() ?? open[0];
    const row = distances[a];
    let b = chain.at(-1) ?? open[Number(open[0] === a)];
    for (const other of open) if (other !== a && row[other] < row[b]) b = other;
    if (b !== chain.at(-1)) {
      chain.push(a, b);
      continue;
    }
    chain.pop();
    const [left, right] = [clusters[a], clusters[b]];
    if (row[b] > INSEPARABLE)
      for (const genes of [left, right]) found.push({ first: genes[0], size: genes.length });
    clusters[a] = left.concat(right);
    open.splice(open.indexOf(b), 1);
    const share = right.length / clusters[a].length;
    for (const other of open) distances[other][a] = row[other] += share * (distances[b][other] - row[other]);
  }
  const order = clusters[open[0]];
  const groups = random
    .shuffle(found.filter(({ size }) => size > 1))
    .sort((a, b) => a.size - b.size)
    .map(({ first, size }) => [order.indexOf(first), order.indexOf(first) + size] as const);
  return { order, groups, blocks: 1 + found.length / 2 };
}
