import { MAX_TIMER_MS } from "../run/alarm.js";
import type { EvaluationLimits } from "../run/evaluator.js";

/** A load that takes longer than this earns a warning. */
const USUAL_LOAD_MS = 10_000;
/** Added to a run's own limits. On a crowded machine, compiling a module can take more than ten seconds. */
const SPARE_LOAD_MS = 20_000;
/** If this thread was blocked, word that the other has loaded may still be in its queue. */
const SECOND_LOOK_MS = 50;

interface LoadEvents {
  onSlow(): void;
  onTimeout(error: Error): void;
}

/** Watches a thread that loads the user's module for a run with these limits. It returns the way to stop. */
export function watchLoad(
  { timeoutMs, timeLimitMs = Infinity }: EvaluationLimits,
  loadTimeoutMs: number | undefined,
  { onSlow, onTimeout }: LoadEvents,
): () => void {
  const timers: ReturnType<typeof setTimeout>[] = [];
  const after = (milliseconds: number, act: () => void): void => {
    if (milliseconds > MAX_TIMER_MS) return;
    timers.push(setTimeout(() => timers.push(setTimeout(act, SECOND_LOOK_MS)), milliseconds));
  };
  const limit = loadTimeoutMs ?? Math.round(SPARE_LOAD_MS + Math.min(timeoutMs, timeLimitMs));
  if (loadTimeoutMs === undefined) after(USUAL_LOAD_MS, onSlow);
  after(limit, () =>
    onTimeout(
      new Error(`it timed out after ${limit} ms. If it needs longer to load, set the pool's loadTimeoutMs.`),
    ),
  );
  return () => timers.forEach(clearTimeout);
}
