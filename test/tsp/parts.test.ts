import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { bits, createRandom, evolve, permutation } from "../../src/index.js";
import { Child } from "../../src/tsp/eax/child.js";
import { AbCycles } from "../../src/tsp/eax/cycles.js";
import { EdgeFrequencies } from "../../src/tsp/eax/edge-frequencies.js";
import { Subtours } from "../../src/tsp/eax/subtours.js";
import {
  edgeAssemblyCrossover,
  functionProblem,
  geoProblem,
  greedyStart,
  matrixProblem,
  nearestNeighborStart,
  orOptSearch,
  pointsProblem,
  solveTsp,
  tourLength,
  twoOptSearch,
} from "../../src/tsp/index.js";
import { NeighbourLists } from "../../src/tsp/neighbours/neighbour-lists.js";
import { contextFor, throughJson, withGenomes } from "../support/operators.js";
import { oneWayMatrix, range, scatter, sorted } from "./support.js";

const plane = pointsProblem(scatter(80));
const oneWay = matrixProblem(oneWayMatrix(40));
const both = [
  ["symmetric", plane],
  ["one-way", oneWay],
];
const tours = ({ size }) => fc.shuffledSubarray(range(size), { minLength: size });
const edgeName = ({ symmetric }, a, b) => String(symmetric ? sorted([a, b]) : [a, b]);
const edgesOf = (problem, tour) => tour.map((city, i) => edgeName(problem, tour.at(i - 1), city));

function prepared(problem) {
  const lists = new NeighbourLists(problem);
  lists.prepare(contextFor());
  return lists;
}

describe("neighbour lists", () => {
  it.each([
    ...both,
    ["tied", pointsProblem(scatter(200).map((point) => point.map((x) => Math.round(x / 200))))],
    ["spherical", geoProblem(scatter(150).map(([x, y]) => [x * 0.18 - 90, y * 0.36 - 180]))],
  ])("start with the ten nearest of %s cities", (_, problem) => {
    const { neighbours, stride } = prepared(problem);
    for (const city of range(problem.size)) {
      const distances = (others) => Array.from(others, (other) => problem.distance(city, other));
      const all = sorted(distances(range(problem.size).filter((other) => other !== city)));
      expect(distances(neighbours.subarray(stride * city).slice(0, 10))).toEqual(all.slice(0, 10));
    }
  });

  it("lead out of clusters that are known only by their distances", () => {
    const { size, distance } = pointsProblem(scatter(90).map(([x, y], city) => [x + 1e6 * (city % 3), y]));
    const { neighbours, listEnd, stride } = prepared(functionProblem(size, (i, j) => distance(i, j)));
    for (const city of range(size)) {
      const towns = Array.from(neighbours.subarray(stride * city, listEnd[city]), (other) => other % 3);
      expect(new Set(towns).size).toBe(3);
    }
  });
});

describe.each(both)("the steps of EAX on %s distances", (_, problem) => {
  const lists = prepared(problem);
  const child = new Child(lists.metric);
  const cycles = new AbCycles(problem.size);

  it("splits the unshared edges into AB-cycles", () => {
    fc.assert(
      fc.property(tours(problem), tours(problem), (a, b) => {
        child.copy(a);
        cycles.compare(child, b);
        cycles.find(child, Infinity, createRandom(1));
        const edge = (from, to) => edgeName(problem, child.cityAt(from), child.cityAt(to));
        const rings = range(cycles.count).map((k) => [
          ...cycles.ports.slice(cycles.starts[k], cycles.starts[k + 1]),
        ]);
        const removed = rings.flat().map((port) => edge(port, child.across(port)));
        const added = rings.flatMap((ring) =>
          ring.map((port, i) => edge(port, child.across(ring.at(i - 1)))),
        );
        const [ofA, ofB] = [edgesOf(problem, a), edgesOf(problem, b)];
        expect(removed.sort()).toEqual(ofA.filter((name) => !ofB.includes(name)).sort());
        expect(added.sort()).toEqual(ofB.filter((name) => !ofA.includes(name)).sort());
      }),
      { numRuns: 30 },
    );
  });

  it("merges subtours at the cost that it reports, and undoes it all", () => {
    const parent = createRandom(1).shuffle(range(problem.size));
    child.copy(parent);
    child.measure();
    const before = child.toTour();
    for (const [first, last] of [
      [2, 9],
      [15, 30],
    ]) {
      const [left, right] = [2 * first, 2 * last + 1];
      child.link(right, left);
      child.link(left - 1, right + 1);
    }
    expect(new Subtours(lists, child).merge(Infinity)).toBe(true);
    expect(tourLength(problem, child.toTour())).toBeCloseTo(tourLength(problem, parent) - child.gainSince(0));
    child.undo(0);
    expect([child.toTour(), child.cutCount]).toEqual([before, 0]);
  });

  it("counts edges as tours come and go", () => {
    fc.assert(
      fc.property(fc.array(tours(problem), { minLength: 12 }), (all) => {
        const counts = new EdgeFrequencies(problem.size, !problem.symmetric);
        for (const [i, tour] of all.entries()) {
          counts.addTour(tour, 1);
          if (i >= 8) counts.addTour(all[i - 8], -1);
        }
        const edges = all.slice(-8).flatMap((tour) => edgesOf(problem, tour));
        const expected = (other) => edges.filter((name) => name === edgeName(problem, 7, other)).length;
        expect(range(problem.size).map((other) => counts.get(7, other))).toEqual(
          range(problem.size).map(expected),
        );
      }),
      { numRuns: 10 },
    );
  });
});

