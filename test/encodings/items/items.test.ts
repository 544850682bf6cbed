import {
  createRandom,
  evolve,
  exchangeMutation,
  grid,
  groups,
  ordering,
  partiallyMappedCrossover,
  real,
  subset,
  tournamentSelection,
} from "chiasma";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { tally, times } from "../../support/contract.js";
import { contextFor, fitsDistribution, sum, throughJson } from "../../support/operators.js";
import { recording } from "../../support/runs.js";

const startAt = (encoding, value) =>
  evolve({ encoding, initial: [value], minimize: () => 0, stop: { evaluations: 1 } }).best.value;
const people = times(6, (i) => ({ name: `P${i}`, skill: i }));

describe("subset", () => {
  it("gives back the very items, in their order, also from a start that went through JSON", () => {
    const value = startAt(subset(people, { size: 2 }), throughJson([people[4], people[1]]));
    expect(value.map((person) => people.indexOf(person))).toEqual([1, 4]);
  });

  it("draws each subset as often as the next", () => {
    const encoding = subset([1, 2, 4, 8], { size: 2 });
    const context = contextFor({ encoding });
    const sums = times(3000, () => sum(encoding.decode(encoding.create(context))));
    const shares = times(13, (total) => ([3, 5, 6, 9, 10, 12].includes(total) ? 1 / 6 : 0));
    expect(fitsDistribution(tally(sums, 13), shares)).toBe(true);
  });

  it.each([3, { min: 0, max: 99 }])("of size %j finds the three that count among a hundred", (size) => {
    const { best } = evolve({
      encoding: subset(times(100, Number), { size }),
      maximize: (taken) => sum(taken.map((item) => (item % 40 === 7 ? 1 : -1))),
      stop: { target: 3, evaluations: 5000 },
      seed: 1,
    });
    expect(best.value).toEqual([7, 47, 87]);
  });

  it("names a move that takes an item twice", () => {
    const move = ([first]) => [first, first];
    expect(() => evolve({ encoding: subset("abc", { size: 2 }), move, minimize: () => 0 })).toThrow(
      /repeated positions/,
    );
  });
});

describe("ordering", () => {
  it("keeps look-alikes apart, each once", () => {
    const twins = [{ a: 1 }, { a: 1 }];
    expect(startAt(ordering(twins), [{ a: 1 }, twins[0]]).map((twin) => twins.indexOf(twin))).toEqual([1, 0]);
  });

  it("takes the operators of permutations, repeats and all", () => {
    const { best } = evolve({
      encoding: ordering("bananas"),
      maximize: (letters) => letters.filter((letter, place) => letter === "ananasb"[place]).length,
      crossover: partiallyMappedCrossover(),
      mutation: exchangeMutation(),
      stop: { target: 7, generations: 50 },
      seed: 1,
    });
    expect(best.value.join("")).toBe("ananasb");
  });
});

describe("groups", () => {
  it("tells the groups apart by their place", () => {
    const { best } = evolve({
      encoding: groups([1, 2, 3, 4, 5, 6], { sizes: [2, 2, 2] }),
      maximize: ([first, , third]) => sum(first) - sum(third),
      stop: { target: 8, evaluations: 500 },
      seed: 1,
    });
    expect(best.value).toEqual([
      [5, 6],
      [3, 4],
      [1, 2],
    ]);
  });

  it.each([
    [(homes) => homes.with(0, 2), "group must be an integer from 0 to 1, but got 2"],
    [(homes) => homes.fill(0), "sizes of the groups must be at least 1, but got [4, 0]"],
  ])("names a move that loses an item or a group: %#", (move, message) => {
    expect(() => evolve({ encoding: groups("abcd", { count: 2 }), move, minimize: () => 0 })).toThrow(
      message,
    );
  });

  it("leaves no group empty, even when that would pay", () => {
    const maximize = ([first]) => first.length;
    const { best } = evolve({
      encoding: groups(people, { count: 3 }),
      maximize,
      stop: { evaluations: 300 },
      seed: 1,
    });
    expect(best.value.map(({ length }) => length)).toEqual([4, 1, 1]);
  });
});

