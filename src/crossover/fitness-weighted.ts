import type { Context } from "../core/context.js";
import type { Member } from "../core/members.js";
import { defineCrossover, type GeneCrossover, POSITIONAL, type Positional } from "../operators/define.js";
import { proportionalWeights } from "../selection/weights.js";
import { checkOptions } from "../support/validate.js";
import { crossByDrawnMask } from "./mask.js";

type Weights = ReadonlyMap<Member, number>;

function weigh(members: readonly Member[], { goal }: Context): Weights {
  return new Map(proportionalWeights(members, goal).map((weight, i) => [members[i], weight]));
}

/**
 * Crossover by objective: uniform crossover in which the first child takes each gene from the first parent with
 * probability g₁ / (g₁ + g₂), and so takes after the better parent. The second child gets the genes left over.
 *
 * g is the fitness when maximising scores that are not negative, else the distance from the population's worst
 * finite score. Two parents that both weigh 0 count as equal.
 * @category Crossover
 */
export function fitnessWeightedCrossover(options: Record<string, never> = {}): GeneCrossover<Positional> {
  checkOptions("fitnessWeightedCrossover()", options, []);
  // Scratch space, so that a population is weighed once and not at every mating.
  const weighed = new WeakMap<readonly Member[], Weights>();
  const weightsWith = (a: Member, b: Member, context: Context): Weights => {
    const { population } = context;
    const weights = weighed.get(population) ?? weigh(population, context);
    weighed.set(population, weights);
    return weights.has(a) && weights.has(b) ? weights : weigh([...population, a, b], context);
  };
  return defineCrossover("fitnessWeightedCrossover", POSITIONAL, ([a, b], context) => {
    const weights = weightsWith(a, b, context);
    const [first = 0, second = 0] = [weights.get(a), weights.get(b)];
    const share = first === second ? 0.5 : first / (first + second);
    return crossByDrawnMask(a.genome, b.genome, context, () => context.random.chance(share));
  });
}
