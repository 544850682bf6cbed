import {
  bitFlipMutation,
  bits,
  elitistReduction,
  evolve,
  integers,
  permutation,
  RunError,
  reals,
  record,
  simpleReduction,
} from "chiasma";
import { afterEach, describe, expect, it, vi } from "vitest";
import { sum, throughJson } from "../support/operators.js";
import { exact, recording, sphere, thrownBy } from "../support/runs.js";

afterEach(() => vi.restoreAllMocks());

const ENCODINGS = {
  bits: (length) => bits(length),
  compact: (length) => bits(length, { compact: true }),
  integers: (length) => integers(length, { min: -2, max: 3 }),
  reals: (length) => reals(length, { min: -1, max: 1 }),
  permutation: (length) => permutation(length),
};
const weighted = (genes) => sum(Array.from(genes, (gene, i) => gene * (i + 1)));

describe("the loop", () => {
  it("selects, produces, mutates, scores, extends and reduces, in that order", () => {
    const steps = [];
    const step = (name, result) => steps.push(name) && result;
    const { population } = evolve({
      encoding: { create: () => 0 },
      initial: [1, 2],
      populationSize: 2,
      selection: () => step("select", [1, 0]),
      crossover: ([a, b]) => step("produce", [a.genome * 10 + b.genome, b.genome * 10 + a.genome]),
      crossoverRate: 1,
      mutation: (genome) => step("mutate", genome + 100),
      maximize: (value) => step("score", value),
      extension: (parents, children) => step("extend", [...children, ...parents]),
      reduction: (pool, count, { isParent, mated }) => {
        expect(pool.map(isParent)).toEqual([false, false, true, true]);
        expect(pool.slice(0, 2).map(({ parent }) => parent)).toEqual([1, 0]);
        expect(mated).toEqual([1, 0]);
        return step("reduce", pool.slice(1, 1 + count));
      },
      stop: { generations: 1 },
    });
    expect(steps.join(" ")).toBe("score score select produce mutate mutate score score extend reduce");
    expect(population.map(({ value }) => value)).toEqual([112, 1]);
  });

  it("gives copies at rates of 0, and scores each", () => {
    const maximize = recording(sum);
    const { evaluations } = evolve(
      exact({ maximize, crossoverRate: 0, mutationRate: 0, stop: { generations: 3 } }),
    );
    const founders = maximize.values.slice(0, 10).map(String);
    expect(evaluations).toBe(40);
    expect(maximize.values.every((value) => founders.includes(String(value)))).toBe(true);
  });

  it("applies the rates to their share of matings and children", () => {
    let crossed = 0;
    let mutated = 0;
    evolve(
      exact({
        maximize: sum,
        populationSize: 100,
        crossover: (parents) => ++crossed && parents.map(({ genome }) => genome),
        crossoverRate: 0.3,
        mutation: (genome) => ++mutated && genome,
        mutationRate: ({ generation }) => (generation <= 50 ? 0.2 : 0),
        stop: { generations: 100 },
      }),
    );
    expect(crossed / 5000).toBeCloseTo(0.3, 1.25);
    expect(mutated / 5000).toBeCloseTo(0.2, 1.25);
  });

  it("mates any number of parents, and selects again when a crossover gives fewer children than it says", () => {
    const sizes = new Set();
    const crossover = Object.assign((parents) => sizes.add(parents.length) && [parents[2].genome], {
      parentCount: 5,
    });
    const result = evolve(exact({ maximize: sum, crossover, populationSize: 7, stop: { generations: 4 } }));
    expect([...sizes]).toEqual([5]);
    expect(result.evaluations).toBe(35);
  });

  it("follows a population size that varies", () => {
    const sizes = [];
    const plan = [4, 9, 2, 30, 30];
    evolve({
      ...exact({ reduction: elitistReduction(), childCount: 2 }),
      maximize: sum,
      populationSize: (generation) => plan[generation],
      onGeneration: ({ population }) => sizes.push(population.length),
      stop: { generations: 4 },
    });
    expect(sizes).toEqual(plan);
  });

  it("evolves genomes of any type and length", () => {
    const { best } = evolve({
      encoding: {
        create: () => "",
        mutation: (word, { random }) => (random.chance(0.7) ? word + random.pick("abc") : word.slice(0, -1)),
      },
      maximize: (word) => ("abcab".startsWith(word) ? word.length : 0),
      seed: 1,
      stop: { target: 5 },
    });
    expect(best.value).toBe("abcab");
  });
});

