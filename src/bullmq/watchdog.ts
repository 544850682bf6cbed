import type { Redis } from "ioredis";

const TICK_MS = 500;
/** How long a connection may owe an answer and send nothing. No command may block for as long. */
export const SILENCE_MS = 5000;
/** A large job on a slow line is no silence. */
const SILENCE_WHILE_SENDING_MS = 60_000;

/**
 * Reopens a connection that has gone silent, as one does when a firewall or a proxy forgets it. ioredis's own
 * `socketTimeout` would also fire whenever this thread had been busy, so the time is counted in ticks.
 */
export function reopenWhenSilent(client: Redis): void {
  let silentMs = 0;
  let bytesRead = 0;
  const timer = setInterval(() => {
    const { stream, commandQueue } = client;
    if (!stream || stream.destroyed) return;
    silentMs = commandQueue.length > 0 && stream.bytesRead === bytesRead ? silentMs + TICK_MS : 0;
    bytesRead = stream.bytesRead;
    if (silentMs < (stream.writableLength > 0 ? SILENCE_WHILE_SENDING_MS : SILENCE_MS)) return;
    silentMs = 0;
    stream.destroy(new Error("no answer"));
  }, TICK_MS).unref();
  client.once("end", () => clearInterval(timer));
}
