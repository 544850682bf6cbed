import fc from "fast-check";
import { afterEach, describe, expect, it, vi } from "vitest";
import { createRandom, createRun, evolve, evolveAsync, islandModel } from "../../src/index.js";
import {
  functionProblem,
  matrixProblem,
  pathLength,
  pointsProblem,
  solveTsp,
  tourLength,
  tspOptions,
} from "../../src/tsp/index.js";
import { throughJson } from "../support/operators.js";
import { exactLength, oneWayMatrix, range, scatter, sorted } from "./support.js";

const plane = pointsProblem(scatter(120));
const oneWay = matrixProblem(oneWayMatrix(40));
const shuffled = (points) => pointsProblem(createRandom(1).shuffle(points));
const grid = (side, x = 0, y = 0) =>
  range(side * side).map((i) => [x + (i % side), y + Math.floor(i / side)]);

describe("small problems", () => {
  const cases = fc.integer({ min: 1, max: 8 }).chain((size) => {
    const list = (item) => fc.array(item, { minLength: size, maxLength: size });
    const end = fc.option(fc.nat(size - 1), { nil: undefined });
    const matrices = list(list(fc.integer({ min: -3, max: 20 }).map((n) => n / 10)));
    const mirrored = (rows) => functionProblem(size, (i, j) => rows[i][j] + rows[j][i]);
    const points = list(fc.tuple(fc.nat(5), fc.nat(5))).map(pointsProblem);
    const paths = fc.record({ start: end, end }).filter((p) => size === 1 || p.start !== (p.end ?? -1));
    return fc.tuple(
      fc.oneof(points, matrices.map(matrixProblem), matrices.map(mirrored)),
      fc.option(paths, { nil: undefined, freq: 3 }),
    );
  });

  it("are solved exactly: closed or open, symmetric or not, with ties and repeated points", () => {
    fc.assert(
      fc.property(cases, ([problem, path]) => {
        const { tour, length } = solveTsp(problem, { seed: 1, path });
        expect(sorted(tour)).toEqual(range(problem.size));
        expect([tour[0], tour.at(-1)]).toEqual([
          path ? (path.start ?? tour[0]) : 0,
          path?.end ?? tour.at(-1),
        ]);
        expect(length).toBe(path ? pathLength(problem, tour) : tourLength(problem, tour));
        expect(length).toBeCloseTo(exactLength(problem, path), 9);
      }),
      { numRuns: 200 },
    );
  });
});

describe("awkward shapes", () => {
  it.each([
    ["one point many times", range(60).map(() => [3, 3]), 0],
    ["each point twenty times", range(20).flatMap(() => grid(4)), 16],
    ["a line", range(150).map((i) => [0.3 * i, 0.4 * i]), 149],
    ["a grid, all ties", grid(14), 196],
    ["a tiny grid", grid(8).map((point) => point.map((x) => x * 1e-20)), 64e-20],
    ["far-apart clusters", [...grid(6), ...grid(6, 1e6), ...grid(6, 2e6)], 4e6 - 20 + 35 + 34 + 35],
  ])("%s", (_, points, optimum) => {
    const { length } = solveTsp(shuffled(points), { seed: 1, populationSize: 30 });
    expect(Math.abs(length - optimum)).toBeLessThanOrEqual(optimum * 1e-9);
  });

  it("ends on distances that are wrongly called symmetric", () => {
    const { tour } = solveTsp({ ...oneWay, symmetric: true }, { seed: 1, populationSize: 10 });
    expect(sorted(tour)).toEqual(range(oneWay.size));
  });

  it("follows a distance that replaces a problem's own", () => {
    const problem = { ...plane, distance: (i, j) => Math.abs(i - j) };
    expect(solveTsp(problem, { seed: 1, populationSize: 10 }).length).toBe(2 * 119);
  });
});

describe.each([
  ["symmetric", plane],
  ["undeclared symmetric", functionProblem(plane.size, (i, j) => plane.distance(i, j))],
  ["one-way", oneWay],
])("an open path on %s distances", (_, problem) => {
  it("is the best tour less an edge, when it joins that edge's ends", () => {
    const { tour } = solveTsp(problem, { seed: 1 });
    const opened = [...tour.slice(5), ...tour.slice(0, 5)];
    const path = { start: opened[0], end: opened.at(-1) };
    const { length, population } = solveTsp(problem, { seed: 1, path });
    expect(length).toBeCloseTo(pathLength(problem, opened));
    expect(population.every(({ value }) => value[0] === path.start && value.at(-1) === path.end)).toBe(true);
  });
});

