import { copyGenes, type Draft, type Genes } from "../../genome/genes.js";
import { defineCrossover, type GeneCrossover } from "../../operators/define.js";
import { checkOptions, checkProbability } from "../../support/validate.js";
import { Marks } from "./marks.js";

/**
 * Options of {@link orderBasedCrossover} and {@link positionBasedCrossover}.
 * @category Crossover
 */
export interface PositionRateOptions {
  /** The probability that each position is chosen. Default 0.5. */
  readonly positionRate?: number;
}

/** `positions` are in increasing order, and `chosen` is scratch space. */
type Kernel = (base: Genes, donor: Genes, positions: readonly number[], chosen: Marks) => Draft;

function markCities(donor: Genes, positions: readonly number[], chosen: Marks): void {
  chosen.reset(donor.length);
  for (const position of positions) chosen.add(donor[position]);
}

/** `base`, in which the cities at the donor's chosen positions take the donor's order. */
export const orderBasedChild: Kernel = (base, donor, positions, chosen) => {
  markCities(donor, positions, chosen);
  const child = copyGenes(base);
  for (let place = 0, next = 0; next < positions.length; place++) {
    if (chosen.has(base[place])) child[place] = donor[positions[next++]];
  }
  return child;
};

/** The donor's cities at the chosen positions, and the others in the order of `base`. */
export const positionBasedChild: Kernel = (base, donor, positions, chosen) => {
  markCities(donor, positions, chosen);
  const child = copyGenes(donor);
  for (let read = 0, write = 0; read < base.length; read++) {
    if (chosen.has(base[read])) continue;
    while (chosen.has(donor[write])) write++;
    child[write++] = base[read];
  }
  return child;
};

function byPositions(
  name: string,
  kernel: Kernel,
  options: PositionRateOptions,
): GeneCrossover<"permutation"> {
  checkOptions(`${name}()`, options, ["positionRate"]);
  const rate = checkProbability(`${name}: positionRate`, options.positionRate ?? 0.5);
  const chosen = new Marks();
  return defineCrossover(name, ["permutation"], ([{ genome: a }, { genome: b }], { random, witness }) => {
    const drawn: number[] = [];
    for (let position = 0; position < a.length; position++) if (random.chance(rate)) drawn.push(position);
    const positions = witness?.choose("positions", drawn) ?? drawn;
    return [kernel(a, b, positions, chosen), kernel(b, a, positions, chosen)];
  });
}

/**
 * Order-based crossover (OX2, Syswerda): the cities at randomly chosen positions of one parent take that order
 * in a copy of the other. Choose it for schedules, where what comes before what counts.
 * @category Crossover
 */
export function orderBasedCrossover(options: PositionRateOptions = {}): GeneCrossover<"permutation"> {
  return byPositions("orderBasedCrossover", orderBasedChild, options);
}

/**
 * Position-based crossover (POS, Syswerda): the cities at randomly chosen positions of one parent keep those
 * positions, and the rest follow the other's order. Choose it when both order and position count.
 * @category Crossover
 */
export function positionBasedCrossover(options: PositionRateOptions = {}): GeneCrossover<"permutation"> {
  return byPositions("positionBasedCrossover", positionBasedChild, options);
}