describe.each(Object.keys(ENCODINGS))("with %s and no operator named", (kind) => {
  it.each([1, 2, 3, 7])("keeps a population of %i at lengths 1, 2 and 9", (populationSize) => {
    for (const length of [1, 2, 9]) {
      const encoding = ENCODINGS[kind](length);
      const result = evolve({
        encoding,
        minimize: weighted,
        populationSize,
        seed: 1,
        stop: { generations: 8 },
      });
      expect(result.population).toHaveLength(populationSize);
      for (const { genome } of result.population) encoding.validate(genome);
    }
  });

  it("never changes a value that it handed out, and never loses the best", () => {
    const seen = [];
    const bests = [];
    const { best } = evolve({
      encoding: ENCODINGS[kind](12),
      maximize: (value) => seen.push([value, String(value)]) && weighted(value),
      onGeneration: ({ population }) => bests.push(Math.max(...population.map(({ fitness }) => fitness))),
      seed: 2,
      stop: { evaluations: 1500 },
    });
    expect(seen.filter(([value, text]) => String(value) !== text)).toEqual([]);
    expect(bests).toEqual(bests.toSorted((a, b) => a - b));
    expect(best.fitness).toBe(Math.max(...seen.map(([value]) => weighted(value))));
    expect(weighted(best.value)).toBe(best.fitness);
  });

  it("uses no randomness but the seed's, even when all scores tie", () => {
    vi.spyOn(Math, "random").mockImplementation(() => {
      throw new Error("Math.random was called");
    });
    const options = {
      encoding: ENCODINGS[kind](10),
      minimize: () => 1,
      seed: "tie",
      stop: { generations: 5 },
    };
    expect(evolve(options)).toEqual(evolve(options));
    expect(evolve(options).population).not.toEqual(evolve({ ...options, seed: "other" }).population);
  });

  it("scores no copy of a current member or a sibling", () => {
    let known = new Set();
    let copies = 0;
    evolve({
      encoding: ENCODINGS[kind](12),
      minimize: (value) => {
        copies += Number(known.has(String(value)));
        known.add(String(value));
        return weighted(value);
      },
      onGeneration: ({ population }) => {
        known = new Set(population.map(({ value }) => String(value)));
      },
      seed: 3,
      stop: { evaluations: 1500 },
    });
    expect(copies).toBe(0);
  });
});

describe("aliasing", () => {
  it("shields parents from a user's mutation that edits in place", () => {
    const initial = [[0, 0, 0]];
    const { population } = evolve({
      ...exact({ encoding: bits(3), populationSize: 1, reduction: elitistReduction(), crossoverRate: 0 }),
      initial,
      mutation: (genome) => genome.fill(1),
      minimize: sum,
      stop: { generations: 3 },
    });
    expect(population[0].value).toEqual([0, 0, 0]);
    expect(population[0].value).not.toBe(initial[0]);
  });

  it("shields a record's parents too", () => {
    const { population } = evolve({
      ...exact({ populationSize: 1, reduction: elitistReduction(), crossover: undefined, crossoverRate: 0 }),
      encoding: record({ inner: record({ genes: bits(2) }) }),
      initial: [{ inner: { genes: [0, 0] } }],
      mutation: (row) => row.inner.genes.fill(1) && row,
      minimize: ({ inner }) => sum(inner.genes),
      distinct: false,
      stop: { generations: 3 },
    });
    expect(population[0].value).toEqual({ inner: { genes: [0, 0] } });
  });

  it("leaves elites untouched when every gene mutates and one member is always selected", () => {
    const { population } = evolve({
      ...exact({ mutation: bitFlipMutation({ geneRate: 1 }), reduction: elitistReduction({ elites: 1 }) }),
      initial: [new Array(24).fill(1)],
      selection: (_, count) => new Array(count).fill(0),
      maximize: sum,
      stop: { generations: 5 },
    });
    expect(population.map(({ value }) => sum(value))).toEqual([24, ...new Array(9).fill(0)]);
  });

  it("breeds compact bits exactly as plain ones, across slab boundaries", () => {
    for (const length of [5, 1001, 5000]) {
      const run = (compact) =>
        evolve(exact({ encoding: bits(length, { compact }), maximize: weighted, stop: { generations: 12 } }));
      expect(throughJson(run(true))).toEqual(throughJson(run(false)));
    }
  });
});

