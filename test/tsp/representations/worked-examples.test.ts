import { describe, expect, it } from "vitest";
import { exchangeSegment } from "../../../src/genome/genes.js";
import {
  adjacencyTour,
  binaryTour,
  edgeVectorTour,
  intersectionCrossover,
  ordinalTour,
  precedenceMatrixTour,
  subtours,
  successorMatrixTour,
} from "../../../src/tsp/representations/index.js";
import { intersect } from "../../../src/tsp/representations/precedence-matrix.js";
import { outcomes } from "../../crossover/permutation/tours.js";
import { bitsOf, withGenomes } from "../../support/operators.js";

const matrix = (...rows) => bitsOf(rows.join(""));

it.each([
  [binaryTour, [0, 1, 2, 3, 4, 5], bitsOf("000001010011100101")],
  [edgeVectorTour, [0, 1, 2, 3, 4, 5], bitsOf("100011000100101")],
  [precedenceMatrixTour, [1, 2, 0, 3], matrix("0001", "1011", "1001", "0000")],
  [precedenceMatrixTour, [1, 3, 0, 2], matrix("0010", "1011", "0000", "1010")],
  [precedenceMatrixTour, [1, 0, 3, 2], matrix("0011", "1011", "0000", "0010")],
  [adjacencyTour, [0, 2, 6, 1, 4, 3, 5, 7], [2, 4, 6, 5, 3, 7, 1, 0]],
  [ordinalTour, [0, 4, 2, 1, 7, 3, 6, 5], [0, 3, 1, 0, 3, 0, 1, 0]],
])("%o writes and reads %j", (create, tour, genome) => {
  const { encode, decode } = create(tour.length);
  expect(encode(tour)).toEqual(genome);
  expect(decode(genome)).toEqual(tour);
});

it("the successor matrix tells a tour, read from city 0, from two subtours", () => {
  const { encode, decode, isTour } = successorMatrixTour(4);
  expect(encode([1, 2, 0, 3])).toEqual(matrix("0001", "0010", "1000", "0100"));
  expect(decode(matrix("0001", "0010", "1000", "0100"))).toEqual([0, 3, 1, 2]);
  expect(isTour(matrix("0100", "1000", "0001", "0010"))).toBe(false);
});

it("one-point crossover and bit flips break a binary tour", () => {
  const { encode, isTour } = binaryTour(6);
  const children = exchangeSegment(encode([0, 1, 2, 3, 4, 5]), encode([5, 4, 3, 2, 1, 0]), 9, 18);
  expect(children).toEqual([bitsOf("000001010010001000"), bitsOf("101100011011100101")]);
  expect([...children, bitsOf("110001010011100101")].map(isTour)).toEqual([false, false, false]);
});

it("a binary city takes ⌈log₂ n⌉ bits, at powers of two too", () => {
  expect([2, 3, 4, 5, 8, 9].map((size) => binaryTour(size).length / size)).toEqual([1, 2, 2, 3, 3, 4]);
});

describe("the intersection of precedence matrices", () => {
  const { encode, decode, repair } = precedenceMatrixTour(4);
  const parents = [encode([1, 2, 0, 3]), encode([1, 3, 0, 2])];
  const common = matrix("0000", "1011", "0000", "0000");
  const SIX = ["1023", "1032", "1203", "1230", "1302", "1320"];

  it("keeps the common 1s, then adds the first parent's among the chosen cities", () => {
    expect(intersect(...parents, [false, false, false, false])).toEqual(common);
    expect(intersect(...parents, [true, false, true, false])).toEqual(matrix("0000", "1011", "1000", "0000"));
    expect(intersect(...parents, [true, true, true, true])).toEqual(parents[0]);
  });

  it("can be completed in six ways", () => {
    const crossover = intersectionCrossover();
    expect(outcomes(300, (context) => decode(repair(common, context)).join(""))).toEqual(SIX);
    expect(outcomes(300, (context) => decode(crossover(withGenomes(parents), context)[0]).join(""))).toEqual(
      SIX,
    );
  });
});

describe("subtours", () => {
  it("finds each closed tour", () => {
    expect(subtours([2, 4, 6, 5, 1, 3, 0, 7])).toEqual([[0, 2, 6], [1, 4], [3, 5], [7]]);
    expect(subtours([1, 0, 3, 2])).toEqual([
      [0, 1],
      [2, 3],
    ]);
    expect(subtours([2, 4, 6, 5, 3, 7, 1, 0])).toEqual([[0, 2, 6, 1, 4, 3, 5, 7]]);
  });

  it("refuses a list that does not fall into closed tours", () => {
    expect(() => subtours([1, 2, 1])).toThrow("the adjacency list repeats 1 at position 2");
    expect(() => subtours(null)).toThrow("must be an array of cities, but got null");
  });
});
