import { bits, evolve, hypervolume, reals } from "chiasma";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { dominates } from "../../src/pareto/costs.js";
import { severalObjectives } from "../../src/pareto/criterion.js";
import { crowdingDistances } from "../../src/pareto/crowding.js";
import { sortIntoFronts } from "../../src/pareto/fronts.js";
import { sum } from "../support/operators.js";
import { minimizing, onSphere } from "./problems.js";

const FRONT = [
  [0, 10],
  [1, 4],
  [3, 2],
  [4, 0],
];
const pointsIn = (dimensions, coordinate) =>
  fc.array(fc.array(coordinate, { minLength: dimensions, maxLength: dimensions }), { maxLength: 30 });

describe("fronts", () => {
  it.each([1, 2, 3, 4, 7])("match peeling by brute force with %i objectives", (dimensions) => {
    fc.assert(
      fc.property(
        pointsIn(dimensions, fc.constantFrom(-Infinity, -1e308, 0, 1, 2, 3, 1e308, Infinity)),
        (points) => {
          let left = [...points.keys()];
          for (const front of sortIntoFronts(points)) {
            const free = left.filter((i) => !left.some((j) => dominates(points[j], points[i])));
            expect(front.toSorted((a, b) => a - b)).toEqual(free);
            expect(crowdingDistances(front.map((i) => points[i])).some(Number.isNaN)).toBe(false);
            left = left.filter((i) => !free.includes(i));
          }
          expect(left).toEqual([]);
        },
      ),
    );
  });

  it("take O(λ log λ) reads with two objectives, in one front or in many", () => {
    for (const slope of [-1, 1]) {
      let reads = 0;
      const points = Array.from({ length: 2048 }, (_, i) => [(i * 1031) % 2048, slope * ((i * 1031) % 2048)]);
      sortIntoFronts(new Proxy(points, { get: (target, key) => ++reads && target[key] }));
      expect(reads).toBeLessThan(5 * 2048 * 11);
    }
  });

  it("are crowded by their own span, and a constant objective adds nothing", () => {
    for (const front of [FRONT, FRONT.map((point) => [...point, 7])]) {
      expect(crowdingDistances(front)).toEqual([
        Infinity,
        expect.closeTo(1.55),
        expect.closeTo(1.15),
        Infinity,
      ]);
    }
  });

  it("rank by violation, then front, then crowding", () => {
    const scores = [...FRONT, [50, 50]].map((fitness) => ({ fitness, violation: 0 }));
    const pool = [...scores, { fitness: [-1, -1], violation: 1 }].map((raw) => ({ raw }));
    const standing = severalObjectives(["minimize", "minimize"])
      .rank(pool)
      .map(({ fitness }) => fitness);
    expect([...standing.keys()].sort((a, b) => standing[a] - standing[b])).toEqual([0, 3, 1, 2, 4, 5]);
  });
});

