import { choice, evolve, integer, list, optional, record, subset } from "chiasma";
import { expect, it } from "vitest";

const digit = integer({ min: 0, max: 9 });
const size = { min: 1, max: 4 };
const firstScored = (encoding, start) =>
  evolve({ encoding, minimize: () => 0, initial: [start], stop: { evaluations: 1 }, onWarning() {} }).best
    .value;

it.each([
  ["list(optional)", list(optional(digit), size), [undefined, 3, undefined]],
  ["list(optional(record))", list(optional(record({ digit })), size), [{ digit: 1 }, undefined]],
  ["list(choice)", list(choice([undefined, 1]), size), [1, undefined]],
  ["record(choice)", record({ digit, limit: choice([undefined, 1]) }), { digit: 2, limit: undefined }],
  ["subset", subset([undefined, 1, 2], { size: 2 }), [undefined, 2]],
  ["a null that is a value", list(optional(choice([null, 1])), size), [null, 1]],
])("a value with gaps serves as initial after JSON: %s", (_, encoding, value) => {
  expect(firstScored(encoding, JSON.parse(JSON.stringify(value)))).toStrictEqual(value);
});

it("null is still refused where no value may be absent", () => {
  expect(() => firstScored(list(digit, size), [null])).toThrow("initial[0] is not valid");
});
