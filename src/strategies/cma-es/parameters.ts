// The settings of CMA-ES. Equation numbers are those of Hansen, "The CMA Evolution Strategy: A Tutorial" (2016).
// distribution.ts lists where we depart from it.

/** c1 and cµ: how fast a matrix learns from the path of the mean, and from one generation's steps. */
export interface LearningRates {
  readonly c1: number;
  readonly cMu: number;
}

export interface Parameters {
  /** By rank. Those of the better half add up to 1, and those of the worse half are negative. */
  readonly weights: readonly number[];
  /** µeff: how many parents the positive weights amount to. */
  readonly muEff: number;
  /** cσ and cc: the share of each path that a generation replaces. */
  readonly cSigma: number;
  readonly cC: number;
  /** dσ: the damping of the step size. */
  readonly dSigma: number;
  readonly forC: LearningRates;
  readonly forD: LearningRates;
}

/** The λ that converges soonest on n numbers (48). */
export function defaultLambda(n: number): number {
  return 4 + Math.floor(3 * Math.log(n || 1));
}

/** The rates of Akimoto and Hansen (2020) for a matrix with so many free entries in each row. */
function learningRates(freeInRow: number, n: number, lambda: number, muEff: number): LearningRates {
  const c1 = 1 / (2 * (freeInRow + 1) * (n + 1) ** 0.75 + muEff / 2);
  const muPrime = muEff + 1 / muEff - 2 + lambda / (2 * (lambda + 5));
  return { c1, cMu: Math.min(1 - c1, muPrime * c1) };
}

export function parametersFor(n: number, lambda: number, isCorrelated: boolean): Parameters {
  const weights: number[] = [];
  let [positiveSum, negativeSum, positiveSquares] = [0, 0, 0];
  for (let i = 1; i <= lambda; i++) {
    const weight = Math.log((lambda + 1) / 2 / i); // (49)
    weights.push(weight);
    positiveSum += Math.max(0, weight);
    negativeSum -= Math.min(0, weight);
    positiveSquares += Math.max(0, weight) ** 2;
  }
  const muEff = positiveSum ** 2 / positiveSquares;
  const forC = learningRates((n + 1) / 2, n, lambda, muEff);
  const forD = learningRates(1, n, lambda, muEff);

  const { c1, cMu } = isCorrelated ? forC : forD;
  const alphaMu = 1 + c1 / cMu; // (50)
  const alphaPosDef = isCorrelated ? (1 - c1 - cMu) / (n * cMu) : Infinity; // (52)
  const alpha = Math.min(alphaMu, alphaPosDef);
  for (let i = 0; i < lambda; i++) weights[i] *= weights[i] > 0 ? 1 / positiveSum : alpha / negativeSum; // (53)

  const cSigma = (muEff + 2) / (n + muEff + 5); // (55)
  const dSigma = 1 + 2 * Math.max(0, Math.sqrt((muEff - 1) / (n + 1)) - 1) + cSigma; // (55)
  return { weights, muEff, cSigma, cC: Math.sqrt(muEff * c1) / 2, dSigma, forC, forD };
}
