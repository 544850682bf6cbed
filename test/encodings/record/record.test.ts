import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { bits, choice, evolve, flag, integer, permutation, real, reals, record } from "../../../src/index.js";
import { contextFor, fitsDistribution, sum, throughJson } from "../../support/operators.js";
import { finalCheckpoint } from "../../support/resuming.js";

const network = () =>
  record({
    rate: real({ min: 1e-5, max: 1, log: true }),
    layers: integer({ min: 1, max: 8 }),
    unit: choice(["relu", "tanh", "gelu"]),
    bias: flag(),
  });
const loss = ({ rate, layers, unit, bias }) =>
  (Math.log10(rate) + 3 + (layers - 5) / 4) ** 2 +
  (layers - 5) ** 2 / 10 +
  Number(unit !== "tanh") +
  Number(!bias);
const VALID = { rate: 0.003, layers: 2, unit: "gelu", bias: false };

function counts(encoding, classes, classOf) {
  const context = contextFor();
  const tally = new Array(classes).fill(0);
  for (let i = 0; i < 3000; i++) tally[classOf(encoding.create(context))]++;
  return tally;
}

describe("the fields", () => {
  it("are drawn evenly on their scales, both ends included", () => {
    const thirds = [1 / 3, 1 / 3, 1 / 3];
    const decades = counts(real({ min: 1, max: 1000, log: true }), 3, (x) => Math.floor(Math.log10(x)));
    const wholes = counts(integer({ min: 1, max: 3 }), 3, (x) => x - 1);
    const ratios = counts(integer({ min: 1, max: 3, log: true }), 3, (x) => x - 1);
    expect(fitsDistribution(decades, thirds)).toBe(true);
    expect(fitsDistribution(wholes, thirds)).toBe(true);
    expect(
      fitsDistribution(
        ratios,
        [3, 5 / 3, 7 / 5].map((ratio) => Math.log(ratio) / Math.log(7)),
      ),
    ).toBe(true);
  });

  it("stay valid and unchanged once scored, in any bounds and under either defaults", () => {
    const ends = (number) =>
      fc.tuple(number, number).map(([a, b]) => ({ min: Math.min(a, b), max: Math.max(a, b) }));
    const finite = fc.double({ noNaN: true, noDefaultInfinity: true });
    const positive = fc.double({ min: Number.MIN_VALUE, max: Number.MAX_VALUE, noNaN: true });
    const property = fc.property(
      ends(finite),
      ends(positive),
      ends(fc.integer()),
      fc.nat(),
      (a, b, c, seed) => {
        const encoding = record({
          plain: real(a),
          inner: record({ ratio: real({ ...b, log: true }), whole: integer(c), point: reals(2, a) }),
          fixed: integer({ min: 3, max: 3 }),
          order: permutation(4),
          mask: bits(3, { compact: true }),
        });
        const seen = [];
        const minimize = (value, { random }) => {
          encoding.validate(value);
          seen.push([value, JSON.stringify(value)]);
          return random.next();
        };
        const plain = seed % 2 ? { crossoverRate: 0.9, populationSize: 8 } : {};
        evolve({ encoding, minimize, seed, stop: { evaluations: 60 }, ...plain });
        expect(seen.every(([value, text]) => JSON.stringify(value) === text)).toBe(true);
      },
    );
    fc.assert(property, { numRuns: 40 });
  });

  it("vary by the operators and repair that they were given", () => {
    const even = {
      ...integer({ min: 0, max: 99 }),
      crossover: undefined,
      create: () => 0,
      mutation: (n) => (n + 2) % 100,
    };
    const sorted = { ...reals(3, { min: 0, max: 1 }), repair: (genes) => genes.toSorted((a, b) => a - b) };
    const { population } = evolve({
      encoding: record({ even, sorted }),
      maximize: (value) => value.even + value.sorted[0],
      stop: { evaluations: 300 },
      seed: 1,
    });
    expect(population.every(({ value }) => value.even > 0 && value.even % 2 === 0)).toBe(true);
    expect(population.every(({ value: { sorted: x } }) => x[0] <= x[1] && x[1] <= x[2])).toBe(true);
  });

  it.each([
    [() => real({ min: 0, max: 1, log: true }), /real: min must be above 0 on a log scale/],
    [() => real({ min: 2, max: 1 }), /real: max must be at least min, 2/],
    [() => integer({ min: 0.5, max: 1 }), /integer: min must be an integer/],
    [() => choice([]), /at least one value/],
    [() => record({}), /at least one encoding/],
    [() => record({ bias: flag }), /the field "bias" must be an encoding/],
    [() => record({ inner: { bias: flag() } }), /the field "inner" must be an encoding/],
  ])("are refused by name when they make no sense (%#)", (make, message) => {
    expect(make).toThrow(message);
  });
});

