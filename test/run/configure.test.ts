import {
  bitFlipMutation,
  bits,
  createRun,
  customScaling,
  evolve,
  integers,
  islandModel,
  onePointCrossover,
  permutation,
  reals,
  tournamentSelection,
} from "chiasma";
import { describe, expect, it } from "vitest";
import { sum } from "../support/operators.js";
import { exact, recording } from "../support/runs.js";

describe("mistakes fail before any evaluation, by name", () => {
  it.each([
    [{ populationsize: 5 }, /no option "populationsize"\. Did you mean "populationSize"\?/],
    [{ stop: { generation: 5 } }, /stop has no option "generation"\. Did you mean "generations"\?/],
    [{ concurrency: 4 }, /Use evolveAsync/],
    [{ minimize: sum }, /exactly one of .* got minimize and maximize/],
    [{ maximize: undefined }, /exactly one of .* got none/],
    [{ maximize: 3 }, /maximize must be a function, but got 3/],
    [{ goals: ["minimize"] }, /maximize is for one objective/],
    [{ encoding: undefined }, /encoding must be an encoding/],
    [{ encoding: bits }, /encoding must be an encoding.* a function/],
    [{ encoding: { create: () => 1 } }, /no operators/],
    [{ crossoverRate: 1.5 }, /crossoverRate must be .* from 0 to 1, but got 1.5/],
    [{ mutationRate: Number.NaN }, /mutationRate must be .* NaN/],
    [{ populationSize: 0 }, /populationSize must be an integer from 1/],
    [{ populationSize: 2.5 }, /populationSize must be an integer/],
    [{ populationSize: 1e9 }, /populationSize must be an integer from 1 to 1000000,/],
    [{ encoding: bits(1e7), populationSize: 1e6 }, /populationSize × the genome length must be at most/],
    [{ encoding: bits(1e5), populationSize: 1000, islands: islandModel({ count: 100 }) }, /genome length/],
    [{ seed: {} }, /seed must be/],
    [{ stop: 100 }, /stop must be an object, but got 100/],
    [{ stop: { generations: -1 } }, /stop.generations must be/],
    [{ stop: { seconds: -1 } }, /stop.seconds must be/],
    [{ stop: { target: "3" } }, /stop.target must be a number/],
    [{ stop: { converged: 2 } }, /stop.converged must be/],
    [{ samples: 5, stop: { evaluations: 3 } }, /stop.evaluations must be .* at least 5/],
    [{ rebreed: 3 }, /rebreed needs the violation/],
    [{ cache: true, rescore: true }, /cache cannot go with rescore/],
    [{ crossover: null }, /crossover must be a function, but got null/],
    [{ selection: "tournament" }, /selection must be a function/],
    [{ selection: tournamentSelection }, /without being called/],
    [{ mutation: bitFlipMutation }, /without being called/],
    [{ mutation: onePointCrossover() }, /mutation must be a mutation, but got onePointCrossover/],
    [
      { encoding: permutation(5), mutation: bitFlipMutation() },
      /bitFlipMutation\(\) works on bits, but the encoding is permutation/,
    ],
    [{ encoding: permutation(5), crossover: onePointCrossover() }, /onePointCrossover\(\) works on/],
    [
      {
        encoding: permutation(3),
        initial: [
          [0, 1, 2],
          [0, 2, 2],
        ],
      },
      /initial\[1\] .* repeats 2 at position 2/,
    ],
    [
      { encoding: reals(2, { min: 0, max: 1 }), initial: [[0, 7]] },
      /initial\[0\] .* position 1 .* from 0 to 1, but got 7/,
    ],
    [{ encoding: integers(2, { min: 0, max: 3 }), initial: [[0.5, 1]] }, /position 0 must be an integer/],
    [{ initial: [[1, 0]] }, /array of 8 genes/],
    [{ initial: () => [2, 0, 0, 0, 0, 0, 0, 0] }, /initial\[0\] .* position 0/],
    [{ islands: { count: 4 } }, /islandModel/],
  ])("%#: %o", (changes, message) => {
    const maximize = recording(sum);
    expect(() => evolve({ encoding: bits(8), maximize, ...changes })).toThrow(message);
    expect(maximize.values).toEqual([]);
  });

  it("points each driver's options to the right one", () => {
    expect(() => createRun({ encoding: bits(8), maximize: sum })).toThrow(/Give goal or goals/);
    expect(() => createRun({ encoding: bits(8) })).toThrow(/goal must be "minimize" or "maximize"/);
    expect(() => evolve({ encoding: bits(8), goal: "maximize" })).toThrow(/no option "goal"/);
    expect(() => evolve()).toThrow(/options of evolve must be an object/);
  });
});

describe("a user's operator that breaks its contract is named", () => {
  it.each([
    [{ selection: () => [0] }, /selection returns must be 10 indices/],
    [{ selection: (_, count) => new Array(count).fill(10) }, /from 0 to 9, but got 10/],
    [{ crossover: ([a]) => a.genome }, /crossover returns must be an array of genomes/],
    [{ crossover: (parents) => parents }, /crossover returns must be an array of genomes/],
    [{ mutation: () => {} }, /mutation must return a genome, but returned undefined/],
    [{ mutation: async (genome) => genome }, /returned a promise/],
    [{ reduction: (pool) => pool }, /reduction returns must be 10 members/],
    [{ reduction: (_, count) => [...Array(count).keys()] }, /reduction returns must be 10 members/],
    [{ repair: (genes) => genes.with(3, 2) }, /repair or local search broke a genome: .* position 3/],
    [{ extension: () => [] }, /extension returns/],
    [{ scaling: customScaling((population) => population.map(() => -1)) }, /scaling returns/],
    [{ scaling: () => [] }, /What the scaling returns/],
    [{ mutationRate: () => 2 }, /mutationRate must be/],
  ])("%#", (changes, message) => {
    expect(() => evolve(exact({ maximize: sum, ...changes }))).toThrow(message);
  });
});

it("fills the initial population round known values, or from a function", () => {
  const options = {
    encoding: integers(1, { min: 0, max: 99 }),
    maximize: sum,
    populationSize: 3,
    stop: { generations: 0 },
  };
  const values = (initial) => evolve({ ...options, initial }).population.map(({ value }) => value);
  expect(values([[7], Int32Array.of(7)]).slice(0, 2)).toStrictEqual([[7], [7]]);
  expect(values((index) => [index * 2])).toEqual([[0], [2], [4]]);
});
