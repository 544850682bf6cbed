import type { Criterion } from "../core/criterion.js";
import type { Fitness, RawScore, Scored } from "../core/members.js";
import { blend } from "../support/numbers.js";
import { checkOptions, isObject, isThenable, refuse, show } from "../support/validate.js";

/** Validates what an objective returned. */
export function readScore(score: unknown, criterion: Criterion): RawScore {
  const fitness = criterion.readFitness(score);
  if (fitness !== undefined) return { fitness, violation: 0 };
  if (isThenable(score)) {
    // This error replaces whatever the promise may reject with.
    score.then(undefined, () => undefined);
    throw new TypeError("the score is a promise. Use evolveAsync for an asynchronous objective.");
  }
  if (!isObject(score) || !("fitness" in score)) {
    return refuseScore("the score", `${criterion.expected} or { fitness, violation }`, score, criterion);
  }
  return {
    fitness:
      criterion.readFitness(score.fitness) ??
      refuseScore("the fitness", criterion.expected, score.fitness, criterion),
    violation: "violation" in score ? readViolation(score.violation) : noViolation(score),
    ...(score.details !== undefined && { details: score.details }),
  };
}

/** A search reaches the very bounds, where many formulas divide by zero, so the error for NaN says what to do. */
function refuseScore(name: string, expected: string, score: unknown, { worst }: Criterion): never {
  const place = [score].flat().findIndex(Number.isNaN);
  if (place < 0) return refuse(name, expected, score);
  const Kind = typeof score === "number" ? RangeError : TypeError;
  throw new Kind(
    `${name} must be ${expected}, but got ${show(score)}. Where a value has no score, ` +
      `return ${[worst].flat()[place] ?? Infinity}, which ranks last.`,
  );
}

/** A misspelt violation must not pass for none. */
function noViolation(score: object): number {
  checkOptions("the score", score, ["fitness", "violation", "details"]);
  return 0;
}

export function readViolation(violation: unknown): number {
  if (typeof violation === "number" && violation >= 0) return violation + 0;
  return refuse("the violation", "a number of at least 0", violation);
}

/** The mean of two scores, the first standing for `samples` scores and the second for one. */
function blendScores(mean: RawScore, samples: number, next: RawScore, worst: Fitness): RawScore {
  const share = 1 / (samples + 1);
  const mix = (a: Fitness, b: Fitness, fallback: Fitness): Fitness => {
    if (typeof a !== "number")
      return a.map((each, k) => mix(each, (b as number[])[k], (fallback as number[])[k]) as number);
    // Opposite infinities have no mean.
    const blended = blend(a, b as number, share);
    return Number.isNaN(blended) ? fallback : blended;
  };
  return {
    fitness: mix(mean.fitness, next.fitness, worst),
    violation: blend(mean.violation, next.violation, share),
    ...(next.details !== undefined && { details: next.details }),
  };
}

type Mean = Pick<Scored, "raw" | "samples">;

/** The mean of the scores and of any `earlier` mean. Failures are left out, unless there is nothing else. */
export function meanScore(scores: readonly RawScore[], worst: Fitness, earlier?: Mean): Mean {
  let { raw, samples } = earlier ?? { raw: scores[0], samples: 0 };
  for (const score of scores) {
    if (samples === 0 || raw.hasFailed) [raw, samples] = [score, 1];
    else if (!score.hasFailed) raw = blendScores(raw, samples++, score, worst);
  }
  return { raw, samples };
}
