import { describe, expect, it } from "vitest";
import { bits, createRun, evolve, integers, permutation, reals } from "../../../src/index.js";
import { sum } from "../../support/operators.js";
import { finalCheckpoint } from "../../support/resuming.js";

const weighted = (genes) => sum(genes.map((gene, i) => gene * Math.sin(i * i + genes.at(i - 1))));
const queens = (rows) =>
  sum(rows.map((row, i) => rows.filter((other, j) => j < i && Math.abs(row - other) === i - j).length));
const traps = (genes) =>
  sum(
    Array.from(
      { length: genes.length / 4 },
      (_, block) => (sum(genes.slice(4 * block, 4 * block + 4)) + 1) % 5,
    ),
  );
const rastrigin = (x) => sum(x.map((gene) => (gene - 1) ** 2 + 10 - 10 * Math.cos(2 * Math.PI * gene)));

// With 400 evaluations, the long discrete ones climb and the short ones have a population.
const ENCODINGS = [
  bits(60),
  bits(16),
  integers(20, { min: -3, max: 9 }),
  integers(3, { min: [0, 5, -1e6], max: [99, 5, 1e6] }),
  permutation(20),
  permutation(7),
  reals(4, { min: -1, max: 1 }),
];

describe.each(ENCODINGS)("the defaults of $name", (encoding) => {
  const stop = { evaluations: 400 };

  it("keep the best member, and breed at least eight valid, new children at once", () => {
    let members = [];
    const onGeneration = ({ population, best }) => {
      members = population.map(({ genome }) => String(genome));
      expect(population.map(({ fitness }) => fitness)).toContain(best.fitness);
    };
    const run = createRun({ encoding, goal: "minimize", stop, seed: 1, onGeneration });
    while (!run.done) {
      const values = run.ask();
      for (const value of values) encoding.validate(value);
      expect(new Set([...members, ...values.map(String)]).size).toBe(members.length + values.length);
      if (run.generation >= 0)
        expect(values.length).toBeGreaterThanOrEqual(Math.min(8, 400 - run.evaluations));
      run.tell(values.map(weighted));
    }
  });

  it("do not depend on the direction or the scale of the objective", () => {
    const low = evolve({ encoding, stop, seed: 1, minimize: weighted });
    const high = evolve({ encoding, stop, seed: 1, maximize: (genes) => -1024 * weighted(genes) });
    expect(high.best.value).toEqual(low.best.value);
  });

  it("resume without drift, with infinite scores", () => {
    const options = () => ({ encoding, stop });
    const score = (genes) => (genes[0] > genes[2] ? Infinity : weighted(genes));
    expect(finalCheckpoint(options, score, 37)).toEqual(finalCheckpoint(options, score));
  });

  it.each([1, 2, 3, 7, (generation) => 9 - (generation % 3)])(
    "keep a populationSize of %s",
    (populationSize) => {
      const { population } = evolve({
        encoding,
        minimize: weighted,
        populationSize,
        stop: { generations: 8 },
        seed: 1,
      });
      expect(population).toHaveLength(typeof populationSize === "number" ? populationSize : 7);
    },
  );
});

it.each([bits(1), bits(2), permutation(1), permutation(2), permutation(3), integers(1, { min: 4, max: 4 })])(
  "the defaults search all of $name, and end",
  (encoding) => {
    const { evaluations, stopReason } = evolve({ encoding, minimize: sum, seed: 1 });
    expect([evaluations, stopReason]).toEqual([encoding.size, "exhausted"]);
  },
);

it.each([
  ["OneMax", bits(100), sum],
  ["deceptive traps", bits(24), traps],
  [
    "a target of integers",
    integers(10, { min: 0, max: 999 }),
    (x) => sum(x.map((gene, i) => Math.abs(gene - 97 * i))),
  ],
  ["eight queens", permutation(8), queens],
  ["Rastrigin", reals(5, { min: -5, max: 5 }), rastrigin],
])("the defaults solve %s without a budget", (_, encoding, minimize) => {
  const stop = { target: 1e-9, when: ({ evaluations }) => evaluations > 50_000 };
  expect(evolve({ encoding, minimize, stop, seed: 1 }).stopReason).toBe("target");
});

it("generations are full ones for someone who counts them", () => {
  const childCount = (stop) => {
    const run = createRun({ encoding: permutation(100), goal: "minimize", stop, seed: 1 });
    run.tell(run.ask().map(weighted));
    return run.ask().length;
  };
  const stops = [{ evaluations: 9000 }, { generations: 5 }, { evaluations: 9000, stagnation: 5 }];
  expect(stops.map(childCount)).toEqual([8, 100, 100]);
});

it("an operator set on a copy of an encoding is the one that runs", () => {
  const encoding = { ...bits(50), mutation: (genes) => genes.map(() => 1) };
  expect(evolve({ encoding, maximize: sum, stop: { evaluations: 101 }, seed: 1 }).best.fitness).toBe(50);
});
