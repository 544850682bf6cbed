import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createRandom, evolve, permutation } from "../../src/index.js";
import {
  functionProblem,
  greedyStart,
  matrixProblem,
  nearestNeighborStart,
  orOptSearch,
  pointsProblem,
  solveTsp,
  tourLength,
  tspOptions,
} from "../../src/tsp/index.js";
import { contextFor } from "../support/operators.js";
import { exactLength, oneWayMatrix, range, scatter } from "./support.js";

const tableOf = (size, entry) => range(size).map((i) => range(size).map((j) => entry(i, j)));
const legsOf = (tour, path) => tour.map((city, i) => [tour.at(i - 1), city]).slice(path ? 1 : 0);
const has = (edges, from, to, isEitherWay) =>
  edges.some(([a, b]) => (a === from && b === to) || (isEitherWay && a === to && b === from));

const plane = pointsProblem(scatter(60));
const straight = (i, j) => Math.round(plane.distance(i, j));
const skews = oneWayMatrix(60);
const skewed = (i, j) => straight(i, j) + (skews[i][j] >> 4);

/** Matrices of 2 to 7 cities, symmetric or not. */
const smallMatrices = (entry) =>
  fc
    .tuple(fc.integer({ min: 2, max: 7 }), fc.array(entry, { minLength: 49, maxLength: 49 }), fc.boolean())
    .map(([size, entries, isSymmetric]) =>
      tableOf(size, (i, j) => entries[isSymmetric && i > j ? 7 * j + i : 7 * i + j]),
    );

describe("missing roads", () => {
  it("are as few as can be and named, and the rest is then shortest", () => {
    const paths = fc.constantFrom(undefined, {}, { start: 1 });
    fc.assert(
      fc.property(
        smallMatrices(fc.option(fc.nat(20), { freq: 2 })),
        paths,
        fc.boolean(),
        (rows, path, isMatrix) => {
          const problem = isMatrix ? matrixProblem(rows) : functionProblem(rows.length, (i, j) => rows[i][j]);
          const { tour, length, missingRoads, best, feasible } = solveTsp(problem, { seed: 1, path });
          const least = exactLength({ size: rows.length, distance: (i, j) => rows[i][j] ?? 1000 }, path);
          expect(1000 * missingRoads.length + best.fitness).toBe(least);
          expect(missingRoads.toSorted()).toEqual(
            legsOf(tour, path)
              .filter(([i, j]) => rows[i][j] === null)
              .sort(),
          );
          expect([length, feasible]).toEqual(least < 1000 ? [least, true] : [Infinity, false]);
        },
      ),
      { numRuns: 100 },
    );
  });

  it.each([true, false])("are avoided when nine in ten are missing (symmetric: %s)", (isSymmetric) => {
    const order = createRandom(1).shuffle(range(60));
    const isOpen = (i, j) =>
      order[(order.indexOf(i) + 1) % 60] === j || skews[i][j] <= (isSymmetric ? 35 : 80);
    const rows = tableOf(60, (i, j) =>
      isOpen(i, j) || (isSymmetric && isOpen(j, i)) ? straight(i, j) : null,
    );
    expect(solveTsp(matrixProblem(rows), { seed: 1, populationSize: 60 }).missingRoads).toEqual([]);
  });
});

describe.each([
  ["to reach a stop", skewed, (_, j) => j === 7],
  ["to reach and leave two stops", straight, (i, j) => [7, 30].includes(i) !== [7, 30].includes(j)],
  ["between two halves", straight, (i, j) => i < 30 !== j < 30],
])("a huge cost %s", (_, distance, isHuge) => {
  const costing = (cost) => matrixProblem(tableOf(60, (i, j) => (isHuge(i, j) ? cost : distance(i, j))));
  const settings = { seed: 1, populationSize: 50 };
  const { length } = solveTsp(costing(1e6), settings);

  it.each([1e15, 1e30, 1e200])("of %d leaves the rest as short as one of 1e6 does", (cost) => {
    const { best } = evolve(tspOptions(costing(cost), settings));
    expect(tourLength(costing(1e6), best.value)).toBe(length);
  });
});

describe("fixed edges", () => {
  it("are all kept, in the shortest tour or path that has them", () => {
    const cases = smallMatrices(fc.nat(20)).chain((rows) =>
      fc.tuple(
        fc.constant(rows),
        fc.shuffledSubarray(range(rows.length), { minLength: rows.length }),
        fc.subarray(range(rows.length)),
        fc.constantFrom("closed", "free", "start", "both"),
      ),
    );
    fc.assert(
      fc.property(cases, ([rows, order, picks, ends]) => {
        const [start, end] = [order[0], order.at(-1)];
        const path = { free: {}, start: { start }, both: { start, end } }[ends];
        const fixedEdges = legsOf(order, path).filter((_, k) => picks.includes(k));
        const problem = { ...matrixProblem(rows), fixedEdges };
        const { tour, length } = solveTsp(problem, { seed: 1, path });
        const { size, symmetric } = problem;
        const bonus = (i, j) => (has(fixedEdges, i, j, symmetric) ? 1000 : 0);
        const bonuses = legsOf(tour, path).reduce((sum, [i, j]) => sum + bonus(i, j), 0);
        expect(fixedEdges.every(([i, j]) => has(legsOf(tour, path), i, j, symmetric))).toBe(true);
        expect(length - bonuses).toBe(
          exactLength({ size, distance: (i, j) => rows[i][j] - bonus(i, j) }, path),
        );
      }),
      { numRuns: 150 },
    );
  });

  const fixedEdges = [
    [3, 40],
    [40, 9],
    [22, 51],
  ];
  const problem = { ...plane, fixedEdges };
  const keepsThem = (tour) => fixedEdges.every(([i, j]) => has(legsOf(tour), i, j, true));

  it("hold when the time runs out at once, and in the starts and local searches", () => {
    const context = contextFor({ encoding: permutation(60) });
    const tours = [
      solveTsp(problem, { stop: { seconds: 1e-9 } }).tour,
      nearestNeighborStart(problem)(0, context),
      greedyStart(problem)(1, context),
      orOptSearch(problem)(range(60), context),
    ];
    expect(tours.map(keepsThem)).toEqual([true, true, true, true]);
  });

  it("tell one problem's checkpoint from another's", () => {
    const resume = solveTsp(plane, { populationSize: 2 }).checkpoint();
    expect(() => solveTsp(problem, { populationSize: 2, resume })).toThrow(/encoding/);
  });

  it.each([
    [[[1, 60]], {}, "problem.fixedEdges[0][1] must be an integer from 0 to 59"],
    [[1, 2], {}, "problem.fixedEdges[0] must be [from, to]"],
    [[[2, 2]], {}, "[2, 2] joins a city to itself"],
    [[...fixedEdges, [9, 3]], {}, "[9, 3] closes a loop that leaves cities out"],
    [fixedEdges, { path: { start: 40 } }, "the path's start, 40, is one too many at a city"],
    [fixedEdges, { path: { start: 3, end: 9 } }, "the path's end, 9, closes a loop"],
    [fixedEdges, { initial: [range(60)] }, "lacks the fixed edge [3, 40]"],
  ])("are refused when no tour can have them (%#)", (edges, options, message) => {
    expect(() => solveTsp({ ...plane, fixedEdges: edges }, options)).toThrow(message);
  });
});
