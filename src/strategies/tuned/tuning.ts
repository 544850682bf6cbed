import type { AnyEncoding } from "../../core/encoding.js";
import type { Problem, Strategy } from "../../core/strategy.js";
import { differentialGene } from "../../crossover/real/differential.js";
import { spaceOf } from "../../operators/space.js";
import { classicGa, classicOperators, fixedStrategy } from "../classic.js";
import { adaptiveMoves } from "./adaptive-moves.js";
import { mixedBitMoves } from "./bit-moves.js";
import { continuousTuning } from "./continuous.js";
import { discreteTuning } from "./discrete.js";
import { recordTuning } from "./record.js";
import type { Tuning } from "./types.js";

export function tuningOf(encoding: AnyEncoding): Tuning<any> | undefined {
  const space = spaceOf(encoding);
  const { kind, length = 1 } = encoding;
  if (!space || kind === "choice" || kind === "flag") return undefined;
  if (kind === "reals") return continuousTuning(length);
  if (kind === "record") return recordTuning(space.temp, tuningOf);
  if (kind === "real" || kind === "integer") {
    const { shareOf, valueAt } = space.temp;
    return {
      populationSize: () => 10,
      operators: () => ({}),
      step: ([x, leader, b, c], factor) =>
        valueAt(differentialGene(shareOf(x), shareOf(leader), shareOf(b), shareOf(c), factor)),
    };
  }
  const mutation = kind === "bits" ? mixedBitMoves() : adaptiveMoves(space.moves);
  const heat = kind === "bits" ? 0.8 : kind === "permutation" ? 0.3 / length : 0.1;
  return discreteTuning<any>({ length, mutation, neighbours: space.neighbours, heat });
}

/** One GA whose size and operators suit the encoding and the budget. */
export function tunedGa(problem: Problem): Strategy {
  const { encoding, budget, leastChildren, endsWhenStalled } = problem;
  const tuning = problem.moves ? undefined : tuningOf(encoding);
  if (tuning === undefined) return classicGa(problem);
  const isLimit = budget < Infinity && !endsWhenStalled;
  const preferred = Math.max(
    tuning.populationSize(isLimit ? budget : 100_000, isLimit),
    Math.ceil(leastChildren / 8),
  );
  const size = problem.populationSize ?? Math.min(preferred, encoding.size ?? Infinity);
  const named = tuning.operators(size, isLimit ? budget : Infinity);
  const operators = {
    ...classicOperators({ ...problem, named }),
    populationSize: size,
    childCount: Math.max(leastChildren, size >> 1),
  };
  return fixedStrategy(operators);
}
