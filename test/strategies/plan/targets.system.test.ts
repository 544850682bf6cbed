import { describe, expect, it } from "vitest";
import { BUDGET, problems } from "../../../bench/problems.mjs";
import { bits, evolve, permutation, reals } from "../../../src/index.js";
import { publicData } from "../../support/needs.js";

/** The best peer's median distance from the optimum: see bench/defaults.mjs. */
const TARGETS = {
  rastrigin: 0.047,
  rosenbrock: 2.9,
  rotatedEllipsoid: 26,
  maxCut: 64,
  knapsack: 39,
  tour: 3364,
  queens: 0,
};

describe.skipIf(!publicData())("the defaults", () => {
  it.each(Object.entries(TARGETS))("reach the best peer's figure on %s", (name, target) => {
    const { kind, length, min, max, cost, violation } = problems()[name];
    const encoding = kind === "reals" ? reals(length, { min, max }) : { bits, permutation }[kind](length);
    const stop = { evaluations: BUDGET, target };
    const reasons = [1, 2, 3, 4, 5].map(
      (seed) => evolve({ encoding, minimize: cost, violation, stop, seed }).stopReason,
    );
    expect(reasons.filter((reason) => reason === "target").length).toBeGreaterThanOrEqual(3);
  });
});
