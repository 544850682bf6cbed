import fc from "fast-check";
import { expect, it } from "vitest";
import { repack } from "../../src/support/repack.js";

it("changes nothing that a program can see", () => {
  const data = fc.anything({
    withBigInt: true,
    withDate: true,
    withMap: true,
    withSet: true,
    withSparseArray: true,
    withTypedArray: true,
  });
  const numbers = fc.array(fc.oneof(fc.integer(), fc.double(), fc.constantFrom(-0, 2 ** 30, 2 ** 31)));
  fc.assert(
    fc.property(fc.oneof(data, numbers), (value) => {
      expect(repack(structuredClone(value))).toEqual(structuredClone(value));
    }),
  );
});

it("keeps shared references, cycles, holes and an array's named fields", () => {
  const point = [0.5, 1];
  const rows = Object.assign([point], { columns: ["x", "y"] });
  const data = {
    point,
    rows,
    names: new Map([[point, "a"]]),
    ring: [],
    holey: Object.assign(Array(1), { a: 1 }),
  };
  data.ring.push(data.ring, data);
  const copy = repack(structuredClone(data));
  expect(copy.rows[0]).toBe(copy.point);
  expect(copy.rows.columns).toEqual(["x", "y"]);
  expect(copy.names.get(copy.point)).toBe("a");
  expect(copy.ring[0]).toBe(copy.ring);
  expect(copy.ring[1]).toBe(copy);
  expect(Object.keys(copy.holey)).toEqual(["a"]);
});
