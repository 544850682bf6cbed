import { describe, expect, it } from "vitest";
import {
  alanderPopulationSize,
  binaryIntegers,
  bits,
  canonicalGa,
  evolve,
  genitor,
  islandModel,
  modGa,
  orderCrossover,
  permutation,
  primitiveEvolution,
  simpleInversionMutation,
  symbols,
} from "../../src/index.js";
import {
  expectToSurviveCheckpoints,
  GOALS,
  onesProblem,
  scriptedRandom,
  times,
} from "../support/contract.js";
import { bitsOf, sum } from "../support/operators.js";

const PRESETS = { canonicalGa, genitor, modGa, primitiveEvolution };

describe.each(Object.keys(PRESETS))("%s", (name) => {
  describe.each(GOALS)("to %s", (goal) => {
    it("finds the optimum over an alphabet", () => {
      const target = goal === "maximize" ? 8 : 0;
      const { stopReason } = evolve({
        ...PRESETS[name](),
        encoding: symbols(8, "xy"),
        [goal]: (word) => word.filter((letter) => letter === "x").length,
        populationSize: 10,
        stop: { target, evaluations: 3000 },
        seed: 1,
      });
      expect(stopReason).toBe("target");
    });

    it("survives a checkpoint", () => {
      expectToSurviveCheckpoints(() => ({ ...onesProblem(goal), ...PRESETS[name]() }));
    });
  });

  it("refuses an unknown option", () => {
    expect(() => PRESETS[name]({ colour: 1 })).toThrow(`${name}() has no option "colour"`);
  });
});

describe("canonicalGa", () => {
  it("takes the worked run of x² step by step, given the chapter's draws", () => {
    const preset = canonicalGa({ geneRate: 0.05 });
    const steps = { selection: [], crossover: [], mutation: [] };
    const withDraws = (role, draws) => {
      const random = scriptedRandom(draws);
      return (...parameters) => {
        const output = preset[role](...parameters.slice(0, -1), {
          ...parameters.at(-1),
          random: Object.assign(random, { integer: () => 0 }),
        });
        steps[role].push(output);
        return output;
      };
    };
    const tables = [];
    const result = evolve({
      ...preset,
      encoding: binaryIntegers(1, { min: 0, max: 31 }),
      maximize: ([x]) => x * x,
      initial: [[13], [24], [8], [19]],
      populationSize: 4,
      selection: withDraws("selection", [0.58, 0.84, 0.11, 0.43]),
      crossover: withDraws("crossover", [0.25, 0.5]),
      // A draw of 0 changes the next gene, and one of 0.9 passes over the rest.
      mutation: withDraws("mutation", [0.9, 0.9, 0, 0.9, 0.9]),
      stop: { generations: 1 },
      seed: 1,
      onGeneration: ({ population }) =>
        tables.push(population.map(({ genome, fitness }) => `${genome.join("")} ${fitness}`)),
    });
    expect(preset.crossoverRate).toBe(0.8);
    expect(steps.selection).toEqual([[1, 3, 0, 1]]);
    expect(steps.crossover.flat()).toEqual(["11011", "10000", "01100", "11001"].map(bitsOf));
    expect(tables).toEqual([
      ["01101 169", "11000 576", "01000 64", "10011 361"],
      ["11011 729", "10000 256", "11100 784", "11001 625"],
    ]);
    expect(sum(result.population.map(({ fitness }) => fitness))).toBe(2394);
    expect(result.best).toMatchObject({ value: [28], fitness: 784 });
  });

  it("stops on convergence", () => {
    const options = { ...onesProblem("maximize"), ...canonicalGa({ geneRate: 0.001 }) };
    expect(evolve({ ...options, stop: { converged: true, generations: 500 } }).stopReason).toBe("converged");
  });

  it("keeps losing the optimum (Rudolph)", () => {
    const { history } = evolve({
      ...canonicalGa(),
      encoding: bits(6),
      maximize: sum,
      populationSize: 8,
      stop: { generations: 300 },
      history: true,
      seed: 1,
    });
    const losses = history.filter((row, i) => row.populationBest < 6 && history[i - 1]?.populationBest === 6);
    expect(losses.length).toBeGreaterThan(20);
  });

  it("refuses a permutation and a bad rate", () => {
    expect(() => evolve({ ...canonicalGa(), encoding: permutation(4), minimize: sum })).toThrow(
      "is permutation",
    );
    expect(() => canonicalGa({ crossoverRate: 80 })).toThrow("canonicalGa: crossoverRate must be");
  });
});

it("genitor sorts a permutation with the operators named, one child a step", () => {
  const result = evolve({
    ...genitor({ pressure: 1.9 }),
    encoding: permutation(8),
    crossover: orderCrossover(),
    mutation: simpleInversionMutation(),
    minimize: (order) => order.filter((item, place) => item !== place).length,
    populationSize: 30,
    stop: { target: 0, evaluations: 10_000 },
    seed: 1,
  });
  expect(result.best.value).toEqual([0, 1, 2, 3, 4, 5, 6, 7]);
  expect(result.evaluations).toBe(30 + result.generations);
});

it("modGa breeds r₂ children from r₁ members, who stay, as do all but r₂ others", () => {
  const preset = modGa({ breeders: 3, deaths: 8 });
  const { generations, evaluations } = evolve({
    ...onesProblem("maximize"),
    ...preset,
    distinct: false,
    populationSize: 20,
    reduction: Object.assign(
      (pool, count, context) => {
        const kept = preset.reduction(pool, count, context);
        expect(new Set(context.mated).size).toBeLessThanOrEqual(3);
        expect(context.mated.every((index) => kept.includes(context.population[index]))).toBe(true);
        expect(kept.filter(context.isParent)).toHaveLength(12);
        return kept;
      },
      { childCount: preset.reduction.childCount },
    ),
    stop: { generations: 10 },
  });
  expect([generations, evaluations]).toEqual([10, 20 + 10 * 8]);
});

it("primitiveEvolution never crosses", () => {
  const crossover = () => expect.unreachable();
  const result = evolve({
    ...onesProblem("maximize"),
    ...primitiveEvolution(),
    crossover,
    stop: { generations: 20 },
  });
  expect(result.generations).toBe(20);
});

it("presets can be the settings of islands", () => {
  const settings = Object.values(PRESETS).map((preset) => preset());
  const result = evolve({
    ...onesProblem("maximize"),
    islands: islandModel({ count: 4, settings }),
    stop: { target: 12, generations: 200 },
  });
  expect(result.stopReason).toBe("target");
});

it("local search improves every child before it is scored", () => {
  const scored = [];
  evolve({
    ...canonicalGa(),
    encoding: bits(10),
    maximize: (genes) => scored.push(genes[0]),
    localSearch: (genes) => genes.with(0, 1),
    populationSize: 10,
    stop: { generations: 4 },
    seed: 1,
  });
  expect(scored).toEqual(times(50, () => 1));
});

it("Alander's rule gives from l to 2l members", () => {
  expect([1, undefined, 2].map((factor) => alanderPopulationSize(40, { factor }))).toEqual([40, 60, 80]);
  expect(() => alanderPopulationSize(40, { factor: 3 })).toThrow(
    "factor must be a finite number from 1 to 2",
  );
});
