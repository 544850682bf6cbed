import * as chiasma from "chiasma";
import * as trees from "chiasma/trees";
import * as tsp from "chiasma/tsp";
import { describe, expect, it } from "vitest";
import { sum } from "../support/operators.js";
import { exact, recording } from "../support/runs.js";

const { bits, evolve, islandModel } = chiasma;
const stop = { generations: 3 };

const OPTION_OF = {
  Selection: "selection",
  Crossover: "crossover",
  Mutation: "mutation",
  Reduction: "reduction",
  Scaling: "scaling",
  Penalty: "penalty",
  Search: "localSearch",
  Rate: "mutationRate",
  Schedule: "crossoverRate",
  Start: "initial",
  Topology: "topology",
};
const factories = Object.entries({ ...chiasma, ...tsp, ...trees }).flatMap(([name, factory]) => {
  const option = OPTION_OF[name.match(/[A-Z][a-z]+$/)];
  return option ? [[name, option, factory]] : [];
});

it.each(factories)(
  "%s is refused by name, before any evaluation, when it is not called",
  (name, option, factory) => {
    const maximize = recording(sum);
    const run = () => {
      const given =
        option === "topology" ? { islands: islandModel({ topology: factory }) } : { [option]: factory };
      evolve({ encoding: bits(8), maximize, ...given });
    };
    expect(run).toThrow(`got ${name} without being called`);
    expect(maximize.values).toEqual([]);
  },
);

describe("a user's own operator runs", () => {
  function tweak(genome = []) {
    return genome.map(() => 1);
  }
  function bitFlipMutation(genome) {
    return genome.map(() => 1);
  }

  it.each([
    ["with a default for its parameter", tweak],
    ["with a factory's name", bitFlipMutation],
    [
      "with properties of its own",
      Object.assign((genome) => tweak(genome), { R: 1, A: 2, edit: 3, fresh: 4 }),
    ],
  ])("%s", (_, mutation) => {
    expect(evolve(exact({ maximize: sum, mutation, stop })).best.fitness).toBe(24);
  });

  it("as a scaling", () => {
    const weigh = (population) => population.map(({ fitness }) => 2 ** fitness);
    const options = { encoding: bits(24), maximize: sum, stop, seed: 1 };
    expect(evolve({ ...options, scaling: weigh })).toEqual(
      evolve({ ...options, scaling: chiasma.customScaling(weigh) }),
    );
  });
});

it.each([
  ["reduction", (pool, count) => pool.slice(0, count).with(1, undefined)],
  ["extension", (parents, children) => [...parents, {}, ...children]],
])("a %s that returns what is no member is named", (option, operator) => {
  expect(() => evolve(exact({ maximize: sum, [option]: operator, stop }))).toThrow(
    `What the ${option} returns`,
  );
});

describe("move", () => {
  const swap = (genes, { random }) => {
    const [i, j] = [random.below(genes.length), random.below(genes.length)];
    return genes.with(i, genes[j]).with(j, genes[i]);
  };
  const options = {
    encoding: bits(30),
    initial: (_, { random }) => random.shuffle(Array.from({ length: 30 }, (_, i) => +(i < 9))),
    seed: 1,
  };

  it.each([
    ["as an option", { move: swap }],
    ["from one known value", { move: swap, initial: [Array.from({ length: 30 }, (_, i) => +(i < 9))] }],
    ["as a list", { move: [swap, swap] }],
    ["on the encoding", { encoding: { ...bits(30), move: swap } }],
    ["beside a classic operator", { move: swap, selection: chiasma.rankSelection() }],
  ])("keeps what it preserves, %s", (_, changes) => {
    const maximize = recording((genes) => sum(genes.map((gene, i) => gene * i)));
    evolve({ ...options, ...changes, maximize, stop: { evaluations: 1500 } });
    expect(new Set(maximize.values.map(sum))).toEqual(new Set([9]));
  });

  it.each([
    [{ move: [] }, /move must be a function or a list/],
    [{ move: [swap, 3] }, /move\[1\] must be a function/],
    [{ move: swap, mutation: swap }, /move or mutation, not both/],
    [{ strategy: "annealing" }, /spread from a preset/],
  ])("refuses %o", (changes, message) => {
    expect(() => evolve({ ...options, maximize: sum, ...changes })).toThrow(message);
  });
});

it.each([bits(30), chiasma.reals(2, { min: 0, max: 1 })])(
  "an initial function is asked for P0 alone: $name",
  (encoding) => {
    const queue = Array.from({ length: 20 }, () => Array(encoding.length).fill(1));
    const options = {
      encoding,
      minimize: sum,
      populationSize: 20,
      initial: () => queue.shift(),
      stop: { evaluations: 6000 },
      seed: 1,
    };
    expect(evolve(options).best.fitness).toBeLessThan(1e-9);
  },
);

it("an own encoding may have data called move", () => {
  const encoding = { create: () => 0, mutation: (x) => x + 1, move: 2 };
  expect(evolve({ encoding, maximize: (x) => x, stop }).best.fitness).toBeGreaterThan(0);
});