describe("on the engine", () => {
  const settings = { seed: 3, populationSize: 12, stop: { generations: 8 } };

  it("is the same run under every driver", async () => {
    const given = { ...settings, path: { end: 4 } };
    const { tour, length, missingRoads, ...solved } = solveTsp(plane, given);
    const { minimize, ...options } = tspOptions(plane, given);
    const run = createRun({ ...options, goal: "minimize" });
    while (!run.done) run.tell(run.ask().map(minimize));
    expect(run.result()).toEqual(solved);
    expect(await evolveAsync({ ...options, minimize })).toEqual(solved);
    expect(solved.best).toMatchObject({ value: tour, fitness: length });
    expect(missingRoads).toEqual([]);
  });

  it("keeps runs apart that share one options object", () => {
    const { minimize, ...options } = tspOptions(plane, settings);
    const runs = [3, 4].map((seed) => createRun({ ...options, seed, goal: "minimize" }));
    while (!runs[0].done) for (const run of runs) run.tell(run.ask().map(minimize));
    expect(runs[1].result()).toEqual(evolve({ ...options, seed: 4, minimize }));
  });

  it.each([
    ["a tour", plane, {}],
    ["a one-way path", oneWay, { path: { start: 2 } }],
    ["a path on a function", functionProblem(plane.size, plane.distance), { path: { start: 2 } }],
    ["islands", plane, { islands: islandModel({ count: 2, interval: 2 }) }],
    ["a changing population", plane, { populationSize: (generation) => [6, 15, 4, 9][generation % 4] }],
  ])("resumes %s exactly", (_, problem, extra) => {
    const options = { ...settings, ...extra };
    const resume = throughJson(solveTsp(problem, { ...options, stop: { generations: 3 } }).checkpoint());
    expect(solveTsp(problem, { ...options, resume })).toEqual(solveTsp(problem, options));
  });

  it("resumes without the time limit that chose its population", () => {
    const resume = solveTsp(plane, { seed: 1, stop: { seconds: 0.001 } }).checkpoint();
    expect(solveTsp(plane, { resume }).stopReason).toMatch(/converged|stagnation/);
  });

  it("refuses the checkpoint of another problem", () => {
    const resume = solveTsp(oneWay, settings).checkpoint();
    const edited = oneWayMatrix(40);
    edited[17][3]++;
    expect(() => solveTsp(matrixProblem(edited), { ...settings, resume })).toThrow(/encoding/);
    expect(() => solveTsp(oneWay, { ...settings, resume, path: {} })).toThrow(/encoding/);
  });

  it("stops by itself, also under a time limit, but not before a given count", () => {
    const stopOf = (stop) => solveTsp(oneWay, { ...settings, stop }).stopReason;
    expect(stopOf(undefined)).toMatch(/converged|stagnation/);
    expect(stopOf({ seconds: 1000 })).toBe(stopOf(undefined));
    expect(stopOf({ generations: 150 })).toBe("generations");
  });

  it("does not wait long on many equally short tours that it found at once", () => {
    const grid = pointsProblem(Array.from({ length: 64 }, (_, i) => [i % 8, i >> 3]));
    const { length, generations, stopReason, history } = solveTsp(grid, {
      seed: 1,
      populationSize: 30,
      history: true,
    });
    expect([length, stopReason]).toEqual([64, "converged"]);
    expect(history.at(-1).diversity).toBeGreaterThan(0.25);
    expect(generations).toBeLessThan(18);
  });

  it("starts from given tours, and reports the diversity of edges", () => {
    const { tour, length } = solveTsp(plane, settings);
    const initial = [tour, [...tour.slice(7), ...tour.slice(0, 7)].reverse()];
    const result = solveTsp(plane, { initial, populationSize: 2, history: true });
    expect([result.tour[0], result.length, result.history[0].diversity]).toEqual([
      0,
      expect.closeTo(length),
      0,
    ]);
    expect(solveTsp(plane, { ...settings, history: true }).history[0].diversity).toBeGreaterThan(0.1);
  });

  it.each([
    [[[0, 0]], {}, "made by parseTsplib, pointsProblem"],
    [plane, { sed: 1 }, 'Did you mean "seed"'],
    [plane, { path: { start: 120 } }, "path.start must be an integer from 0 to 119"],
    [plane, { path: { start: 3, end: 3 } }, "For a closed tour"],
    [plane, { path: { start: 3 }, initial: [range(120)] }, "the path's first city must be 3"],
    [
      functionProblem(9, (i, j) => (i === 5 && j === 2 ? NaN : 1)),
      {},
      "distance(5, 2) must be a finite number",
    ],
  ])("refuses bad input (%#)", (problem, options, message) => {
    expect(() => solveTsp(problem, options)).toThrow(message);
  });
});

