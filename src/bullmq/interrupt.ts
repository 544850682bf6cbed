import { createContext, Script } from "node:vm";
import type { Objective } from "../core/objective.js";
import { type Evaluator, functionEvaluator, timeoutError } from "../run/evaluator.js";
import { isObject } from "../support/validate.js";

/**
 * Like `functionEvaluator`, but `timeoutMs` also ends a call that never yields. No timer can do that, and such
 * a call would keep its job, and its worker, for ever.
 */
export function interruptibleEvaluator(objective: Objective<unknown, unknown>): Evaluator<unknown, unknown> {
  const plain = functionEvaluator(objective);
  // The script is only a way to Node's watchdog: the objective still runs in its own realm.
  const script = new Script("call()");
  const scope = createContext();

  function callWithin(timeoutMs: number, call: () => unknown): unknown {
    try {
      return script.runInContext(Object.assign(scope, { call }), {
        timeout: Math.ceil(timeoutMs),
        displayErrors: false,
      });
    } catch (error) {
      throw isObject(error) && error.code === "ERR_SCRIPT_EXECUTION_TIMEOUT"
        ? timeoutError(timeoutMs)
        : error;
    }
  }

  return {
    ...plain,
    evaluate(trials, limits) {
      if (limits.timeoutMs === Infinity) return plain.evaluate(trials, limits);
      const limited = functionEvaluator((value, context) =>
        callWithin(limits.timeoutMs, () => objective(value, context)),
      );
      return limited.evaluate(trials, limits);
    },
  };
}
