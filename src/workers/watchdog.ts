import { clamp } from "../support/numbers.js";
import type { CallMarker } from "./call-marker.js";

const LOOKS_PER_LIMIT = 20;
const LONGEST_PAUSE_MS = 50;

/**
 * Calls `onTimeout` once one call has been marked for `timeoutMs`, and returns a function that stops watching.
 * It looks now and then, as threads have no common clock to note a start by.
 */
export function watchCalls(
  marker: CallMarker,
  timeoutMs: number,
  onTimeout: (id: number) => void,
): () => void {
  const pause = clamp(timeoutMs / LOOKS_PER_LIMIT, 1, LONGEST_PAUSE_MS);
  let seen = { serial: 0, deadline: Infinity };
  let wasOverdue = false;
  const look = (): void => {
    const call = marker.read();
    const now = performance.now();
    if (call?.serial !== seen.serial) seen = { serial: call?.serial ?? 0, deadline: now + timeoutMs };
    const left = seen.deadline - now;
    // If this thread was blocked, word of the call's end may still be in its queue. So it looks twice.
    if (call && left <= 0 && wasOverdue) onTimeout(call.id);
    else timer = setTimeout(look, clamp(left, 1, pause));
    wasOverdue = left <= 0;
  };
  let timer = setTimeout(look, pause);
  return () => clearTimeout(timer);
}
