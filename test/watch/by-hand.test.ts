import * as ga from "chiasma";
import * as tsp from "chiasma/tsp";
import { describe, expect, it } from "vitest";
import { bitsOf, fitsDistribution } from "../support/operators.js";

const { crossByHand, mutateByHand, reduceByHand, selectByHand } = ga;

const PLAIN = [0, 1, 2, 3, 4, 5, 6, 7];
const WOVEN = [1, 3, 5, 7, 6, 4, 2, 0];
const MIXED = [2, 6, 4, 0, 5, 7, 1, 3];
const SQUARES = [169, 576, 64, 361];
const texts = (genomes) => genomes.map((genes) => genes.join(""));
const overSeeds = (count, call) =>
  [...new Set(Array.from({ length: count }, (_, seed) => call(seed)))].sort();

describe("the worked examples", () => {
  it("spins the roulette", () => {
    const { chances, picks } = selectByHand(ga.rouletteSelection(), SQUARES, {
      spins: [0.58, 0.84, 0.11, 0.43],
    });
    expect(picks).toEqual([1, 3, 0, 1]);
    expect(chances).toEqual(SQUARES.map((score) => score / 1170));
  });

  it.each([
    ["1010001110", "0011010010", 4, "1010010010", "0011001110"],
    ["11000", "10011", 2, "11011", "10000"],
    ["01101", "11000", 3, "01100", "11001"],
    ["000001010011100101", "101100011010001000", 9, "000001010010001000", "101100011011100101"],
  ])("cuts %s and %s at %i", (a, b, cut, ...children) => {
    expect(crossByHand(ga.onePointCrossover(), [a, b], { cuts: [cut] })).toEqual(children);
    const arrays = [a, b].map((text) => Object.freeze(bitsOf(text)));
    expect(crossByHand(ga.onePointCrossover(), arrays, { cuts: [cut] })).toEqual(children.map(bitsOf));
  });

  it.each([
    ["1001001", "1101101", "0001110", "1001111"],
    ["1110000", "1011001", "1000111", "1010111"],
    ["1100011", "1011001", "1000111", "1000101"],
  ])("follows the mask %s", (mask, a, b, child) => {
    for (const create of [ga.uniformCrossover, ga.fitnessWeightedCrossover, ga.annealedCrossover])
      expect(crossByHand(create(), [a, b], { mask })[0]).toBe(child);
    expect(crossByHand(ga.maskCrossover({ mask: bitsOf(mask) }), [a, b])[0]).toBe(child);
  });

  it.each([
    [ga.partiallyMappedCrossover, MIXED, { segment: [3, 6] }, ["31205764", "26734510"]],
    [ga.cycleCrossover, WOVEN, { donors: [0, 1] }, ["01536427", "13274560"]],
    [ga.orderCrossover, WOVEN, { segment: [2, 5] }, ["76234015", "34576012"]],
    [ga.orderBasedCrossover, WOVEN, { positions: [5, 1, 2] }, ["01235467", "13276450"]],
    [ga.positionBasedCrossover, WOVEN, { positions: [1, 2, 5] }, ["03512467", "31276540"]],
    [ga.alternatingPositionCrossover, MIXED, {}, ["02164357", "20614357"]],
  ])("operator %#", (create, mate, choices, children) => {
    expect(texts(crossByHand(create(), [PLAIN, mate], choices))).toEqual(children);
  });

  it("edgeRecombinationCrossover, from each first city", () => {
    const from = (start) =>
      overSeeds(
        150,
        (seed) => crossByHand(ga.edgeRecombinationCrossover(), ["012345", "132045"], { start, seed })[0],
      );
    expect(from(0).join(" ")).toBe("021345 021543 023154 023451 045123 045132 054312 054321");
    expect(from(1).join(" ")).toBe("123405 123450 132045 132054 150234 150432 154023 154320");
  });

  it("votingCrossover", () => {
    const crossover = ga.votingCrossover({ parentCount: 4, threshold: 3 });
    const parents = ["032415", "013245", "210435", "012345"];
    const children = overSeeds(60, (seed) => crossByHand(crossover, parents, { seed })[0]);
    expect(children.join(" ")).toBe("012345 012435 013245 013425 014235 014325");
  });

  it("intersectionCrossover keeps just what both parents have", () => {
    const parents = ["0001101110010000", "0010101100001010"];
    const children = overSeeds(
      40,
      (seed) => crossByHand(tsp.intersectionCrossover(), parents, { mask: "0000", seed })[0],
    );
    const common = children.map((child) => Number.parseInt(child, 2)).reduce((a, b) => a & b);
    expect(common).toBe(0b0000_1011_0000_0000);
    expect(children).toContain("0011101100000010");
  });

  it.each([
    [ga.displacementMutation, { segment: [2, 5], after: 6 }, "01562347"],
    [ga.inversionMutation, { segment: [2, 5], after: 6 }, "01564327"],
    [ga.insertionMutation, { positions: [3], after: 6 }, "01245637"],
    [ga.exchangeMutation, { positions: [2, 4] }, "01432567"],
    [ga.simpleInversionMutation, { segment: [2, 5] }, "01432567"],
    [ga.scrambleMutation, { segment: [3, 7], order: [4, 5, 6, 3] }, "01245637"],
  ])("operator %#", (create, choices, mutant) => {
    expect(mutateByHand(create(), PLAIN, choices).join("")).toBe(mutant);
  });

  it("flips the one bit", () => {
    for (const mutation of [ga.bitFlipMutation(), ga.canonicalGa().mutation])
      expect(mutateByHand(mutation, "01100", { positions: [0] })).toBe("11100");
  });
});

