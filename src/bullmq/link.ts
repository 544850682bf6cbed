import type { Redis } from "ioredis";
import { checkFunction, checkOptions, isObject, messageOf, refuse } from "../support/validate.js";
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
/**
 * Answers that pass by themselves: the server has become a replica, is still loading its data, or is busy. A new
 * connection looks the address up again, and so finds the new primary after a failover.
 */
export const PASSING_ANSWER = /(^|[ -])(READONLY|LOADING|MASTERDOWN|UNBLOCKED|NOREPLICAS|TRYAGAIN|BUSY) /;
/** What tells ioredis to reconnect, and then to send the command again. */
const SEND_AGAIN = 2;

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
      reconnectOnError: (error: Error): typeof SEND_AGAIN | false => {
        if (!isPassing(error)) return false;
        onError(error);
        return SEND_AGAIN;
      },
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

export function isPassing(error: unknown): boolean {
  return PASSING_ANSWER.test(messageOf(error));
}

/** Whether Redis itself has said no, over a password say, as against not being reached or not being ready. */
export function isRefusal(error: unknown): boolean {
  return isObject(error) && error.name === "ReplyError" && !isPassing(error);
}

/** An error as part of a sentence. Node gives only a code when every address of a host refuses. */
export function reasonOf(error: NodeJS.ErrnoException): string {
  // Redis adds the script and line that met the trouble, which would make one cause look like many.
  return error.message.replace(/\.? script: .*|\.$/, "") || String(error.code);
}
