import {
  bits,
  convergedGenes,
  deathPenalty,
  evolve,
  islandModel,
  modGa,
  onePointCrossover,
  rouletteSelection,
  schemaBound,
  simpleReduction,
} from "chiasma";
import { describe, expect, it } from "vitest";
import { tally } from "../support/contract.js";
import { contextFor, fitsDistribution, sum, withScores } from "../support/operators.js";
import { exact } from "../support/runs.js";

const mean = (values) => sum(values) / values.length;

it("a member under the death penalty leaves the others' shares of the roulette as they were", () => {
  const context = contextFor();
  const population = withScores([100, 100, 101, deathPenalty()(500, 1, context)]);
  const counts = tally(rouletteSelection()(population, 30_000, context), 4);
  expect(fitsDistribution(counts, [100 / 301, 100 / 301, 101 / 301, 0])).toBe(true);
});

describe("on-line and off-line performance", () => {
  it("weigh every member, and follow the best so far rather than the population's best", () => {
    const populations = [];
    const onGeneration = ({ population }) => populations.push(population.map(({ fitness }) => fitness));
    const populationSize = (generation) => (generation % 2 ? 3 : 12);
    const mutation = (genes, { random }) => genes.map(() => random.below(2));
    const changes = { populationSize, mutation, onGeneration, history: true, stop: { generations: 15 } };
    const { history } = evolve(exact({ maximize: sum, ...changes }));
    const { online, offline } = history.at(-1);
    expect(online).toBeCloseTo(mean(populations.flat()), 9);
    expect(online).not.toBeCloseTo(mean(populations.map(mean)), 3);
    expect(offline).toBeCloseTo(mean(history.map(({ best }) => best)), 9);
    expect(offline).toBeGreaterThan(mean(history.map(({ populationBest }) => populationBest)) + 0.5);
  });

  it("are over every generation of islands, however long their epochs", () => {
    const last = (interval) => {
      const islands = islandModel({ count: 4, interval, topology: () => [] });
      return evolve(exact({ maximize: sum, islands, history: true, stop: { generations: 60 } })).history.at(
        -1,
      );
    };
    expect(last(50).online).toBeCloseTo(last(1).online, 9);
    expect(last(50).offline).toBeCloseTo(last(1).offline, 9);
  });

  it.each(["minimize", "maximize"])("hold no NaN when scores are infinite both ways: %s", (goal) => {
    const objective = ([a, b]) => (a ? Infinity : b ? -Infinity : 1);
    const { history } = evolve(exact({ [goal]: objective, history: true, stop: { generations: 9 } }));
    expect(history.flatMap(Object.values).filter(Number.isNaN)).toEqual([]);
  });
});

it("MOD_GA breeds from no more members than its breeders, though copies are bred again", () => {
  const breeders = new Map();
  const cross = onePointCrossover();
  const crossover = (parents, context) => {
    breeders.set(context.generation, new Set([...(breeders.get(context.generation) ?? []), ...parents]));
    return cross(parents, context);
  };
  evolve({
    ...modGa({ breeders: 10, deaths: 20 }),
    encoding: bits(12),
    maximize: sum,
    crossover,
    stop: { generations: 40 },
    seed: 1,
  });
  expect(Math.max(...[...breeders.values()].map(({ size }) => size))).toBe(10);
});

it("an island that names all four operators is exactly that algorithm", () => {
  const { encoding, seed, ...named } = exact({
    crossoverRate: 0,
    mutationRate: 0,
    reduction: simpleReduction(),
  });
  const islands = islandModel({ settings: [named, named] });
  const result = evolve({ encoding, seed, maximize: sum, islands, stop: { generations: 20 } });
  expect([result.stopReason, result.evaluations]).toEqual(["generations", 2 * 10 * 21]);
});

it("names the genes that have converged", () => {
  const population = [...Array(19).fill("1100"), "0101"].map((genome, i) => ({
    genome: i < 2 ? "1110" : genome,
  }));
  expect(convergedGenes(population)).toEqual([0, 1, 3]);
  expect(convergedGenes(population, { beta: 1 })).toEqual([1]);
  expect(convergedGenes([])).toEqual([]);
  expect(() => convergedGenes([7])).toThrow(/genome of member 0/);
});

it("gives the schema theorem's factored bound", () => {
  const population = ["01101", "11000", "01000", "10011"].map((genome) => ({
    genome,
    fitness: Number.parseInt(genome, 2) ** 2,
  }));
  const bound = schemaBound("*10**", population, { crossoverRate: 0.8, geneRate: 0.01, form: "factored" });
  expect(bound).toBeCloseTo(((576 + 64) / 292.5) * (1 - 0.8 / 4) * (1 - 2 * 0.01), 9);
});
