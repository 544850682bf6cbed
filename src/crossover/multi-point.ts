import type { Context } from "../core/context.js";
import type { EncodingShape } from "../core/encoding-shape.js";
import { copyGenes, type Draft, type Genes } from "../genome/genes.js";
import { defineCrossover, type GeneCrossover, POSITIONAL, type Positional } from "../operators/define.js";
import type { Random } from "../random/random.js";
import { drawDistinct, Wheel } from "../selection/wheel.js";
import { checkInteger, checkNumber, checkOptions, isList, refuse } from "../support/validate.js";

/** Two children that change parents at each of the cuts, which may come in any order. */
function crossAtCuts(a: Genes, b: Genes, drawn: Iterable<number>, { witness }: Context): Draft[] {
  const cuts =
    witness?.choose(
      "cuts",
      [...drawn].sort((x, y) => x - y),
    ) ?? drawn;
  const first = copyGenes(a);
  const second = copyGenes(b);
  const ends = [...cuts, Math.min(a.length, b.length)].sort((x, y) => x - y);
  for (let k = 0; k + 1 < ends.length; k += 2) {
    for (let i = ends[k]; i < ends[k + 1]; i++) {
      first[i] = b[i];
      second[i] = a[i];
    }
  }
  return [first, second];
}

/** `count` different cuts from 1 to `last`, or all of them, by Floyd's sampling. */
function drawCuts(last: number, count: number, random: Random): Set<number> {
  const cuts = new Set<number>();
  for (let top = Math.max(1, last - count + 1); top <= last; top++) {
    const cut = random.integer(1, top);
    cuts.add(cuts.has(cut) ? top : cut);
  }
  return cuts;
}

/**
 * Options of {@link multiPointCrossover}.
 * @category Crossover
 */
export interface MultiPointOptions {
  /** How many different cuts to make. A genome has room for l − 1. Default 3. */
  readonly points?: number;
}

/**
 * Multi-point crossover: the children change parents at each of several cuts, drawn from 1 to l − 1. More cuts
 * mix more, and break up more groups of neighbouring genes.
 * @category Crossover
 */
export function multiPointCrossover(options: MultiPointOptions = {}): GeneCrossover<Positional> {
  checkOptions("multiPointCrossover()", options, ["points"]);
  const points = checkInteger("multiPointCrossover: points", options.points ?? 3, 1);
  return defineCrossover("multiPointCrossover", POSITIONAL, ([{ genome: a }, { genome: b }], context) =>
    crossAtCuts(a, b, drawCuts(Math.min(a.length, b.length) - 1, points, context.random), context),
  );
}

/**
 * Options of {@link weightedCutCrossover}.
 * @category Crossover
 */
export interface WeightedCutOptions {
  /** l − 1 weights, none negative: `weights[i]` is for the cut between genes i and i + 1. */
  readonly weights: readonly number[];
  /** How many different cuts to make. Default 1. */
  readonly points?: number;
}

/** The weights as shares of the greatest, so that their sum is finite. */
function readWeights(given: unknown, points: number): number[] {
  const name = "weightedCutCrossover: weights";
  if (!isList(given)) refuse(name, "an array of numbers", given);
  const weights = Array.from(given, (weight, i) => checkNumber(`${name}[${i}]`, weight, 0));
  if (weights.filter((weight) => weight > 0).length < points)
    refuse(name, `above 0 for at least ${points} of the cuts`, given);
  const greatest = weights.reduce((a, b) => Math.max(a, b));
  return weights.map((weight) => weight / greatest);
}

/**
 * Crossover whose cuts are likelier at some positions than at others. Choose it when you know which genes belong
 * together: a weight of 0 never parts two neighbours.
 *
 * @example
 * ```ts
 * // Three fields of two genes each, cut only between fields.
 * const crossover = weightedCutCrossover({ weights: [0, 1, 0, 1, 0] });
 * ```
 * @category Crossover
 */
export function weightedCutCrossover(options: WeightedCutOptions): GeneCrossover<Positional> {
  checkOptions("weightedCutCrossover()", options, ["weights", "points"]);
  const points = checkInteger("weightedCutCrossover: points", options.points ?? 1, 1);
  const weights = readWeights(options.weights, points);
  const wheel = new Wheel(weights);
  const check = ({ length }: EncodingShape): void => {
    if (length !== undefined && weights.length !== length - 1)
      refuse(
        "weightedCutCrossover: weights",
        `${length - 1} numbers, one between each two genes`,
        options.weights,
      );
  };
  return defineCrossover(
    "weightedCutCrossover",
    POSITIONAL,
    ([{ genome: a }, { genome: b }], context) => {
      const { random } = context;
      const gaps = points === 1 ? [wheel.spin(random)] : drawDistinct(weights, points, random);
      const cuts = gaps.map((gap) => Math.min(gap + 1, a.length, b.length));
      return crossAtCuts(a, b, cuts, context);
    },
    { check },
  );
}
