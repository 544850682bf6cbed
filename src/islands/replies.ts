import { unpack } from "../checkpoint/json.js";
import { readStoredScore } from "../checkpoint/members.js";
import type { AnyEncoding } from "../core/encoding.js";
import type { Evaluation } from "../core/objective.js";
import type { Algorithm } from "../engine/algorithm.js";
import { evaluationOf, Trial } from "../engine/trial.js";
import { checkInteger, fields, items } from "../support/validate.js";
import type { Island } from "./island.js";

export interface RunFailure extends Pick<Trial, "genome" | "value" | "generation"> {
  readonly message: string;
}

function revive(data: unknown, { deserialize, decode }: AnyEncoding): { genome: unknown; value: unknown } {
  const genome = deserialize ? deserialize(data) : data;
  return { genome, value: decode ? decode(genome) : genome };
}

/** The calls of the objective that a worker lists in its reply. */
export function readCalls(reply: unknown, algorithm: Algorithm): [Evaluation, Trial][] {
  const { calls = [] } = fields("A worker's reply", reply);
  return items("A reply's calls", unpack(calls)).map((stored) => {
    const call = fields("A reply's call", stored);
    const { genome, value } = revive(call.genome, algorithm.encoding);
    const trial = new Trial(
      checkInteger("A call's id", call.id),
      genome,
      value,
      Number(call.generation),
      algorithm.seed,
    );
    const evaluation = evaluationOf(trial, readStoredScore("A call", call, algorithm));
    return [
      call.error === undefined ? evaluation : { ...evaluation, error: new Error(String(call.error)) },
      trial,
    ];
  });
}

/** Takes a worker's word for an island only if it is that island, moved forward within its limits. */
export function readReply(
  reply: unknown,
  before: Island,
  rebuild: (checkpoint: unknown) => Island,
  lastGeneration: number,
  budget: number,
): { moved: Island; failure?: RunFailure } {
  const { checkpoint, failure } = fields("A worker's reply", reply);
  const moved = rebuild(checkpoint);
  if (moved.algorithm.seed !== before.algorithm.seed)
    throw new Error("A worker's reply is another island's.");
  checkInteger("A reply's evaluations", moved.evaluations, before.evaluations, budget);
  checkInteger("A reply's generation", moved.state.generation, before.state.generation, lastGeneration);
  moved.allow(lastGeneration, budget);
  if (failure === undefined) {
    if (!moved.checkLimits()) throw new Error("A worker's reply stops short of the end of its epoch.");
    return { moved };
  }
  const { message, generation, genome: packed } = fields("A reply's failure", failure);
  const { genome, value } = revive(unpack(packed), moved.algorithm.encoding);
  return { moved, failure: { message: String(message), generation: Number(generation), genome, value } };
}

export function untilAborted(work: Promise<unknown>, signal: AbortSignal): Promise<unknown> {
  return new Promise((resolve, reject) => {
    signal.addEventListener("abort", resolve);
    work.then(resolve, reject).finally(() => signal.removeEventListener("abort", resolve));
  });
}
