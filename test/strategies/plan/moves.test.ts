import { bits, evolve, permutation } from "chiasma";
import { describe, expect, it } from "vitest";
import { sum } from "../../support/operators.js";

const misplaced = (order) => sum(order.map((item, place) => Math.abs(item - place)));

describe("the plan for moves", () => {
  it.each([{ evaluations: 1e7 }, { seconds: 3600 }, {}])(
    "solves an easy problem at once, given %o",
    (limit) => {
      const { evaluations } = evolve({
        encoding: bits(200),
        minimize: sum,
        stop: { target: 0, ...limit },
        seed: 1,
      });
      expect(evaluations).toBeLessThan(1000);
    },
  );

  it("ends soon after it is done with no stop, and sooner in a small space", () => {
    const [large, small] = [bits(40), bits(8)].map((encoding) =>
      evolve({ encoding, minimize: sum, seed: 1 }),
    );
    expect([large.best.fitness, large.stopReason]).toEqual([0, "stagnation"]);
    expect([small.best.fitness, small.stopReason]).toEqual([0, "exhausted"]);
    expect(large.evaluations).toBeLessThan(20_000);
    expect(small.evaluations).toBeLessThanOrEqual(256);
  });

  it("is not slowed by many initial values", () => {
    const initial = Array.from({ length: 1000 }, (_, k) =>
      Array.from({ length: 30 }, (_, i) => (29 - i + k) % 30),
    );
    const stop = { target: 0, evaluations: 6000 };
    expect(
      evolve({ encoding: permutation(30), minimize: misplaced, initial, stop, seed: 1 }).stopReason,
    ).toBe("target");
  });

  it.each([
    [0.05, "annealing"],
    [3, "classicGa"],
  ])("meets noise of %d with %s", (noise, strategy) => {
    const minimize = (genes, { random }) => sum(genes) + noise * random.gaussian();
    const result = evolve({
      encoding: bits(40),
      minimize,
      rescore: true,
      stop: { evaluations: 4000 },
      seed: 1,
    });
    expect(result.strategy).toBe(strategy);
    expect(sum(result.best.value)).toBeLessThanOrEqual(noise);
  });
});