describe("hypervolume", () => {
  const below = (reference) => ({ reference, goals: reference.map(() => "minimize") });

  it("measures in both directions, and passes over what lies outside", () => {
    expect(
      hypervolume(
        [
          [1, 3],
          [2, 1],
          [3, 3],
          [9, 0],
        ],
        below([4, 4]),
      ),
    ).toBe(7);
    expect(
      hypervolume(
        [
          [-1, 3],
          [-2, 1],
        ],
        { reference: [-4, 4], goals: ["maximize", "minimize"] },
      ),
    ).toBe(7);
    expect(hypervolume([{ fitness: [0, 0], violation: 1 }], below([1, 1]))).toBe(0);
    expect(() => hypervolume([[1]], below([4, 4]))).toThrow(/point 0 must be an array of 2/);
  });

  it.each([1, 2, 3, 4, 5])("equals a count of grid cells with %i objectives", (dimensions) => {
    const cells = Array.from({ length: 4 ** dimensions }, (_, n) =>
      Array.from({ length: dimensions }, (_, k) => (n >> (2 * k)) & 3),
    );
    fc.assert(
      fc.property(pointsIn(dimensions, fc.nat(5)), (points) => {
        const covered = cells.filter((cell) => points.some((point) => point.every((x, k) => x <= cell[k])));
        expect(hypervolume(points, below(new Array(dimensions).fill(4)))).toBe(covered.length);
      }),
    );
  });

  it("measures 8 objectives, and an estimate agrees", () => {
    const [front, options] = [onSphere(50, 8), below(Array(8).fill(1.1))];
    const ratio = hypervolume(front, { ...options, samples: 20_000 }) / hypervolume(front, options);
    expect(ratio).toBeCloseTo(1, 1);
    // Each box is 2 long in its own objective and 1 in the others.
    const corners = minimizing(8).map((_, i) => Array(8).fill(1).with(i, 0));
    expect(hypervolume(corners, below(Array(8).fill(2)))).toBe(9);
    expect(hypervolume(corners, { ...below(Array(8).fill(2)), samples: 4000 })).toBeCloseTo(9, 0);
  });

  it("refuses what it cannot finish, and says what to do", () => {
    const [front, options] = [onSphere(400, 15), below(Array(15).fill(1.1))];
    expect(() => hypervolume(front, options)).toThrow(/400 points in 15 objectives .* option samples/);
    expect(hypervolume(front, { ...options, samples: 1000 })).toBeLessThan(1.1 ** 15);
    expect(() => hypervolume(front, { ...options, samples: 0 })).toThrow(
      /samples must be an integer of at least 1/,
    );
  });

  it("is infinite for an infinitely good point", () => {
    expect(
      hypervolume(
        [
          [-Infinity, 1, 1],
          [-Infinity, 0, 2],
        ],
        below([4, 4, 4]),
      ),
    ).toBe(Infinity);
  });
});

describe("a run with several objectives", () => {
  const leadingOnes = (genes) => [...genes, 0].indexOf(0);
  const trailingZeros = (genes) => [1, ...genes].toReversed().indexOf(1);

  it("finds a whole front under mixed directions and a constraint", () => {
    const { front, feasible } = evolve({
      encoding: bits(8),
      objectives: (genes) => [leadingOnes(genes), -trailingZeros(genes)],
      goals: ["maximize", "minimize"],
      violation: (genes) => Math.max(0, sum(genes) - 5),
      populationSize: 30,
      seed: 1,
      stop: { generations: 60 },
    });
    expect(feasible).toBe(true);
    expect(front.map(({ fitness }) => fitness)).toEqual([5, 4, 3, 2, 1, 0].map((ones) => [ones, ones - 8]));
  });

  it("copies the scores, reports the front, and ends by default", () => {
    const reused = [0, 0];
    const sizes = [];
    const { front } = evolve({
      encoding: reals(1, { min: 0, max: 1 }),
      objectives: ([x]) => Object.assign(reused, [x, 1 - x]),
      goals: ["minimize", "minimize"],
      populationSize: 10,
      onGeneration: (report) => sizes.push(report.front.length),
      seed: 1,
      stop: { generations: 3 },
    });
    expect(front.map(({ fitness }) => fitness[0])).toEqual(front.map(({ value }) => value[0]));
    expect(sizes).toEqual([10, 10, 10, 10]);
    const flat = evolve({
      encoding: bits(30),
      objectives: () => [1, 1],
      goals: ["minimize", "maximize"],
      seed: 1,
    });
    expect(flat.stopReason).toBe("stagnation");
  });

  it("refuses scores and options that do not fit", () => {
    const options = { encoding: bits(4), objectives: () => [1], goals: ["minimize", "minimize"] };
    expect(() => evolve(options)).toThrow(/array of 2 numbers/);
    expect(() => evolve({ ...options, goals: undefined })).toThrow(/goals must be/);
    expect(() => evolve({ ...options, goals: ["min"] })).toThrow(/goals\[0\] must be/);
    expect(() => evolve({ ...options, stop: { target: 1 } })).toThrow(/one objective/);
  });
});
