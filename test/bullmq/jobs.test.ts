import { setFlagsFromString } from "node:v8";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { interruptibleEvaluator } from "../../src/bullmq/interrupt.js";
import { perform } from "../../src/bullmq/perform.js";
import {
  PROTOCOL,
  readEpochTask,
  readScoreResult,
  readScoreTask,
  writeScoreTask,
} from "../../src/bullmq/protocol.js";
import { Trial } from "../../src/engine/trial.js";
import { Pace } from "../../src/run/pace.js";

const sent = (data) => JSON.parse(JSON.stringify(data));
const trialsOf = (values) => values.map((value, id) => new Trial(id, undefined, value, 3, "seed"));

/** The whole way of a job, less Redis. */
async function roundTrip(
  objective,
  values,
  { timeoutMs = Infinity, signal = new AbortController().signal } = {},
) {
  const job = sent({ protocol: PROTOCOL, run: "run", task: writeScoreTask(trialsOf(values), timeoutMs) });
  const result = await perform({ evaluator: interruptibleEvaluator(objective) }, "score", job, signal);
  return readScoreResult(sent(result), values.length).attempts;
}

describe("a job", () => {
  test("carries any value there and any score back, exactly", async () => {
    const value = fc.oneof(
      fc.double(),
      fc.array(fc.double()),
      fc.uint8Array(),
      fc.constant(undefined),
      fc.array(fc.option(fc.double(), { nil: undefined })),
      fc.record(
        { fitness: fc.double(), details: fc.constant({ rate: undefined, trades: [1, -0] }) },
        { noNullPrototype: true },
      ),
      fc.record({ $: fc.string() }, { noNullPrototype: true }),
    );
    await fc.assert(
      fc.asyncProperty(fc.array(value), async (values) => {
        expect(await roundTrip((each) => each, values)).toStrictEqual(values.map((score) => ({ score })));
      }),
    );
  });

  test("delivers arrays in the layout that is quickest to read", async () => {
    setFlagsFromString("--allow-natives-syntax");
    const layoutOf = new Function("list", "return [%HasHoleyElements(list), %HasObjectElements(list)]");
    const reals = Array.from({ length: 50 }, (_, i) => i + 0.5);
    const values = Array.from({ length: 200 }, (_, i) => ({ list: i % 2 ? reals : [1, 2, 3] }));
    const attempts = await roundTrip(({ list }) => String(layoutOf(list)), values);
    expect(new Set(attempts.map(({ score }) => score))).toEqual(new Set(["false,false"]));
  });

  test("gives each evaluation its own stream and generation", async () => {
    const objective = (_, { random, generation }) => generation + random.next();
    const expected = trialsOf([0, 0]).map((trial) => ({ score: objective(0, trial) }));
    expect(await roundTrip(objective, [0, 0])).toEqual(expected);
    expect(expected[0]).not.toEqual(expected[1]);
  });

  test("holds no code", async () => {
    await expect(roundTrip(() => 0, [{ unit: Math.tanh }])).rejects.toThrow(
      /Only data .* instance of Function is not plain data/,
    );
    expect(await roundTrip(() => Math.tanh, [0])).toMatchObject([
      { error: { message: expect.stringContaining("cannot be sent") } },
    ]);
  });

  test("keeps a failure or a time-out to the evaluation that had it", async () => {
    const objective = (value) => {
      if (value === "throw") throw Object.assign(new RangeError("no"), { code: "E_NO" });
      while (value === "loop");
      return value;
    };
    expect(await roundTrip(objective, [1, "throw", "loop", 4], { timeoutMs: 300 })).toMatchObject([
      { score: 1 },
      { error: { name: "RangeError", message: "no", code: "E_NO" } },
      { error: { name: "TimeoutError" } },
      { score: 4 },
    ]);
  });

  test("stops when it is withdrawn", async () => {
    const withdrawal = new AbortController();
    const aborted = [];
    const objective = (_, { signal }) => {
      withdrawal.abort(new Error("withdrawn"));
      return aborted.push(signal.aborted);
    };
    await expect(roundTrip(objective, [1, 2], { signal: withdrawal.signal })).rejects.toThrow("withdrawn");
    expect(aborted).toEqual([true]);
  });

  test.for([
    [{ timeoutMs: 1, trials: [[-1, 0, 0, 1]] }, /trial's id/],
    [{ timeoutMs: 1, trials: [[0, 0, null, 1]] }, /trial's generation/],
    [{ timeoutMs: 1, trials: [[0, 0, 0, {}]] }, /trial's seed/],
    [{ timeoutMs: null, trials: [] }, /timeoutMs/],
  ])("is refused if its task is %j", ([task, message]) => {
    expect(() => readScoreTask(task)).toThrow(message);
  });

  test("for an island is refused if any field is damaged", () => {
    const limits = { lastGeneration: 5, budget: null, timeoutMs: null, retries: 0 };
    const task = { island: 0, ...limits, distinct: true, ranksLast: false, listsCalls: true, stop: {} };
    expect(readEpochTask(task)).toEqual(task);
    for (const key of Object.keys(task))
      expect(() => readEpochTask({ ...task, [key]: "?" })).toThrow(/must be/);
  });
});

test.for([
  ["an unknown cost", undefined, 1],
  ["slow evaluations", 1000, 1],
  ["middling ones, shared out", 1, 50],
  ["dearer ones, capped in time", 10, 20],
  ["quick ones, kept worth sending", 0.025, 200],
  ["free ones", 0, 400],
])("the size of a job with 400 waiting on 4 slots, for %s", ([, milliseconds, size]) => {
  const pace = new Pace({ share: 0.5, shortestMs: 5, longestMs: 200 });
  pace.slots = 4;
  if (milliseconds !== undefined) pace.record(10, 10 * milliseconds);
  expect(pace.batchSize(400)).toBe(size);
});
