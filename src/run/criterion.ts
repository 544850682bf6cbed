import type { Criterion } from "../core/criterion.js";
import { singleObjective } from "../fitness/single-objective.js";
import { readGoals, severalObjectives } from "../pareto/criterion.js";
import { MAX_POPULATION } from "../support/limits.js";
import { checkChoice, checkInteger } from "../support/validate.js";
import type { AnyOptions } from "./options.js";

export function readCriterion(options: AnyOptions): Criterion {
  if (options.goals === undefined) {
    const given = options.goal ?? (options.minimize ? "minimize" : options.maximize && "maximize");
    const goal = checkChoice("goal", given, ["minimize", "maximize"]);
    return singleObjective(goal, checkInteger("topCount", options.topCount ?? 1, 1, MAX_POPULATION));
  }
  for (const name of ["minimize", "maximize", "goal", "penalty", "topCount", "history"] as const) {
    if (options[name] !== undefined)
      throw new TypeError(`${name} is for one objective, and cannot go with goals.`);
  }
  return severalObjectives(readGoals(options.goals));
}
