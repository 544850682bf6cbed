import { fitFormula, trees } from "chiasma/trees";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createRandom } from "../../src/random/random.js";
import { change, found } from "../../src/trees/formula/changes.js";
import { readData } from "../../src/trees/formula/data.js";
import { blowUpCheck, weigh } from "../../src/trees/formula/evidence.js";
import { readLanguage } from "../../src/trees/formula/language.js";
import { Fit } from "../../src/trees/formula/least-squares.js";
import { simplify } from "../../src/trees/formula/simplify.js";
import { bracket, call, input, termOf } from "../../src/trees/formula/sum.js";
import { Table } from "../../src/trees/formula/table.js";
import { writeSum } from "../../src/trees/formula/write.js";
import { rowsOf, valueOfText } from "./rows.js";

const quickly = { target: "y", seed: 1, stop: { evaluations: 300 } };

describe("the parts", () => {
  const rows = rowsOf(
    { x: [1, 3], z: [-2, 2] },
    ({ x, z }) => 3 * Math.exp(-0.7 * x) * Math.sin(1.2 * z + 0.3),
    20,
  );
  const data = readData(rows, "y", undefined);
  const language = readLanguage(data.columns, undefined, { hypot: Math.hypot });
  const table = Table.first(20, language);
  const sample = weigh(table, data);
  const [x, z] = [(power) => input(0, power), (power) => input(1, power)];

  it.each([
    [[termOf(1, x()), termOf(-1, x())], "0"],
    [[termOf(2, x(), z(), x(-1)), termOf(1, call("exp", [[termOf(0)]]))], "2 * z + 1"],
    [[termOf(-1, x(2)), termOf(3)], "3 - x^2"],
    [[termOf(-1, z(2), x(-1))], "-z^2 / x"],
    [[termOf(1, x(-1), z(-2))], "1 / (x * z^2)"],
    [[termOf(3e8, bracket([termOf(4, x())], 0.5))], "6e8 * sqrt(x)"],
    [[termOf(1, bracket([termOf(1, z(2))], 0.5))], "sqrt(z^2)"],
    [[termOf(2, bracket([termOf(1, x()), termOf(-1, z())]))], "2 * x - 2 * z"],
    [[termOf(1, call("exp", [[termOf(1, x())]], 2), call("exp", [[termOf(1, z())]]))], "exp(2 * x + z)"],
    [[termOf(1, call("sin", [[termOf(1, x()), termOf(-Math.PI / 2)]]))], "-cos(x)"],
    [[termOf(1, call("log", [[termOf(1, x(2))]]))], "2 * log(x)"],
  ])("simplifies and writes sum %#", (sum, text) => {
    expect(writeSum(simplify(sum, language), language).text).toBe(text);
  });

  it("gives any formula one meaning: by columns, simplified, as text, as a tree and compiled", () => {
    const { sin, cos, exp, log, sqrt, hypot } = Math;
    const arithmetic = {
      "+": (a, b) => a + b,
      "-": (a, b) => a - b,
      "*": (a, b) => a * b,
      "/": (a, b) => a / b,
    };
    const functions = {
      ...arithmetic,
      "^": (a, b) => a ** b,
      neg: (a) => -a,
      sin,
      cos,
      exp,
      log,
      sqrt,
      hypot,
    };
    const encoding = trees({ functions, variables: ["x", "z"] });
    const row = { x: data.columns[0].values[7], z: data.columns[1].values[7] };
    const property = fc.property(fc.nat(), (seed) => {
      const edit = {
        root: [termOf(1)],
        random: createRandom(seed),
        language,
        glimpse: Table.first(8, language),
        sample,
      };
      edit.root = found(edit);
      for (let step = 0; step < 4; step++) {
        edit.root = simplify([...edit.root, termOf(0.5)], language);
        change(edit, false);
      }
      const value = table.valuesOf(edit.root)[7];
      fc.pre(Math.abs(value) < 1e4);
      const { text, tree, compute } = writeSum(simplify(edit.root, language), language);
      fc.pre(!/Infinity|NaN/.test(text));
      const computed = compute([row.x, row.z]);
      expect(computed, text).toBeCloseTo(value, 6);
      expect([valueOfText(text, row), encoding.compile(tree)(row)]).toEqual([computed, computed]);
    });
    fc.assert(property, { numRuns: 300, seed: 1 });
  });

  it("fits constants at any depth, powers too", () => {
    const [decay, wave] = [[termOf(-0.5, x(1.1))], [termOf(1, z()), termOf(0.1)]];
    const sum = [termOf(1e30, call("exp", [decay]), call("sin", [wave]))];
    new Fit(sum, sample).start().improve({ steps: 40, failures: 5, leastGain: 0 });
    const constants = [...sum, ...decay, ...wave].map(({ coefficient }) => coefficient);
    expect([...constants, decay[0].factors[0].power]).toEqual(
      [3, -0.7, 1.2, 0.3, 1].map((c) => expect.closeTo(c, 8)),
    );
  });

  it("has the leave-one-out loss of a mean, which is known in closed form", () => {
    expect(new Fit([termOf(1)], sample).start().leaveOneOutLoss()).toBeCloseTo((20 / 19) ** 2, 9);
  });

  it("distrusts a formula that blows up between the rows", () => {
    const distrust = blowUpCheck(language, data);
    expect([distrust([termOf(0.1, z())]), distrust([termOf(0.1, z(-2))])]).toEqual([1, 100]);
  });
});

