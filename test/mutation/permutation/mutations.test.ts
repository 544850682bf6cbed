import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { swapGenes } from "../../../src/genome/genes.js";
import { evolve, integers, permutation } from "../../../src/index.js";
import { moveReversed, moveSegment } from "../../../src/mutation/permutation/displacement.js";
import * as mutations from "../../../src/mutation/permutation/index.js";
import { shuffleSegment } from "../../../src/mutation/permutation/scramble.js";
import { reverseSegment } from "../../../src/mutation/permutation/simple-inversion.js";
import { everyTour, inOrder, outcomes, sorted, tally, tours } from "../../crossover/permutation/tours.js";
import { contextFor, fitsDistribution } from "../../support/operators.js";

function edited(size, edit) {
  const tour = inOrder(size);
  edit(tour);
  return tour;
}

// A segment of 3 put after city 6 begins at position 4, and a single city at position 6.
const WORKED_EXAMPLES = [
  [
    mutations.displacementMutation,
    (tour) => moveSegment(tour, { from: 2, to: 5 }, 4),
    [0, 1, 5, 6, 2, 3, 4, 7],
  ],
  [
    mutations.inversionMutation,
    (tour) => moveReversed(tour, { from: 2, to: 5 }, 4),
    [0, 1, 5, 6, 4, 3, 2, 7],
  ],
  [mutations.insertionMutation, (tour) => moveSegment(tour, { from: 3, to: 4 }, 6), [0, 1, 2, 4, 5, 6, 3, 7]],
  [mutations.exchangeMutation, (tour) => swapGenes(tour, 2, 4), [0, 1, 4, 3, 2, 5, 6, 7]],
  [
    mutations.simpleInversionMutation,
    (tour) => reverseSegment(tour, { from: 2, to: 5 }),
    [0, 1, 4, 3, 2, 5, 6, 7],
  ],
];

it.each(WORKED_EXAMPLES)("%o gives the worked example's child", (create, kernel, child) => {
  const mutation = create();
  expect(edited(8, kernel)).toEqual(child);
  expect(outcomes(2000, (context) => mutation(inOrder(8), context))).toContainEqual(child);
});

it("scrambleMutation can give the worked example's child, among all 24 orders of its segment", () => {
  const children = outcomes(500, ({ random }) =>
    edited(8, (tour) => shuffleSegment(tour, { from: 3, to: 7 }, random)),
  );
  expect(children).toContainEqual([0, 1, 2, 4, 5, 6, 3, 7]);
  expect(children).toEqual(
    everyTour(4)
      .map((order) => [0, 1, 2, ...order.map((k) => k + 3), 7])
      .sort(),
  );
});

const elsewhere = (before, moved, after) => {
  const rest = [...before, ...after];
  const starts = inOrder(rest.length + 1).filter((start) => start !== before.length);
  return starts.map((start) => [...rest.slice(0, start), ...moved, ...rest.slice(start)]);
};

/** Each mutation by definition: the equally likely children for a segment, or none if it never draws that one. */
const DEFINITIONS = {
  displacementMutation: elsewhere,
  insertionMutation: (before, segment, after) =>
    segment.length === 1 ? elsewhere(before, segment, after) : [],
  inversionMutation: (before, segment, after) => {
    if (before.length + after.length === 0) return [segment.reverse()];
    return segment.length > 1 ? elsewhere(before, segment.reverse(), after) : [];
  },
  exchangeMutation: (before, [first, ...rest], after) =>
    rest.length > 0 ? [[...before, rest.pop(), ...rest, first, ...after]] : [],
  simpleInversionMutation: (before, segment, after) =>
    segment.length > 1 ? [[...before, ...segment.reverse(), ...after]] : [],
  scrambleMutation: (before, segment, after) =>
    segment.length > 1
      ? everyTour(segment.length).map((order) => [...before, ...order.map((k) => segment[k]), ...after])
      : [],
};

function probabilitiesOf(define, size) {
  const tour = inOrder(size);
  const bySegment = tour
    .flatMap((from) =>
      tour
        .slice(from)
        .map((last) => define(tour.slice(0, from), tour.slice(from, last + 1), tour.slice(last + 1))),
    )
    .filter((children) => children.length > 0);
  const probabilities = new Map();
  for (const children of bySegment) {
    for (const key of children.map((child) => JSON.stringify(child))) {
      probabilities.set(key, (probabilities.get(key) ?? 0) + 1 / children.length / bySegment.length);
    }
  }
  return probabilities;
}

describe.each(Object.entries(mutations))("%s", (name, create) => {
  const mutation = create();
  const misplaced = (order) => order.filter((item, place) => item !== place).length;

  it("gives a new permutation, and leaves the given one alone", () => {
    fc.assert(
      fc.property(tours(1), fc.nat(), ([tour], seed) => {
        const child = mutation(Object.freeze(tour), contextFor({ seed }));
        expect(child).not.toBe(tour);
        expect(sorted(child)).toEqual(sorted(tour));
      }),
    );
  });

  it("leaves one city as it is", () => {
    expect(mutation([0], contextFor())).toEqual([0]);
  });

  it.each([2, 3, 4, 5])("makes each child as often as its definition says, at length %i", (size) => {
    const expected = probabilitiesOf(DEFINITIONS[name], size);
    const counts = tally(size ** 4 * 20, (context) => mutation(inOrder(size), context));
    expect([...counts.keys()].sort()).toEqual([...expected.keys()].sort());
    expect(
      fitsDistribution(
        [...expected.keys()].map((key) => counts.get(key)),
        [...expected.values()],
      ),
    ).toBe(true);
  });

  it("solves in both directions with no crossover, and harms no initial tour", () => {
    const initial = Array(10).fill(Object.freeze([3, 5, 0, 4, 2, 1]));
    const options = {
      encoding: permutation(6),
      mutation,
      crossoverRate: 0,
      initial,
      populationSize: 10,
      stop: { generations: 80 },
      seed: 1,
    };
    expect(evolve({ ...options, minimize: misplaced }).best.value).toEqual(inOrder(6));
    expect(evolve({ ...options, maximize: (order) => -misplaced(order) }).best.value).toEqual(inOrder(6));
  });

  it("is refused by name on another encoding, or with an unknown option", () => {
    const options = { encoding: integers(4, { min: 0, max: 3 }), mutation, minimize: misplaced };
    expect(() => evolve(options)).toThrow(`${name}() works on permutation, but the encoding is integers`);
    expect(() => create({ geneRate: 0.1 })).toThrow(`${name}() has no option "geneRate"`);
  });
});