describe("other choices", () => {
  it("takes cities counted from 1", () => {
    const tour = [1, 2, 3, 4, 5, 6, 7, 8];
    expect(mutateByHand(ga.displacementMutation(), tour, { segment: [2, 5], after: 7 })).toEqual([
      1, 2, 6, 7, 3, 4, 5, 8,
    ]);
    expect(mutateByHand(ga.insertionMutation(), "123", { positions: [2], after: null })).toBe("312");
    expect(crossByHand(ga.edgeRecombinationCrossover(), ["1234", "1243"], { start: 4 })[0][0]).toBe("4");
  });

  it("cuts in several places, given in any order", () => {
    const parents = ["000000", "111111"];
    expect(crossByHand(ga.twoPointCrossover(), parents, { cuts: [4, 1] })).toEqual(["011100", "100011"]);
    expect(crossByHand(ga.multiPointCrossover(), parents, { cuts: [1, 2, 5] })[0]).toBe("010001");
  });

  it("weighs parents by their scores, and draws genes from an encoding's range", () => {
    expect(crossByHand(ga.fitnessWeightedCrossover(), ["0000", "1111"], { fitness: [0, 5] })[0]).toBe("1111");
    const encoding = ga.integers(3, { min: 4, max: 5 });
    expect(mutateByHand(ga.uniformMutation(), [4, 4, 5], { positions: [0, 2], encoding })).toEqual([5, 4, 4]);
  });

  it("crosses the other representations of a tour", () => {
    const lists = ["12340", "23401"];
    // From city 0: the first parent's 1, the second's 3, the first's 4, and then only city 2 is left.
    expect(crossByHand(tsp.alternatingEdgesCrossover(), lists, { start: 0 })[0]).toBe("13042");
    expect(crossByHand(tsp.subtourChunksCrossover(), lists, { start: 2, mask: "1111" })).toEqual(lists);
    expect(crossByHand(tsp.rowCrossover(), ["010001100", "001100010"], { mask: "101" })[0]).toBe("010100100");
  });

  it("spins every wheel, and holds tournaments", () => {
    const picks = (selection, options) => selectByHand(selection, SQUARES, options).picks;
    expect(picks(ga.universalSelection(), { spins: [0.1] }).sort()).toEqual([0, 1, 1, 3]);
    expect(picks(ga.remainderSelection(), { spins: [0, 0.99] }).sort()).toEqual([0, 1, 3, 3]);
    expect(picks(ga.rankSelection(), { spins: [0.19, 0.21, 0.65, 0.71] })).toEqual([0, 1, 2, 3]);
    const entrants = [
      [0, 2],
      [3, 1],
    ];
    expect(picks(ga.tournamentSelection(), { entrants })).toEqual([0, 1]);
    expect(picks(ga.tournamentSelection(), { entrants, goal: "minimize" })).toEqual([2, 3]);
  });

  it("scales and shares", () => {
    const chances = (population, scaling) =>
      selectByHand(ga.rouletteSelection(), population, { scaling }).chances;
    expect(chances([1, 2], ga.powerScaling({ exponent: 2 }))).toEqual([
      expect.closeTo(0.2),
      expect.closeTo(0.8),
    ]);
    const crowd = ["0000", "0000", "1111"].map((genome) => ({ genome, fitness: 1 }));
    expect(chances(crowd, ga.sharingScaling({ radius: 2 }))).toEqual([0.25, 0.25, 0.5]);
  });

  it("reduces", () => {
    const children = [729, 256, 784, 625];
    expect(reduceByHand(ga.simpleReduction(), SQUARES, children)).toEqual(children);
    expect(reduceByHand(ga.elitistReduction(), SQUARES, children)).toEqual([784, 729, 625, 576]);
    expect(reduceByHand(ga.suzukiReduction(), SQUARES, children.slice(0, 3))).toEqual([576, 729, 256, 784]);
    expect(reduceByHand(ga.modGaReduction(), SQUARES, [1], { mated: [0, 2, 3] })).toEqual([169, 64, 361, 1]);
  });
});

