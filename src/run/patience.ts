/** A silence is worth a warning once it has lasted this many times as long as the mean call, and some seconds. */
const TIMES_THE_MEAN = 20;
const LEAST_MS = 5000;
/** Until a call has answered, nothing shows how long one should take. */
const FIRST_ANSWER_MS = 600_000;

/** Tells when a run has waited so long for an answer that its user should know. It never gives up on a call. */
export class Patience {
  private answers = 0;
  private totalMs = 0;
  private lastEventAt = performance.now();

  /** How long it is since a call began or answered. */
  get silentMs(): number {
    return performance.now() - this.lastEventAt;
  }

  get leftMs(): number {
    if (this.answers === 0) return FIRST_ANSWER_MS - this.silentMs;
    return Math.max(LEAST_MS, (TIMES_THE_MEAN * this.totalMs) / this.answers) - this.silentMs;
  }

  /** Returns what to call when the answer comes. */
  noteCall(): () => void {
    const sentAt = performance.now();
    this.lastEventAt = sentAt;
    return () => {
      this.answers++;
      this.lastEventAt = performance.now();
      this.totalMs += this.lastEventAt - sentAt;
    };
  }
}
