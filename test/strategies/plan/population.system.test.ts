import * as c from "chiasma";
import { describe, expect, it } from "vitest";
import { evolveInPieces } from "../../support/drivers.js";
import { sum, throughJson } from "../../support/operators.js";

const inPlace = (items) => items.filter((item, i) => item === i).length;
const NUMBERS = Array.from({ length: 60 }, (_, i) => i);

/** Each with its objective and its highest score. */
const PROBLEMS = {
  bits: [c.bits(200), sum, 200],
  symbols: [c.symbols(60, "abcd"), (word) => word.filter((letter) => letter === "a").length, 60],
  permutation: [c.permutation(25), inPlace, 25],
  subset: [c.subset(NUMBERS, { size: 10 }), sum, 545],
  record: [
    c.record({ on: c.bits(60), order: c.permutation(10) }),
    ({ on, order }) => sum(on) + inPlace(order),
    70,
  ],
};

describe.each(Object.entries(PROBLEMS))("the population of %s", (_, [encoding, maximize, highest]) => {
  it("converges step by step at a named size", () => {
    const sizes = new Set();
    const onGeneration = ({ population }) => sizes.add(population.length);
    const options = {
      encoding,
      maximize,
      populationSize: 50,
      stop: { generations: 20 },
      history: true,
      seed: 1,
    };
    const { history, strategy } = c.evolve({ ...options, onGeneration });
    const shares = history.map(({ diversity }) => diversity / history[0].diversity);
    expect([...sizes]).toEqual([50]);
    expect(shares[1]).toBeGreaterThan(0.8);
    expect(shares[3]).toBeGreaterThan(0.5);
    expect(shares.at(-1)).toBeLessThan(shares[3]);
    expect(strategy).toBe("classicGa");
  });

  describe.each([undefined, 50])("at a size of %s", (populationSize) => {
    it.each([
      ["diversity", ({ diversity }) => diversity < 0.02],
      ["the mean", ({ mean, best }) => mean >= 0.99 * best.fitness],
    ])("does not look converged by %s before it is", (_, isConverged) => {
      const when = (report) => isConverged(report);
      const stop = { generations: 300, target: highest, when };
      const { best } = c.evolve({ encoding, maximize, populationSize, stop, seed: 1 });
      expect(best.fitness).toBeGreaterThanOrEqual(0.9 * highest);
    });
  });
});

it("hands over to the rest of the plan, at the same point after a resume", () => {
  const options = {
    encoding: c.permutation(30),
    maximize: inPlace,
    populationSize: 8,
    stop: { evaluations: 400 },
    seed: 1,
  };
  const result = c.evolve(options);
  expect(result.strategy).toBe("annealing");
  expect(throughJson(evolveInPieces(options, 61))).toEqual(throughJson(result));
});

it("asks for the members and their children under rescore, and for a population alone without", () => {
  const sizesOf = (rescore) => {
    const run = c.createRun({ encoding: c.bits(30), goal: "maximize", populationSize: 10, rescore, seed: 1 });
    return [0, 1, 2].map(() => {
      const values = run.ask();
      run.tell(values.map(sum));
      return values.length;
    });
  };
  expect([sizesOf(true), sizesOf(false)]).toEqual([
    [10, 20, 20],
    [10, 10, 10],
  ]);
});
