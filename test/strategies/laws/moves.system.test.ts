// The laws of the default plan, on generated problems of each encoding that is searched by moves.
import * as c from "chiasma";
import { describe, expect, it } from "vitest";
import { sum } from "../../support/operators.js";

const times = (length, make) => Array.from({ length }, (_, i) => make(i));
const upTo = (length) => times(length, (i) => i);
const SEEDS = times(11, (i) => i + 1);
const [MEDIAN, WORST] = [5, 10];
const BUDGET = 4000;

/** Each encoding, with its value as a list of small whole numbers. */
const SPACES = {
  bits: [c.bits(48), (genes) => genes],
  symbols: [c.symbols(24, upTo(5)), (genes) => genes],
  integers: [c.integers(20, { min: 0, max: 7 }), (genes) => genes],
  permutation: [c.permutation(16), (order) => order],
  subset: [
    c.subset(upTo(40), { size: { min: 4, max: 20 } }),
    (taken) => upTo(40).map((i) => +taken.includes(i)),
  ],
  ordering: [c.ordering(times(24, (i) => i % 4)), (order) => order],
  groups: [
    c.groups(upTo(20), { sizes: [5, 5, 5, 5] }),
    (teams) => upTo(20).map((i) => teams.findIndex((team) => team.includes(i))),
  ],
  grid: [c.grid(5, 6, upTo(3)), (rows) => rows.flat()],
  list: [c.list(c.choice(upTo(5)), { min: 8, max: 16 }), (entries) => times(16, (i) => entries[i] ?? 5)],
  record: [
    c.record({ order: c.permutation(8), mask: c.bits(16), extra: c.optional(c.choice(upTo(4))) }),
    ({ order, mask, extra = 4 }) => [...order, ...mask, extra],
  ],
};

/** Whole costs on each gene and each pair of neighbours, and a load that few random values keep under its limit. */
function problemOn(encoding, genesOf) {
  const random = c.createRandom(encoding.kind);
  const [singles, pairs, loads] = times(3, () => times(4099, () => random.below(20)));
  const cost = (value) =>
    sum(
      genesOf(value).map(
        (gene, i, genes) => singles[17 * i + gene] + pairs[(289 * i + 17 * gene + genes.at(i - 1)) % 4099],
      ),
    );
  const load = (value) => sum(genesOf(value).map((gene, i) => loads[17 * i + gene]));
  const drawn = c.evolve({
    encoding,
    minimize: load,
    populationSize: 200,
    stop: { generations: 0 },
    seed: 1,
  }).population;
  const lightest = drawn.reduce((a, b) => (b.fitness < a.fitness ? b : a));
  const violation = (value) => Math.max(0, load(value) - lightest.fitness);
  return {
    cost,
    violation,
    feasible: lightest.value,
    usual: sum(drawn.map(({ value }) => cost(value))) / 200,
  };
}

