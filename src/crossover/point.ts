import { exchangeSegment } from "../genome/genes.js";
import { defineCrossover, type GeneCrossover, POSITIONAL, type Positional } from "../operators/define.js";
import { checkOptions } from "../support/validate.js";

/**
 * One-point crossover: the children exchange tails at a cut drawn from 1 to l − 1. Choose it when neighbouring
 * genes belong together.
 * @category Crossover
 */
export function onePointCrossover(options: Record<string, never> = {}): GeneCrossover<Positional> {
  checkOptions("onePointCrossover()", options, []);
  return defineCrossover("onePointCrossover", POSITIONAL, ([{ genome: a }, { genome: b }], context) => {
    const length = Math.min(a.length, b.length);
    const cut = 1 + context.random.below(length - 1);
    return exchangeSegment(a, b, context.witness?.choose("cuts", [cut])[0] ?? cut, length);
  });
}

/**
 * Two-point crossover: the children exchange the genes between two different cuts of the string seen as a
 * ring. Unlike one cut, it can keep the two ends together.
 * @category Crossover
 */
export function twoPointCrossover(options: Record<string, never> = {}): GeneCrossover<Positional> {
  checkOptions("twoPointCrossover()", options, []);
  return defineCrossover("twoPointCrossover", POSITIONAL, (parents, { random, witness }) => {
    const a = parents[0].genome;
    const b = parents[1].genome;
    const length = Math.min(a.length, b.length);
    if (length < 2) return exchangeSegment(a, b, 0, 0);
    const one = random.below(length);
    const other = (one + 1 + random.below(length - 1)) % length;
    const from = Math.min(one, other) + 1;
    const to = Math.max(one, other) + 1;
    const cuts = witness?.choose("cuts", [from, to]);
    return cuts ? exchangeSegment(a, b, cuts[0], cuts[1]) : exchangeSegment(a, b, from, to);
  });
}
