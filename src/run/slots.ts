import type { ConcurrentMachine } from "../engine/machine.js";
import { refuse } from "../support/validate.js";
import type { Evaluator } from "./evaluator.js";
import type { AnyOptions } from "./options.js";

/** How many calls of the evaluator can run at once. With no worker known yet, one is sent to wait for one. */
export function callsAtOnce(evaluator: Evaluator<unknown, unknown>, concurrency: number | undefined): number {
  return concurrency ?? Math.max(1, evaluator.slots?.() ?? evaluator.concurrency);
}

/** Refuses what cannot work with `keepBusy`, and tells how many evaluations will run at once. */
export async function countBusySlots(
  { islands, rescore, concurrency }: AnyOptions & { readonly concurrency?: number },
  evaluator: Evaluator<unknown, unknown>,
): Promise<number> {
  const { valuesPerCall = 1 } = evaluator;
  if (islands) throw new TypeError("keepBusy cannot go with islands, which wait for each other to migrate.");
  if (rescore)
    throw new TypeError(
      "keepBusy cannot go with rescore, which scores whole generations again. Use samples.",
    );
  if (valuesPerCall === Infinity) throw new TypeError("keepBusy needs a batchObjective to have a size.");
  if (concurrency === Infinity) refuse("With keepBusy, concurrency", "finite", concurrency);
  await evaluator.ready?.();
  return callsAtOnce(evaluator, concurrency) * valuesPerCall;
}

/** A check to make while a run waits. It tells the user, once, of workers that a generation cannot fill. */
export function idleWorkerNotice(
  machine: ConcurrentMachine,
  evaluator: Evaluator<unknown, unknown>,
  concurrency: number | undefined,
): () => void {
  let isSilent = evaluator.valuesPerCall !== undefined || concurrency === Infinity;
  return () => {
    if (isSilent || machine.state.generation < 0) return;
    const slots = Math.min(concurrency ?? Infinity, evaluator.slots?.() ?? concurrency ?? 0);
    const { width } = machine;
    if (width === 0 || slots <= width) return;
    isSilent = true;
    machine.state.algorithm.warn(
      "idle workers",
      `${slots} evaluations can run at once, but a generation has only ${width}. To use them all, give ` +
        `keepBusy: true, or childCount: ${slots}, which keeps the run repeatable.`,
    );
  };
}
