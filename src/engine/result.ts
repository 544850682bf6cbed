import type { Scored } from "../core/members.js";
import type { AnyResult } from "../core/results.js";
import { withHidden } from "../support/objects.js";
import { readableFields, toIndividual } from "./individual.js";
import type { Machine } from "./machine.js";
import { hasMetTarget } from "./noise.js";
import type { RunState } from "./run-state.js";

/**
 * `newcomers` are the members scored since the last complete generation: they count toward the best. Islands in
 * the middle of an epoch are further on than the run's state, and say so with `latest`.
 */
export function resultOf(
  state: RunState,
  { evaluations, failures }: Pick<Machine, "evaluations" | "failures">,
  newcomers: readonly Scored[],
  latest: Pick<RunState, "generation" | "population"> = state,
): AnyResult {
  const { criterion, seed, rescore } = state.algorithm;
  const { generation } = latest;
  const population = generation < 0 ? newcomers : latest.population;
  if (population.length === 0) throw new Error("There is no result yet: no member has been scored.");
  // Under `rescore` the leader may be a parent that was scored again and then replaced.
  const lapsed =
    rescore && latest === state
      ? state.leaders.filter(({ genome }) => !population.some((member) => member.genome === genome))
      : [];
  const contenders = generation < 0 ? population : [...population, ...(rescore ? lapsed : newcomers)];
  const leading = state.leadersWith(newcomers, contenders);
  const leaders = leading.map(toIndividual);
  const { origin } = leading[0];
  const isCutShort = state.stopReason === "evaluations" || state.stopReason === "seconds";
  const result = {
    ...(criterion.hasFront
      ? { front: leaders }
      : { best: leaders[0], top: leaders, history: [...state.history], ...(origin && { strategy: origin }) }),
    population: population.map(toIndividual),
    feasible: leaders[0].violation === 0,
    generations: Math.max(0, generation),
    evaluations,
    ...(failures && { failures }),
    stopReason: isCutShort && hasMetTarget(leading[0], state) ? "target" : state.stopReason,
    seed,
  };
  return withHidden(result, { checkpoint: state.checkpoint, toJSON: readableFields });
}
