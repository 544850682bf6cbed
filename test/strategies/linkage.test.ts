import { bits, createRandom, evolve, integers, linkageGa, permutation, symbols } from "chiasma";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { linkageTree } from "../../src/strategies/linkage/linkage-tree.js";
import { sum } from "../support/operators.js";

const treeOf = (genomes, seconds = Infinity) =>
  linkageTree(genomes, { random: createRandom(1), secondsLeft: () => seconds });
const groupsOf = ({ order, groups }) => groups.map((range) => order.slice(...range).sort((a, b) => a - b));

/** Ten blocks, each of every tenth gene. One is best at 1, 1, 1, 0, and else the nearer to all 0s the better. */
function traps(genes) {
  let cost = 0;
  for (let block = 0; block < 10; block++) {
    const [a, b, c, d] = [0, 10, 20, 30].map((offset) => genes[block + offset]);
    if (!(a === 1 && b === 1 && c === 1 && d === 0)) cost += 1 + a + b + c + d;
  }
  return cost;
}

describe("the linkage tree", () => {
  it("finds the genes that vary as one, whatever their values and places", () => {
    const random = createRandom(1);
    const genomes = Array.from({ length: 40 }, () => {
      const [a, b, c] = [random.below(2), random.below(3), random.below(2)];
      return [a, 1e9 * b, c, 1 - a, -b, 7 * a];
    });
    const tree = treeOf(genomes);
    expect(groupsOf(tree)).toEqual(
      expect.arrayContaining([
        [1, 4],
        [0, 3, 5],
      ]),
    );
    expect(groupsOf(tree)).not.toContainEqual([0, 3]);
    expect(tree.blocks).toBe(3);
  });

  it("has the groups that plain UPGMA gives, on genes whose distances all differ", () => {
    const random = createRandom(2);
    const genomes = Array.from({ length: 300 }, () => {
      const genes = [random.below(2)];
      for (let i = 1; i < 14; i++)
        genes.push(random.chance(0.3 + 0.04 * i) ? genes[((i * i) % (i + 3)) % i] : random.below(3));
      return genes;
    });
    const entropy = (...genes) => {
      const counts = new Map();
      for (const key of genomes.map((genome) => String(genes.map((gene) => genome[gene]))))
        counts.set(key, (counts.get(key) ?? 0) + 1);
      return sum([...counts.values()].map((count) => (count / 300) * Math.log(300 / count)));
    };
    const table = genomes[0].map((_, i) =>
      genomes[0].map((_, j) => 2 - (entropy(i) + entropy(j)) / entropy(i, j)),
    );
    const distance = ([a, b]) => sum(a.flatMap((i) => b.map((j) => table[i][j]))) / a.length / b.length;
    let clusters = genomes[0].map((_, gene) => [gene]);
    const expected = [];
    while (clusters.length > 2) {
      const pairs = clusters.flatMap((a, i) => clusters.slice(0, i).map((b) => [a, b]));
      const nearest = pairs.reduce((best, pair) => (distance(pair) < distance(best) ? pair : best));
      expected.push(nearest.flat().sort((a, b) => a - b));
      clusters = [...clusters.filter((cluster) => !nearest.includes(cluster)), nearest.flat()];
    }
    expect(groupsOf(treeOf(genomes)).sort()).toEqual(expected.sort());
  });

  it("is not built once the time is over", () => {
    expect(
      treeOf(
        [
          [0, 1, 1],
          [1, 0, 1],
        ],
        0,
      ),
    ).toBeUndefined();
  });

  it("orders every gene, in groups that nest, the smallest first", () => {
    const rows = (length) =>
      fc.array(fc.array(fc.nat(2), { minLength: length, maxLength: length }), { minLength: 2 });
    const property = fc.property(fc.integer({ min: 1, max: 12 }).chain(rows), (genomes) => {
      const { order, groups } = treeOf(genomes);
      expect(order.toSorted((a, b) => a - b)).toEqual([...genomes[0].keys()]);
      for (const [i, [from, to]] of groups.entries())
        for (const [start, end] of groups.slice(i + 1))
          expect(end <= from || to <= start || (start <= from && to <= end)).toBe(true);
    });
    fc.assert(property, { seed: 1 });
  });
});

describe("linkageGa()", () => {
  const stop = { target: 0, evaluations: 8000 };

  it.each([
    ["scattered traps", bits(40), traps, {}],
    ["them a hundred children at a time", bits(40), traps, { childCount: 100 }],
    [
      "a word",
      symbols(12, "abcde"),
      (word) => word.filter((letter, i) => letter !== "abcde"[i % 5]).length,
      {},
    ],
    [
      "wide amounts",
      integers(5, { min: -9999, max: 9999 }),
      (x) => sum(x.map((v, i) => Math.abs(v - 777 * i))),
      {},
    ],
  ])("solves %s", (_, encoding, minimize, options) => {
    const result = evolve({ ...linkageGa(), encoding, minimize, stop, seed: 1, ...options });
    expect([result.stopReason, result.strategy]).toEqual(["target", "linkageGa"]);
  });

  it("is what the default plan turns to on traps", () => {
    const result = evolve({ encoding: bits(40), minimize: traps, stop, seed: 1 });
    expect([result.stopReason, result.strategy]).toEqual(["target", "linkageGa"]);
  });

  it("ends by itself with no stop", () => {
    const result = evolve({ ...linkageGa(), encoding: bits(20), minimize: sum, seed: 1 });
    expect([result.best.fitness, result.stopReason]).toEqual([0, "stagnation"]);
    expect(result.evaluations).toBeLessThan(5000);
  });

  it.each([
    [
      { objectives: () => [1, 2], goals: ["minimize", "minimize"], minimize: undefined },
      /takes one objective/,
    ],
    [{ move: (genes) => genes }, /cannot go with move/],
    [{ encoding: permutation(9) }, /must be bits, symbols or integers.*permutation\(9\)/],
    [{ encoding: bits(5000) }, /linkageGa\(\).*4096.*5000/],
    [{ mutationRate: 0.5 }, /linkageGa\(\) decides the mutationRate/],
  ])("refuses what it cannot work on: %#", (options, message) => {
    expect(() => evolve({ ...linkageGa(), encoding: bits(9), minimize: sum, ...options })).toThrow(message);
  });
});