describe("grid", () => {
  it("takes rows of text as a start", () => {
    expect(startAt(grid(2, 2, ".#"), [".#", "##"])).toEqual([
      [".", "#"],
      ["#", "#"],
    ]);
  });

  it.each([{}, { selection: tournamentSelection() }])(
    "lets a move edit symbols in place, and adds none",
    (options) => {
      const texts = [];
      const minimize = recording((cells) => {
        texts.push(String(cells));
        return cells[0].filter((cell) => cell === "on").length;
      });
      const move = (cells, { random }) => {
        const column = random.below(8);
        [cells[0][column], cells[1][column]] = [cells[1][column], cells[0][column]];
        return cells;
      };
      const initial = () => ["on", "off"].map((cell) => times(8, () => cell));
      const stop = { evaluations: 400 };
      const { best } = evolve({
        encoding: grid(2, 8, ["off", "on"]),
        initial,
        move,
        minimize,
        populationSize: 10,
        stop,
        seed: 1,
        ...options,
      });
      expect(best.fitness).toBe(0);
      expect(minimize.values.map(String)).toEqual(texts);
      expect(minimize.values.every(([top, bottom]) => top.every((cell, i) => cell !== bottom[i]))).toBe(true);
    },
  );

  it("names a move that writes a stranger", () => {
    const move = (cells) => cells.with(1, ["x", "z"]);
    expect(() => evolve({ encoding: grid(2, 2, "xy"), move, minimize: () => 0 })).toThrow(
      'the cell at row 1, column 1 must be one of ["x", "y"], but got "z"',
    );
  });
});

it("counts exactly the values that items with repeats have", () => {
  const random = createRandom(1);
  fc.assert(
    fc.property(fc.array(fc.constantFrom(..."abc"), { minLength: 2, maxLength: 4 }), (items) => {
      const min = random.integer(0, items.length);
      const size = { min, max: random.integer(min, items.length) };
      for (const encoding of [ordering(items), subset(items, { size }), groups(items, { count: 2 })]) {
        const context = contextFor({ encoding });
        const values = times(150, () => JSON.stringify(encoding.decode(encoding.create(context))));
        expect(encoding.size).toBe(new Set(values).size);
      }
    }),
    { seed: 1, numRuns: 25 },
  );
});

it("refuses a checkpoint of other items", () => {
  const options = { minimize: () => 0, stop: { evaluations: 5 } };
  const resume = evolve({ encoding: ordering("abc"), ...options }).checkpoint();
  expect(() => evolve({ encoding: ordering("abd"), ...options, resume })).toThrow(/encoding/);
});

it.each([
  [() => subset([], { size: 0 }), "subset: the items must be at least one"],
  [() => subset(7, { size: 1 }), "subset: the items must be an array, but got 7"],
  [() => subset("abc", { size: 4 }), "subset: size must be an integer from 0 to 3, but got 4"],
  [() => subset("abc", { size: { min: 2, max: 1 } }), "size.max must be an integer from 2 to 3, but got 1"],
  [() => subset("abc", { sise: 1 }), 'Did you mean "size"?'],
  [() => subset("abc"), "The options of subset() must be an object"],
  [() => ordering([1, real({ min: 0, max: 1 })]), "position 1 holds an encoding"],
  [() => groups("abcd", { sizes: [2, 3] }), "sizes must add up to the 4 items, but [2, 3] make 5"],
  [() => groups("abcd", { sizes: [4, 0] }), "sizes[1] must be an integer from 1 to 4"],
  [() => groups("abcd", { count: 5 }), "groups: count must be an integer from 1 to 4, but got 5"],
  [() => groups("abcd", { count: 2, sizes: [2, 2] }), "either sizes or count"],
  [() => grid(0, 3, "ab"), "grid: rows must be"],
  [() => grid(1e4, 1e4, "ab"), "rows × columns must be an integer from 1 to 10000000"],
  [() => grid(2, 2, ""), "grid: the symbols must be at least one"],
  [() => startAt(subset("abc", { size: 2 }), ["a"]), 'must be 2 items, but got ["a"]'],
  [() => startAt(subset("abc", { size: 2 }), ["a", "a"]), 'holds "a" more often than the items do'],
  [() => startAt(ordering("abc"), ["a", "b", "z"]), 'must be one of ["a", "b", "c"], but got "z"'],
  [() => startAt(ordering("abc"), ["a", "b"]), "must be all 3 items"],
  [() => startAt(groups("abc", { sizes: [2, 1] }), [["a"], ["b", "c"]]), "must be [2, 1], but got [1, 2]"],
  [() => startAt(groups("abc", { count: 2 }), [["a"], ["b"]]), "items in the groups must be 3, but got 2"],
  [() => startAt(grid(2, 2, "ab"), ["ab", "a"]), "row 1 must be an array of 2 symbols"],
])("refuses bad input by name: %#", (action, message) => {
  expect(action).toThrow(message);
});
