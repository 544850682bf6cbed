import type { Scored } from "../core/members.js";
import type { AnyResult } from "../core/results.js";
import { withHidden } from "../support/objects.js";
import { readableFields, toIndividual } from "./individual.js";
import type { Machine } from "./machine.js";
import { hasMetTarget } from "./noise.js";
import type { RunState } from "./run-state.js";

function leadersOf(
  state: RunState,
  newcomers: readonly Scored[],
  population: readonly Scored[],
  isCurrent: boolean,
): readonly Scored[] {
  const { criterion, rescore } = state.algorithm;
  if (rescore) {
    // The leader may be a parent that was scored again and then replaced.
    const genomes = new Set(population.map(({ genome }) => genome));
    const lapsed = isCurrent ? state.leaders.filter(({ genome }) => !genomes.has(genome)) : [];
    return state.leadersWith(newcomers, [...population, ...lapsed]);
  }
  // Format 1 kept no archive: its front was that of the members at hand, however many.
  if (criterion.hasFront && state.leaders.some(({ crowdedOut }) => !crowdedOut)) {
    const members = [...population, ...newcomers];
    return criterion.lead([], members, members);
  }
  return state.leadersWith(newcomers, population);
}

/** A program that reads only `best` would take it for an answer. A named algorithm is left to speak for itself. */
function warnIfInfeasible({ raw }: Scored, { algorithm, stopReason }: RunState): void {
  const hasEnded = stopReason !== "running" && stopReason !== "failed" && stopReason !== "cancelled";
  if (!hasEnded || raw.violation === 0 || raw.hasFailed || !algorithm.strategy.avoidsRepeats) return;
  algorithm.warn(
    "infeasible",
    `No value met the constraints: the least violation was ${raw.violation}. Give a larger budget in stop, a valid ` +
      "value in initial, or a repair.",
  );
}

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
  const { criterion, seed, known } = state.algorithm;
  const { generation } = latest;
  const population = generation < 0 ? newcomers : latest.population;
  if (population.length === 0) throw new Error("There is no result yet: no member has been scored.");
  const leading = leadersOf(state, newcomers, population, latest === state);
  const leaders = leading.map(toIndividual);
  const { origin } = leading[0];
  const isCutShort = state.stopReason === "evaluations" || state.stopReason === "seconds";
  warnIfInfeasible(leading[0], state);
  const history = [...state.history];
  const hidesHistory = criterion.hasFront && !state.algorithm.history && history.length === 0;
  const result = {
    ...(criterion.hasFront ? { front: leaders } : { best: leaders[0], top: leaders }),
    ...(!hidesHistory && { history }),
    ...(!criterion.hasFront && origin && { strategy: origin }),
    population: population.map(toIndividual),
    feasible: leaders[0].violation === 0,
    generations: Math.max(0, generation),
    evaluations,
    ...(failures && { failures }),
    ...(known && { known: known.counts }),
    stopReason: isCutShort && hasMetTarget(leading[0], state) ? "target" : state.stopReason,
    seed,
  };
  const hidden = { checkpoint: state.checkpoint, toJSON: readableFields, ...(hidesHistory && { history }) };
  return withHidden(result, hidden) as AnyResult;
}
