import type { Redis } from "ioredis";
import { checkFunction, checkOptions, refuse } from "../support/validate.js";
import { type RedisAddress, readAddress, showAddress } from "./address.js";
import { loadPeers, type Peers } from "./peers.js";

/**
 * What both ends of a cluster's queue take.
 * @category Cluster
 */
export interface ClusterOptions {
  /** The Redis server: a `redis://` or `rediss://` URL, or its parts. There is no default. */
  readonly connection: string | RedisAddress;
  /** Told of trouble that may pass, such as a lost connection. Default: `console.warn`. */
  readonly onWarning?: (message: string) => void;
}

/** Starts every key in Redis, BullMQ's included. */
export const PREFIX = "chiasma";
export const RECONNECT_MS = 250;

/** A named queue on one Redis server, as either end sees it. */
export class Link {
  readonly address: RedisAddress;
  readonly peers: Peers;
  readonly warn: (message: string) => void;

  /** Checks the arguments of `owner`, which has `ownOptions` too. It does not connect. */
  constructor(
    owner: string,
    readonly name: string,
    options: ClusterOptions,
    ownOptions: readonly string[],
  ) {
    if (typeof name !== "string" || !/^[\w.-]+$/.test(name)) {
      refuse(`${owner}: the name`, 'made of letters, digits, "_", "." and "-"', name);
    }
    checkOptions(owner, options, ["connection", "onWarning", ...ownOptions]);
    const { connection, onWarning = (message) => console.warn(`chiasma: ${message}`) } = options;
    this.address = readAddress(`${owner}: connection`, connection);
    this.warn = checkFunction(`${owner}: onWarning`, onWarning);
    this.peers = loadPeers();
  }

  get server(): string {
    return `Redis at ${showAddress(this.address)}`;
  }

  /** A client that reconnects until it is told to disconnect. Its commands wait out an outage. */
  connect(onError: (error: Error) => void): Redis {
    const settings = {
      maxRetriesPerRequest: null,
      retryStrategy: () => RECONNECT_MS,
      disconnectTimeout: 100,
    };
    return new this.peers.ioredis.Redis({ ...this.address, ...settings }).on("error", onError);
  }

  /** The key of a BullMQ job. */
  jobKey(id: string): string {
    return `${PREFIX}:${this.name}:${id}`;
  }

  /** The key of BullMQ's lock on a running job. */
  lockKey(id: string): string {
    return `${this.jobKey(id)}:lock`;
  }

  /** The set of jobs whose replies a run still waits for. */
  wantedKey(run: string): string {
    return `${PREFIX}:${this.name}:wanted:${run}`;
  }

  /** The list of replies that a run has yet to read. */
  repliesKey(run: string): string {
    return `${PREFIX}:${this.name}:replies:${run}`;
  }

  /** The sorted set of live workers, each as `slots:id`, by the time at which it counts as gone. */
  get workersKey(): string {
    return `${PREFIX}:${this.name}:workers`;
  }
}

/** An error as part of a sentence. Node gives only a code when every address of a host refuses. */
export function reasonOf(error: NodeJS.ErrnoException): string {
  return error.message.replace(/\.$/, "") || String(error.code);
}
