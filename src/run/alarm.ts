import { clamp } from "../support/numbers.js";

/** The longest delay that a timer accepts. */
export const MAX_TIMER_MS = 2 ** 31 - 1;

/** Lets a driver sleep until something happens or some time has passed. */
export class Alarm {
  ring = (): void => undefined;

  async sleep(milliseconds: number): Promise<void> {
    let timer: ReturnType<typeof setTimeout> | undefined;
    await new Promise<void>((resolve) => {
      this.ring = resolve;
      if (milliseconds < Infinity) timer = setTimeout(resolve, clamp(milliseconds, 1, MAX_TIMER_MS));
    });
    clearTimeout(timer);
  }

  /** Waits for a callback's promise, and throws what that throws. A ring ends the wait early. */
  async waitFor(pause: Promise<void>): Promise<void> {
    await Promise.race([pause, this.sleep(Infinity)]);
  }
}
