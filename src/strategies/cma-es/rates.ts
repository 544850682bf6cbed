import { tabulate } from "../../support/lists.js";

/** How fast a part of the shape learns: from the mean's path, and from one generation's steps. */
interface ShapeRates {
  readonly rankOne: number;
  readonly rankMu: number;
}

export interface Rates {
  /** By rank. Those of the better half add up to 1, and those of the worse half are negative. */
  readonly weights: readonly number[];
  /** µeff: how many parents the positive weights amount to. */
  readonly mass: number;
  readonly sizeMemory: number;
  readonly shapeMemory: number;
  readonly damping: number;
  readonly scales: ShapeRates;
  readonly correlations: ShapeRates;
}

/** The λ that converges soonest on n numbers. */
export function usualSampleCount(n: number): number {
  return 4 + Math.floor(3 * Math.log(n || 1));
}

/** The settings of Akimoto and Hansen (2020), for n numbers and `count` samples. */
export function learningRates(n: number, count: number, isCorrelated: boolean): Rates {
  const raw = tabulate(count, (rank) => Math.log((count + 1) / 2 / (rank + 1)));
  const total = (term: (weight: number) => number): number => raw.reduce((sum, w) => sum + term(w), 0);
  const good = total((w) => Math.max(0, w));
  const bad = good - total((w) => w);
  const mass = good ** 2 / total((w) => Math.max(0, w) ** 2);
  const shapeRates = (freedomsPerAxis: number): ShapeRates => {
    const rankOne = 1 / (2 * (freedomsPerAxis + 1) * (n + 1) ** 0.75 + mass / 2);
    return {
      rankOne,
      rankMu: Math.min(1 - rankOne, rankOne * (mass + 1 / mass - 2 + count / (2 * count + 10))),
    };
  };
  const scales = shapeRates(1);
  const correlations = shapeRates((n + 1) / 2);
  const { rankOne, rankMu } = isCorrelated ? correlations : scales;
  const positiveLimit = isCorrelated ? (1 - rankOne - rankMu) / (n * rankMu) : Infinity;
  const badShare = Math.min(1 + rankOne / rankMu, positiveLimit);
  const sizeMemory = (mass + 2) / (n + mass + 5);
  return {
    weights: raw.map((w) => (w > 0 ? w / good : (w * badShare) / bad)),
    mass,
    sizeMemory,
    shapeMemory: Math.sqrt(mass * rankOne) / 2,
    damping: 1 + sizeMemory + 2 * Math.max(0, Math.sqrt((mass - 1) / (n + 1)) - 1),
    scales,
    correlations,
  };
}
