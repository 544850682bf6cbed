import {
  bits,
  choice,
  differentialCrossover,
  evolve,
  flag,
  grid,
  integer,
  list,
  oneOf,
  optional,
  permutation,
  real,
  reals,
  record,
  symbols,
  tournamentSelection,
} from "chiasma";
import { describe, expect, it } from "vitest";
import { spaceOf } from "../../../src/operators/space.js";
import { sum, throughJson } from "../../support/operators.js";
import { recording } from "../../support/runs.js";

const startAt = (encoding, value) =>
  evolve({ encoding, initial: [value], minimize: () => 0, stop: { evaluations: 1 } }).best.value;
const unit = real({ min: 0, max: 1 });
const CLASSIC = { selection: tournamentSelection(), populationSize: 12 };

describe("optional", () => {
  it("takes undefined as a start, and a record without the field", () => {
    expect(startAt(optional(unit), undefined)).toBeUndefined();
    const value = { on: true, rate: undefined };
    expect(startAt(record({ on: flag(), rate: optional(unit) }), throughJson(value))).toStrictEqual(value);
  });

  it("scores the absent value once, however many settings lie behind it", () => {
    const minimize = recording((rate) => rate ?? -1);
    const { best } = evolve({
      encoding: optional(unit),
      minimize,
      cache: true,
      stop: { evaluations: 100 },
      seed: 1,
    });
    expect(best.value).toBeUndefined();
    expect(minimize.values.filter((rate) => rate === undefined)).toHaveLength(1);
  });
});

describe("oneOf", () => {
  it("finds the kind and its settings", () => {
    const { best } = evolve({
      encoding: oneOf({
        sgd: record({ momentum: unit }),
        adam: record({ beta: unit, decay: optional(unit) }),
      }),
      minimize: ({ kind, value }) =>
        kind === "sgd"
          ? 0.5 + value.momentum
          : Math.abs(value.beta - 0.9) + (value.decay === undefined ? 0 : 0.2),
      stop: { evaluations: 600 },
      seed: 1,
    });
    expect(best.value).toEqual({ kind: "adam", value: { beta: expect.closeTo(0.9, 1), decay: undefined } });
  });

  it("is a vector when all its kinds are", () => {
    const { vector } = spaceOf(oneOf({ a: reals(2, { min: 0, max: 1 }), b: optional(unit) }));
    expect([vector.length, vector.axis(0).levels, vector.axis(0).isOrdered]).toEqual([5, 2, false]);
    expect(spaceOf(oneOf({ a: unit, b: permutation(3) })).vector).toBeUndefined();
  });
});

describe("list", () => {
  it.each([{}, CLASSIC])("finds the length, the entries and their order", (options) => {
    const { best } = evolve({
      encoding: list(choice([..."abcde"]), { min: 0, max: 9 }),
      maximize: (letters) => sum(letters.map((letter, place) => (letter === "bead"[place] ? 2 : -1))),
      stop: { target: 8, evaluations: 3000 },
      seed: 1,
      ...options,
    });
    expect(best.value.join("")).toBe("bead");
  });
});

describe.each([
  ["record", (part) => record({ part, other: flag() }), ({ part }) => [part]],
  ["list", (part) => list(part, { min: 0, max: 3 }), (parts) => parts],
  ["optional", optional, (part) => (part ? [part] : [])],
  ["oneOf", (part) => oneOf({ part, other: flag() }), ({ kind, value }) => (kind === "part" ? [value] : [])],
])("inside %s", (_, wrap, partsOf) => {
  const scoredParts = (part, options) => {
    const maximize = recording((value) => sum(partsOf(value).map((genes) => 1 + genes.indexOf(1))));
    evolve({
      encoding: wrap(part),
      maximize,
      distinct: false,
      stop: { evaluations: 150 },
      seed: 1,
      ...options,
    });
    return maximize.values.flatMap(partsOf);
  };

  it.each([{}, CLASSIC])("a part's own move is the only change made to it", (options) => {
    const create = () => [1, 0, 0, 0, 0, 0, 0, 0];
    const move = (genes) => [genes.pop(), ...genes];
    const parts = scoredParts({ ...bits(8), create, move }, options);
    expect(new Set(parts.map(sum))).toEqual(new Set([1]));
    expect(new Set(parts.map(String)).size).toBeGreaterThan(2);
  });

  it("a part's repair is applied", () => {
    const parts = scoredParts({ ...bits(8), repair: (genes) => genes.with(0, 0) });
    expect(new Set(parts.map(([first]) => first))).toEqual(new Set([0]));
  });

  it("a part's operators see parts as their parents and outcomes", () => {
    const lengths = new Set();
    const learn = (outcomes) => {
      for (const { child, parent } of outcomes) lengths.add(child.genome.length).add(parent.value.length);
    };
    const mutation = Object.assign((genes) => genes.toReversed(), { learn });
    const part = { ...reals(5, { min: 0, max: 1 }), crossover: differentialCrossover(), mutation };
    expect(
      scoredParts(part, CLASSIC)
        .flat()
        .every((gene) => gene >= 0 && gene <= 1),
    ).toBe(true);
    expect(lengths).toEqual(new Set([5]));
  });
});

it("protects the parents from a move that edits a nested genome in place", () => {
  const texts = [];
  const minimize = recording((value) => texts.push(JSON.stringify(value)) % 7);
  const move = (genome, { random }) => {
    genome.boards[0].value.value[0][random.below(4)] = random.pick("xy");
    return genome;
  };
  const encoding = record({ boards: list(optional(oneOf({ board: grid(1, 4, "xy") })), { min: 1, max: 1 }) });
  const initial = () => ({ boards: [{ kind: "board", value: ["xxxx"] }] });
  evolve({ encoding, initial, move, minimize, stop: { evaluations: 50 }, seed: 1 });
  expect(minimize.values.map((value) => JSON.stringify(value))).toEqual(texts);
});

it.each([
  [() => choice([null, unit]), /position 1 holds an encoding\. Use optional\(/],
  [() => choice([{ method: "sgd", rate: unit }]), /position 0 holds an encoding.*oneOf/],
  [() => symbols(3, [bits(2)]), /holds an encoding/],
  [() => optional(real), "optional: its argument must be an encoding"],
  [() => oneOf({}), "oneOf: the kinds must be an object with an encoding for each name"],
  [() => oneOf([unit, unit]), "oneOf: the kinds must be an object"],
  [() => oneOf({ a: 3 }), 'oneOf: the kind "a" must be an encoding'],
  [() => list(unit, { min: 3, max: 2 }), "list: max must be an integer from 3 to"],
  [() => list(unit, { max: 2 }), "list: min must be an integer"],
  [() => list(bits(1e4), { min: 0, max: 1e4 }), "max × the length of an entry must be"],
  [
    () => list({ ...unit, move: [] }, { min: 0, max: 1 }),
    "move must be a function or a list of at least one",
  ],
  [() => startAt(list(unit, { min: 1, max: 2 }), []), "an array of 1 to 2 entries, but got []"],
  [() => startAt(oneOf({ a: unit }), { kind: "b", value: 0 }), 'the kind must be "a", but got "b"'],
  [() => startAt(unit, undefined), "must be a value"],
  [
    () =>
      startAt(record({ rules: list(oneOf({ n: integer({ min: 1, max: 3 }) }), { min: 1, max: 2 }) }), {
        rules: [{ kind: "n", value: 4 }],
      }),
    'in the field "rules.0.n", the value must be an integer from 1 to 3, but got 4',
  ],
])("refuses bad input by name: %#", (action, message) => {
  expect(action).toThrow(message);
});
