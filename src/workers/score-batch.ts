import { Trial } from "../engine/trial.js";
import { toErrorData } from "../support/error-data.js";
import { repack } from "../support/repack.js";
import { isObject, isThenable, messageOf, refuse, show } from "../support/validate.js";
import type { Assignment } from "./assignment.js";
import { checkPortable, restoreBuffers } from "./portable.js";
import type { Batch, BatchReply, Outcome } from "./protocol.js";

export async function scoreBatch(assignment: Assignment, batch: Batch): Promise<BatchReply> {
  const { ids, values, generations, seeds } = batch;
  const { given: objective, name } = assignment.work;
  if (typeof objective !== "function") refuse(`The ${name}`, "the objective, a function", objective);
  restoreBuffers(batch.buffers);
  const startedAt = performance.now();
  const outcomes: Outcome[] = [];
  for (let i = 0; i < ids.length && assignment.ending === undefined; i++) {
    const trial = new Trial(ids[i], undefined, repack(values[i]), generations[i], seeds[i]);
    assignment.beginCall([trial]);
    try {
      const score: unknown = objective(trial.value, trial);
      outcomes.push(toOutcome(isThenable(score) ? await score : score));
    } catch (error) {
      outcomes.push({ error: toErrorData(error) });
    }
    assignment.endCall();
  }
  return { outcomes, milliseconds: performance.now() - startedAt };
}

function toOutcome(score: unknown): Outcome {
  if (typeof score === "number") return score;
  try {
    const buffers = isObject(score) ? checkPortable(score.details) : [];
    // Cloned now, as the objective may fill the same array again, and one bad score must not sink its batch.
    return structuredClone({ content: score, buffers });
  } catch (cause) {
    if (isObject(score)) throw new TypeError(`the score cannot be sent from its thread: ${messageOf(cause)}`);
    throw new TypeError(`the objective returned ${show(score)}, which is no score.`);
  }
}
