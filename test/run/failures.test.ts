import { bits, evolve, evolveAsync, RunError, reals } from "chiasma";
import { describe, expect, it } from "vitest";
import { sum } from "../support/operators.js";
import { exact, sphere } from "../support/runs.js";

describe("a score that is NaN at a bound", () => {
  const options = {
    encoding: reals(2, { min: 0, max: 9 }),
    initial: [[0, 0]],
    seed: 1,
    stop: { evaluations: 700 },
  };
  const ratio = ([x, y]) => x / y + y;

  it.each([
    [{ minimize: ratio }, /but got NaN\. .*return Infinity/],
    [{ maximize: (x) => ({ fitness: ratio(x) }) }, /but got NaN\. .*return -Infinity/],
    [{ objectives: (x) => [1, ratio(x)], goals: ["maximize", "minimize"] }, /return Infinity/],
  ])("names the remedy", (objective, message) => {
    expect(() => evolve({ ...options, ...objective })).toThrow(message);
  });

  it("ranks last under evolve as under evolveAsync", async () => {
    const result = evolve({ ...options, minimize: ratio, onError: "rankLast" });
    expect(result).toMatchObject({
      feasible: true,
      evaluations: 700,
      failures: { first: expect.any(String) },
    });
    expect(await evolveAsync({ ...options, minimize: ratio, onError: "rankLast" })).toEqual(result);
  });
});

it("evolve tries a failed call again, within its budget", () => {
  const ids = [];
  const maximize = (genes, { id }) => (ids.push(id) % 4 === 0 ? Number.NaN : sum(genes));
  const { evaluations, failures } = evolve(exact({ maximize, onError: "retry", stop: { evaluations: 9 } }));
  expect([ids, evaluations, failures.count]).toEqual([[0, 1, 2, 3, 3, 4, 5, 6, 6], 9, 2]);
  expect(() => evolve(exact({ maximize: () => Number.NaN, retries: 2 }))).toThrow(RunError);
});

describe.each([evolve, evolveAsync])("an error that ends a run of %o", (driver) => {
  const caught = async (options) => {
    try {
      await driver(options);
    } catch (error) {
      return error;
    }
  };

  it("has the result and the checkpoint, and keeps its class", async () => {
    const sound = exact({ maximize: sum, stop: { generations: 5 } });
    const mutation = (genes, context) =>
      context.generation < 3 ? sound.mutation(genes, context) : undefined;
    const error = await caught({ ...sound, mutation });
    expect([error.constructor, Object.keys(error)]).toEqual([TypeError, []]);
    expect(error.result).toMatchObject({ generations: 2, stopReason: "failed" });
    expect(evolve({ ...sound, resume: error.checkpoint }).generations).toBe(5);
  });

  it.each([Object.freeze(new Error("frozen")), Object.assign(new Error("own"), { result: 7 }), "text"])(
    "reaches the caller as it was thrown: %s",
    async (thrown) => {
      const { result } = thrown;
      const onGeneration = () => {
        throw thrown;
      };
      expect(await caught({ encoding: bits(9), maximize: sum, onGeneration })).toBe(thrown);
      expect(thrown.result).toBe(result);
    },
  );
});

describe("old trials as initial", () => {
  const initial = Array.from({ length: 80 }, (_, i) => [i]);
  const options = { encoding: reals(1, { min: 0, max: 99 }), minimize: sphere };

  it.each([
    [30, 1],
    [200, 0],
  ])("with %s evaluations bring %s warning that points to known", (evaluations, count) => {
    const warnings = [];
    evolve({ ...options, initial, stop: { evaluations }, onWarning: (text) => warnings.push(text) });
    expect(warnings).toEqual(Array(count).fill(expect.stringMatching(/80 values in initial.*known/)));
  });

  it("point to known if they have their scores", () => {
    expect(() => evolve({ ...options, initial: [{ value: [1], fitness: 1 }] })).toThrow(
      /initial\[0\].*as known/,
    );
  });
});
