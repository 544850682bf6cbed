import type { Redis } from "ioredis";
import type { Link } from "./link.js";
import { ACKNOWLEDGE } from "./scripts.js";
import { SILENCE_MS } from "./watchdog.js";

const REPLIES_AT_ONCE = 256;
const WAIT_SECONDS = SILENCE_MS / 2 / 1000;
/** Enough of a reply to hold its job's id. */
const HEAD_LENGTH = 64;

/** A run's replies. Each stays in Redis until it has been read, so a connection that fails loses none. */
export class Inbox {
  /** Why replies cannot be read at present. */
  error: Error | undefined;
  /** A connection of its own, because waiting for a reply blocks it. */
  private readonly client: Redis;
  private readonly key: string;
  private lastRead: readonly string[] = [];

  constructor(link: Link, run: string, onError: (error: Error) => void) {
    this.key = link.keys.replies(run);
    this.client = link.connect((error) => {
      this.error = error;
      onError(error);
    });
    this.client.on("ready", () => {
      this.error = undefined;
    });
  }

  /** Drops the replies that it gave last, and waits a while for more. After an outage, some may come twice. */
  async read(): Promise<readonly string[]> {
    const { client, key, lastRead } = this;
    const [, first, others] = await Promise.all([
      lastRead.length > 0 &&
        client.eval(ACKNOWLEDGE, 1, key, lastRead[0].slice(0, HEAD_LENGTH), lastRead.length),
      // Moving the first reply to where it is waits for one without taking it.
      client.blmove(key, key, "LEFT", "LEFT", WAIT_SECONDS),
      client.lrange(key, 1, REPLIES_AT_ONCE),
    ]);
    this.lastRead = first === null ? [] : [first, ...others];
    return this.lastRead;
  }

  close(): void {
    this.client.disconnect();
  }
}
