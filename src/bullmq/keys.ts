import { createHash } from "node:crypto";

const ROOT = "chiasma";

/** Where a queue keeps things in Redis. Each problem has jobs of its own, so no worker can take another's. */
export class Keys {
  /** What BullMQ calls the prefix and the name of the queue. */
  readonly bullmq: { readonly prefix: string; readonly name: string };
  /** Starts BullMQ's keys, and those of the runs on this problem. */
  readonly base: string;
  /** The sorted set of live workers, whatever their problem, by the time at which each counts as gone. */
  readonly workers: string;

  constructor(
    private readonly name: string,
    problem: string | undefined,
  ) {
    this.bullmq =
      problem === undefined
        ? { prefix: ROOT, name }
        : {
            prefix: `${ROOT}:${name}`,
            name: createHash("sha256").update(problem).digest("hex").slice(0, 16),
          };
    this.base = `${this.bullmq.prefix}:${this.bullmq.name}:`;
    this.workers = `${ROOT}:${name}:workers`;
  }

  /** BullMQ's lock on a running job. */
  lock(job: string): string {
    return `${this.base}${job}:lock`;
  }

  /** The list of replies that a run has yet to read. */
  replies(run: string): string {
    return `${this.base}replies:${run}`;
  }

  /** Where a run leaves a warning for one worker. */
  notice(worker: string): string {
    return `${ROOT}:${this.name}:notice:${worker}`;
  }
}
