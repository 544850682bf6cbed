import type { RawScore, Score } from "../core/members.js";
import type { Objective } from "../core/objective.js";
import type { AnyResult, ParetoResult, Result } from "../core/results.js";
import { Engine } from "../engine/engine.js";
import type { Machine } from "../engine/machine.js";
import { RunError } from "../engine/run-error.js";
import { checkFunction, isObject } from "../support/validate.js";
import { type Autosaver, endWith } from "./autosave.js";
import { FAILURE_OPTIONS, type FailureOptions, Retries, readFailurePolicy } from "./failure-policy.js";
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
 * @typeParam Seen - `D` as the callbacks see it: `unknown` in one that is written before the objective.
 * @throws {@link RunError} when the objective throws or returns no valid score, unless `onError` says otherwise.
 * @category Running
 */
export function evolve<
  G,
  V = G,
  K extends string = string,
  D = unknown,
  Names extends PropertyKey = never,
  Seen = D,
>(
  options: EvolveOptions<G, V, K, D, Seen> & OneObjective<Names>,
): ByForm<Names, Result<G, V, D>, ParetoResult<G, V, D>>;
/**
 * Evolves the trade-offs between several objectives. By default it improves weighted sums of them, and then a
 * population fills the gaps in the front. With a `populationSize` it runs NSGA-II for two, and NSGA-III for more.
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
export function evolve<G, V = G, K extends string = string, D = unknown, Seen = D>(
  options: ParetoOptions<G, V, K, D, Seen> &
    Objectives<Objective<NoInfer<V>, Score<readonly number[], D>>> &
    FailureOptions,
): ParetoResult<G, V, D>;
/** The form for one objective. @hidden */
export function evolve<G, V = G, K extends string = string, D = unknown, Seen = D>(
  options: EvolveOptions<G, V, K, D, Seen>,
): Result<G, V, D>;
/** Places the error of a faulty call at its option. @hidden */
export function evolve<
  G,
  V = G,
  K extends string = string,
  D = unknown,
  Names extends PropertyKey = never,
  Seen = D,
>(
  options: ByForm<
    Names,
    EvolveOptions<G, V, K, D, Seen>,
    ParetoOptions<G, V, K, D, Seen> &
      Objectives<Objective<NoInfer<V>, Score<readonly number[], D>>> &
      FailureOptions
  >,
): Result<G, V, D>;
export function evolve(given: object): AnyResult {
  checkDriverOptions("evolve", given, [...OBJECTIVE_OPTIONS, ...FAILURE_OPTIONS]);
  const options = given as AnyOptions & FailureOptions;
  const { name, objective } = objectiveOf(options);
  if (isObject(objective) && "evaluate" in objective) {
    throw new TypeError(`${name} is not a function. Use evolveAsync.`);
  }
  const score = checkFunction(name, objective) as Objective<unknown, unknown>;
  const retries = new Retries(readFailurePolicy(options));
  const { machine, autosaver } = startRun(options, Engine);
  try {
    scoreAll(machine, score, retries, autosaver);
  } catch (error) {
    throw endWith(error, machine, autosaver);
  }
  autosaver?.save();
  return machine.result();
}

function scoreAll(
  machine: Machine,
  objective: Objective<unknown, unknown>,
  retries: Retries,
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
      const next = retries.afterFailure(trial.id);
      machine.fail(trial, cause, next);
      if (next === "stop") throw new RunError(machine, cause, trial);
      autosaver?.saveIfDue();
      continue;
    }
    machine.tell(trial, score);
    autosaver?.saveIfDue();
  }
}
