import type { Criterion } from "../core/criterion.js";
import { singleObjective } from "../fitness/single-objective.js";
import { readGoals } from "../pareto/costs.js";
import { severalObjectives } from "../pareto/criterion.js";
import { MAX_POPULATION } from "../support/limits.js";
import { checkChoice, checkInteger } from "../support/validate.js";
import type { AnyOptions } from "./options.js";

export function readCriterion(options: AnyOptions): Criterion {
  const { frontSize } = options;
  if (options.goals === undefined) {
    if (frontSize !== undefined)
      throw new TypeError("frontSize needs goals. With one objective, use topCount.");
    const given = options.goal ?? (options.minimize ? "minimize" : options.maximize && "maximize");
    const goal = checkChoice("goal", given, ["minimize", "maximize"]);
    return singleObjective(goal, checkInteger("topCount", options.topCount ?? 1, 1, MAX_POPULATION));
  }
  for (const name of ["minimize", "maximize", "goal", "penalty", "topCount"] as const) {
    if (options[name] !== undefined)
      throw new TypeError(`${name} is for one objective, and cannot go with goals.`);
  }
  if (frontSize !== undefined) checkInteger("frontSize", frontSize, 1, MAX_POPULATION);
  return severalObjectives(readGoals(options.goals), frontSize);
}
