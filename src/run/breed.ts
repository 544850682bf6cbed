import { pack } from "../checkpoint/json.js";
import type { AnyEncoding } from "../core/encoding.js";
import type { Detailed, Individual } from "../core/members.js";
import type { EvaluationContext } from "../core/objective.js";
import type { Problem, RunStrategy } from "../core/strategy.js";
import type { BreedCall } from "../engine/matings.js";
import { hasRules } from "../stop/stop.js";
import { bredStrategy } from "../strategies/bred.js";
import { definePreset } from "../strategies/preset.js";
import { checkFunction } from "../support/validate.js";
import { type Evaluator, functionEvaluator } from "./evaluator.js";
import type { AnyOptions } from "./options.js";

/**
 * Makes one child from two parents, and may take its time: a crossover and a mutation in one call. Each parent has
 * its `value`, `fitness` and `details`. The context has a `random` and a `signal` for this call alone.
 * @category Options
 */
export type Breed<V, F = number, D = unknown> = (
  parents: readonly [
    parent: Individual<unknown, V, F> & Detailed<D>,
    mate: Individual<unknown, V, F> & Detailed<D>,
  ],
  context: EvaluationContext,
) => V | PromiseLike<V>;

/** The usual limit of 100,000 evaluations would be ruinous when each child is a call to a model. */
const DEFAULT_STOP = { evaluations: 300 };

const OPERATOR_OPTIONS = ["crossover", "crossoverRate", "mutation", "mutationRate", "move", "strategy"];
const UNSUITED_OPTIONS = ["islands", "relative"];

function refuseNoStart(): never {
  throw new TypeError("breed needs something to start from: give initial, known or an encoding.");
}

/** Any plain data. Each value is copied as it comes in, so that its maker cannot change it later. */
const PLAIN_DATA: AnyEncoding = {
  name: "plain data",
  create: refuseNoStart,
  encode(value) {
    pack(value);
    return structuredClone(value);
  },
};

/** The options of a run with `breed`, with the encoding, the strategy and the stop rule that it implies. */
export function optionsForBreed(options: AnyOptions): AnyOptions {
  const isGiven = (name: string): boolean => (options[name as keyof AnyOptions] ?? false) !== false;
  const operator = OPERATOR_OPTIONS.find((name) => options[name as keyof AnyOptions] !== undefined);
  if (operator) throw new TypeError(`breed makes every child itself, so ${operator} cannot go with it.`);
  const unsuited = UNSUITED_OPTIONS.find(isGiven);
  if (unsuited) throw new TypeError(`breed cannot go with ${unsuited}.`);
  const canDraw = options.encoding !== undefined || typeof options.initial === "function";
  const fit = (problem: Problem): RunStrategy =>
    canDraw || problem.starts.length > 0 ? bredStrategy(problem) : refuseNoStart();
  return {
    ...options,
    ...definePreset("breed", fit, ["selection", "scaling", "extension", "reduction"]),
    encoding: options.encoding ?? PLAIN_DATA,
    stop: hasRules(options.stop) ? options.stop : DEFAULT_STOP,
  };
}

/** Makes the calls of `breed`, with the time-outs and signals that evaluations have. */
export function breedEvaluator(given: unknown, { encoding }: AnyOptions): Evaluator<unknown, unknown> {
  const breed = checkFunction("breed", given) as (parents: Individual[], call: BreedCall) => unknown;
  // A child is often made by editing a parent's list or object, so plain data is handed over as a copy.
  const handOver = (parent: Individual): Individual => {
    if (encoding !== PLAIN_DATA) return parent;
    const value = structuredClone(parent.value);
    return { ...parent, genome: value, value };
  };
  return functionEvaluator((_value, context) => {
    const call = context as BreedCall;
    return breed(call.parents.map(handOver), call);
  });
}
