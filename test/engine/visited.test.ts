import * as c from "chiasma";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { ScoreTable } from "../../src/engine/score-table.js";
import { RunningKey } from "../../src/genome/running-key.js";
import { fingerprint } from "../../src/support/fingerprint.js";
import { sum, throughJson } from "../support/operators.js";

describe("a running key", () => {
  const keyOf = (genome) => new RunningKey({}).keyOf(genome);
  const small = fc.letrec((tie) => ({
    data: fc.oneof(
      { depthSize: "small" },
      fc.constantFrom(0, 1, -1, 2 ** 30, 0.5, "", "1", null, true),
      fc.array(tie("data"), { maxLength: 3 }),
      fc.dictionary(fc.constantFrom("a", "b", "0"), tie("data")),
    ),
  })).data;

  it("depends on the genome alone, and is equal only for equal data", () => {
    const property = fc.property(fc.array(small, { minLength: 2, maxLength: 12 }), (genomes) => {
      const running = new RunningKey({});
      const keys = genomes.map((genome) => running.keyOf(genome));
      expect(keys).toEqual(genomes.map(keyOf));
      expect(new Set(keys).size).toBe(new Set(genomes.map(fingerprint)).size);
    });
    fc.assert(property, { numRuns: 300 });
  });

  it("tells all strings of 16 bits apart", () => {
    const running = new RunningKey({});
    const genomes = Array.from({ length: 2 ** 16 }, (_, code) =>
      Array.from({ length: 16 }, (_, i) => (code >> i) & 1),
    );
    expect(new Set(genomes.map((genome) => running.keyOf(genome))).size).toBe(2 ** 16);
  });

  it("is not misled by a list that was sorted after it had its key", () => {
    const running = new RunningKey({});
    const genome = [3, 1, 2];
    running.keyOf(genome);
    genome.sort();
    expect(running.keyOf([1, 2, 4])).toBe(keyOf([1, 2, 4]));
  });

  it("is NaN for what it cannot see into, and sound after that", () => {
    const running = new RunningKey({});
    const opaque = [new Date(0)];
    expect([running.keyOf([1, opaque]), running.keyOf([2, opaque])]).toEqual([Number.NaN, Number.NaN]);
    expect(running.keyOf([2, 3])).toBe(keyOf([2, 3]));
  });
});

it("a table of scores gives back what a map would", () => {
  const entry = fc.tuple(fc.oneof(fc.nat(50), fc.maxSafeNat()), fc.double({ noNaN: true }), fc.nat(3));
  const property = fc.property(fc.array(entry, { size: "large" }), (entries) => {
    const [table, map] = [new ScoreTable(2), new Map()];
    for (const [key, score, violation] of entries)
      for (const each of [table, map]) each.set(key, { fitness: [score, -1], violation });
    expect(table.keys()).toEqual([...map.keys()].sort((a, b) => a - b));
    expect(table.keys().map((key) => table.get(key))).toEqual(table.keys().map((key) => map.get(key)));
    expect(table.has(Number.NaN)).toBe(false);
  });
  fc.assert(property, { numRuns: 30 });
});

it("a checkpoint whose strategy has another revision opens whole, and goes on", () => {
  const options = { encoding: c.bits(300), minimize: sum, history: true, seed: 1 };
  const first = c.evolve({ ...options, stop: { evaluations: 203 } });
  const { checksum, ...body } = throughJson(first.checkpoint());
  const { standings, visited } = body.state;
  const state = { gone: true };
  standings.strategy = {
    key: standings.strategy.key.replace("/1/", "/0/"),
    state,
    digest: fingerprint(state),
  };
  visited.revision = 0;
  const resume = { ...body, checksum: fingerprint(body) };
  expect(c.evolve({ ...options, resume, stop: { evaluations: 203 } })).toEqual(first);
  const later = c.evolve({ ...options, resume, stop: { evaluations: 400 } });
  expect(later.history.slice(0, first.history.length)).toEqual(first.history);
  expect(later.best.fitness).toBeLessThan(first.best.fitness - 30);
});

it.each(["added", "dropped"])(
  "a space is exhausted only when all is scored, if known is %s on resume",
  (change) => {
    const seen = new Set(["00000000"]);
    const minimize = (genes) => sum(genes) + 0 * seen.add(genes.join("")).size;
    const options = { encoding: c.bits(8), minimize, seed: 1 };
    const known = [{ value: Array(8).fill(0), fitness: 0 }];
    const [before, after] = change === "added" ? [{}, { known }] : [{ known }, {}];
    const stop = { evaluations: 1000 };
    const first = c.evolve({
      ...options,
      ...before,
      stop: { ...stop, when: (run) => run.evaluations > 150 },
    });
    const later = c.evolve({ ...options, ...after, stop, resume: throughJson(first.checkpoint()) });
    expect([later.stopReason, seen.size]).toEqual(["exhausted", 256]);
  },
);

it.each([
  ["the default plan", { distinct: false }],
  ["annealing()", { ...c.annealing(), distinct: false }],
])("%s still descends where repeats are allowed", (_name, options) => {
  const stop = { target: 0, evaluations: 2000 };
  expect(c.evolve({ ...options, encoding: c.bits(60), minimize: sum, stop, seed: 1 }).best.fitness).toBe(0);
});
