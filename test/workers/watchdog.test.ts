import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { CallMarker } from "../../src/workers/call-marker.js";
import { watchCalls } from "../../src/workers/watchdog.js";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

it("times each call alone, a second call for one trial too, and not the time between calls", () => {
  const [marker, onTimeout] = [new CallMarker(), vi.fn()];
  watchCalls(marker, 1000, onTimeout);
  for (const id of [7, 7, undefined, undefined, 2 ** 40]) {
    marker.mark(id);
    vi.advanceTimersByTime(999);
  }
  expect(onTimeout).not.toHaveBeenCalled();
  vi.advanceTimersByTime(53);
  expect(onTimeout.mock.calls).toEqual([[2 ** 40]]);
  expect(vi.getTimerCount()).toBe(0);
});

it("spares a call whose end is heard of just after it seems overdue", () => {
  const [marker, onTimeout] = [new CallMarker(), vi.fn()];
  marker.mark(1);
  const stop = watchCalls(marker, 1000, onTimeout);
  vi.advanceTimersByTime(1050);
  marker.mark(undefined);
  vi.advanceTimersByTime(5000);
  stop();
  expect(onTimeout).not.toHaveBeenCalled();
  expect(vi.getTimerCount()).toBe(0);
});
