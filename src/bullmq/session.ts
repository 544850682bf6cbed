import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { Redis } from "ioredis";
import type { Pace } from "../run/pace.js";
import { messageOf } from "../support/validate.js";
import { Inbox } from "./inbox.js";
import { isPassing, isRefusal, type Link, reasonOf } from "./link.js";
import {
  CANNOT_OPEN,
  ISLAND_FORMAT,
  type JobEnvelope,
  type JobKind,
  PROTOCOL,
  readReply,
} from "./protocol.js";
import { type Roster, readRoster } from "./roster.js";
import { LEASE_MS, POST, RENEW, WITHDRAW } from "./scripts.js";

const TICK_MS = 500;
const WARNING_AFTER_MS = 3000;
const FIRST_PAUSE_MS = 5;
const CLEAN_UP_MS = 2000;
/** A job that vanishes this often is not the victim of a restart. */
const MAX_LOSSES = 10;

interface Order {
  readonly kind: JobKind;
  readonly task: unknown;
  readonly resolve: (result: unknown) => void;
  readonly reject: (reason: unknown) => void;
  losses: number;
  /** How often a worker of another release has sent it back. */
  returns: number;
}

/**
 * One run's dealings with Redis. It keeps every job until its reply is in, and sends again any that Redis loses,
 * so Redis needs no persistence.
 */
