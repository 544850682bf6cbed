import { binaryIntegers, evolve, integer, real, record, tournamentSelection } from "chiasma";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { tally, times } from "../../support/contract.js";
import { contextFor, fitsDistribution, sum } from "../../support/operators.js";

const drawn = (encoding, count) => {
  const context = contextFor({ encoding });
  return times(count, () => encoding.create(context));
};
const valuesOf = (encoding) => [...new Set(drawn(encoding, 200))].sort((a, b) => a - b);
const startAt = (encoding, value) =>
  evolve({ encoding, initial: [value], minimize: () => 0, stop: { evaluations: 1 } }).best.value;

describe("step", () => {
  it.each([
    [real, { min: 0, max: 0.7, step: 0.1 }, [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7]],
    [real, { min: -0.15, max: 1, step: 0.3 }, [-0.15, 0.15, 0.45, 0.75]],
    [real, { min: 0, max: 1, step: 1 / 3 }, [0, 1 / 3, 2 / 3, 1]],
    [real, { min: 1e-30, max: 3e-30, step: 1e-30 }, [1e-30, 2e-30, 3e-30]],
    [real, { min: 2, max: 2, step: 0.5 }, [2]],
    [integer, { min: -7, max: 9, step: 5 }, [-7, -2, 3, 8]],
    [integer, { min: 8, max: 32, step: 8, log: true }, [8, 16, 24, 32]],
  ])("gives exactly the steps: %#", (make, options, values) => {
    expect(valuesOf(make(options))).toEqual(values);
  });

  it("gives the numbers that would be written in decimals", () => {
    const wholes = [fc.integer({ min: -9999, max: 9999 }), fc.integer({ min: 1, max: 999 }), fc.nat(6)];
    fc.assert(
      fc.property(...wholes, (first, stride, decimals) => {
        const at = (units) => Number(`${units}e-${decimals}`);
        const encoding = real({ min: at(first), max: at(first + 4 * stride), step: at(stride) });
        expect(valuesOf(encoding)).toEqual(times(5, (k) => at(first + k * stride)));
      }),
      { seed: 1, numRuns: 60 },
    );
  });

  it("draws the bounds as often as the rest", () => {
    const quarters = drawn(real({ min: 0, max: 1, step: 0.25 }), 2000).map((value) => 4 * value);
    expect(
      fitsDistribution(
        tally(quarters, 5),
        times(5, () => 0.2),
      ),
    ).toBe(true);
  });

  it("takes a start that is off only by rounding", () => {
    expect(startAt(real({ min: 0, max: 1, step: 0.1 }), 0.1 + 0.2)).toBe(0.3);
  });

  it.each([
    [() => real({ min: 0, max: 1, step: 0 }), "real: step must be a finite number above 0, but got 0"],
    [() => real({ min: 0, max: 1, step: 2 }), "real: step must be at most the distance from 0 to 1"],
    [() => real({ min: 0, max: 1, step: 1e-20 }), "real: step must be large enough"],
    [() => integer({ min: 0, max: 9, step: 0.5 }), "integer: step must be an integer, but got 0.5"],
    [
      () => startAt(real({ min: 0, max: 1, step: 0.1 }), 0.35),
      "must be 0 plus a multiple of 0.1, but got 0.35",
    ],
    [() => startAt(integer({ min: 0, max: 9, step: 3 }), 12), "from 0 to 9, but got 12"],
  ])("refuses bad input by name: %#", (action, message) => {
    expect(action).toThrow(message);
  });
});

describe("in a very wide range", () => {
  const CLASSIC = { selection: tournamentSelection(), populationSize: 40, mutationRate: 0.3 };
  const range = { min: -1e15, max: 1e15 };
  const seek = (encoding, minimize, options) =>
    evolve({ encoding, minimize, stop: { target: 1e-9, evaluations: 20_000 }, seed: 1, ...options }).best
      .value;

  it.each([{}, CLASSIC])("real finds π to nine places", (options) => {
    expect(seek(real(range), (x) => Math.abs(x - Math.PI), options)).toBeCloseTo(Math.PI, 8);
    expect(seek(record({ x: real(range) }), ({ x }) => Math.abs(x - Math.PI), options).x).toBeCloseTo(
      Math.PI,
      8,
    );
  });

  it("integer finds the very number", () => {
    expect(seek(integer(range), (n) => Math.abs(n - 3), CLASSIC)).toBe(3);
  });
});

describe("binaryIntegers with spare codes", () => {
  const encoding = binaryIntegers(2, { min: 0, max: 4 });

  it("lists different values in top", () => {
    const { top } = evolve({ encoding, maximize: sum, topCount: 3, stop: { generations: 2 }, seed: 1 });
    expect(top.map(({ value }) => value.join("")).sort()).toEqual(["34", "43", "44"]);
  });

  it("lists different values on the front", () => {
    const objectives = ([a, b]) => [a + b, a];
    const { front } = evolve({
      encoding,
      objectives,
      goals: ["maximize", "minimize"],
      stop: { generations: 10 },
      seed: 1,
    });
    expect(front.map(({ value }) => value.join("")).sort()).toEqual(["04", "14", "24", "34", "44"]);
  });
});
