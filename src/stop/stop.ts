import type { Criterion } from "../core/criterion.js";
import type { Report, StopReason } from "../core/results.js";
import type { StopRules } from "../engine/algorithm.js";
import { hasMetTarget } from "../engine/noise.js";
import { hasConverged } from "../genome/diversity.js";
import {
  checkFunction,
  checkInteger,
  checkNumber,
  checkOptions,
  checkProbability,
  isObject,
  refuse,
} from "../support/validate.js";

/**
 * ct: when the run ends. Whichever rule is met first ends it, and is named in `stopReason`.
 * @category The 10-tuple
 */
export interface Stop<R = Report> {
  /** Generations after the initial population, which is generation 0. */
  readonly generations?: number;
  /** Calls of the objective. Never exceeded, even if that leaves a generation incomplete. */
  readonly evaluations?: number;
  /** Wall-clock time, checked between evaluations. Such a run cannot be repeated exactly. */
  readonly seconds?: number;
  /** A feasible member has this fitness or better. For one objective only. */
  readonly target?: number;
  /** This many generations in a row without a gain, or without one above `tolerance`. */
  readonly stagnation?:
    | number
    | {
        /** How many generations to wait. */
        readonly generations: number;
        /** The largest gain that does not count. Default 0. */
        readonly tolerance?: number;
      };
  /**
   * De Jong's rule: at every gene, the share β of the members hold one value. `true` is 0.95.
   * Mutation can keep that from ever happening: a run that has no other rule then warns, and ends as `"exhausted"`.
   */
  readonly converged?: boolean | number;
  /** Your own rule, asked once after every generation. Only `evolveAsync` can wait for a promise. */
  readonly when?: (report: R) => boolean | PromiseLike<boolean>;
}

const RULES = ["generations", "evaluations", "seconds", "target", "stagnation", "converged", "when"];
const DE_JONG_BETA = 0.95;

function limit(name: string, value: unknown, min: number): number {
  return value === undefined || value === Infinity ? Infinity : checkInteger(`stop.${name}`, value, min);
}

function readStagnation(stagnation: Stop["stagnation"]): { patience: number; tolerance: number } {
  if (!isObject(stagnation)) return { patience: limit("stagnation", stagnation, 1), tolerance: 0 };
  checkOptions("stop.stagnation", stagnation, ["generations", "tolerance"]);
  return {
    patience: checkInteger("stop.stagnation.generations", stagnation.generations, 1),
    tolerance: checkNumber("stop.stagnation.tolerance", stagnation.tolerance ?? 0, 0),
  };
}

/** Whether the user gave any rule, so that the default ones do not apply. */
export function hasRules(stop: unknown): stop is Stop<never> {
  if (stop === undefined) return false;
  checkOptions("stop", stop, RULES);
  return Object.values(stop as object).some((rule) => rule !== undefined && rule !== false);
}

export function stopRules(stop: Stop<never>, criterion: Criterion): StopRules {
  const generations = limit("generations", stop.generations, 0);
  const evaluations = limit("evaluations", stop.evaluations, 1);
  const seconds =
    (stop.seconds ?? Infinity) === Infinity ? Infinity : checkNumber("stop.seconds", stop.seconds, 0);
  const { patience, tolerance } = readStagnation(stop.stagnation);
  const beta =
    stop.converged === true ? DE_JONG_BETA : checkProbability("stop.converged", stop.converged || 0);
  const when = stop.when === undefined ? undefined : checkFunction("stop.when", stop.when);
  const { target } = stop;
  if (target !== undefined) {
    if (criterion.hasFront) throw new TypeError("stop.target needs one objective.");
    if (criterion.readFitness(target) === undefined) refuse("stop.target", "a number", target);
  }
  const openEnded = Math.min(generations, evaluations, seconds, patience) === Infinity;

  return {
    generations,
    evaluations,
    seconds,
    tolerance,
    target,
    openEnded,
    watchesPopulation: Math.min(generations, patience) < Infinity || beta > 0 || when !== undefined,
    awaitsConvergence: beta > 0 && openEnded,
    when: when as StopRules["when"],
    checkProgress(state): StopReason {
      if (hasMetTarget(state.leaders[0], state)) return "target";
      if (beta && hasConverged(state.population, state.algorithm.encoding, beta, state)) return "converged";
      return state.stagnation >= patience ? "stagnation" : "running";
    },
    checkLimits(state): StopReason {
      if (state.generation >= generations) return "generations";
      if (state.evaluations >= evaluations) return "evaluations";
      return seconds < Infinity && state.seconds >= seconds ? "seconds" : "running";
    },
  };
}
