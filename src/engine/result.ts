import type { Scored } from "../core/members.js";
import { meetsTarget } from "../core/members.js";
import type { AnyResult } from "../core/results.js";
import { withHidden } from "../support/objects.js";
import { readableFields, toIndividual } from "./individual.js";
import type { RunState } from "./run-state.js";

/**
 * `newcomers` are the members scored since the last complete generation: they count toward the best. Islands in
 * the middle of an epoch are further on than the run's state, and say so with `latest`.
 */
export function resultOf(
  state: RunState,
  evaluations: number,
  newcomers: readonly Scored[],
  latest: Pick<RunState, "generation" | "population"> = state,
): AnyResult {
  const { criterion, seed, rescore, stop } = state.algorithm;
  const { generation } = latest;
  const population = generation < 0 ? newcomers : latest.population;
  if (population.length === 0) throw new Error("There is no result yet: no member has been scored.");
  const contenders = generation < 0 || rescore ? population : [...population, ...newcomers];
  const leading = state.leadersWith(newcomers, contenders);
  const leaders = leading.map(toIndividual);
  const isCutShort = state.stopReason === "evaluations" || state.stopReason === "seconds";
  const result = {
    ...(criterion.hasFront
      ? { front: leaders }
      : { best: leaders[0], top: leaders, history: [...state.history], strategy: leading[0].origin }),
    population: population.map(toIndividual),
    feasible: leaders[0].violation === 0,
    generations: Math.max(0, generation),
    evaluations,
    stopReason:
      isCutShort && meetsTarget(leaders[0], stop.target, criterion.goal) ? "target" : state.stopReason,
    seed,
  };
  return withHidden(result, { checkpoint: state.checkpoint, toJSON: readableFields });
}
