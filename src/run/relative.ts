import type { Criterion } from "../core/criterion.js";
import type { Algorithm, StopRules } from "../engine/algorithm.js";
import { checkBoolean, checkInteger } from "../support/validate.js";
import type { AnyOptions } from "./options.js";

// What `relative` changes in a run, apart from how it breeds.

/** What carries a score from one round into another, or scores anything but one whole population at a time. */
const CLASHES = /* @__PURE__ */ (
  "cache rescore known extension strategy islands goals keepBusy childCount samples reduction " +
  "stop.stagnation stop.converged"
).split(" ");

/** Whether the scores are relative. It refuses the options that cannot go with that. */
export function readRelative(options: AnyOptions): boolean {
  if (!checkBoolean("relative", options.relative ?? false)) return false;
  const { populationSize, childCount, samples, reduction, stop } = options;
  const given: Record<string, unknown> = {
    ...options,
    childCount: childCount !== populationSize && childCount,
    samples: samples !== 1 && samples,
    reduction: reduction?.name !== "simpleReduction" && reduction,
    "stop.stagnation": stop?.stagnation,
    "stop.converged": stop?.converged,
  };
  const clash = CLASHES.find((name) => given[name]);
  if (clash) {
    throw new TypeError(
      `${clash} cannot go with relative, under which each round gives one score to each member of one ` +
        "population, and no score counts in a later round.",
    );
  }
  return true;
}

/** The leaders are those of the latest round, and no round can be said to gain on another. */
function withinRounds(criterion: Criterion): Criterion {
  return {
    ...criterion,
    lead: (_leaders, _newcomers, population) => criterion.lead([], population, population),
    improves: () => true,
  };
}

/** A round that the limit on evaluations would cut short is not begun. */
function inWholeRounds(stop: StopRules, sizeOf: (generation: number) => number): StopRules {
  return {
    ...stop,
    checkLimits(run) {
      const reason = stop.checkLimits?.(run) ?? "running";
      const isSpent = reason === "running" && run.evaluations + sizeOf(run.generation + 1) > stop.evaluations;
      return isSpent ? "evaluations" : reason;
    },
  };
}

export function asRelative(algorithm: Algorithm): Algorithm {
  const { criterion, stop, identity, strategy, populationSize, startCount } = algorithm;
  const sizeOf = (generation: number): number => populationSize(generation, strategy.founders);
  const members = checkInteger("With relative, populationSize", sizeOf(0), Math.max(2, startCount));
  checkInteger("With relative, stop.evaluations", Math.min(stop.evaluations, members), members);
  return {
    ...algorithm,
    criterion: withinRounds(criterion),
    stop: inWholeRounds(stop, sizeOf),
    identity: { ...identity, relative: true },
  };
}
