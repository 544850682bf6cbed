/** The longest stretch of work between two turns of the event loop. */
const STRETCH_MS = 10;

/** Keeps a long run of synchronous work from starving timers, input and painting. */
export class TimeSlice {
  private startedAt = performance.now();

  get isUsedUp(): boolean {
    return performance.now() - this.startedAt >= STRETCH_MS;
  }

  /** A message comes back sooner than a timer, which browsers delay by 4 ms, and by a second in a hidden tab. */
  async yieldToEventLoop(): Promise<void> {
    await new Promise<void>((resolve) => {
      if (typeof setImmediate === "function") return void setImmediate(resolve);
      if (typeof MessageChannel === "undefined") return void setTimeout(resolve);
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => {
        port1.close();
        resolve();
      };
      port2.postMessage(undefined);
    });
    this.startedAt = performance.now();
  }
}
