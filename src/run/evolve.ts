import type { RawScore, Score } from "../core/members.js";
import type { Objective } from "../core/objective.js";
import type { AnyResult, ParetoResult, Result } from "../core/results.js";
import { Engine } from "../engine/engine.js";
import type { Machine } from "../engine/machine.js";
import { RunError } from "../engine/run-error.js";
import { checkFunction, isObject } from "../support/validate.js";
import type { Autosaver } from "./autosave.js";
import type { ByForm, OneObjective } from "./forms.js";
import type { AnyOptions, EvolveOptions, Objectives, ParetoOptions } from "./options.js";
import { checkDriverOptions, OBJECTIVE_OPTIONS, objectiveOf, startRun } from "./start.js";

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
 * @typeParam G - The genome: what operators work on. The encoding decides it.
 * @typeParam V - The value that a genome stands for: what the objective gets. The encoding decides it.
 * @typeParam K - The encoding's kind, such as `"bits"`, which decides the operators that fit.
 * @typeParam D - The `details` that the objective returns beside its `fitness`, if any.
 * @throws {@link RunError} when the objective throws or returns no valid score.
 * @category Running
 */
export function evolve<G, V = G, K extends string = string, D = unknown, Names extends PropertyKey = never>(
  options: EvolveOptions<G, V, K, D> & OneObjective<Names>,
): ByForm<Names, Result<G, V, D>, ParetoResult<G, V, D>>;
/**
 * Evolves the trade-offs between several objectives: by NSGA-II for two, and NSGA-III for more.
 *
 * @example
 * ```ts
 * const { front } = evolve({
 *   encoding: real({ min: 0, max: 2 }),
 *   objectives: (x) => [x ** 2, (x - 2) ** 2],
 *   goals: ["minimize", "minimize"],
 *   stop: { generations: 50 },
 * });
 * ```
 * @category Running
 */
export function evolve<G, V = G, K extends string = string, D = unknown>(
  options: ParetoOptions<G, V, K, D> & Objectives<Objective<NoInfer<V>, Score<readonly number[], D>>>,
): ParetoResult<G, V, D>;
/** The form for one objective. @hidden */
export function evolve<G, V = G, K extends string = string, D = unknown>(
  options: EvolveOptions<G, V, K, D>,
): Result<G, V, D>;
/** Places the error of a faulty call at its option. @hidden */
export function evolve<G, V = G, K extends string = string, D = unknown, Names extends PropertyKey = never>(
  options: ByForm<
    Names,
    EvolveOptions<G, V, K, D>,
    ParetoOptions<G, V, K, D> & Objectives<Objective<NoInfer<V>, Score<readonly number[], D>>>
  >,
): Result<G, V, D>;
export function evolve(given: object): AnyResult {
  checkDriverOptions("evolve", given, OBJECTIVE_OPTIONS);
  const options = given as AnyOptions;
  const { name, objective } = objectiveOf(options);
  if (isObject(objective) && "evaluate" in objective) {
    throw new TypeError(`${name} is not a function. Use evolveAsync.`);
  }
  const score = checkFunction(name, objective) as Objective<unknown, unknown>;
  const { machine, autosaver } = startRun(options, Engine);
  try {
    scoreAll(machine, score, autosaver);
  } catch (error) {
    autosaver?.saveQuietly();
    throw error;
  }
  autosaver?.save();
  return machine.result();
}

function scoreAll(
  machine: Machine,
  objective: Objective<unknown, unknown>,
  autosaver: Autosaver | undefined,
): void {
  // Calling through a list stops V8 from inlining the objective here, where its loops can run at a third the speed.
  const call: [unknown, unknown] = [undefined, undefined];
  while (machine.advance()) {
    const trial = machine.next();
    if (trial === undefined) continue;
    let score: RawScore;
    try {
      call[0] = trial.value;
      call[1] = trial;
      score = machine.judge(trial, Reflect.apply(objective, undefined, call));
    } catch (cause) {
      machine.fail(trial, cause, "stop");
      throw new RunError(machine, cause, trial);
    }
    machine.tell(trial, score);
    autosaver?.saveIfDue();
  }
}
