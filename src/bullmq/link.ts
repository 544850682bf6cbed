import type { Redis } from "ioredis";
import { checkFunction, checkOptions, isObject, refuse } from "../support/validate.js";
import { type RedisAddress, readAddress, showAddress } from "./address.js";
import { Keys } from "./keys.js";
import { loadPeers, type Peers } from "./peers.js";
import { reopenWhenSilent } from "./watchdog.js";

/**
 * What both ends of a cluster's queue take.
 * @category Cluster
 */
export interface ClusterOptions {
  /** The Redis server: a `redis://` or `rediss://` URL, or its parts. There is no default. */
  readonly connection: string | RedisAddress;
  /**
   * Names the objective and its data, as in `"timetable v3"`: change it whenever they change. A worker takes only
   * the jobs of runs that give the same name, or none if it has none, and both ends warn of any other.
   */
  readonly problem?: string;
  /** Told of trouble that may pass, such as a lost connection. Default: `console.warn`. */
  readonly onWarning?: (message: string) => void;
}

export const RECONNECT_MS = 250;

/** A named queue on one Redis server, as either end sees it. */
export class Link {
  readonly address: RedisAddress;
  readonly problem: string | undefined;
  readonly keys: Keys;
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
    checkOptions(owner, options, ["connection", "problem", "onWarning", ...ownOptions]);
    const { connection, problem, onWarning = (message) => console.warn(`chiasma: ${message}`) } = options;
    this.address = readAddress(`${owner}: connection`, connection);
    if (problem !== undefined && typeof problem !== "string")
      refuse(`${owner}: problem`, "a string", problem);
    this.problem = problem;
    this.keys = new Keys(name, problem);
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
    const client = new this.peers.ioredis.Redis({ ...this.address, ...settings });
    reopenWhenSilent(client);
    return client.on("error", (error: Error & { command?: { name: string } }) => {
      // ioredis would go on in database 0.
      if (error.command?.name === "select") client.stream.destroy();
      onError(error);
    });
  }
}

/** Whether Redis itself has said no, over a password say, as against not being reached. */
export function isRefusal(error: unknown): boolean {
  return isObject(error) && error.name === "ReplyError";
}

/** An error as part of a sentence. Node gives only a code when every address of a host refuses. */
export function reasonOf(error: NodeJS.ErrnoException): string {
  return error.message.replace(/\.$/, "") || String(error.code);
}
