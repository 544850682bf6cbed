import { isIP } from "node:net";
import type { ConnectionOptions } from "node:tls";
import { isPlainObject } from "../support/objects.js";
import { checkInteger, checkOptions, isObject, refuse } from "../support/validate.js";

/**
 * Where a Redis server is, and how to log in. It needs `host` or `path`.
 * @category Cluster
 */
export interface RedisAddress {
  /** A host name or an IP address. */
  readonly host?: string;
  /** Default 6379. */
  readonly port?: number;
  /** A Unix socket, in place of `host`. */
  readonly path?: string;
  /** The ACL user. */
  readonly username?: string;
  /** The user's password, or the server's. */
  readonly password?: string;
  /** The database's number. Default 0. */
  readonly db?: number;
  /** The IP version to look `host` up in: 4, 6, or the default 0 for either. */
  readonly family?: number;
  /** Turns TLS on: `{}`, or options of Node's `tls.connect` that are data, such as `ca`, `cert` and `key`. */
  readonly tls?: ConnectionOptions;
}

const REDIS_PORT = 6379;
const EXPECTED = "a redis:// or rediss:// URL, { host, port } or { path }";

/** ioredis would take anything incomplete to mean this machine. No message repeats a URL: it may hold a password. */
export function readAddress(name: string, connection: unknown): RedisAddress {
  const address = typeof connection === "string" && connection ? parseUrl(connection) : connection;
  if (connection && !address) {
    throw new TypeError(
      `${name} must be a URL of the form redis[s]://[user:password@]host[:port][/db][?family=0|4|6].`,
    );
  }
  if (!isObject(address) || !isPlainObject(address)) refuse(name, EXPECTED, address);
  checkOptions(name, address, ["host", "port", "path", "username", "password", "db", "family", "tls"]);
  for (const key of ["host", "path", "username", "password"]) {
    if (typeof (address[key] ?? "") !== "string") throw new TypeError(`${name}.${key} must be a string.`);
  }
  const { host, port = REDIS_PORT, path, db = 0, family = 0, tls } = address as RedisAddress;
  if (!host?.trim() === !path?.trim()) refuse(name, EXPECTED, address);
  checkInteger(`${name}.port`, port, 1, 65_535);
  checkInteger(`${name}.db`, db, 0);
  if (![0, 4, 6].includes(family)) refuse(`${name}.family`, "0, 4 or 6", family);
  if (tls !== undefined && !isCloneable(tls)) refuse(`${name}.tls`, "an object that holds only data", tls);
  // Hosted servers share an address, and go by the name in the handshake. Node sends none unless it is told to.
  const named = tls && host && !isIP(host) ? { tls: { ...tls, servername: tls.servername ?? host } } : {};
  return { ...address, port, db, family, ...named };
}

function parseUrl(text: string): RedisAddress | undefined {
  try {
    const { protocol, username, password, hostname, port, pathname, search } = new URL(text);
    const tail = /^\/?(\d*)(?:\?family=([046]))?$/.exec(pathname + search);
    if (!hostname || !/^rediss?:$/.test(protocol) || !tail) return undefined;
    return {
      host: hostname.replace(/^\[(.*)\]$/, "$1"),
      port: Number(port || REDIS_PORT),
      username: decodeURIComponent(username) || undefined,
      password: decodeURIComponent(password) || undefined,
      db: Number(tail[1]),
      family: Number(tail[2] ?? 0),
      tls: protocol === "rediss:" ? {} : undefined,
    };
  } catch {
    return undefined;
  }
}

/** The address goes to the thread that keeps a worker's locks. */
function isCloneable(options: unknown): boolean {
  try {
    return isObject(structuredClone(options));
  } catch {
    return false;
  }
}

export function showAddress({ host, port, path, db }: RedisAddress): string {
  return `${path || `${host}:${port}`}${db ? ` (database ${db})` : ""}`;
}
