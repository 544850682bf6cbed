import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { Queue } from "bullmq";
import type { Redis } from "ioredis";
import type { Pace } from "../run/pace.js";
import { messageOf } from "../support/validate.js";
import { type Link, PREFIX, reasonOf } from "./link.js";
import { type JobEnvelope, type JobKind, LEASE_MS, PROTOCOL, readReply } from "./protocol.js";

const TICK_MS = 500;
const WARNING_AFTER_MS = 3000;
const CLEAN_UP_MS = 2000;
/** A job that vanishes this often is not the victim of a restart. */
const MAX_LOSSES = 10;
const REPLIES_AT_ONCE = 256;
/** BullMQ logs events whether or not anyone reads them. */
const KEPT_EVENTS = 100;

/** Renews the run's lease. Gives the live workers, and those of the jobs in ARGV that Redis does not hold. */
const SURVEY = `
  redis.call("PEXPIRE", KEYS[1], ${LEASE_MS})
  local missing = {}
  for i = 2, #ARGV do
    if redis.call("EXISTS", ARGV[1] .. ARGV[i]) == 0 then missing[#missing + 1] = ARGV[i] end
  end
  local time = redis.call("TIME")
  return { redis.call("ZRANGEBYSCORE", KEYS[2], time[1] * 1000 + math.floor(time[2] / 1000), "+inf"), missing }`;

const WANT = `
  redis.call("SADD", KEYS[1], ARGV[1])
  redis.call("PEXPIRE", KEYS[1], ${LEASE_MS})`;

interface Order {
  readonly kind: JobKind;
  readonly task: unknown;
  readonly resolve: (result: unknown) => void;
  readonly reject: (reason: unknown) => void;
  losses: number;
}

/**
 * One run's dealings with Redis. It keeps every job until its reply is in, and sends again any that Redis loses,
 * so Redis needs no persistence.
 */
export class Session {
  private readonly run = randomUUID();
  private readonly orders = new Map<string, Order>();
  private readonly posts = new Set<Promise<void>>();
  private readonly client: Redis;
  /** A connection of its own, because waiting for a reply blocks it. */
  private readonly listener: Redis;
  private readonly queue: Queue<JobEnvelope>;
  private readonly timer: NodeJS.Timeout;
  private sent = 0;
  /** Jobs that the last survey missed. Their replies may only have been on the way. */
  private suspects = new Set<string>();
  private isSurveying = false;
  /** Counted in ticks, so that time for which this thread was busy is not held against the cluster. */
  private troubleMs = 0;
  private connectionError: Error | undefined;
  private failure: { readonly reason: unknown } | undefined;

  constructor(
    private readonly link: Link,
    private readonly pace: Pace,
    private readonly patienceMs: number,
  ) {
    const onError = (error: Error): void => {
      this.connectionError = error;
      // Redis itself has refused, over a password say, and waiting will not change its mind.
      if (error.name === "ReplyError") this.failOnRedis(error);
    };
    this.client = link.connect(onError);
    this.listener = link.connect(onError);
    this.queue = new link.peers.bullmq.Queue<JobEnvelope>(link.name, {
      connection: this.client,
      prefix: PREFIX,
      defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
      streams: { events: { maxLen: KEPT_EVENTS } },
    }).on("error", onError);
    this.timer = setInterval(() => this.tick(), TICK_MS);
    this.survey().catch((error) => this.failOnRedis(error));
    this.listen().catch((error) => this.fail(error));
  }

  /** Resolves to a worker's result, not yet validated. */
  request(kind: JobKind, task: unknown): Promise<unknown> {
    if (this.failure) return Promise.reject(this.failure.reason);
    return new Promise((resolve, reject) => {
      const id = `${this.run}-${this.sent++}`;
      const order = { kind, task, resolve, reject, losses: 0 };
      this.orders.set(id, order);
      this.post(id, order);
    });
  }

