import fc from "fast-check";
import { expect, it } from "vitest";
import { pack, unpack } from "../../src/checkpoint/json.js";
import { exchangeSegment } from "../../src/genome/genes.js";
import { fingerprint } from "../../src/support/fingerprint.js";
import { bestFirst } from "../../src/support/lists.js";
import { throughJson } from "../support/operators.js";

const byFirst = ([a], [b]) => a - b;

it("bestFirst is a stable sort", () => {
  fc.assert(
    fc.property(fc.array(fc.nat(5)), (keys) => {
      const items = keys.map((key, index) => [key, index]);
      expect(bestFirst(items, byFirst)).toEqual(items.toSorted(byFirst));
    }),
  );
});

it("bestFirst adds a child to a sorted population in linear comparisons", () => {
  let comparisons = 0;
  const sorted = bestFirst([...Array(1000).keys(), -1], (a, b) => ++comparisons && a - b);
  expect(sorted[0]).toBe(-1);
  expect(comparisons).toBeLessThanOrEqual(2000);
});

it("exchangeSegment treats bytes as it treats numbers", () => {
  const pairs = fc.array(fc.tuple(fc.nat(1), fc.nat(1)), { maxLength: 200, size: "max" });
  fc.assert(
    fc.property(pairs, fc.nat(), fc.nat(), (genes, p, q) => {
      const [from, to] = [p % (genes.length + 1), q % (genes.length + 1)].sort((a, b) => a - b);
      const [a, b] = [0, 1].map((side) => genes.map((pair) => pair[side]));
      const children = exchangeSegment(Uint8Array.from(a), Uint8Array.from(b), from, to);
      expect(children.map((child) => [...child])).toEqual(exchangeSegment(a, b, from, to));
    }),
    { numRuns: 500 },
  );
});

it("pack carries any plain data through JSON", () => {
  const key = fc.constantFrom("a", "$", "value", "__proto__");
  const data = fc.anything({
    key,
    withBigInt: true,
    withMap: true,
    withSet: true,
    withTypedArray: true,
  });
  fc.assert(
    fc.property(data, (value) => {
      expect(unpack(throughJson(pack(value)))).toEqual(value);
    }),
    { numRuns: 500 },
  );
});

it("fingerprints tell all 16-bit strings apart, ignore key order, and give up on class instances", () => {
  const strings = Array.from({ length: 2 ** 16 }, (_, n) =>
    Array.from({ length: 16 }, (_, bit) => (n >> bit) & 1),
  );
  expect(new Set(strings.map(fingerprint)).size).toBe(2 ** 16);
  expect(fingerprint({ a: 1, b: [0.5] })).toBe(fingerprint({ b: [0.5], a: 1 }));
  expect(fingerprint([[1], 2])).not.toBe(fingerprint([[1, 2]]));
  expect(fingerprint([new URL("https://example.com")])).toBeNaN();
});
