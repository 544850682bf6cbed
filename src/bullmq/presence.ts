import { randomUUID } from "node:crypto";
import { hostname } from "node:os";
import type { Redis } from "ioredis";
import { Heartbeat } from "./heartbeat.js";
import type { Link } from "./link.js";
import { ISLAND_FORMAT } from "./protocol.js";
import { type WorkerEntry, writeEntry } from "./roster.js";

const NOTICE_POLL_MS = 500;
/** A fault that has not come again for this long has passed. */
const FAULT_MS = 3000;

type Trouble = Pick<WorkerEntry, "fault" | "isFaultOfRelease">;

/** How a worker appears to runs: alive, with its slots and its problem, or with the fault that stops it. */
export class Presence {
  readonly heartbeat: Heartbeat;
  private readonly id = randomUUID();
  private readonly poll: NodeJS.Timeout;
  private entry: string | undefined;
  private recovery: NodeJS.Timeout | undefined;
  private isServing = false;

  constructor(
    private readonly link: Link,
    private readonly client: Redis,
    private readonly slots: number,
    lockMs: number,
    private readonly warn: (message: string) => void,
  ) {
    this.heartbeat = new Heartbeat(link, lockMs, (reason) => this.fault(reason));
    this.poll = setInterval(() => this.readNotice(), NOTICE_POLL_MS);
  }

  /** From now on, runs count on this worker. */
  serve(): void {
    this.isServing = true;
    this.announce();
  }

  /** Tells both ends why this worker cannot work. Runs do not count on it meanwhile. */
  fault(reason: string): void {
    const fault = reason.replace(/\.$/, "");
    this.warn(`Cannot work on ${this.link.server}: ${fault}. Retrying.`);
    this.announceForAWhile({ fault });
  }

  /** The same for a run of another release, which has sent an island. Other runs go on counting on this worker. */
  declineIslands(reason: string): void {
    this.warn(`This worker takes none of the islands of a run on "${this.link.name}": ${reason}.`);
    const fault =
      "it has another release of chiasma than the run, so islands cannot cross. Install one version of chiasma everywhere";
    this.announceForAWhile({ fault, isFaultOfRelease: true });
  }

  private announceForAWhile(trouble: Trouble): void {
    this.announce(trouble);
    clearTimeout(this.recovery);
    this.recovery = setTimeout(() => this.isServing && this.announce(), FAULT_MS).unref();
  }

  async leave(): Promise<void> {
    const { heartbeat } = this;
    clearInterval(this.poll);
    clearTimeout(this.recovery);
    await heartbeat.stop();
    await this.readNotice();
    if (heartbeat.entries.size === 0) return;
    await this.client.zrem(this.link.keys.workers, ...heartbeat.entries).catch(() => undefined);
  }

  private announce(trouble?: Trouble): void {
    const { slots, id, link } = this;
    const entry = writeEntry({
      slots,
      id,
      host: hostname(),
      problem: link.problem,
      islandFormat: ISLAND_FORMAT,
      ...trouble,
    });
    if (entry !== this.entry) this.heartbeat.announce(entry);
    this.entry = entry;
  }

  private async readNotice(): Promise<void> {
    const { client, link } = this;
    if (client.status !== "ready") return;
    const notice = await client.getdel(link.keys.notice(this.id)).catch(() => null);
    if (notice) link.warn(notice);
  }
}
