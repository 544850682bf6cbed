import { bits, evolve, evolveAsync } from "chiasma";
import { workerPool } from "chiasma/node";
import { describe, expect, it } from "vitest";
import { Trial } from "../../src/engine/trial.js";
import { Batches } from "../../src/workers/batches.js";
import { checkPortable } from "../../src/workers/portable.js";

const trials = (count) => Array.from({ length: count }, (_, id) => new Trial(id, [id], [id], 0, 1));

describe("workerPool, before any thread starts", () => {
  it("refuses bad arguments", () => {
    expect(() => workerPool(() => 1)).toThrow("the module must be the URL or path of a file");
    expect(() => workerPool("f.js", { threads: 0 })).toThrow("threads must be an integer from 1");
    expect(() => workerPool("f.js", { thread: 2 })).toThrow('Did you mean "threads"?');
    expect(() => workerPool("f.js", { data: { f() {} } })).toThrow("data cannot be sent to a thread");
    expect(() => workerPool("f.js", { data: new (class Grid {})() })).toThrow("an instance of Grid");
  });

  it("points from evolve to evolveAsync", () => {
    expect(() => evolve({ encoding: bits(8), maximize: workerPool("f.js") })).toThrow("Use evolveAsync");
  });

  it("closes twice, and then takes no run", async () => {
    const maximize = workerPool("f.js");
    await Promise.all([maximize.close(), maximize.close()]);
    await expect(evolveAsync({ encoding: bits(8), maximize })).rejects.toThrow("The worker pool is closed.");
  });
});

it("checkPortable passes what cloning keeps, and finds an instance however deep", () => {
  const data = { list: [1, null], map: new Map([[1, new Set([new Date()])]]), bytes: new Float64Array(2) };
  data.list.push(data);
  expect(() => checkPortable(data)).not.toThrow();
  data.map.get(1).add([new (class Tree {})()]);
  expect(() => checkPortable(data)).toThrow("an instance of Tree");
});

it.each([
  ["URL", new URL("file:///a")],
  ["URLSearchParams", new URLSearchParams("a=1")],
  ["Counter", new (class Counter extends Map {})()],
  ["Row", new (class Row extends Array {})()],
  ["Day", new (class Day extends Date {})()],
  ["Pixels", new (class Pixels extends Uint8Array {})()],
])("checkPortable refuses a %s, which would arrive as something else", (name, part) => {
  expect(() => checkPortable({ deep: [new Map([[1, part]])] })).toThrow(`an instance of ${name}`);
});

it("checkPortable passes the classes of the runtime that cloning keeps", () => {
  expect(checkPortable([new Blob(["a"]), /a/, new BigInt64Array(1), new RangeError("a")])).toEqual([]);
});

describe("batches", () => {
  /** The sizes that a generation goes out in, once an evaluation is known to cost `each` milliseconds. */
  async function sizes(each, waiting) {
    const batches = new Batches({ run: async () => ({ reply: { outcomes: [0], milliseconds: each } }) }, 2);
    expect(batches.pace.batchSize(waiting)).toBe(1);
    await batches.score(trials(1), {});
    const sent = [];
    for (let left = waiting; left > 0; left -= sent.at(-1))
      sent.push(Math.min(left, batches.pace.batchSize(left)));
    return sent;
  }

  it("shrink to single evaluations as a generation ends", async () => {
    expect(await sizes(1, 100)).toEqual([35, 23, 15, 10, 6, 4, 3, 2, 1, 1]);
  });

  it("split a generation evenly among idle threads only while their times are alike", () => {
    const { pace } = new Batches({}, 2);
    for (let batch = 0; batch < 8; batch++) pace.record(4, 4);
    expect([pace.batchSize(8, 2), pace.batchSize(4, 1)]).toEqual([4, 4]);
    for (const milliseconds of [2, 8, 1, 6]) pace.record(4, milliseconds);
    expect(pace.batchSize(8, 2)).toBe(3);
  });

  it("stay long enough to pay for the round trip, and short enough to lose little", async () => {
    expect(await sizes(0.01, 100)).toEqual([50, 50]);
    expect(await sizes(0, 100)).toEqual([100]);
    expect(new Set(await sizes(500, 100))).toEqual(new Set([1]));
  });

  it("fail only the guilty, and score no innocent trial more than twice", async () => {
    const calls = Array(10).fill(0);
    const error = new Error("hung");
    const run = async ({ ids }) => {
      for (const id of ids) {
        calls[id]++;
        if (id % 3 === 0) return { id, error };
      }
      return { reply: { outcomes: ids, milliseconds: 1 } };
    };
    const attempts = await new Batches({ run }, 2).score(trials(10), {});
    expect(attempts).toEqual(calls.map((_, id) => (id % 3 === 0 ? { error } : { score: id })));
    expect(calls).toEqual([1, 2, 2, 1, 2, 2, 1, 2, 2, 1]);
  });
});
