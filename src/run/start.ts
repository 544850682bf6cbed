import { openCheckpoint } from "../checkpoint/format.js";
import type { Algorithm } from "../engine/algorithm.js";
import type { Engine } from "../engine/engine.js";
import type { GenerationalMachine } from "../engine/machine.js";
import { checkOptions, isObject, refuse } from "../support/validate.js";
import type { Autosaver } from "./autosave.js";
import { checkpointStore } from "./autosave.js";
import { configure } from "./configure.js";
import { warnOfTooManyStarts } from "./initial.js";
import { refuseMisnamed } from "./mistakes.js";
import type { AnyOptions, Circumstances } from "./options.js";

export const BREEDING_OPTIONS = /* @__PURE__ */ (
  "initial populationSize childCount selection crossover crossoverRate mutation mutationRate extension " +
  "reduction scaling localSearch move strategy"
).split(" ");

const RUN_OPTIONS = /* @__PURE__ */ (
  "encoding known stop seed onGeneration violation repair rebreed distinct cache samples rescore islands resume " +
  "autosave relative penalty topCount history goals frontSize onEvaluation onWarning watch"
).split(" ");

export const OBJECTIVE_OPTIONS = ["minimize", "maximize", "objectives"] as const;
export const ASYNC_OPTIONS = [
  "concurrency",
  "keepBusy",
  "timeoutMs",
  "signal",
  "onError",
  "retries",
  "islandWorkers",
  "breed",
] as const;

/** Refuses an option that the driver does not take. */
export function checkDriverOptions(driver: string, options: unknown, own: readonly string[]): void {
  const foreign = isObject(options) && ASYNC_OPTIONS.find((name) => name in options && !own.includes(name));
  if (foreign) throw new TypeError(`${driver} has no option "${foreign}". Use evolveAsync.`);
  const known = [...own, ...BREEDING_OPTIONS, ...RUN_OPTIONS];
  if (isObject(options)) refuseMisnamed(driver, options, known);
  checkOptions(driver, options, known);
}

/** The one objective that the options hold, and its option's name. */
export function objectiveOf(options: AnyOptions): { name: string; objective: unknown } {
  const names = OBJECTIVE_OPTIONS.filter((name) => options[name] !== undefined);
  if (names.length !== 1) {
    throw new TypeError(
      `Give exactly one of minimize, maximize and objectives, but got ${names.join(" and ") || "none"}.`,
    );
  }
  const [name] = names;
  if (name === "objectives" && !options.goals) refuse("goals", "given with objectives", options.goals);
  return { name, objective: options[name] };
}

/** Builds the run that the options describe, resumed if there is a checkpoint. */
export function startRun<M extends Engine>(
  options: AnyOptions,
  Kind: new (algorithm: Algorithm) => M,
  circumstances: Circumstances = {},
): { machine: M | GenerationalMachine; autosaver?: Autosaver } {
  const { autosave, resume, islands } = options;
  if (autosave !== undefined && !autosave?.load)
    refuse("autosave", "a store, such as checkpointFile(path)", autosave);
  if (islands !== undefined && !islands?.start) refuse("islands", "made by islandModel()", islands);
  const start = (checkpoint: unknown = resume): M | GenerationalMachine => {
    const saved = checkpoint === undefined ? undefined : openCheckpoint(checkpoint);
    const machine = islands
      ? islands.start(options, saved, circumstances)
      : new Kind(configure(options, saved, circumstances)).resume(saved);
    if (saved === undefined) warnOfTooManyStarts(machine.state.algorithm);
    return machine;
  };
  if (autosave === undefined) return { machine: start() };
  const run = (typeof autosave.attach === "function" ? autosave : checkpointStore(autosave)).attach(start);
  // A seed that was drawn must outlive an early crash, or the next start would be another run.
  if (options.seed === undefined && run.machine.evaluations === 0) run.autosaver.save();
  return run;
}
