import { hostname } from "node:os";
import type { Job, Worker } from "bullmq";
import type { Redis } from "ioredis";
import { messageOf } from "../support/validate.js";
import { Heartbeat } from "./heartbeat.js";
import { type Link, PREFIX, RECONNECT_MS, reasonOf } from "./link.js";
import { perform, type Skills } from "./perform.js";
import { type JobEnvelope, LEASE_MS, type Outcome } from "./protocol.js";

/** How often a running job asks whether it is still wanted. */
const POLL_MS = 1000;
/** A job that this many workers have begun, and none has finished, is probably what ends them. */
const MAX_STARTS = 5;
const DEADLY = {
  failure: `${MAX_STARTS} workers died or lost touch while doing one job. Does the objective crash them?`,
};

/**
 * Counts a start on a job, or gives 0 if its run no longer waits for it or its lock has gone. BullMQ's count of
 * stalls will not do: it includes jobs that a worker fetched but was too busy to begin.
 */
const BEGIN = `
  if redis.call("SISMEMBER", KEYS[1], ARGV[1]) == 0 or redis.call("GET", KEYS[3]) ~= ARGV[2] then return 0 end
  return redis.call("HINCRBY", KEYS[2], "starts", 1)`;

/** Delivers a reply only if its run still waits for it, so a run that has ended gets no new key. */
const REPLY = `
  if redis.call("SREM", KEYS[1], ARGV[1]) == 1 then
    redis.call("RPUSH", KEYS[2], ARGV[2])
    redis.call("PEXPIRE", KEYS[2], ${LEASE_MS})
  end`;

/** Takes jobs from the queue and answers them, through any outage, until it is closed. */
export class Consumer {
  private readonly client: Redis;
  private readonly heartbeat: Heartbeat;
  private worker: Worker<JobEnvelope> | undefined;
  private closing: Promise<void> | undefined;
  private lastWarning: string | undefined;

  constructor(
    private readonly link: Link,
    private readonly skills: Skills,
    private readonly concurrency: number,
    private readonly lockMs: number,
  ) {
    this.heartbeat = new Heartbeat(link, concurrency, lockMs);
    this.client = link.connect((error) =>
      this.warn(`Cannot use ${link.server}: ${reasonOf(error)}. Retrying.`),
    );
    this.client.on("ready", () => {
      this.lastWarning = undefined;
      this.heartbeat.started.then(() => this.start());
    });
  }

  close(): Promise<void> {
    this.closing ??= this.leave();
    return this.closing;
  }

  /** BullMQ starts only on a working connection: it does not recover from a failed first contact. */
  private start(): void {
    if (this.worker || this.closing) return;
    const { link, client, lockMs } = this;
    this.worker = new link.peers.bullmq.Worker<JobEnvelope>(link.name, (job) => this.answer(job), {
      connection: client,
      prefix: PREFIX,
      concurrency: this.concurrency,
      lockDuration: lockMs,
      skipLockRenewal: true,
      stalledInterval: Math.ceil(lockMs / 2),
      // BullMQ would fail the job without a word to its run.
      maxStalledCount: Number.MAX_SAFE_INTEGER,
      runRetryDelay: RECONNECT_MS,
    });
    this.worker.on("error", (error) => {
      // An outage, which has its own warning, reaches here from each connection; so do the locks that it cost.
      const isOutage = client.status !== "ready" || "code" in error;
      if (!isOutage) this.warn(`The queue "${link.name}" reports: ${error.message}`);
    });
  }

  private async answer(job: Job<JobEnvelope>): Promise<void> {
    const { link, client, heartbeat } = this;
    const { id = "", token = "" } = job;
    const run = job.data?.run;
    if (typeof run !== "string") return this.warn(`Dropped a job of "${link.name}" that no run sent.`);
    const wanted = link.wantedKey(run);
    heartbeat.hold(link.lockKey(id), token);
    try {
      const starts = Number(
        await client.eval(BEGIN, 3, wanted, link.jobKey(id), link.lockKey(id), id, token),
      );
      if (starts === 0) return;
      const outcome = starts > MAX_STARTS ? DEADLY : await this.attemptWhileWanted(job, wanted, id);
      if (outcome)
        await client.eval(REPLY, 2, wanted, link.repliesKey(run), id, JSON.stringify({ id, ...outcome }));
    } finally {
      heartbeat.release(token);
    }
  }

  /** Gives undefined as soon as the job proves to be answered, withdrawn, or of a run whose process has died. */
  private attemptWhileWanted(
    job: Job<JobEnvelope>,
    wanted: string,
    id: string,
  ): Promise<Outcome | undefined> {
    const { client } = this;
    const withdrawal = new AbortController();
    let timer: NodeJS.Timeout | undefined;
    const withdrawn = new Promise<undefined>((resolve) => {
      timer = setInterval(async () => {
        if (client.status !== "ready" || (await client.sismember(wanted, id).catch(() => true))) return;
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
    const { client, heartbeat } = this;
    // Without Redis, no reply can be delivered and there is nothing to wait for.
    const isOnline = client.status === "ready";
    if (isOnline) client.once("reconnecting", () => client.disconnect());
    else client.disconnect();
    await this.worker?.close(!isOnline);
    await heartbeat.stop();
    await client.zrem(this.link.workersKey, heartbeat.member).catch(() => undefined);
    client.disconnect();
  }

  private warn(message: string): void {
    if (message !== this.lastWarning && !this.closing) this.link.warn(message);
    this.lastWarning = message;
  }
}
