import { evolve, flag, record, tournamentSelection } from "chiasma";
import { lexicaseSelection, trees } from "chiasma/trees";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { movesOf } from "../../src/operators/space.js";
import { strategyContract } from "../strategies/contract.js";
import { tally, times } from "../support/contract.js";
import { evolveInPieces } from "../support/drivers.js";
import { contextFor, fitsDistribution, member, sum, withGenomes } from "../support/operators.js";

const functions = {
  "+": (a, b) => a + b,
  "*": (a, b) => a * b,
  neg: (a) => -a,
  when: (test, a, b) => (test > 0 ? a : b),
};
const options = { functions, variables: ["x", "y"], constants: { min: -2, max: 2 } };
const formulas = trees(options);
const errorsOf = (tree, truth) => {
  const formula = formulas.compile(tree);
  return [-2, -1, 0.5, 1, 3].map((x) => Math.abs(formula({ x, y: 1 - x * x }) - truth(x)));
};

it.each([
  [["x"], 3, "x"],
  [["*", "x", "+", "y", 1.25], 15.75, "x * (y + 1.3)"],
  [["when", "neg", "x", 1, "+", "+", "x", "y", "x"], 10, "when(neg(x), 1, (x + y) + x)"],
  [["*", 9.81, "x"], 9.81 * 3, "9.8 * x"],
  [["*", -3e8, "x"], -9e8, "-300000000 * x"],
])("evaluates and prints %j", (tree, value, text) => {
  expect([formulas.compile(tree)({ x: 3, y: 4 }), formulas.print(tree, 2)]).toEqual([value, text]);
});

it("brackets a negative base, and refuses a constant that is not finite", () => {
  const powers = trees({ functions: { "^": (a, b) => a ** b }, variables: ["x"] });
  expect([powers.print(["^", -2, "x"]), powers.print(["^", "x", -2])]).toEqual(["(-2) ^ x", "x ^ -2"]);
  expect(() => powers.compile(["^", "x", Number.NaN])).toThrow(/position 2/);
});

it("keeps every tree whole and within its limits, and leaves parents as they are", () => {
  const property = fc.property(
    fc.integer({ min: 1, max: 6 }),
    fc.integer({ min: 2, max: 30 }),
    fc.nat(),
    (maxDepth, maxSize, seed) => {
      const encoding = trees({ ...options, maxDepth, maxSize });
      const context = contextFor({ seed, encoding });
      let pair = times(2, () => encoding.create(context));
      for (const { mutation } of times(4, () => movesOf(encoding)).flat()) {
        const children = encoding.crossover(withGenomes(pair.map(Object.freeze)), context);
        pair = children.map((child) => mutation(Object.freeze(child), context));
        for (const tree of [...children, ...pair]) encoding.validate(tree);
      }
    },
  );
  fc.assert(property, { numRuns: 60 });
});

it.each([
  [{ functions: {} }, /at least one function/],
  [{ functions: { sum: (...all) => sum(all) } }, /"sum" declares no parameter/],
  [{ functions: { one: 1 } }, /"one" must be a function/],
  [{ variables: ["x", "neg"] }, /"neg" is used twice/],
  [{ variables: [], constants: [] }, /needs a variable or a constant/],
  [{ constants: ["e"] }, /constants\[0\] must be a finite number/],
  [{ constants: { min: 1, max: 0 } }, /constants.max/],
  [{ maxDepth: 1e6 }, /maxDepth/],
  [{ maxSize: 1 }, /maxSize/],
])("refuses the declaration %o", (changes, message) => {
  expect(() => trees({ ...options, ...changes })).toThrow(message);
});

it.each([
  [["+", "x"], /lacks 1 of its arguments/],
  [["x", "y"], /complete before position 1/],
  [["+", "x", "constructor"], /position 2 must be a declared/],
  [["+", "x", 7], /position 2 must be a declared/],
  [[...Array(13).fill("neg"), "x"], /depth/],
  ["x + 1", /prefix order/],
])("refuses the initial value %j", (tree, message) => {
  expect(() => evolve({ encoding: formulas, minimize: () => 0, initial: [tree] })).toThrow(message);
});

it("names an input that is missing", () => {
  expect(() => formulas.compile(["+", "x", "y"])({ x: 1 })).toThrow(/input "y" must be given/);
});

it.each([undefined, tournamentSelection(), lexicaseSelection()])(
  "finds a formula, and across resumes the same one: %#",
  (selection) => {
    const minimize = (tree) => {
      const errors = errorsOf(tree, (x) => x ** 3 + x);
      return { fitness: sum(errors), details: { errors } };
    };
    const run = {
      encoding: formulas,
      minimize,
      selection,
      stop: { target: 1e-9, evaluations: 10_000 },
      seed: 1,
    };
    expect(evolve(run).stopReason).toBe("target");
    const short = { ...run, stop: { evaluations: 400 } };
    expect(evolveInPieces(short, 130)).toEqual(evolve(short));
  },
);

it("evolves rules over booleans, and of equal ones gives the smallest", () => {
  const rules = trees({
    functions: { and: (a, b) => a && b, or: (a, b) => a || b, not: (a) => !a },
    variables: ["p", "q"],
    constants: [true],
  });
  const cases = [0, 1, 2, 3].map((bits) => ({ p: bits > 1, q: bits % 2 > 0 }));
  const minimize = (tree) =>
    cases.filter((inputs) => rules.compile(tree)(inputs) !== (inputs.p && !inputs.q)).length;
  const { best } = evolve({ encoding: rules, minimize, stop: { evaluations: 3000 }, seed: 1 });
  expect([best.fitness, best.value.length]).toEqual([0, 4]);
});

it("is a field of a record", () => {
  const minimize = ({ rule, isOn }) => sum(errorsOf(rule, (x) => 2 * x)) + Number(!isOn);
  const encoding = record({ rule: formulas, isOn: flag() });
  expect(evolve({ encoding, minimize, stop: { target: 0, evaluations: 5000 }, seed: 1 }).best.fitness).toBe(
    0,
  );
});

describe("lexicaseSelection", () => {
  const withErrors = (rows) => rows.map((errors) => member({ details: { errors } }));
  const shares = (selection, population) =>
    tally(selection(population, 12_000, contextFor()), population.length);

  it("picks specialists by the chance that their case comes first, and never an all-rounder who wins none", () => {
    const population = withErrors([
      [0, 0, 9],
      [9, 9, 0],
      [1, 1, 1],
      [Number.NaN, 5, 5],
    ]);
    expect(
      fitsDistribution(shares(lexicaseSelection({ epsilon: 0 }), population), [2 / 3, 1 / 3, 0, 0]),
    ).toBe(true);
  });

  it("counts errors within the median deviation as ties", () => {
    const population = withErrors([[0], [0.5], [2], [3], [4]]);
    expect(fitsDistribution(shares(lexicaseSelection(), population), [0.5, 0.5, 0, 0, 0])).toBe(true);
  });

  it("passes over members that are more violated", () => {
    const population = [member({ violation: Infinity }), ...withErrors([[4]])];
    expect(shares(lexicaseSelection(), population)).toEqual([0, 12_000]);
  });

  it.each([[[member()]], [withErrors([[1, 2], [1]])]])("says what it needs: %#", (population) => {
    expect(() => shares(lexicaseSelection(), population)).toThrow(/details must be \{ errors \}/);
  });
});

strategyContract("the default plan", { encoding: formulas, cost: (tree) => sum(errorsOf(tree, Math.exp)) });
