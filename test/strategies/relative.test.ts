import { createRandom } from "chiasma";
import { expect, it } from "vitest";
import { orthogonalStep } from "../../src/strategies/relative/orthogonal.js";
import { standingsOf } from "../../src/strategies/relative/standings.js";
import { sum, withScores } from "../support/operators.js";

const standings = (scores) => standingsOf(withScores(scores), (a, b) => b.fitness - a.fitness);
const near = (values) => values.map((value) => expect.closeTo(value, 12));

it("weighs the best 30% by the logarithm of their rank, and splits the weights of a tie", () => {
  const logs = [1, 2, 3].map((rank) => Math.log(3.5 / rank));
  const [first, second, third] = logs.map((log) => log / sum(logs));
  const rest = [6, 5, 4, 3, 2, 1, 0];
  const none = rest.map(() => 0);
  expect(standings([7, 9, 8, ...rest]).weights).toEqual(near([third, first, second, ...none]));
  const shared = (second + third) / 2;
  expect(standings([8, 9, 8, ...rest]).weights).toEqual(near([shared, first, shared, ...none]));
});

it("gives nothing to those that tie for last, unless all do", () => {
  const none = Array(8).fill(0);
  expect(standings([0, 1, ...none])).toEqual({ weights: [0, 1, ...none], muEff: 1, isTied: false });
  expect(standings([5, 5, 5, 5])).toEqual({ weights: [0.25, 0.25, 0.25, 0.25], muEff: 4, isTied: true });
});

it("draws steps at right angles, of about a Gaussian's length", () => {
  const [random, earlier] = [createRandom(1), []];
  const steps = Array.from({ length: 8 }, () => orthogonalStep(100, earlier, random));
  for (const a of steps) {
    for (const b of steps)
      expect(sum(a.map((x, i) => x * b[i])) / 100).toBeCloseTo(+(a === b), a === b ? 0 : 12);
  }
});