it.each([
  [ga.remainderSelection, { restBy: "fitness" }],
  [ga.rankSelection, {}],
  [ga.rankSelection, { pressure: 1.3 }],
  [ga.tournamentSelection, { size: 3 }],
  [ga.tournamentSelection, { size: 3, probability: 0.6 }],
  [ga.tournamentSelection, { size: 3, probability: 0.7, replacement: false }],
  [ga.tournamentSelection, { size: 9, replacement: false }],
])("gives the chances by which scheme %# picks, ties included", (create, options) => {
  const scores = [3, 9, 3, 1, 9, 5];
  const counts = scores.map(() => 0);
  const count = create === ga.remainderSelection ? 6 : 1000;
  for (let seed = 0; seed < 6000 / count; seed++)
    for (const pick of selectByHand(create(options), scores, { count, seed }).picks) counts[pick]++;
  const { chances } = selectByHand(create(options), scores, { count });
  expect(chances.reduce((a, b) => a + b)).toBeCloseTo(1, 12);
  expect(fitsDistribution(counts, chances)).toBe(true);
});

it.each([
  [
    () => crossByHand(ga.onePointCrossover(), ["110", "001"], { cuts: [3] }),
    /cuts\[0\] must be an integer from 1 to 2/,
  ],
  [
    () => crossByHand(ga.twoPointCrossover(), ["110", "001"], { cuts: [1] }),
    /cuts must be an array of 2 integers/,
  ],
  [() => crossByHand(ga.onePointCrossover(), ["110", "001"], { cut: 1 }), /Did you mean "cuts"/],
  [
    () => crossByHand(ga.orderCrossover(), ["012", "210"], { cuts: [1, 2] }),
    /no use for cuts. It takes segment/,
  ],
  [() => crossByHand(ga.orderCrossover(), ["012", "211"]), /each city once/],
  [() => crossByHand(ga.onePointCrossover(), ["110", "01"]), /3 genes long/],
  [() => crossByHand(ga.onePointCrossover, ["110", "001"]), /without being called/],
  [() => crossByHand(ga.votingCrossover(), ["012", "210"]), /an array of 4 genomes/],
  [() => mutateByHand(ga.orderCrossover(), "012"), /must be a mutation/],
  [
    () => mutateByHand(ga.uniformMutation(), "9", { encoding: ga.integers(1, { min: 9, max: 10 }) }),
    /must be an array/,
  ],
  [() => mutateByHand(ga.bitFlipMutation(), "012"), /position 2/],
  [
    () => mutateByHand(ga.displacementMutation(), "1234", { segment: [0, 2], after: 2 }),
    /one of the cities \[3, 4\]/,
  ],
  [() => mutateByHand(ga.scrambleMutation(), "1234", { segment: [0, 2], order: [1, 1] }), /each once/],
  [() => mutateByHand(ga.exchangeMutation(), "1234", { positions: [1, 1] }), /all different/],
  [
    () => selectByHand(ga.rouletteSelection(), SQUARES, { spins: [0.5] }),
    /4 parents takes 4 spins, but got 1/,
  ],
  [() => selectByHand(ga.rouletteSelection(), SQUARES, { entrants: [[0, 1]] }), /only a tournament/],
  [
    () => selectByHand(ga.rouletteSelection(), SQUARES, { scaling: ga.sharingScaling() }),
    /genome, for sharing/,
  ],
  [() => reduceByHand(ga.simpleReduction(), [1, Number.NaN], [1]), /parents\[1\]/],
])("names a mistake: %#", (call, message) => {
  expect(call).toThrow(message);
});
