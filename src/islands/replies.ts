import { unpack } from "../checkpoint/json.js";
import type { Trial } from "../engine/trial.js";
import { checkInteger, fields } from "../support/validate.js";
import type { Island } from "./island.js";

export interface RunFailure extends Pick<Trial, "genome" | "value" | "generation"> {
  readonly message: string;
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
    if (moved.advance()) throw new Error("A worker's reply stops short of the end of its epoch.");
    return { moved };
  }
  const { message, generation, genome: packed } = fields("A reply's failure", failure);
  const { deserialize, decode } = moved.algorithm.encoding;
  const genome = deserialize ? deserialize(unpack(packed)) : unpack(packed);
  const value = decode ? decode(genome) : genome;
  return { moved, failure: { message: String(message), generation: Number(generation), genome, value } };
}

export function untilAborted(work: Promise<unknown>, signal: AbortSignal): Promise<unknown> {
  return new Promise((resolve, reject) => {
    signal.addEventListener("abort", resolve);
    work.then(resolve, reject).finally(() => signal.removeEventListener("abort", resolve));
  });
}