describe("scores", () => {
  it.each([
    [Number.NaN, /NaN/],
    [undefined, /undefined/],
    ["3", /"3"/],
    [Promise.resolve(1), /evolveAsync/],
    [{ fitness: 1, violation: -1 }, /violation must be .* got -1/],
    [{ fitness: 1, violation: undefined }, /violation must be .* got undefined/],
    [{ fitness: 1, violations: 2 }, /Did you mean "violation"/],
  ])("refuses %o, naming the generation and the value", (score, message) => {
    const error = thrownBy(() =>
      evolve(
        exact({
          encoding: bits(3),
          maximize: (value, { generation }) => (generation < 2 ? sum(value) : score),
        }),
      ),
    );
    expect(error).toBeInstanceOf(RunError);
    expect(error.message).toMatch(message);
    expect(error.message).toContain(`[${error.value.join(", ")}] in generation 2`);
  });

  it("accepts infinite scores, and writes them readably", () => {
    const result = evolve(
      exact({ encoding: bits(2, { compact: true }), minimize: () => Infinity, stop: { generations: 1 } }),
    );
    expect(throughJson(result).best).toMatchObject({ fitness: "Infinity", value: [...result.best.value] });
    expect(structuredClone(result).best.fitness).toBe(Infinity);
  });

  it("loses nothing when the objective throws", () => {
    const cause = new Error("boom");
    let calls = 0;
    const options = exact({ stop: { generations: 6 } });
    const failing = (value) => {
      if (++calls === 35) throw cause;
      return sum(value);
    };
    const error = thrownBy(() => evolve({ ...options, maximize: failing }));
    expect(error).toMatchObject({
      cause,
      best: error.result.best,
      result: { evaluations: 34, stopReason: "failed" },
    });
    expect(evolve({ ...options, maximize: sum, resume: error.checkpoint })).toEqual(
      evolve({ ...options, maximize: sum }),
    );
  });

  it("gives each evaluation a stream of its own that leaves the run's alone", () => {
    const draws = [];
    const noisy = (value, { random }) => draws.push(random.next()) && sum(value);
    const options = exact({ stop: { generations: 5 } });
    expect(evolve({ ...options, maximize: noisy })).toEqual(evolve({ ...options, maximize: sum }));
    expect(new Set(draws).size).toBe(60);
  });

  it("reports the seed that it drew", () => {
    const options = exact({ maximize: sum, seed: undefined, stop: { generations: 2 } });
    const result = evolve(options);
    expect(evolve({ ...options, seed: result.seed })).toEqual(result);
  });
});

describe("constraints", () => {
  const tooMany = (genes) => Math.max(0, sum(genes) - 5);

  it("ranks feasible members first, in either form", () => {
    const options = { encoding: bits(20), seed: 1, stop: { evaluations: 2000 } };
    const result = evolve({ ...options, maximize: weighted, violation: tooMany });
    expect(result).toMatchObject({ feasible: true, best: { fitness: 90, violation: 0 } });
    expect(
      evolve({ ...options, maximize: (x) => ({ fitness: weighted(x), violation: tooMany(x) }) }),
    ).toEqual(result);
  });

  it("says when none was found, and lets no infeasible member meet the target", () => {
    const result = evolve(exact({ maximize: sum, violation: () => 2, stop: { target: 0, generations: 3 } }));
    expect(result).toMatchObject({ feasible: false, stopReason: "generations", best: { violation: 2 } });
  });

  it("breeds again until valid, a bounded number of times", () => {
    const maximize = recording(sum);
    evolve(exact({ maximize, violation: ([first]) => first, rebreed: 100, stop: { generations: 10 } }));
    expect(maximize.values.filter(([first]) => first === 1)).toEqual([]);
    const hopeless = evolve(
      exact({ maximize: sum, violation: () => 1, rebreed: 3, stop: { generations: 2 } }),
    );
    expect(hopeless.evaluations).toBe(30);
  });

  it("repairs, then searches locally, the initial members too", () => {
    const maximize = recording(sum);
    const repair = (genes) => genes.with(0, 0).with(1, 0);
    evolve(exact({ maximize, repair, localSearch: (genes) => genes.with(1, 1), stop: { generations: 3 } }));
    expect(new Set(maximize.values.map(([a, b]) => `${a}${b}`))).toEqual(new Set(["01"]));
  });

  it("shows operators the penalised fitness, and the result the objective's own", () => {
    const seen = [];
    const { best, population } = evolve({
      ...exact({
        encoding: bits(2),
        populationSize: 2,
        initial: [
          [1, 1],
          [0, 0],
        ],
      }),
      maximize: sum,
      violation: ([first]) => first,
      penalty: (fitness, violation) => fitness - violation / 2,
      reduction: (pool, count) => seen.push(...pool.slice(0, count)) && pool.slice(0, count),
      mutationRate: 0,
      crossoverRate: 0,
      stop: { generations: 1 },
    });
    expect(seen[0]).toMatchObject({ fitness: 1.5, violation: 0 });
    expect(population[0]).toMatchObject({ fitness: 2, violation: 1 });
    expect(best.value).toEqual([0, 0]);
  });
});

