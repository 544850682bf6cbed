import { fitFormula } from "chiasma/trees";
import { expect, it } from "vitest";
import { createRandom } from "../../src/random/random.js";
import { rowsOf, valueOfText } from "./rows.js";

const { cos, exp, PI, sin, sqrt } = Math;
const options = { target: "y", seed: 1 };

it.each([
  [
    "6.674e-11 * m * M / r^2",
    { m: [1e22, 1e25], M: [1e29, 1e31], r: [5e10, 5e12] },
    ({ m, M, r }) => (6.674e-11 * m * M) / r ** 2,
  ],
  [
    "m / sqrt(1 - v^2 / c^2)",
    { m: [1, 5], v: [1, 2], c: [3, 10] },
    ({ m, v, c }) => m / sqrt(1 - (v / c) ** 2),
  ],
  ["4e9 * c * exp(-6200 / T)", { T: [280, 400], c: [1e-4, 1e-2] }, ({ T, c }) => 4e9 * c * exp(-6200 / T)],
  ["70 * m^0.73", { m: [0.02, 4000], unused: [0, 1] }, ({ m }) => 70 * m ** 0.73],
  ["2 * x + 9 * cos(1.5 * x)", { x: [0, 50] }, ({ x }) => 2 * x + 9 * cos(1.5 * x)],
  ["3 / x", { x: [-2, 2] }, ({ x }) => 3 / x],
])("ends by itself with %s", (text, ranges, law) => {
  const rows = rowsOf(ranges, law);
  const { best, front } = fitFormula(rows, options);
  expect(best.text).toBe(text);
  for (const formula of front) expect(valueOfText(formula.text, rows[0])).toBe(formula.predict(rows[0]));
});

it("fits an input that is far from zero", () => {
  const law = ({ time }) => 20 + 5 * sin((2 * PI * (time - 1.7e9)) / 86_400);
  const { best } = fitFormula(rowsOf({ time: [1.7e9, 1.7e9 + 3e5] }, law), options);
  expect(best.predict({ time: 1.7e9 + 4e5 })).toBeCloseTo(law({ time: 1.7e9 + 4e5 }), 5);
});

it("finds nothing in pure noise", () => {
  const random = createRandom(2);
  const { best } = fitFormula(
    rowsOf({ x: [0, 1], z: [-1, 1] }, () => 5 + random.gaussian()),
    options,
  );
  expect(best.size).toBe(1);
});

it("is not misled by noise that grows with the target", () => {
  const random = createRandom(3);
  const law = ({ m, r }) => ((40 * m) / r ** 2) * (1 + 0.05 * random.gaussian());
  const { best } = fitFormula(rowsOf({ m: [1, 100], r: [1, 10] }, law), options);
  expect(best.text).toMatch(/^(39|40)(\.\d)? \* m \/ r\^2$/);
});

it("fits its constants to all of 100,000 noisy rows", () => {
  const random = createRandom(4);
  const rows = rowsOf({ x: [0, 3] }, ({ x }) => 1.234 * x * x + random.gaussian(), 100_000);
  const { best } = fitFormula(rows, { ...options, stop: { evaluations: 1000 } });
  expect(best.tree).toEqual(["*", expect.closeTo(1.234, 2), "^", "x", 2]);
  expect(best.error).toBeCloseTo(1, 1);
});
