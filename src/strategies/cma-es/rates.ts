/** How fast a part of the shape learns: from the mean's path, and from one generation's steps. */
interface ShapeRates {
  readonly rankOne: number;
  readonly rankMu: number;
}

export interface Rates {
  /** By rank. Those of the better half add up to 1, and those of the worse half are negative. */
  readonly weights: readonly number[];
  readonly totalWeight: number;
  /** µeff: how many parents the positive weights amount to. */
  readonly mass: number;
  /** The share of each path that a generation replaces. */
  readonly sizePath: number;
  readonly shapePath: number;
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
  const weights: number[] = [];
  let [good, bad, goodSquares] = [0, 0, 0];
  for (let rank = 1; rank <= count; rank++) {
    const weight = Math.log((count + 1) / 2 / rank);
    weights.push(weight);
    good += Math.max(0, weight);
    bad -= Math.min(0, weight);
    goodSquares += Math.max(0, weight) ** 2;
  }
  const mass = (good * good) / goodSquares;
  const shapeRates = (freedomsPerAxis: number): ShapeRates => {
    const rankOne = 1 / (2 * (freedomsPerAxis + 1) * (n + 1) ** 0.75 + mass / 2);
    const parents = mass + 1 / mass - 2 + count / (2 * count + 10);
    return { rankOne, rankMu: Math.min(1 - rankOne, rankOne * parents) };
  };
  const scales = shapeRates(1);
  const correlations = shapeRates((n + 1) / 2);
  const { rankOne, rankMu } = isCorrelated ? correlations : scales;
  const positiveLimit = isCorrelated ? (1 - rankOne - rankMu) / (n * rankMu) : Infinity;
  const badShare = Math.min(1 + rankOne / rankMu, positiveLimit);
  for (let rank = 0; rank < count; rank++) weights[rank] *= weights[rank] > 0 ? 1 / good : badShare / bad;
  const sizePath = (mass + 2) / (n + mass + 5);
  return {
    weights,
    totalWeight: 1 - badShare,
    mass,
    sizePath,
    shapePath: Math.sqrt(mass * rankOne) / 2,
    damping: 1 + sizePath + 2 * Math.max(0, Math.sqrt((mass - 1) / (n + 1)) - 1),
    scales,
    correlations,
  };
}
