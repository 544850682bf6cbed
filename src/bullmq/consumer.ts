import { hostname } from "node:os";
import type { Job, Worker } from "bullmq";
import type { Redis } from "ioredis";
import { messageOf } from "../support/validate.js";
import { isPassing, isRefusal, type Link, RECONNECT_MS, reasonOf } from "./link.js";
import { perform, type Skills } from "./perform.js";
import { Presence } from "./presence.js";
import { ISLAND_FORMAT, type JobEnvelope, type Outcome, otherRelease } from "./protocol.js";
import { BEGIN, IS_WANTED, REPLY } from "./scripts.js";

/** How often a running job asks whether it is still wanted. */
const POLL_MS = 1000;
const SAME_OUTAGE_MS = 5000;
const RESTART_MS = 1000;
const HAND_BACK_MS = 100;
/** One worker's look for stalled jobs puts off everyone's next, so a long `lockMs` must not lengthen the wait. */
const LONGEST_STALL_CHECK_MS = 1000;
/** A job that this many workers have begun, and none has finished, is probably what ends them. */
const MAX_STARTS = 5;
const DEADLY = {
  failure: `${MAX_STARTS} workers died or lost touch while doing one job. Does the objective crash them?`,
};

const SLOTS_A_LANE = 8;
const MOST_LANES = 8;

/**
 * A BullMQ worker fetches one job for each round trip, too few to fill many slots, so they are shared among
 * several. Each costs a connection. Gives each one's share.
 */
function lanesOf(slots: number): number[] {
  const count = Math.min(Math.ceil(slots / SLOTS_A_LANE), MOST_LANES);
  return Array.from({ length: count }, (_, lane) => Math.floor((slots + lane) / count));
}

/** Takes jobs from the queue and answers them, through any outage, until it is closed. */
export class Consumer {
  private readonly client: Redis;
  private readonly presence: Presence;
  private lanes: Worker<JobEnvelope>[] = [];
  private closing: Promise<void> | undefined;
  private readonly warnings = new Set<string>();
  /** When Redis last gave an answer that passes. */
  private warnedAt = -Infinity;

  constructor(
    private readonly link: Link,
    private readonly skills: Skills,
    private readonly concurrency: number,
    private readonly lockMs: number,
  ) {
    this.client = link.connect((error) =>
      this.warn(`Cannot use ${link.server}: ${reasonOf(error)}. Retrying.`),
    );
    this.presence = new Presence(link, this.client, concurrency, lockMs, (message) => this.warn(message));
    this.client.on("ready", () => {
      // A replica accepts each new connection and then refuses its writes, which is still the same outage.
      if (performance.now() > this.warnedAt + SAME_OUTAGE_MS) this.warnings.clear();
    });
    this.presence.heartbeat.started.then(() => this.start());
  }

  close(): Promise<void> {
    this.closing ??= this.leave();
    return this.closing;
  }

  /** BullMQ does not recover from a failed start, so it gets a connection that works, and is replaced if it fails. */
  private async start(): Promise<void> {
    try {
      // Its first command. This waits out an outage, and fails without opening more connections.
      await this.client.info("server");
      if (this.closing) return;
      this.lanes = lanesOf(this.concurrency).map((slots, lane) => this.createLane(slots, lane === 0));
      await Promise.all(this.lanes.map((lane) => lane.waitUntilReady()));
      if (this.closing) return;
      this.presence.serve();
      await Promise.all(this.lanes.map((lane) => lane.run()));
    } catch (error) {
      if (this.closing) return;
      this.presence.fault(`BullMQ cannot start: ${messageOf(error)}`);
      await this.closeLanes(true);
      setTimeout(() => this.start(), RESTART_MS).unref();
    }
  }

  private async closeLanes(dropsJobs: boolean): Promise<void> {
    await Promise.all(this.lanes.map((lane) => lane.close(dropsJobs)));
  }

