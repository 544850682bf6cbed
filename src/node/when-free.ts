/** On Windows, a virus scanner or an indexer that has a file open causes these, for a moment. */
const LOCKED = ["EPERM", "EBUSY", "EACCES"];
const PAUSES_MS = [1, 10, 50, 100, 250, 500, 1000];

export function isLocked(error: unknown): boolean {
  return LOCKED.includes((error as NodeJS.ErrnoException | undefined)?.code ?? "");
}

/** Does something to a file, and tries again for two seconds while another program has it locked. */
export function whenFree<T>(act: () => T): T {
  for (const pause of PAUSES_MS) {
    try {
      return act();
    } catch (error) {
      if (!isLocked(error)) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  return act();
}
