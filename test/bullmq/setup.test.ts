import { describe, expect, test } from "vitest";
import { readAddress, showAddress } from "../../src/bullmq/address.js";
import { clusterQueue, clusterWorker } from "../../src/bullmq/index.js";
import { Link } from "../../src/bullmq/link.js";

// Nothing here connects: an address is only read, and a queue connects only for a run.
const connection = { path: "no-such-folder/redis.sock" };
const objective = () => 0;

describe("an address", () => {
  test.for([
    ["redis://cache.test", { host: "cache.test", port: 6379, db: 0, tls: undefined, password: undefined }],
    ["rediss://me:p%40ss@cache.test:7/2", { port: 7, username: "me", password: "p@ss", db: 2, tls: {} }],
    ["rediss://cache.test", { tls: { servername: "cache.test" } }],
    ["redis://cache.test?family=0", { host: "cache.test", db: 0, family: 0 }],
    ["redis://cache.test:7/2?family=6", { port: 7, db: 2, family: 6 }],
    [{ host: "cache.test", tls: { servername: "other.test" } }, { tls: { servername: "other.test" } }],
    ["redis://[::1]:7/", { host: "::1", port: 7, db: 0 }],
    [
      { host: "cache.test", port: undefined },
      { host: "cache.test", port: 6379 },
    ],
  ])("is read from %j", ([given, address]) => {
    expect(readAddress("connection", given)).toMatchObject(address);
  });

  test.for(["rediss://127.0.0.1", "rediss://[::1]"])("%s has no name to give in the handshake", (url) => {
    expect(readAddress("connection", url).tls).toEqual({});
  });

  test("is shown without its password", () => {
    expect(showAddress(readAddress("", "redis://me:secret@cache.test"))).toBe("cache.test:6379");
    expect(showAddress(readAddress("", connection))).toBe(connection.path);
  });

  test.for([
    [undefined],
    [null],
    [""],
    [{}],
    [{ port: 7 }],
    [{ host: undefined }],
    [{ host: " " }],
    [{ host: "cache.test", path: "redis.sock" }],
    [7],
    [new (class Client {})()],
  ])("has no default: %j is refused", ([given]) => {
    expect(() => readAddress("connection", given)).toThrow(
      /connection must be a redis:\/\/ or rediss:\/\/ URL/,
    );
  });

  test.for([
    " ",
    "7",
    "redis://",
    "redis:///2",
    "http://:secret@a.test",
    "redis://:secret@a.test/x",
    "redis://:secret%@a.test",
    "redis://:secret@a.test?family=5",
    "redis://:secret@a.test?db=2",
  ])("%j is refused without being repeated", (given) => {
    expect(() => readAddress("connection", given)).toThrow(/^connection must be a URL of the form \S+$/);
  });

  test.for([
    [{ port: "7" }, /connection.port must be an integer/],
    [{ db: -1 }, /connection.db must be an integer/],
    [{ family: "6" }, /connection.family must be 0, 4 or 6/],
    [{ password: 1234 }, /connection.password must be a string\.$/],
    [{ tls: { checkServerIdentity() {} } }, /connection.tls must be an object that holds only data/],
    [{ pasword: "x" }, /Did you mean "password"/],
  ])("with %j is refused", ([part, message]) => {
    expect(() => readAddress("connection", { host: "cache.test", ...part })).toThrow(message);
  });
});

test.for([
  ["a:b", { connection }, /the name must be made of letters/],
  ["", { connection }, /the name must be/],
  ["q", undefined, /options of owner must be an object/],
  ["q", {}, /owner: connection must be/],
  ["q", { connection, onWarning: true }, /onWarning must be a function/],
  ["q", { connection, problem: 3 }, /owner: problem must be a string, but got 3/],
  ["q", { conection: connection }, /Did you mean "connection"/],
])("either end refuses the name %j with %j", ([name, options, message]) => {
  expect(() => new Link("owner", name, options, [])).toThrow(message);
});

test("clusterQueue checks patienceMs, and closes without having connected", async () => {
  expect(() => clusterQueue("q", { connection, patienceMs: 0 })).toThrow(/patienceMs must be/);
  await expect(clusterQueue("q", { connection, patienceMs: Infinity }).close()).resolves.toBeUndefined();
});

test.for([
  [{}, /exactly one of objective and options/],
  [{ objective, options: { minimize: objective } }, /exactly one of objective and options/],
  [{ objective: "./objective.js" }, /objective must be a function, a batch objective or a pool/],
  [{ options: objective }, /options must be a run's options/],
  [{ options: {} }, /exactly one of minimize, maximize and objectives/],
  [{ objective, concurrency: 0 }, /concurrency must be an integer of at least 1/],
  [{ objective, lockMs: 10 }, /lockMs must be an integer from 100/],
])("clusterWorker refuses %j", ([options, message]) => {
  expect(() => clusterWorker("q", { connection, ...options })).toThrow(message);
});
