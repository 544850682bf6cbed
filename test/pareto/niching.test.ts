import fc from "fast-check";
import { expect, it } from "vitest";
import { thinByCrowding } from "../../src/pareto/crowding.js";
import { ReferenceDirections } from "../../src/pareto/directions.js";
import { thinByNiches } from "../../src/pareto/niching.js";
import { onSphere } from "./problems.js";

const keptOf = (standIns) => standIns.filter((standIn, index) => standIn === index);
const lattice = (count, left) =>
  count === 1
    ? [[left]]
    : Array.from({ length: left + 1 }, (_, share) =>
        lattice(count - 1, left - share).map((rest) => [share, ...rest]),
      ).flat();

it.each([
  [2, 100, 99, 0],
  [3, 92, 12, 0],
  [5, 212, 6, 0],
  [8, 156, 3, 2],
  [15, 135, 2, 1],
])("has Deb and Jain's directions for %i objectives and %i members", (count, size, outer, inner) => {
  const aims = lattice(count, outer);
  if (inner) aims.push(...lattice(count, inner).map((aim) => aim.map((share) => share + inner / count)));
  const directions = new ReferenceDirections(count, size);
  const niches = aims.map((aim) => directions.nicheOf(aim));
  const ids = new Set(niches.map(({ id }) => id));
  expect(ids.size).toBe(aims.length);
  expect(Math.max(...niches.map(({ off }) => off))).toBeLessThan(1e-5);
  expect(onSphere(100, count).every((point) => ids.has(directions.nicheOf(point).id))).toBe(true);
});

it("keeps the points on the directions, whatever a straggler does to the range", () => {
  const aims = lattice(3, 4);
  const between = lattice(3, 7).filter((point) => !point.includes(7));
  const points = [...aims, ...between.map((point) => point.map((share) => (4 * share) / 7)), [1e6, 0, 0]];
  expect(keptOf(thinByNiches(points, 15))).toEqual([...aims.keys()]);
});

it.each([2, 3, 9])("keeps exactly as many as asked, of any costs, with %i objectives", (count) => {
  const cost = fc.oneof(fc.nat(2), fc.double({ noNaN: true }));
  const points = fc.array(fc.array(cost, { minLength: count, maxLength: count }), {
    minLength: 2,
    maxLength: 30,
  });
  fc.assert(
    fc.property(points, fc.nat(), fc.nat(), (all, a, b) => {
      const size = 1 + (a % (all.length - 1));
      const settled = b % size;
      const standIns = thinByNiches(all, size, settled);
      const kept = keptOf(standIns);
      expect([kept.length, kept[settled - 1] ?? -1]).toEqual([size, settled - 1]);
      expect(kept).toEqual(expect.arrayContaining(standIns));
    }),
  );
});

it("thins a curve evenly, and keeps its ends", () => {
  const curve = Array.from({ length: 400 }, (_, i) => [(i / 399) ** 2, 1 - (i / 399) ** 2]);
  const kept = keptOf(thinByCrowding(curve, 21)).map((index) => curve[index][0]);
  const gaps = kept.slice(1).map((x, i) => x - kept[i]);
  expect([kept.length, kept[0], kept[20]]).toEqual([21, 0, 1]);
  expect(Math.max(...gaps)).toBeLessThan(2 / 20);
});
