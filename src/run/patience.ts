/** A call counts as hung only beside this many that answered. */
const ANSWERS_PER_STRAGGLER = 20;
/** And once it has been silent for this many times the longest of those. */
const TIMES_THE_LONGEST = 20;
const LEAST_MS = 5000;

/** How long a busy run that has nothing left to start waits for its last calls. */
export class Patience {
  private answers = 0;
  private longestMs = 0;
  private lastEventAt = performance.now();

  /** Returns what to call when the answer comes. */
  noteCall(): () => void {
    const sentAt = performance.now();
    this.lastEventAt = sentAt;
    return () => {
      this.answers++;
      this.lastEventAt = performance.now();
      this.longestMs = Math.max(this.longestMs, this.lastEventAt - sentAt);
    };
  }

  leftMs(stragglers: number): number {
    if (this.answers < ANSWERS_PER_STRAGGLER * stragglers) return Infinity;
    return this.lastEventAt + Math.max(LEAST_MS, TIMES_THE_LONGEST * this.longestMs) - performance.now();
  }
}
