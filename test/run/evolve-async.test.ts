import { batchObjective, bits, checkpointStore, createRandom, evolve, evolveAsync, RunError } from "chiasma";
import { describe, expect, it } from "vitest";
import { KINDS_OF_RUN } from "../support/kinds-of-run.js";
import { sum, throughJson } from "../support/operators.js";
import { exact } from "../support/runs.js";

const turn = () => new Promise((resolve) => setImmediate(resolve));
const never = () => new Promise(() => {});
const failureOf = (promise) =>
  promise.then(
    () => expect.unreachable(),
    (error) => error,
  );

describe.each(Object.entries(KINDS_OF_RUN))("the same result as evolve: %s", (_, kind) => {
  const options = { ...kind, stop: { evaluations: 251 } };
  const name = ["minimize", "maximize", "objectives"].find((key) => key in options);
  const objective = options[name];

  it("when scores arrive out of order", async () => {
    const delays = createRandom(1);
    const late = async (value, context) => {
      for (let turns = delays.below(4); turns > 0; turns--) await turn();
      return objective(value, context);
    };
    expect(await evolveAsync({ ...options, [name]: late, concurrency: 5 })).toEqual(evolve(options));
  });

  it("from a synchronous objective, and from batches", async () => {
    const batches = batchObjective(
      async (values, contexts) => values.map((value, i) => objective(value, contexts[i])),
      { size: 7 },
    );
    expect(await evolveAsync(options)).toEqual(evolve(options));
    expect(await evolveAsync({ ...options, [name]: batches, concurrency: 2 })).toEqual(evolve(options));
  });

  it("after being cancelled and resumed", async () => {
    const controller = new AbortController();
    let calls = 0;
    const cancelling = async (value, context) => {
      if (++calls === 130) controller.abort();
      await turn();
      return objective(value, context);
    };
    const cancelled = await evolveAsync({ ...options, [name]: cancelling, signal: controller.signal });
    expect(cancelled.stopReason).toBe("cancelled");
    expect(await evolveAsync({ ...options, resume: throughJson(cancelled.checkpoint()) })).toEqual(
      evolve(options),
    );
  });
});

describe("concurrency", () => {
  it("bounds and fills the calls in flight among 1,000 members, each keeping its own score", async () => {
    let inFlight = 0;
    let most = 0;
    const maximize = async (value) => {
      most = Math.max(most, ++inFlight);
      for (let turns = sum(value); turns > 8; turns--) await turn();
      inFlight--;
      return sum(value);
    };
    const { population } = await evolveAsync(
      exact({ maximize, populationSize: 1000, concurrency: 37, stop: { generations: 1 } }),
    );
    expect(most).toBe(37);
    expect(population.filter(({ value, fitness }) => sum(value) !== fitness)).toEqual([]);
  });

  it("sends a whole generation to a batch objective", async () => {
    const sizes = [];
    const maximize = batchObjective((values) => sizes.push(values.length) && Float64Array.from(values, sum));
    await evolveAsync(exact({ maximize, stop: { evaluations: 25 } }));
    expect(sizes).toEqual([10, 10, 5]);
    expect(() => evolve(exact({ maximize }))).toThrow(/evolveAsync/);
    await expect(evolveAsync(exact({ maximize: batchObjective(() => [1]) }))).rejects.toThrow(
      /must be 10 scores/,
    );
  });

  it("lets timers run beside a synchronous objective", async () => {
    const options = exact({ maximize: sum, signal: AbortSignal.timeout(30), stop: { generations: 1e9 } });
    expect((await evolveAsync(options)).stopReason).toBe("cancelled");
  });
});

