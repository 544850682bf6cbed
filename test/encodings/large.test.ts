import {
  choice,
  createRandom,
  evolve,
  groups,
  integer,
  list,
  oneOf,
  ordering,
  permutation,
  real,
  record,
} from "chiasma";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { checkSameProblem } from "../../src/checkpoint/format.js";
import { movesOf, spaceOf } from "../../src/operators/space.js";

const upTo = (length) => Array.from({ length }, (_, i) => i);
const unit = real({ min: 0, max: 1 });

function grammar(depth) {
  const leaves = { x: choice([null]), c: unit };
  if (depth === 0) return oneOf(leaves);
  const operand = grammar(depth - 1);
  const pair = record({ a: operand, b: operand });
  return oneOf({ ...leaves, add: pair, mul: pair });
}

function compute({ kind, value }, x) {
  if (kind === "x" || kind === "c") return value ?? x;
  const [a, b] = [compute(value.a, x), compute(value.b, x)];
  return kind === "add" ? a + b : a * b;
}

describe("a space that is far larger than its values", () => {
  it.each([8, 10, 30])("searches a grammar %i deep, with a short name and no vector", (depth) => {
    const encoding = grammar(depth);
    expect(encoding.name.length).toBeLessThan(10_000);
    expect(spaceOf(encoding).vector).toBeUndefined();
    const minimize = (tree) => Math.hypot(...[1, 2, 3].map((x) => compute(tree, x) - x * x));
    const stop = { evaluations: 3000, target: 0 };
    expect(evolve({ encoding, minimize, stop, seed: 1 }).best.fitness).toBeLessThan(0.5);
  });

  it("goes on searching when the best value so far has no number in use", () => {
    const cubic = (tree) => Math.hypot(...[-1, 0.5, 2].map((x) => compute(tree, x) - x ** 3 - x - 0.5));
    for (const seed of [1, 2, 3]) {
      const result = evolve({ encoding: grammar(3), minimize: cubic, stop: { evaluations: 700 }, seed });
      expect(result.stopReason).toBe("evaluations");
    }
  });

  it("has no vector for thousands of kinds, but keeps that of a few long ones", () => {
    const kinds = (count, each) => oneOf(Object.fromEntries(upTo(count).map((kind) => [kind, each])));
    expect(spaceOf(kinds(5000, unit)).vector).toBeUndefined();
    expect(spaceOf(kinds(3, list(unit, { min: 500, max: 500 }))).vector.length).toBe(1501);
  });

  it("lists few moves for lists nested in records, and still reaches every field of a wide record", () => {
    const nest = (depth) => {
      const inner = depth === 0 ? unit : list(nest(depth - 1), { min: 0, max: 1 });
      return record({ a: inner, b: inner });
    };
    expect(movesOf(nest(16)).length).toBeLessThan(200);
    const wide = record(Object.fromEntries(upTo(131).map((i) => [`x${i}`, choice([0, 1])])));
    const minimize = (row) => Object.values(row).filter(Boolean).length;
    const stop = { evaluations: 10_000, target: 0 };
    expect(evolve({ encoding: wide, minimize, stop, seed: 1 }).best.fitness).toBe(0);
  });

  it("knows the checkpoint of an earlier release, which names every part in full", () => {
    const fullName = (depth, max) => {
      const leaves = `x: ${choice([null]).name}, c: real(0 to ${max})`;
      if (depth === 0) return `oneOf({ ${leaves} })`;
      const pair = `record({ a: ${fullName(depth - 1, max)}, b: ${fullName(depth - 1, max)} })`;
      return `oneOf({ ${leaves}, add: ${pair}, mul: ${pair} })`;
    };
    expect(grammar(1).name).toBe(fullName(1, 1));
    const current = { encoding: grammar(5).name };
    expect(current.encoding).not.toBe(fullName(5, 1));
    expect(() => checkSameProblem({ encoding: fullName(5, 1) }, current)).not.toThrow();
    expect(() => checkSameProblem({ encoding: fullName(5, 2) }, current)).toThrow("belongs to another run");
  });
});

describe("canonical genomes", () => {
  it("stay canonical under the moves of groups, so that none is sorted again", () => {
    const items = fc.array(fc.nat(4), { minLength: 6, maxLength: 30 });
    const keepsOrder = (values, seed) => {
      const encoding = groups(values, { count: 3 });
      const context = { random: createRandom(seed), encoding };
      let genome = encoding.create(context);
      for (let step = 0; step < 20; step++) {
        genome = context.random.pick(movesOf(encoding)).mutation(genome, context);
        encoding.validate(genome);
        expect(encoding.canonical(genome)).toBe(genome);
      }
    };
    fc.assert(fc.property(items, fc.nat(), keepsOrder), { seed: 1, numRuns: 50 });
  });

  it("share with the genome every part that was canonical already", () => {
    const even = integer({ min: 0, max: 8, step: 2 });
    const encoding = record({ all: list(oneOf({ even }), { min: 1, max: 2 }), even });
    const genome = { all: [{ kind: "even", value: 2 }], even: 4 };
    expect(encoding.canonical(genome)).toBe(genome);
    const mended = encoding.canonical({ ...genome, even: 4.2 });
    expect(mended).toEqual(genome);
    expect(mended.all).toBe(genome.all);
  });
});

it("gathers equal items at least as well in an ordering as in a permutation", () => {
  const items = upTo(120).map((i) => i % 9);
  const breaks = (order) => order.filter((item, i) => i > 0 && item !== order[i - 1]).length;
  for (const seed of [1, 2]) {
    const options = { stop: { evaluations: 1500, target: 8 }, seed };
    const byPosition = (order) => breaks(order.map((i) => items[i]));
    expect(
      evolve({ ...options, encoding: ordering(items), minimize: breaks }).best.fitness,
    ).toBeLessThanOrEqual(
      evolve({ ...options, encoding: permutation(120), minimize: byPosition }).best.fitness,
    );
  }
});
