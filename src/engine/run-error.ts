import type { Checkpoint } from "../core/checkpoint.js";
import type { Individual } from "../core/members.js";
import type { AnyResult, ParetoResult, Result } from "../core/results.js";
import { isObject } from "../support/validate.js";
import type { Machine } from "./machine.js";
import type { Trial } from "./trial.js";
import { failureText } from "./trial.js";

/**
 * A run ended because an evaluation, or the threads or queue behind it, failed. Nothing is lost: mend the
 * cause and resume from `checkpoint`.
 * @category Running
 */
export class RunError extends Error {
  /** Always `"RunError"`. */
  override readonly name = "RunError";
  /** The genome that could not be scored, if the failure belongs to one. */
  readonly genome: unknown;
  /** That genome's value. */
  readonly value: unknown;
  /** The best member so far; undefined if none was scored, or with several objectives. */
  readonly best: Individual | undefined;
  /** The result so far; undefined if no member was scored. */
  declare readonly result: Result | ParetoResult | undefined;
  /** The run with every score that it had. The failed evaluation is tried again on resume. */
  declare readonly checkpoint: Checkpoint;

  /** @internal */
  constructor(machine: Machine, cause: unknown, culprit?: Pick<Trial, "genome" | "value" | "generation">) {
    super(failureText(cause, culprit), { cause });
    machine.halt("failed");
    const result = machine.hasResult ? machine.result() : undefined;
    this.genome = culprit?.genome;
    this.value = culprit?.value;
    this.best = result && "best" in result ? result.best : undefined;
    // Hidden, so that an uncaught error does not print the whole population.
    Object.defineProperties(this, {
      result: { value: result },
      checkpoint: { get: () => machine.checkpoint() },
    });
  }
}

/** The result so far, unless there is none or the fault that ended the run lies in making it. */
function resultIfAny(machine: Machine): AnyResult | undefined {
  try {
    return machine.result();
  } catch {
    return undefined;
  }
}

/**
 * Gives an error that ends a run the `result` and `checkpoint` that a `RunError` has, so that the run is not lost.
 * They are hidden, and the error keeps its class, its message and any fields of its own by those names.
 */
export function withRun(error: unknown, machine: Machine): unknown {
  if (!isObject(error)) return error;
  const fields = { result: { value: resultIfAny(machine) }, checkpoint: { get: () => machine.checkpoint() } };
  for (const [name, field] of Object.entries(fields)) {
    // A hidden one is from an earlier run, or an earlier step of this one.
    const isFree = !(name in error) || Object.getOwnPropertyDescriptor(error, name)?.enumerable === false;
    if (isFree) Reflect.defineProperty(error, name, { ...field, configurable: true });
  }
  return error;
}
