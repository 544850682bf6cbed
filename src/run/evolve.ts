import type { RawScore, Score } from "../core/members.js";
import type { Objective } from "../core/objective.js";
import type { AnyResult, ParetoResult, Result } from "../core/results.js";
import { Engine } from "../engine/engine.js";
import { RunError } from "../engine/run-error.js";
import type { Trial } from "../engine/trial.js";
import { checkFunction, isObject } from "../support/validate.js";
import type { AnyOptions, EvolveOptions, Objectives, ParetoOptions } from "./options.js";
import { checkDriverOptions, OBJECTIVE_OPTIONS, objectiveOf, startRun } from "./start.js";

/**
 * Evolves the trade-offs between several objectives, by NSGA-II.
 *
 * @example
 * ```ts
 * const { front } = evolve({
 *   encoding: reals(1, { min: 0, max: 2 }),
 *   objectives: ([x]) => [x ** 2, (x - 2) ** 2],
 *   goals: ["minimize", "minimize"],
 *   stop: { generations: 50 },
 * });
 * ```
 * @category Running
 */
export function evolve<G, V = G, K extends string = string>(
  options: ParetoOptions<G, V, K> & Objectives<Objective<NoInfer<V>, Score<readonly number[]>>>,
): ParetoResult<G, V>;
/**
 * Runs a genetic algorithm to its end, on this thread. An encoding and an objective are enough.
 *
 * @example
 * ```ts
 * const { best } = evolve({
 *   encoding: reals(10, { min: -5, max: 5 }),
 *   minimize: (x) => x.reduce((sum, xi) => sum + xi * xi, 0),
 * });
 * ```
 * @throws {@link RunError} when the objective throws or returns no valid score.
 * @category Running
 */
export function evolve<G, V = G, K extends string = string>(options: EvolveOptions<G, V, K>): Result<G, V>;
export function evolve(given: object): AnyResult {
  checkDriverOptions("evolve", given, OBJECTIVE_OPTIONS);
  const options = given as AnyOptions;
  const { name, objective } = objectiveOf(options);
  if (isObject(objective) && "evaluate" in objective) {
    throw new TypeError(`${name} is not a function. Use evolveAsync.`);
  }
  const score = checkFunction(name, objective) as Objective<unknown, unknown>;
  const { machine, autosaver } = startRun(options, Engine);

  // Calling through a list stops V8 from inlining the objective here, where its loops can run at a third the speed.
  const call: [unknown, unknown] = [undefined, undefined];

  while (machine.advance()) {
    const trial = machine.next() as Trial;
    let raw: RawScore;
    try {
      call[0] = trial.value;
      call[1] = trial;
      raw = machine.judge(trial, Reflect.apply(score, undefined, call));
    } catch (cause) {
      autosaver?.saveQuietly();
      throw new RunError(machine, cause, trial);
    }
    machine.tell(trial.id, raw);
    autosaver?.saveIfDue();
  }
  autosaver?.save();
  return machine.result();
}