describe("a time limit", () => {
  afterEach(() => vi.restoreAllMocks());

  it.each([2000, 30_000, 95_000])("holds when it falls after %d distances", (limit) => {
    const { size, distance } = pointsProblem(scatter(300));
    let calls = 0;
    vi.spyOn(performance, "now").mockImplementation(() => 1000 * calls);
    const counted = (i, j) => {
      calls++;
      return distance(i, j);
    };
    const { tour, length } = solveTsp(functionProblem(size, counted), { seed: 1, stop: { seconds: limit } });
    expect(calls).toBeLessThan(limit + 3 * size);
    expect(length).toBe(tourLength({ size, distance }, tour));
    expect(length).toBeLessThan(tourLength({ size, distance }, range(size)));
  });

  /** Runs on a clock that moves only when a tour is scored. */
  function onClock(secondsPerTour, options, overrides = {}) {
    let now = 0;
    vi.spyOn(performance, "now").mockImplementation(() => now);
    const sizes = [];
    const onGeneration = ({ population }) => void sizes.push(population.length);
    const { minimize, ...rest } = tspOptions(wide, { seed: 1, onGeneration, ...options });
    const timed = (tour) => {
      now += 1000 * secondsPerTour(sizes.length);
      return minimize(tour);
    };
    return { ...evolve({ ...rest, minimize: timed, ...overrides }), sizes };
  }
  const wide = pointsProblem(scatter(300));
  const halfASecond = { stop: { seconds: 0.5 } };

  it("gets a population in proportion to the machine's speed", () => {
    const [slow, fast] = [2e-3, 5e-4].map((seconds) =>
      Math.max(...onClock(() => seconds, halfASecond).sizes),
    );
    expect(fast / slow).toBeGreaterThan(3);
    expect(fast / slow).toBeLessThan(5);
  });

  it("drops members when the machine slows down, but not for one slow generation", () => {
    const sizeAfter = (isSlow) =>
      onClock((generation) => (isSlow(generation) ? 2e-3 : 5e-4), halfASecond).sizes[7];
    expect(sizeAfter((generation) => generation >= 4)).toBeLessThan(sizeAfter(() => false) / 3);
    expect(sizeAfter((generation) => generation === 4)).toBeGreaterThan(sizeAfter(() => false) / 1.5);
  });

  it("honours a size or an operator that is named afterwards", () => {
    expect(new Set(onClock(() => 2e-3, halfASecond, { populationSize: 7 }).sizes)).toEqual(new Set([7]));
    const crossover = vi.fn(([a, b]) => [a.genome, b.genome]);
    onClock(() => 2e-3, halfASecond, { crossover });
    expect(crossover).toHaveBeenCalled();
  });

  it("resumes a run that had none, and runs on islands", () => {
    const first = solveTsp(oneWay, { seed: 1, stop: { generations: 1 } });
    const stop = { seconds: 1000, generations: 3 };
    expect(solveTsp(oneWay, { resume: throughJson(first.checkpoint()), stop }).generations).toBe(3);
    const islands = islandModel({ count: 2, interval: 3 });
    expect(onClock(() => 1e-3, { ...halfASecond, islands }).generations).toBeGreaterThan(10);
  });

  it("gives a valid path when it falls before anything is prepared", () => {
    const { tour, stopReason } = solveTsp(plane, { path: { start: 9, end: 2 }, stop: { seconds: 1e-9 } });
    expect([tour[0], tour.at(-1), sorted(tour), stopReason]).toEqual([9, 2, range(120), "seconds"]);
  });
});