describe("precious evaluations", () => {
  it("scores nothing twice with a cache, and ends the same", () => {
    const options = exact({ encoding: bits(8), stop: { generations: 30 } });
    const maximize = recording(weighted);
    const cached = evolve({ ...options, maximize, cache: true, distinct: true });
    expect(new Set(maximize.values.map(String)).size).toBe(cached.evaluations);
    expect(cached.population).toEqual(evolve({ ...options, maximize: weighted, distinct: true }).population);
  });

  it("bounds the cache", () => {
    const result = evolve(exact({ maximize: sum, cache: 5, stop: { generations: 30 } }));
    expect(result.checkpoint().state.cache.value).toHaveLength(5);
  });

  it("averages samples, each counting as an evaluation", () => {
    let calls = 0;
    const result = evolve(exact({ maximize: () => calls++ % 4, samples: 4, stop: { generations: 2 } }));
    expect(result.evaluations).toBe(120);
    for (const { fitness } of result.population) expect(fitness).toBeCloseTo(1.5, 12);
  });

  it("lets no lucky score stay when survivors are scored again", () => {
    let calls = 0;
    const maximize = (value) => (calls++ === 0 ? 100 : sum(value));
    const options = exact({ maximize, initial: [new Array(24).fill(0)], reduction: elitistReduction() });
    const rescored = evolve({ ...options, rescore: true, stop: { generations: 40 } });
    expect(rescored.best.fitness).toBe(sum(rescored.best.value));
    expect(rescored.evaluations).toBe(10 + 40 * 20);
    calls = 0;
    expect(evolve({ ...options, stop: { generations: 40 } }).best.fitness).toBe(100);
  });

  it("keeps the best different members ever seen", () => {
    const maximize = recording(weighted);
    const { top, best } = evolve(
      exact({ maximize, reduction: simpleReduction(), topCount: 6, stop: { generations: 30 } }),
    );
    const everyScore = [
      ...new Map(maximize.values.map((value) => [String(value), weighted(value)])).values(),
    ];
    expect(top.map(({ fitness }) => fitness)).toEqual(everyScore.sort((a, b) => b - a).slice(0, 6));
    expect(new Set(top.map(({ value }) => String(value))).size).toBe(6);
    expect(top[0]).toBe(best);
  });
});

describe("reports and history", () => {
  it("reports best, mean and diversity from generation 0", () => {
    const reports = [];
    const initial = [
      [0, 0, 1, 1],
      [0, 1, 1, 0],
    ];
    const onGeneration = (report) => reports.push(report);
    evolve(
      exact({
        encoding: bits(4),
        populationSize: 2,
        initial,
        maximize: weighted,
        onGeneration,
        stop: { generations: 2 },
      }),
    );
    expect(reports[0]).toMatchObject({
      generation: 0,
      evaluations: 2,
      best: { fitness: 7 },
      mean: 6,
      diversity: 0.5,
    });
    expect(reports.map(({ progress, stopReason }) => [progress, stopReason])).toEqual([
      [0, "running"],
      [0.5, "running"],
      [1, "generations"],
    ]);
    expect(() => reports[0].checkpoint()).toThrow(/moved on/);
  });

  it("measures real diversity against the bounds, and only when asked", () => {
    const diversities = [];
    const options = {
      minimize: sphere,
      populationSize: 2,
      initial: [
        [-1, 0],
        [1, 0],
      ],
      stop: { generations: 0 },
    };
    const encoding = reals(2, { min: -1, max: 1 });
    evolve({ ...options, encoding, onGeneration: ({ diversity }) => diversities.push(diversity) });
    evolve({
      ...options,
      encoding: { ...encoding, diversity: () => diversities.push("asked") },
      onGeneration: () => {},
    });
    expect(diversities).toEqual([0.5]);
  });

  it("gives the on-line and off-line measures, a survivor counting again", () => {
    const scores = [4, 2, 1, 3, 9, 7];
    let calls = 0;
    const options = exact({ populationSize: 2, maximize: () => scores[calls++], stop: { generations: 2 } });
    const { history } = evolve({ ...options, reduction: elitistReduction({ elites: 1 }), history: true });
    expect(history.map(({ best, mean }) => [best, mean])).toEqual([
      [4, 3],
      [4, 3.5],
      [9, 8],
    ]);
    expect(history[2].online).toBeCloseTo((4 + 2 + 4 + 3 + 9 + 7) / 6, 12);
    expect(history[2].offline).toBeCloseTo((4 + 4 + 9) / 3, 12);
    calls = 0;
    expect(evolve(options).history).toEqual([]);
  });
});
