import {
  choice,
  createRun,
  evolve,
  flag,
  integer,
  integers,
  oneOf,
  optional,
  real,
  reals,
  record,
} from "chiasma";
import { afterEach, describe, expect, it, vi } from "vitest";
import { evolveInPieces, evolveOutOfOrder } from "../../support/drivers.js";
import { throughJson } from "../../support/operators.js";
import { strategyContract } from "../contract.js";

const settings = record({
  rate: real({ min: 1e-5, max: 1, log: true }),
  layers: integer({ min: 1, max: 8 }),
  unit: choice(["relu", "tanh", "gelu"]),
  idle: flag(),
});
const loss = ({ rate, layers, unit }) =>
  (Math.log10(rate) + 3.3) ** 2 + 0.1 * (layers - 5) ** 2 + (unit === "gelu" ? 0 : 0.5);
const cube = reals(3, { min: -5, max: 5 });
const bowl = (x) => x.reduce((sum, gene, i) => sum + (gene - i - 0.3) ** 2, 0);

const medianBest = (options, evaluations) =>
  [1, 2, 3]
    .map((seed) => evolve({ ...options, stop: { evaluations }, seed }).best)
    .map(({ fitness, violation }) => (violation > 0 ? Infinity : fitness))
    .sort((a, b) => a - b)[1];

/** The options with an objective that notes each value as text. */
function noting(options) {
  const values = [];
  const minimize = (value) => {
    values.push(JSON.stringify(value));
    return options.minimize(value);
  };
  return { values, options: { seed: 1, ...options, minimize } };
}

strategyContract("the plan for few evaluations", { encoding: settings, cost: loss, evaluations: 48 });

describe("with few evaluations", () => {
  it("tunes a record in 56", () => {
    expect(medianBest({ encoding: settings, minimize: loss }, 56)).toBeLessThan(0.02);
  });

  it("finds the two genes that matter among twelve", () => {
    const minimize = (x) => bowl([x[4], x[9]]);
    expect(medianBest({ encoding: reals(12, { min: -5, max: 5 }), minimize }, 64)).toBeLessThan(0.05);
  });

  it("finds a best that lies on a constraint's boundary", () => {
    const options = { encoding: cube, minimize: bowl, violation: (x) => Math.max(0, x[2] - 1.3) };
    expect(medianBest(options, 72)).toBeLessThan(1.2);
  });

  it.each([Infinity, 1e300])("is not misled where the objective fails with %d", (failure) => {
    const minimize = (x) => (x[0] + x[1] > 3 ? failure : bowl(x));
    expect(medianBest({ encoding: cube, minimize }, 72)).toBeLessThan(0.3);
  });

  it("finds a dip in a plateau", () => {
    const minimize = (x) => Math.min(12, Math.floor(bowl(x)));
    expect(medianBest({ encoding: cube, minimize }, 64)).toBe(0);
  });

  it("learns from every initial value", () => {
    const initial = Array.from({ length: 125 }, (_, i) =>
      [1, 5, 25].map((place) => 2 * (Math.floor(i / place) % 5) - 4),
    );
    expect(medianBest({ encoding: cube, minimize: bowl, initial }, 145)).toBeLessThan(0.05);
  });

  it("bears the widest ranges, and ones with a single value", () => {
    const encoding = record({
      wide: real({ min: -1e308, max: 1e308 }),
      fixed: real({ min: 2, max: 2 }),
      only: choice([0]),
    });
    expect(medianBest({ encoding, minimize: ({ wide }) => Math.abs(wide / 1e308 - 0.5) }, 40)).toBeLessThan(
      0.01,
    );
  });
});

describe("no value is paid for twice", () => {
  const grid = { encoding: integers(2, { min: 0, max: 10 }), minimize: bowl, stop: { evaluations: 80 } };
  const conditional = record({
    decay: optional(real({ min: 0, max: 1, step: 0.25 })),
    method: oneOf({ plain: flag(), deep: record({ layers: integer({ min: 1, max: 20 }) }) }),
  });

  it.each([
    ["on a small grid", grid],
    ["with a small population", { ...grid, populationSize: 2 }],
    ["after a repair", { ...grid, repair: ([a, b]) => [a, b - (b % 2)], stop: { evaluations: 32 } }],
    [
      "among conditional fields",
      {
        ...grid,
        encoding: conditional,
        minimize: ({ decay = 0.1, method }) => decay + (method.value.layers ?? 0.5),
      },
    ],
  ])("%s", (_, given) => {
    const { values, options } = noting(given);
    evolve(options);
    expect(new Set(values).size).toBe(given.stop.evaluations);
  });

  it("under keepBusy", async () => {
    const { values, options } = noting({ ...grid, keepBusy: true, concurrency: 4 });
    await evolveOutOfOrder(options);
    expect(new Set(values).size).toBe(80);
  });

  it("so a run ends when it has scored the whole space", () => {
    const { values, options } = noting({ ...grid, stop: { evaluations: 200 } });
    expect(evolve(options).stopReason).toBe("exhausted");
    expect([values.length, new Set(values).size]).toEqual([121, 121]);
  });
});

describe("the model is used", () => {
  const options = { encoding: cube, minimize: bowl, seed: 1 };
  afterEach(() => vi.restoreAllMocks());

  it("only on a small budget, and never with the user's move", () => {
    const move = (x, { random }) => x.map((gene) => gene * random.next());
    expect(evolve({ ...options, stop: { evaluations: 40 } }).strategy).toBe("surrogate");
    expect(evolve({ ...options, stop: { evaluations: 5000 } }).strategy).not.toBe("surrogate");
    expect(evolve({ ...options, move, stop: { evaluations: 40 } }).strategy).not.toBe("surrogate");
  });

  it("only for the opening of a few hundred evaluations on real numbers, also across resumes", () => {
    const longer = { ...options, stop: { evaluations: 400 } };
    const whole = evolve(longer);
    expect(whole.strategy).not.toBe("surrogate");
    expect(whole.best.fitness).toBeLessThan(1e-8);
    expect(evolveInPieces(longer, 61)).toEqual(whole);
  });

  it("after a resume, only while evaluations are still few", () => {
    const resume = throughJson(evolve({ ...options, stop: { evaluations: 24 } }).checkpoint());
    expect(evolve({ ...options, resume, stop: { evaluations: 64 } }).strategy).toBe("surrogate");
    const long = evolve({ ...options, resume, stop: { evaluations: 5000 } });
    expect(long.strategy).not.toBe("surrogate");
    expect(long.best.fitness).toBeLessThan(1e-8);
  });

  it.each([
    [1000, 60, true],
    [1000, 5000, false],
    [1, 0.1, false],
  ])("at %d ms an evaluation and a limit of %d s: %s", (milliseconds, seconds, isUsed) => {
    let now = 0;
    vi.spyOn(performance, "now").mockImplementation(() => now);
    const run = createRun({ encoding: cube, goal: "minimize", stop: { seconds }, seed: 1 });
    while (!run.done && run.evaluations < 56) {
      const values = run.ask();
      now += milliseconds * values.length;
      run.tell(values.map(bowl));
    }
    expect(run.result().strategy === "surrogate").toBe(isUsed);
  });
});
