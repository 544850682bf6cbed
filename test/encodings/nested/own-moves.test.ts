import {
  annealing,
  bits,
  choice,
  differentialEvolution,
  evolve,
  evolveAsync,
  list,
  oneOf,
  optional,
  real,
  record,
  tournamentSelection,
} from "chiasma";
import { describe, expect, it } from "vitest";
import { sum } from "../../support/operators.js";

const swap = (genes, { random }) => {
  const [i, j] = [random.below(14), random.below(14)];
  [genes[i], genes[j]] = [genes[j], genes[i]];
  return genes;
};
const p = { ...bits(14), move: swap };
const three = [1, 1, 1, ...Array(11).fill(0)];
const x = real({ min: 0, max: 1 });
const none = choice([null]);

/** Each has an encoding, a value to start from, and the parts of a value that the move works on. */
const SPACES = {
  "a field": [record({ p, x }), { p: three, x: 0.5 }, (value) => [value.p]],
  "a field of a field": [record({ a: record({ p }), x }), { a: { p: three }, x: 0.5 }, ({ a }) => [a.p]],
  "an optional field": [record({ p: optional(p), x }), { p: three, x: 0.5 }, (v) => (v.p ? [v.p] : [])],
  "a kind in a list": [
    record({ all: list(oneOf({ none, some: record({ p }) }), { min: 0, max: 4 }), x }),
    {
      all: [
        { kind: "none", value: null },
        { kind: "some", value: { p: three } },
      ],
      x: 0.5,
    },
    ({ all }) => all.flatMap(({ value }) => (value ? [value.p] : [])),
  ],
};

describe.each(Object.entries(SPACES))("a move on %s", (_, [encoding, start, partsOf]) => {
  const cost = (value) => value.x ** 2 + sum(partsOf(value).map((genes) => -genes.lastIndexOf(1)));
  const RUNS = {
    "the default": {},
    "a named population": { populationSize: 20 },
    "the classic GA": { selection: tournamentSelection() },
    "annealing()": annealing(),
    "differentialEvolution()": differentialEvolution(),
    "known values": { initial: undefined, known: [{ value: start, fitness: cost(start) }] },
  };

  function watching() {
    const seen = new Set();
    const counts = new Set();
    const minimize = (value) => {
      for (const genes of partsOf(value)) {
        seen.add(genes.join(""));
        counts.add(sum(genes));
      }
      return cost(value);
    };
    return { seen, counts, options: { encoding, minimize, stop: { evaluations: 250 }, seed: 1 } };
  }

  it.each(Object.entries(RUNS))("keeps what it preserves in `initial`, under %s", (_, run) => {
    const { seen, counts, options } = watching();
    evolve({ ...options, initial: [start], ...run });
    expect([...counts]).toEqual([3]);
    expect(seen.size).toBeGreaterThan(5);
  });

  it("keeps it when a function gives the first values, even to more workers than there are places", async () => {
    const { counts, options } = watching();
    const { minimize } = options;
    const more = { initial: () => start, populationSize: 4, concurrency: 16, keepBusy: true };
    await evolveAsync({ ...options, ...more, minimize: async (value) => minimize(value) });
    expect([...counts]).toEqual([3]);
  });

  it("starts at random when no values are given", () => {
    const { counts, options } = watching();
    evolve({ ...options, populationSize: 30 });
    expect(counts.size).toBeGreaterThan(2);
  });
});