export class Session {
  private readonly run = randomUUID();
  private readonly orders = new Map<string, Order>();
  private readonly client: Redis;
  private readonly inbox: Inbox;
  private readonly timer: NodeJS.Timeout;
  private sent = 0;
  private sendsIslands = false;
  private isSurveying = false;
  /** About the workers that took no job at the last survey. */
  private complaints: readonly string[] = [];
  /** The complaints that this end has heard, and the workers that have heard theirs. */
  private readonly told = new Set<string>();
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
      if (isRefusal(error)) this.failOn(error);
    };
    this.client = link.connect(onError);
    this.inbox = new Inbox(link, this.run, onError);
    this.timer = setInterval(() => this.tick(), TICK_MS);
    this.survey().catch((error) => this.failOn(error));
    this.listen().catch((error) => this.failOn(error));
  }

  /** Resolves to a worker's result, not yet validated. */
  request(kind: JobKind, task: unknown): Promise<unknown> {
    if (this.failure) return Promise.reject(this.failure.reason);
    this.sendsIslands ||= kind === "epoch";
    return new Promise((resolve, reject) =>
      this.place({ kind, task, resolve, reject, losses: 0, returns: 0 }),
    );
  }

  /** Withdraws the jobs that are left, and disconnects. What a Redis that is away keeps, workers drop later. */
  async end(reason: unknown): Promise<void> {
    this.fail(reason);
    clearInterval(this.timer);
    this.inbox.close();
    if (this.client.status === "ready") {
      const withdrawal = this.call(WITHDRAW, [...this.orders.keys()]).catch(() => undefined);
      await Promise.race([withdrawal, sleep(CLEAN_UP_MS, 0, { ref: false })]);
    }
    this.client.disconnect();
  }

  private call(script: string, args: readonly string[]): Promise<unknown> {
    return this.client.call("eval", [script, 1, this.link.keys.base, this.run, ...args]);
  }

  private place(order: Order): void {
    const id = `${this.run}-${this.sent++}`;
    if (this.failure) order.reject(this.failure.reason);
    else this.post(id, order);
    this.orders.set(id, order);
  }

  private post(id: string, { kind, task }: Order): void {
    const envelope: JobEnvelope = { protocol: PROTOCOL, run: this.run, islandFormat: ISLAND_FORMAT, task };
    this.call(POST, [id, kind, JSON.stringify(envelope)]).catch((error) => this.failOn(error));
  }

  private async listen(): Promise<void> {
    while (!this.failure) {
      const replies = await this.inbox.read().catch((error) => this.failOn(error));
      for (const text of replies ?? []) this.receive(text);
    }
  }

  private receive(text: string): void {
    const reply = readReply(text);
    // A job that was done twice has two replies, and the second finds no order.
    const order = this.orders.get(reply.id);
    this.orders.delete(reply.id);
    if (!order) return;
    if ("result" in reply) order.resolve(reply.result);
    else if (!CANNOT_OPEN.test(reply.failure)) order.reject(new Error(reply.failure));
    else {
      // A worker of an earlier release cannot be kept from fetching an island, so the job is offered again.
      const pause = Math.min(FIRST_PAUSE_MS * 2 ** order.returns++, TICK_MS);
      setTimeout(() => this.place(order), pause);
    }
  }

  private tick(): void {
    if (this.failure) return;
    this.troubleMs += TICK_MS;
    // The latest tick is no evidence: its survey has yet to be made.
    const waitedMs = this.troubleMs - TICK_MS;
    if (waitedMs >= this.patienceMs) {
      this.fail(new Error(`${this.trouble} Gave up after ${this.patienceMs} ms (patienceMs).`));
    } else if (waitedMs === WARNING_AFTER_MS) this.link.warn(`${this.trouble} Waiting.`);
    if (!this.isSurveying) this.survey().catch((error) => this.failOn(error));
  }

  private get trouble(): string {
    const { name, server } = this.link;
    const error = this.connectionError ?? this.inbox.error;
    if (this.isSurveying || error) {
      return `Cannot reach ${server}: ${error ? reasonOf(error) : "no answer"}.`;
    }
    const advice = this.complaints.join(" ") || `Start one with clusterWorker("${name}", …).`;
    return `No worker serves the queue "${name}" on ${server}. ${advice}`;
  }

  /** Renews the lease, counts the workers, and sends again what is lost. */
  private async survey(): Promise<void> {
    this.isSurveying = true;
    const [roster, [hadLapsed, lost]] = await Promise.all([
      readRoster(this.client, this.link, this.sendsIslands),
      this.call(RENEW, [...this.orders.keys()]) as Promise<[number, string[]]>,
    ]).finally(() => {
      this.isSurveying = false;
    });
    this.connectionError = undefined;
    this.pace.slots = roster.slots;
    if (roster.slots > 0 && !this.inbox.error) this.troubleMs = 0;
    this.complain(roster);
    for (const id of lost) this.repost(id, hadLapsed === 1);
  }

  /** Warns both ends, once, of each worker that takes no job. */
  private complain({ complaints, notices }: Roster): void {
    const { link, told } = this;
    const isNews = (item: string): boolean => told.size < told.add(item).size;
    this.complaints = complaints;
    for (const complaint of complaints) if (isNews(complaint)) link.warn(complaint);
    for (const [id, notice] of notices) {
      if (!isNews(id)) continue;
      this.client.set(link.keys.notice(id), notice, "PX", LEASE_MS).catch((error) => this.failOn(error));
    }
  }

  /** Workers are right to drop the jobs of a run whose lease has lapsed, so those count as no loss. */
  private repost(id: string, hadLapsed: boolean): void {
    const order = this.orders.get(id);
    if (!order || this.failure) return;
    if (hadLapsed || ++order.losses < MAX_LOSSES) this.post(id, order);
    else {
      const cause = this.complaints.join(" ") || "Does it evict keys?";
      this.fail(new Error(`A job vanished from ${this.link.server} ${MAX_LOSSES} times. ${cause}`));
    }
  }

  /** ioredis fails every waiting command if a new connection gets an answer that passes. The next survey mends that. */
  private failOn(cause: unknown): void {
    if (isPassing(cause)) return;
    this.fail(
      isRefusal(cause) ? new Error(`${this.link.server} refused: ${messageOf(cause)}`, { cause }) : cause,
    );
  }

  private fail(reason: unknown): void {
    this.failure ??= { reason };
    for (const order of this.orders.values()) order.reject(reason);
  }
}