describe("initial", () => {
  const start = (encoding, value) =>
    evolve({ encoding, minimize: () => 0, initial: [value], stop: { generations: 0 } }).population[0].value;

  it("takes plain values exactly, and finds a choice by identity or by equal data", () => {
    expect(start(network(), VALID)).toEqual(VALID);
    const options = [[64, 64], [Math.sin], undefined];
    const encoding = record({ pick: choice(options) });
    for (const pick of options) expect(start(encoding, { pick }).pick).toBe(pick);
    expect(start(encoding, { pick: [64, 64] }).pick).toBe(options[0]);
  });

  it.each([
    [{ ...VALID, rate: 2 }, /initial\[0\] .* "net.rate", the value must be .* to 1, but got 2/],
    [{ ...VALID, unit: "elu" }, /"net.unit", the value must be one of \["relu", "tanh", "gelu"\]/],
    [{ ...VALID, bias: 1 }, /"net.bias", the value must be true or false/],
    [{ ...VALID, depth: 1 }, /"net.depth", nothing is expected/],
    [{ rate: 0.1 }, /"net.layers", the value is missing/],
    [7, /"net", the value must be an object/],
  ])("names the path of a bad field (%#)", (net, message) => {
    expect(() => start(record({ net: network() }), { net })).toThrow(message);
  });
});

describe("checkpoints", () => {
  it("resume without drift, with functions as choices and fields that need serializing", () => {
    const url = {
      create: ({ random }) => new URL(`page:${random.below(100)}`),
      serialize: String,
      deserialize: (text) => new URL(text),
    };
    const options = () => ({
      encoding: record({
        net: network(),
        round: choice([Math.floor, Math.ceil]),
        order: permutation(5),
        url,
      }),
      stop: { evaluations: 150 },
    });
    const score = (value) => loss(value.net) + value.round(0.5) + value.order[0] + Number(value.url.pathname);
    expect(finalCheckpoint(options, score, 11)).toEqual(finalCheckpoint(options, score));
  });

  it.each([
    { x: real({ min: 1, max: 2, log: true }), y: choice(["a", "b"]) },
    { x: real({ min: 1, max: 2 }), y: choice(["b", "a"]) },
    { z: real({ min: 1, max: 2 }), y: choice(["a", "b"]) },
  ])("of another record are refused (%#)", (fields) => {
    const options = { minimize: () => 0, stop: { generations: 0 } };
    const encoding = record({ x: real({ min: 1, max: 2 }), y: choice(["a", "b"]) });
    const resume = throughJson(evolve({ ...options, encoding }).checkpoint());
    expect(() => evolve({ ...options, encoding: record(fields), resume })).toThrow(/belongs to another run/);
  });
});

describe("a run on a record", () => {
  it("scores each value of a small space once, and ends", () => {
    const encoding = record({ a: flag(), b: choice([1, 2, 3]) });
    expect(encoding.size).toBe(6);
    expect(evolve({ encoding, minimize: ({ b }) => b, seed: 1 })).toMatchObject({
      evaluations: 6,
      stopReason: "exhausted",
    });
  });

  it("measures diversity and convergence on each field's own scale", () => {
    const encoding = record({ x: real({ min: 1e-12, max: 1, log: true }), on: flag() });
    const pair = (x, y) => [x, y].map((value) => ({ x: value, on: true }));
    expect(encoding.diversity(pair(1e-12, 1e-6))).toBeCloseTo(0.25);
    expect(encoding.converged(pair(1e-12, 1e-9), 1)).toBe(false);
    expect(encoding.converged(pair(0.5, 0.5 + 1e-9), 1)).toBe(true);
    const stop = { converged: true, evaluations: 30_000 };
    const { stopReason, best } = evolve({ encoding: network(), minimize: loss, stop, seed: 1 });
    expect([stopReason, best.value.unit]).toEqual(["converged", "tanh"]);
  });

  it.each([
    [50, 1],
    [200, 0.1],
    [1000, 1e-4],
  ])("beats random search with %i evaluations", (evaluations, ratio) => {
    const total = (options) =>
      sum(
        Array.from({ length: 5 }, (_, seed) => {
          const { best } = evolve({
            encoding: network(),
            minimize: loss,
            seed,
            stop: { evaluations },
            ...options,
          });
          return best.fitness;
        }),
      );
    expect(total({})).toBeLessThan(ratio * total({ populationSize: evaluations }));
  });
});