it.each([
  [9.81, "9.81 * x^2"],
  [3e8, "3e8 * x^2"],
  [-6.626e-34, "-6.626e-34 * x^2"],
])("finds %d x²", (constant, text) => {
  const { best } = fitFormula(
    rowsOf({ x: [1, 5] }, ({ x }) => constant * x * x, 20),
    quickly,
  );
  expect(best).toMatchObject({ text, tree: ["*", constant, "^", "x", 2], size: 5, rSquared: 1 });
  expect(best.predict({ x: 10 }) / constant).toBeCloseTo(100, 10);
});

describe("on noisy rows", () => {
  const random = createRandom(1);
  const rows = rowsOf({ x: [0, 4], z: [1, 2] }, ({ x }) => 2.5 * x * x + 0.5 * random.gaussian(), 40);

  it("gives a front that holds the best, with the errors of `predict`, and the same from the same seed", () => {
    const { best, front, seed } = fitFormula(rows, quickly);
    expect(best.text).toMatch(/^2\.[45]\d* \* x\^2$/);
    expect(front).toContain(best);
    for (const [k, { size, error, predict }] of front.entries()) {
      expect(Math.hypot(...rows.map((row) => predict(row) - row.y)) / Math.sqrt(40)).toBeCloseTo(error, 9);
      if (k > 0) expect([size > front[k - 1].size, error < front[k - 1].error]).toEqual([true, true]);
    }
    expect(fitFormula(rows, { ...quickly, seed }).front.map(({ text }) => text)).toEqual(
      front.map(({ text }) => text),
    );
  });

  it("keeps to `stop`", () => {
    const run = (stop) => fitFormula(rows, { ...quickly, stop });
    expect([run({ evaluations: 1 }).evaluations, run({ evaluations: 150 }).evaluations]).toEqual([1, 150]);
    expect(run({ when: () => true }).evaluations).toBe(run({ generations: 0 }).evaluations);
    expect(run({ target: 1 }).best.error).toBeLessThanOrEqual(1);
  });
});

it("uses only the inputs and functions that it is given", () => {
  const rows = rowsOf({ x: [1, 3], z: [1, 3] }, ({ x, z }) => Math.exp(x) / z, 20);
  const { front } = fitFormula(rows, { ...quickly, inputs: ["x"], functions: [] });
  expect(front.map(({ text }) => text).join(" ")).toMatch(/^([-+* ()x]|\^\d(?!\.)|[\d.]+(e-?\d+)?)+$/);
});