  /** Withdraws the jobs that are left, and disconnects. What a Redis that is away keeps, workers drop later. */
  async end(reason: unknown): Promise<void> {
    this.fail(reason);
    clearInterval(this.timer);
    this.listener.disconnect();
    if (this.client.status === "ready") {
      await Promise.race([this.withdraw().catch(() => undefined), sleep(CLEAN_UP_MS, 0, { ref: false })]);
    }
    this.client.disconnect();
  }

  private async withdraw(): Promise<void> {
    const { link, run } = this;
    await Promise.all(this.posts);
    await this.client.del(link.wantedKey(run), link.repliesKey(run));
    // A running job cannot be removed. Its worker will see that it is no longer wanted.
    await Promise.all(Array.from(this.orders.keys(), (id) => this.queue.remove(id)));
  }

  private post(id: string, { kind, task }: Order): void {
    const { run } = this;
    // Commands on one connection keep their order, so no worker finds the job before it is wanted.
    const post: Promise<void> = Promise.all([
      this.client.eval(WANT, 1, this.link.wantedKey(run), id),
      this.queue.add(kind, { protocol: PROTOCOL, run, task }, { jobId: id }),
    ])
      .catch((error) => this.failOnRedis(error))
      .then(() => void this.posts.delete(post));
    this.posts.add(post);
  }

  private async listen(): Promise<void> {
    const key = this.link.repliesKey(this.run);
    while (!this.failure) {
      const [first, others] = await Promise.all([
        this.listener.blpop(key, 0),
        this.listener.lpop(key, REPLIES_AT_ONCE),
      ]);
      for (const text of [...(first?.slice(1) ?? []), ...(others ?? [])]) this.receive(text);
    }
  }

  private receive(text: string): void {
    const reply = readReply(text);
    // A job that was done twice has two replies, and the second finds no order.
    const order = this.orders.get(reply.id);
    this.orders.delete(reply.id);
    if ("failure" in reply) order?.reject(new Error(reply.failure));
    else order?.resolve(reply.result);
  }

  private tick(): void {
    if (this.failure) return;
    this.troubleMs += TICK_MS;
    // The latest tick is no evidence: its survey has yet to be made.
    const waitedMs = this.troubleMs - TICK_MS;
    if (waitedMs >= this.patienceMs) {
      this.fail(new Error(`${this.trouble} Gave up after ${this.patienceMs} ms (patienceMs).`));
    } else if (waitedMs === WARNING_AFTER_MS) this.link.warn(`${this.trouble} Waiting.`);
    if (!this.isSurveying) this.survey().catch((error) => this.failOnRedis(error));
  }

  private get trouble(): string {
    const { link, connectionError } = this;
    if (this.isSurveying) {
      return `Cannot reach ${link.server}: ${connectionError ? reasonOf(connectionError) : "no answer"}.`;
    }
    return `No worker serves the queue "${link.name}" on ${link.server}. Start one with clusterWorker("${link.name}", …).`;
  }

  private async survey(): Promise<void> {
    const { link } = this;
    this.isSurveying = true;
    const keys = [link.wantedKey(this.run), link.workersKey];
    const answer = await this.client.eval(SURVEY, 2, ...keys, link.jobKey(""), ...this.orders.keys());
    const [workers, missing] = answer as string[][];
    this.isSurveying = false;
    this.connectionError = undefined;
    this.pace.slots = workers.reduce((slots, worker) => slots + (Number.parseInt(worker, 10) || 1), 0);
    if (workers.length > 0) this.troubleMs = 0;
    for (const id of missing) if (this.suspects.has(id)) this.repost(id);
    this.suspects = new Set(missing.filter((id) => !this.suspects.has(id)));
  }

  private repost(id: string): void {
    const order = this.orders.get(id);
    if (!order || this.failure) return;
    if (++order.losses < MAX_LOSSES) this.post(id, order);
    else
      this.fail(
        new Error(`A job vanished from ${this.link.server} ${MAX_LOSSES} times. Does it evict keys?`),
      );
  }

  private failOnRedis(cause: unknown): void {
    this.fail(new Error(`${this.link.server} refused: ${messageOf(cause)}`, { cause }));
  }

  private fail(reason: unknown): void {
    this.failure ??= { reason };
    for (const order of this.orders.values()) order.reject(reason);
  }
}
