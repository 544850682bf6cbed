import { expect, expectTypeOf, it } from "vitest";
import {
  bitFlipMutation,
  choice,
  evolve,
  exchangeMutation,
  type GenomeOf,
  grid,
  groups,
  integer,
  list,
  oneOf,
  optional,
  ordering,
  real,
  record,
  subset,
  type ValueOf,
} from "../../../src/index.js";

interface Player {
  name: string;
}
const players: Player[] = [{ name: "Ada" }, { name: "Bo" }];
const stop = { evaluations: 20 };

it("gives items back with their own types", () => {
  const space = record({
    team: subset(players, { size: { min: 1, max: 2 } }),
    order: ordering(["a", "b", "a"]),
    sides: groups(new Set(players), { count: 2 }),
    rota: grid(2, 2, ["off", "on"]),
    rate: real({ min: 0, max: 1, step: 0.1 }),
  });
  expectTypeOf<ValueOf<typeof space>>().toEqualTypeOf<{
    team: readonly Player[];
    order: readonly ("a" | "b")[];
    sides: readonly (readonly Player[])[];
    rota: readonly (readonly ("off" | "on")[])[];
    rate: number;
  }>();
  expectTypeOf<GenomeOf<typeof space>["rota"]>().toEqualTypeOf<("off" | "on")[][]>();
});

it("infers nested values, and narrows on the kind", () => {
  const method = oneOf({
    sgd: record({ momentum: optional(real({ min: 0, max: 1 })) }),
    adam: choice([1, 2]),
  });
  type Method = { kind: "sgd"; value: { momentum: number | undefined } } | { kind: "adam"; value: 1 | 2 };
  const { best } = evolve({
    encoding: list(method, { min: 1, max: 2 }),
    initial: [[{ kind: "adam", value: 1 }]],
    minimize: ([{ kind, value }]) => (kind === "sgd" ? (value.momentum ?? 3) + 2 : value),
    stop,
  });
  expectTypeOf(best.value).toEqualTypeOf<readonly Method[]>();
  expect(best.fitness).toBe(1);
});

it("takes undefined as an optional's start", () => {
  const encoding = optional(integer({ min: 1, max: 3 }));
  const { best } = evolve({ encoding, initial: [undefined], minimize: (n) => n ?? 0, stop });
  expectTypeOf(best.value).toEqualTypeOf<number | undefined>();
  expect(best.value).toBeUndefined();
});

it("types a move on a grid by its symbols, and operators by their kinds", () => {
  evolve({
    encoding: grid(2, 2, ["off", "on"]),
    move: (cells, { random }) => {
      expectTypeOf(cells).toEqualTypeOf<("off" | "on")[][]>();
      cells[random.below(2)][random.below(2)] = "on";
      return cells;
    },
    minimize: () => 0,
    stop,
  });
  evolve({ encoding: ordering(players), mutation: exchangeMutation(), minimize: () => 0, stop });
  expect(() =>
    // @ts-expect-error: a subset is not a bit string.
    evolve({ encoding: subset(players, { size: 1 }), mutation: bitFlipMutation(), minimize: () => 0 }),
  ).toThrow(/works on bits/);
  // @ts-expect-error: sizes and count exclude each other.
  expect(() => groups(players, { sizes: [1, 1], count: 2 })).toThrow(/either/);
});