describe.each(Object.entries(SPACES))("on %s", (_, [encoding, genesOf]) => {
  const { cost, violation, feasible, usual } = problemOn(encoding, genesOf);
  /** The costs that the seeds end at, the best first. An infeasible answer is the worst there is. */
  const costsOf = (options) =>
    SEEDS.map((seed) => c.evolve({ encoding, stop: { evaluations: BUDGET }, seed, ...options }).best.value)
      .map((value) => (violation(value) > 0 ? Infinity : cost(value)))
      .sort((a, b) => a - b);
  const plain = { minimize: cost, violation };
  const reference = costsOf(plain);
  /** In shares of what the search gains over a random value. The plain runs' own seeds differ by up to a fifth of that. */
  const expectNotMuchWorse = (costs, median, worst) => {
    const loss = (rank) => (costs[rank] - reference[rank]) / (usual - reference[MEDIAN]);
    expect(reference.at(-1)).toBeLessThan(Infinity);
    expect(loss(MEDIAN)).toBeLessThanOrEqual(median);
    expect(loss(WORST)).toBeLessThanOrEqual(worst);
  };

  it("more budget does no harm", () => {
    expectNotMuchWorse(costsOf({ ...plain, stop: { evaluations: 4 * BUDGET } }), 0.02, 0.04);
  });

  it("a feasible start does no harm", () => {
    expectNotMuchWorse(costsOf({ ...plain, initial: [feasible] }), 0.08, 0.2);
  });

  it("a repair does no harm", () => {
    const start = encoding.encode?.(feasible) ?? feasible;
    const isFarOut = (genome) => violation(encoding.decode?.(genome) ?? genome) > 60;
    expectNotMuchWorse(
      costsOf({ ...plain, repair: (genome) => (isFarOut(genome) ? start : genome) }),
      0.08,
      0.2,
    );
  });

  it.each([
    ["adding 1e15", { minimize: (value) => cost(value) + 1e15 }],
    ["scaling by 1e-200", { minimize: (value) => cost(value) * 1e-200 }],
    ["turning round", { maximize: (value) => 7 - cost(value) }],
  ])("%s changes little", (_, objective) => {
    expectNotMuchWorse(costsOf({ ...objective, violation }), 0.08, 0.2);
  });

  it("a huge penalty is nearly as good as a violation", () => {
    expectNotMuchWorse(costsOf({ minimize: (value) => cost(value) + 1e9 * violation(value) }), 0.15, 0.2);
  });

  it("hardly any value is paid for twice", () => {
    const seen = new Set();
    const onEvaluation = ({ value }) => seen.add(JSON.stringify(value));
    c.evolve({ encoding, ...plain, onEvaluation, stop: { evaluations: 20_000 }, seed: 1 });
    expect(seen.size).toBeGreaterThan(0.97 * 20_000);
  });

  it("a run with no stop ends within ten times what its answer took, or ten thousand more", () => {
    let foundAt = 0;
    const onGeneration = ({ stagnation, evaluations }) => {
      if (stagnation === 0) foundAt = evaluations;
    };
    const { evaluations } = c.evolve({ encoding, minimize: cost, onGeneration, seed: 1 });
    expect(evaluations).toBeLessThanOrEqual(Math.max(10 * foundAt, foundAt + 10_100));
  });

  it("the walker is feasible again in the last part of the run", () => {
    let lastFeasible = 0;
    const onEvaluation = ({ id, violation }) => {
      if (violation === 0) lastFeasible = id;
    };
    c.evolve({ encoding, ...plain, onEvaluation, stop: { evaluations: BUDGET }, seed: 1 });
    expect(lastFeasible).toBeGreaterThan(0.9 * BUDGET);
  });
});

describe.each([
  c.bits(6),
  c.integers(2, { min: 0, max: 9 }),
  c.bits(11),
  c.permutation(6),
  c.symbols(5, upTo(4)),
  c.integers(2, { min: 0, max: 59 }),
  c.subset(upTo(10), { size: { min: 0, max: 10 } }),
  c.groups(upTo(9), { sizes: [3, 3, 3] }),
  c.grid(3, 3, upTo(2)),
  c.list(c.flag(), { min: 1, max: 8 }),
  c.record({ a: c.integer({ min: 1, max: 8 }), b: c.choice(upTo(6)), c: c.integer({ min: 1, max: 10 }) }),
])("on $name", (encoding) => {
  it.each([1, 3])("a budget of %d times the space scores each value once, and ends", (factor) => {
    const seen = new Set();
    const minimize = (value) => {
      seen.add(JSON.stringify(value));
      return c.createRandom(JSON.stringify(value)).next();
    };
    const { evaluations } = c.evolve({
      encoding,
      minimize,
      stop: { evaluations: factor * encoding.size },
      seed: 1,
    });
    expect(seen.size).toBe(encoding.size);
    // Random scores look like those of a game, so a champion may be scored again for six rounds.
    expect(evaluations).toBeLessThanOrEqual(encoding.size + 6);
  });
});

it.each(SEEDS)("a run with no stop crosses flat ground to a needle: seed %d", (seed) => {
  const minimize = (genes) => Number(sum(genes.slice(0, 14)) > 0);
  expect(c.evolve({ encoding: c.bits(24), minimize, seed }).best.fitness).toBe(0);
});

it("a repair that undoes most moves runs less than twice an evaluation", () => {
  let repairs = 0;
  const repair = (genes) => {
    repairs++;
    let room = 10;
    return genes.map((gene) => (gene && room-- > 0 ? 1 : 0));
  };
  const maximize = (genes) => sum(genes.map((gene, i) => gene * (200 - i)));
  c.evolve({ encoding: c.bits(100), maximize, repair, stop: { evaluations: BUDGET }, seed: 1 });
  expect(repairs).toBeLessThan(2 * BUDGET);
});
