import type { Context } from "../../core/context.js";
import type { Member } from "../../core/members.js";
import { boundsOf } from "../../genome/bounds.js";
import { copyGenes, type Genes } from "../../genome/genes.js";
import { defineCrossover, type GeneCrossover } from "../../operators/define.js";
import type { Random } from "../../random/random.js";
import { clamp } from "../../support/numbers.js";
import { checkBoolean, checkOptions, checkPositive, checkProbability } from "../../support/validate.js";

/** The best of this many members is the one to move toward. */
const LEADER_TOURNAMENT = 8;

/**
 * Options of {@link differentialCrossover}.
 * @category Crossover
 */
export interface DifferentialOptions {
  /** F: what the difference is multiplied by. Default: drawn from 0.5 to 1 for each mating. */
  readonly scale?: number;
  /**
   * CR: the probability that each gene takes the step; one always does. Default 0.9. Choose a low rate when the
   * genes can be improved one by one.
   */
  readonly geneRate?: number;
  /**
   * Steps from the first parent toward one of the population's best, x + F·(best − x) + F·(b − c). It converges
   * sooner. Default false.
   */
  readonly towardBest?: boolean;
}

/** x + F·(a − x + b − c), worked in quarters so that no difference overflows. */
function differentialGene(x: number, a: number, b: number, c: number, scale: number): number {
  return 4 * (x / 4 + scale * (a / 4 - x / 4 + (b / 4 - c / 4)));
}

function drawScale(random: Random): number {
  return random.real(0.5, 1);
}

function drawLeader<G>(fallback: Member<G>, { population, random, compare }: Context): Member<G> {
  if (population.length === 0) return fallback;
  let leader = random.pick(population);
  for (let round = 1; round < LEADER_TOURNAMENT; round++) {
    const rival = random.pick(population);
    if (compare(rival, leader) < 0) leader = rival;
  }
  return leader as Member<G>;
}

/**
 * Differential crossover (DE/rand/1/bin): of four parents x, a, b and c, the one child is x with some genes
 * replaced by a + F·(b − c), clamped to their bounds. Its steps follow the shape of the population, so choose it
 * when the genes depend on each other.
 * @category Crossover
 */
export function differentialCrossover(options: DifferentialOptions = {}): GeneCrossover<"reals"> {
  checkOptions("differentialCrossover()", options, ["scale", "geneRate", "towardBest"]);
  const { scale } = options;
  if (scale !== undefined) checkPositive("differentialCrossover: scale", scale);
  const geneRate = checkProbability("differentialCrossover: geneRate", options.geneRate ?? 0.9);
  const towardBest = checkBoolean("differentialCrossover: towardBest", options.towardBest ?? false);
  return defineCrossover(
    "differentialCrossover",
    ["reals"],
    (parents, context) => {
      const { random } = context;
      const { min, max } = boundsOf(context.encoding);
      const [{ genome: x }, base, { genome: b }, { genome: c }] = parents;
      const a = (towardBest ? drawLeader<Genes>(base, context) : base).genome;
      const factor = scale ?? drawScale(random);
      const child = copyGenes(x);
      const length = Math.min(x.length, a.length, b.length, c.length);
      const certain = random.below(length);
      for (let i = 0; i < length; i++) {
        if (i !== certain && geneRate < 1 && !random.chance(geneRate)) continue;
        const gene = differentialGene(towardBest ? x[i] : a[i], a[i], b[i], c[i], factor);
        child[i] = clamp(gene, min(i), max(i));
      }
      return [child];
    },
    { parentCount: 4, childCount: 1, check: boundsOf },
  );
}
