import { runEpoch } from "../islands/run-epoch.js";
import type { EpochReply } from "../run/epochs.js";
import type { Evaluator } from "../run/evaluator.js";
import { evaluatorOf } from "../run/evolve-async.js";
import type { AnyOptions } from "../run/options.js";
import { objectiveOf } from "../run/start.js";
import { fromErrorData } from "../support/error-data.js";
import { isObject, messageOf, refuse } from "../support/validate.js";
import type { Assignment } from "./assignment.js";
import type { Epoch } from "./protocol.js";

export type IslandRunner = (epoch: Epoch) => Promise<EpochReply>;

export async function islandRunner(assignment: Assignment): Promise<IslandRunner> {
  const options = await optionsOf(assignment);
  return (epoch) => runWatched(assignment, options, epoch);
}

async function optionsOf({ work, data }: Assignment): Promise<AnyOptions> {
  const expected = "the run's options with their islands, or a function from data to them";
  const name = `For islandWorkers, the ${work.name}`;
  let options = work.given;
  try {
    if (typeof options === "function") options = await options(data);
  } catch (cause) {
    throw new TypeError(`${name} must be ${expected}, but it threw: ${messageOf(cause)}`);
  }
  if (!isObject(options) || !isObject(options.islands)) refuse(name, expected, options);
  return options as unknown as AnyOptions;
}

function runWatched(
  assignment: Assignment,
  options: AnyOptions,
  { job, casualties }: Epoch,
): Promise<EpochReply> {
  const evaluator = evaluatorOf(options);
  const unspent = [...casualties];
  const evaluate: Evaluator["evaluate"] = (trials, limits) => {
    if (assignment.ending) return Promise.reject(assignment.ending);
    const place = unspent.findIndex(({ id }) => id === trials[0].id);
    if (place >= 0) {
      const error = fromErrorData(unspent.splice(place, 1)[0].error);
      return trials.map(() => ({ error }));
    }
    assignment.beginCall(trials);
    const attempts = evaluator.evaluate(trials, limits);
    if (!Array.isArray(attempts)) return attempts.finally(() => assignment.endCall());
    assignment.endCall();
    return attempts;
  };
  const watched = { ...options, [objectiveOf(options).name]: { ...evaluator, evaluate }, concurrency: 1 };
  // The pool enforces the time limit, since no timer fires here while the objective loops.
  return runEpoch(watched, { ...job, timeoutMs: null });
}