  private createLane(slots: number, checksStalls: boolean): Worker<JobEnvelope> {
    const { link, client, lockMs } = this;
    const { name, prefix } = link.keys.bullmq;
    const worker = new link.peers.bullmq.Worker<JobEnvelope>(name, (job) => this.answer(job), {
      connection: client,
      prefix,
      autorun: false,
      concurrency: slots,
      lockDuration: lockMs,
      skipLockRenewal: true,
      skipStalledCheck: !checksStalls,
      stalledInterval: Math.min(Math.ceil(lockMs / 2), LONGEST_STALL_CHECK_MS),
      // BullMQ would fail the job without a word to its run.
      maxStalledCount: Number.MAX_SAFE_INTEGER,
      runRetryDelay: RECONNECT_MS,
      removeOnComplete: { count: 0 },
      removeOnFail: { count: 0 },
    });
    return worker.on("error", (error) => this.report(error)).on("failed", (_, error) => this.report(error));
  }

  private report(error: Error): void {
    // An outage, which has its own warning, reaches here from each connection; so do the locks that it cost.
    if (this.client.status !== "ready" || "code" in error || isPassing(error)) return;
    if (isRefusal(error)) this.presence.fault(error.message);
    else this.warn(`The queue "${this.link.name}" reports: ${error.message}`);
  }

  private call(script: string, run: string, id: string, argument: string): Promise<unknown> {
    return this.client.eval(script, 1, this.link.keys.base, run, id, argument);
  }

  private async answer(job: Job<JobEnvelope>): Promise<void> {
    const { link } = this;
    const { heartbeat } = this.presence;
    const { id = "", token = "" } = job;
    const run = job.data?.run;
    if (typeof run !== "string") return this.warn(`Dropped a job of "${link.name}" that no run sent.`);
    if (job.name === "epoch" && job.data.islandFormat !== ISLAND_FORMAT) return this.handBack(job, run);
    heartbeat.hold(link.keys.lock(id), token);
    try {
      const starts = Number(await this.call(BEGIN, run, id, token));
      if (starts === 0) return;
      const outcome = starts > MAX_STARTS ? DEADLY : await this.attemptWhileWanted(job, run, id);
      if (outcome) await this.call(REPLY, run, id, JSON.stringify({ id, ...outcome }));
    } finally {
      heartbeat.release(token);
    }
  }

  /** Leaves an island of another release to the workers of that release, for as long as its run wants it. */
  private async handBack(job: Job<JobEnvelope>, run: string): Promise<void> {
    if (!(await this.call(IS_WANTED, run, job.id ?? "", "1"))) return;
    this.presence.declineIslands(otherRelease("the run", job.data.islandFormat));
    await job.moveToDelayed(Date.now() + HAND_BACK_MS, job.token);
    throw new this.link.peers.bullmq.DelayedError();
  }

  /** Gives undefined as soon as the job proves not to be worth finishing. */
  private attemptWhileWanted(job: Job<JobEnvelope>, run: string, id: string): Promise<Outcome | undefined> {
    const withdrawal = new AbortController();
    let timer: NodeJS.Timeout | undefined;
    const withdrawn = new Promise<undefined>((resolve) => {
      timer = setInterval(async () => {
        if (this.client.status !== "ready") return;
        if (await this.call(IS_WANTED, run, id, this.closing ? "1" : "0").catch(() => true)) return;
        resolve(undefined);
        withdrawal.abort(new Error("The run no longer needs this job."));
      }, POLL_MS).unref();
    });
    const done = perform(this.skills, job.name, job.data, withdrawal.signal).then(
      (result) => ({ result }),
      (error) => ({ failure: `The worker on ${hostname()} cannot do the job: ${messageOf(error)}` }),
    );
    return Promise.race([withdrawn, done]).finally(() => clearInterval(timer));
  }

  private async leave(): Promise<void> {
    const { client } = this;
    // Without Redis, no reply can be delivered and there is nothing to wait for.
    const isOnline = client.status === "ready";
    if (isOnline) client.once("reconnecting", () => client.disconnect());
    else client.disconnect();
    await this.closeLanes(!isOnline);
    await this.presence.leave();
    client.disconnect();
  }

  /** Says each thing once for each time that the connection is made. */
  private warn(message: string): void {
    if (!this.warnings.has(message) && !this.closing) this.link.warn(message);
    this.warnings.add(message);
    if (isPassing(message)) this.warnedAt = performance.now();
  }
}