describe.each(both)("the parts on %s distances", (_, problem) => {
  const run = { encoding: permutation(problem.size), minimize: (tour) => tourLength(problem, tour), seed: 1 };
  const { length: optimum } = solveTsp(problem, { seed: 1 });

  it("EAX gives a shorter tour or the first parent, and leaves the parents alone", () => {
    const cross = edgeAssemblyCrossover(problem);
    fc.assert(
      fc.property(tours(problem), tours(problem), (a, b) => {
        const population = withGenomes([Object.freeze(a), Object.freeze(b)]);
        const [child] = cross(population, contextFor({ population }));
        expect(child === a || tourLength(problem, child) < tourLength(problem, a)).toBe(true);
        expect(cross([population[0], population[0]], contextFor({ population }))).toEqual([a]);
      }),
    );
  });

  it("Or-opt comes near the optimum from a random tour", () => {
    const tour = orOptSearch(problem)(Object.freeze(range(problem.size)), contextFor());
    expect(tourLength(problem, tour)).toBeLessThan(optimum * (problem.symmetric ? 1.1 : 1.5));
  });

  it("nearestNeighborStart always takes the nearest city left", () => {
    const tour = nearestNeighborStart(problem)(0, contextFor());
    expect(sorted(tour)).toEqual(range(problem.size));
    for (const i of range(problem.size - 1)) {
      const distances = tour.slice(i + 1).map((city) => problem.distance(tour[i], city));
      expect(distances[0]).toBe(Math.min(...distances));
    }
  });

  it("greedyStart gives short tours that differ", () => {
    const { population } = evolve({
      ...run,
      initial: greedyStart(problem),
      populationSize: 100,
      stop: { generations: 0 },
    });
    expect(population[0].fitness).toBeLessThan(optimum * (problem.symmetric ? 1.3 : 2.5));
    expect(new Set(population.map(({ fitness }) => fitness)).size).toBeGreaterThan(50);
  });

  it("make a user's GA that finds the optimum and resumes exactly", () => {
    const parts = { crossover: edgeAssemblyCrossover(problem), localSearch: orOptSearch(problem) };
    const options = { ...run, ...parts, populationSize: 30, distinct: false, stop: { generations: 12 } };
    const whole = evolve(options);
    const resume = throughJson(evolve({ ...options, stop: { generations: 2 } }).checkpoint());
    expect(evolve({ ...options, resume })).toEqual(whole);
    expect(whole.best.fitness).toBeLessThan(optimum * 1.02);
  });
});

it("EAX takes edges from a one-way tour that runs the other way", () => {
  const circle = pointsProblem(range(12).map((i) => [Math.cos(i / 2), Math.sin(i / 2)]));
  const uphill = functionProblem(12, (i, j) => circle.distance(i, j) + (j < i ? 10 : 0));
  const population = withGenomes([[0, 1, 2, 3, 6, 5, 4, 7, 8, 9, 10, 11], range(12).reverse()]);
  const [cross, context] = [edgeAssemblyCrossover(uphill), contextFor({ population })];
  expect(range(10).flatMap(() => cross(population, context))).toContainEqual(range(12));
});

describe("twoOptSearch", () => {
  it("untangles a circle", () => {
    const circle = pointsProblem(range(11).map((i) => [Math.cos(i / 2), Math.sin(i / 2)]));
    const tour = twoOptSearch(circle)([0, 1, 2, 7, 6, 5, 4, 3, 8, 10, 9], contextFor());
    expect(tourLength(circle, tour)).toBeCloseTo(tourLength(circle, range(11)));
  });

  it("refuses one-way distances, declared or found", () => {
    expect(() => twoOptSearch(oneWay)).toThrow("needs symmetric distances");
    const search = twoOptSearch(functionProblem(oneWay.size, oneWay.distance));
    expect(() => search(range(oneWay.size), contextFor())).toThrow("needs symmetric distances");
  });
});

it.each([
  [
    { encoding: permutation(5), crossover: edgeAssemblyCrossover(plane) },
    "80 cities, but the encoding has 5",
  ],
  [{ encoding: permutation(5), localSearch: orOptSearch(plane) }, "80 cities, but the encoding has 5"],
  [{ encoding: permutation(5), initial: greedyStart(plane) }, "80 cities, but the encoding has 5"],
  [{ encoding: bits(80), crossover: edgeAssemblyCrossover(plane) }, "works on permutation"],
])("refuses a part on the wrong encoding (%#)", (options, message) => {
  expect(() => evolve({ ...options, minimize: () => 0 })).toThrow(message);
});