describe("failures", () => {
  const options = exact({ stop: { generations: 4 } });
  const failingAt = (...failingCalls) => {
    let calls = 0;
    return async (value) => {
      if (failingCalls.includes(++calls)) throw new Error("flaky");
      return sum(value);
    };
  };

  it("stop the run with the cause, the genome, the best so far and a checkpoint", async () => {
    const error = await failureOf(evolveAsync({ ...options, maximize: failingAt(25) }));
    expect(error).toBeInstanceOf(RunError);
    expect(error).toMatchObject({
      cause: { message: "flaky" },
      genome: { length: 24 },
      best: { violation: 0 },
    });
    expect(evolve({ ...options, maximize: sum, resume: error.checkpoint })).toEqual(
      evolve({ ...options, maximize: sum }),
    );
  });

  it("are retried without changing the run, and count as evaluations", async () => {
    const result = await evolveAsync({ ...options, maximize: failingAt(3, 11, 25), onError: "retry" });
    expect(result).toEqual({
      ...evolve({ ...options, maximize: sum }),
      evaluations: 53,
      failures: { count: 3, first: expect.stringMatching(/generation 0 failed/) },
    });
    await expect(evolveAsync({ ...options, maximize: () => Number.NaN, onError: "retry" })).rejects.toThrow(
      /NaN/,
    );
  });

  it("never take the calls past the budget", async () => {
    let calls = 0;
    const maximize = async (value) => (++calls % 2 ? sum(value) : Promise.reject(new Error("flaky")));
    const result = await evolveAsync(exact({ maximize, retries: 50, stop: { evaluations: 33 } }));
    expect([calls, result.evaluations]).toEqual([33, 33]);
  });

  it.each([
    ["minimize", Infinity],
    ["maximize", -Infinity],
  ])("can rank last under %s", async (goal, fitness) => {
    const run = exact({ [goal]: failingAt(1), onError: "rankLast", stop: { generations: 0 } });
    const { population, best } = await evolveAsync(run);
    expect(population[0]).toMatchObject({ fitness, violation: Infinity });
    expect(best.fitness).toBe(sum(best.value));
  });

  it("include a time-out, which aborts the evaluation's signal", async () => {
    const signals = [];
    const maximize = (_, { signal }) => signals.push(signal) && never();
    const error = await failureOf(evolveAsync({ ...options, maximize, timeoutMs: 5 }));
    expect(error).toMatchObject({ cause: { name: "TimeoutError" }, best: undefined });
    expect(signals.every(({ aborted }) => aborted)).toBe(true);
  });
});

describe("ending early", () => {
  it("does not wait for evaluations that hang", async () => {
    const maximize = (value, { generation }) => (generation === 0 ? sum(value) : never());
    expect(await evolveAsync(exact({ maximize, stop: { seconds: 0.2 } }))).toMatchObject({
      stopReason: "seconds",
    });
    expect(await evolveAsync(exact({ maximize, signal: AbortSignal.timeout(200) }))).toMatchObject({
      stopReason: "cancelled",
    });
  });

  it("rejects with the reason when cancelled before any score", async () => {
    const signal = AbortSignal.abort(new Error("too soon"));
    await expect(evolveAsync({ encoding: bits(4), maximize: sum, signal })).rejects.toThrow("too soon");
  });

  it.each([{ concurrency: 0 }, { timeoutMs: -1 }, { onError: "skip" }, { signal: {} }, { islandWorkers: 2 }])(
    "refuses %o",
    async (bad) => {
      await expect(evolveAsync(exact({ maximize: sum, ...bad }))).rejects.toThrow(
        `${Object.keys(bad)[0]} must be`,
      );
    },
  );
});

describe("autosave", () => {
  const storeIn = (saves) =>
    checkpointStore({
      load: () => saves.at(-1),
      save: (checkpoint) => saves.push(throughJson(checkpoint)),
      everyGenerations: 4,
      location: "slot 1",
    });

  it.each([evolve, evolveAsync])(
    "saves on schedule and at the end, and resumes from any save",
    async (drive) => {
      const saves = [];
      const options = exact({ maximize: sum, stop: { generations: 10 } });
      const whole = await drive({ ...options, autosave: storeIn(saves) });
      expect(saves.map(({ state }) => state.standings.generation)).toEqual([4, 8, 10]);
      for (const save of saves) expect(await drive({ ...options, autosave: storeIn([save]) })).toEqual(whole);
    },
  );

  it("never overwrites another run's checkpoint", () => {
    const saves = [evolve(exact({ minimize: sum, stop: { generations: 1 } })).checkpoint()];
    expect(() => evolve(exact({ maximize: sum, autosave: storeIn(saves) }))).toThrow(/slot 1: .*goal/);
    expect(saves).toHaveLength(1);
  });
});