it("fits constants inside the user's own function", () => {
  const ramp = (value) => Math.max(value, 0);
  const rows = rowsOf({ x: [0, 4] }, ({ x }) => ramp(x - 1.5), 20);
  const { best } = fitFormula(rows, { ...quickly, functions: [], ownFunctions: { ramp } });
  expect(best.text).toBe("ramp(x - 1.5)");
  expect([best.predict({ x: 1 }), best.predict({ x: 10 })]).toEqual([
    expect.closeTo(0, 8),
    expect.closeTo(8.5, 8),
  ]);
});

it.each([
  ["größe", "2 * größe", "größe"],
  ["a + b", '2 * "a + b"', "a + b"],
  ["7", '2 * "7"', "7"],
  ['"\n)', '2 * "\\"\\n)"', '"\n)'],
  ["exp", '2 * "exp"', '"exp"'],
  ["__proto__", "2 * __proto__", "__proto__"],
])("keeps the column name %j as text", (name, text, leaf) => {
  const rows = [1, 2, 3, 5, 8, 13].map((value) => ({ [name]: value, y: 2 * value }));
  const { best } = fitFormula(rows, { ...quickly, stop: { evaluations: 100 } });
  expect([best.text, best.tree, best.predict({ [name]: 4 })]).toEqual([text, ["*", 2, leaf], 8]);
  expect(() => best.predict({ other: 4 })).toThrow(/The input .* must be a finite number, but got/s);
});

describe("bad input", () => {
  const rows = [1, 2, 3, 4, 5, 6].map((x) => ({ x, y: x * x }));
  it.each([
    [rows.with(2, { y: 9 }), {}, /column "x" has no value in rows\[2\]/],
    [rows.with(0, { x: 1, y: null }), {}, /column "y" has no value in rows\[0\]/],
    [rows.with(4, { x: 5, y: 25, z: 1 }), {}, /column "z" has no value in rows\[0\]/],
    [
      rows.with(3, { x: "4", y: 16 }),
      {},
      /column "x" must hold finite numbers, but rows\[3\] has "4".*inputs/,
    ],
    [rows.with(1, { x: 2, y: Number.NaN }), {}, /column "y" .* rows\[1\] has NaN/],
    [rows.with(1, [2, 4]), {}, /rows\[1\] must be an object/],
    [rows.map(({ x }) => ({ x, y: 7 })), {}, /target "y" is constant/],
    [rows.map(({ y }) => ({ x: 7, y })), {}, /an input column that varies/],
    [rows.slice(0, 2), {}, /at least 5 rows, but got 2/],
    [rows.with(0, { x: 1, y: 1e200 }), {}, /column "y" has numbers of about 4e\+199/],
    ["x,y", {}, /rows must be an array/],
    [rows, { target: "Y" }, /target must be one of the columns \["x", "y"\], but got "Y"/],
    [rows, { inputs: ["x", "y"] }, /cannot be an input too/],
    [rows, { inputs: ["z"] }, /inputs\[0\] must be one of the columns/],
    [rows, { functions: ["sine"] }, /functions\[0\] must be .*"sin"/],
    [rows, { ownFunctions: { exp: Math.expm1 } }, /"exp" in ownFunctions is built in/],
    [rows, { ownFunctions: { one: () => 1 } }, /"one" declares no parameter/],
    [rows, { stop: { seconds: "1" } }, /stop.seconds/],
    [rows, { stop: { converged: true } }, /no option "converged"/],
    [rows, { targets: "y" }, /Did you mean "target"/],
  ])("is refused by name: %#", (given, options, message) => {
    expect(() => fitFormula(given, { target: "y", ...options })).toThrow(message);
  });
});
