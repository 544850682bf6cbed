import {
  binaryIntegers,
  binaryReals,
  bits,
  choice,
  flag,
  grid,
  groups,
  integer,
  integers,
  list,
  oneOf,
  optional,
  ordering,
  permutation,
  real,
  reals,
  record,
  subset,
  symbols,
} from "chiasma";
import { trees } from "chiasma/trees";

class Player {
  constructor(name) {
    this.name = name;
  }
}

/** Things that neither JSON nor a fingerprint can see into, and two that merely look alike. */
const ODD = [Math.floor, new Player("Ada"), undefined, { a: 1 }, { a: 1 }];
const unit = () => real({ min: 0, max: 1 });
const formulas = () => trees({ functions: { "+": (a, b) => a + b, "-": (a) => -a }, variables: ["x", "y"] });

/** Every encoding, and how many different values it has where those are few. */
export const CASES = {
  bits: [() => bits(5), 32],
  "compact bits": [() => bits(5, { compact: true }), 32],
  integers: [() => integers(2, { min: -1, max: 2 }), 16],
  reals: [() => reals(3, { min: -1, max: 2 })],
  permutation: [() => permutation(4), 24],
  symbols: [() => symbols(3, "abc"), 27],
  binaryIntegers: [() => binaryIntegers(2, { min: 0, max: 4 }), 25],
  "binaryIntegers in Gray code": [() => binaryIntegers(2, { min: 0, max: 5, gray: true }), 36],
  binaryReals: [() => binaryReals(2, { min: [0, 3], max: [1, 3], bits: 3 }), 8],
  real: [unit],
  "real on a log scale": [() => real({ min: 1e-3, max: 10, log: true })],
  "real by steps": [() => real({ min: -0.3, max: 0.75, step: 0.1 }), 11],
  "real by steps on a log scale": [() => real({ min: 0.1, max: 2, step: 0.25, log: true }), 8],
  integer: [() => integer({ min: -3, max: 8 }), 12],
  "integer by steps": [() => integer({ min: 3, max: 50, step: 5 }), 10],
  choice: [() => choice(ODD), 5],
  "choice with repeats": [() => choice([1, 2, 1, 3]), 3],
  flag: [flag, 2],
  record: [() => record({ a: flag(), b: binaryIntegers(1, { min: 0, max: 2 }), c: choice(ODD) }), 30],
  subset: [() => subset(ODD, { size: 2 }), 10],
  "subset of any size": [() => subset("abcde", { size: { min: 0, max: 5 } }), 32],
  "subset with repeats": [() => subset("abacab", { size: { min: 2, max: 4 } }), 16],
  "subset of all": [() => subset("ab", { size: 2 }), 1],
  ordering: [() => ordering(ODD), 120],
  "ordering with repeats": [() => ordering("abacb"), 30],
  "ordering of equals": [() => ordering("aaa"), 1],
  "groups by sizes": [() => groups(ODD, { sizes: [2, 2, 1] }), 30],
  "groups by count": [() => groups("abcd", { count: 3 }), 36],
  "groups with repeats": [() => groups("abab", { count: 2 }), 7],
  "one group": [() => groups("abc", { count: 1 }), 1],
  grid: [() => grid(2, 3, ["off", "on", "off"]), 64],
  "grid of one column": [() => grid(2, 1, ODD), 25],
  list: [() => list(flag(), { min: 0, max: 3 }), 15],
  "list of fixed length": [() => list(record({ x: unit(), on: flag() }), { min: 3, max: 3 })],
  "list of grids": [() => list(grid(1, 2, [Math.min, Math.max]), { min: 1, max: 2 }), 20],
  optional: [() => optional(integer({ min: 1, max: 4 })), 5],
  "optional optional": [() => optional(optional(flag())), 3],
  oneOf: [() => oneOf({ a: flag(), b: record({ n: integer({ min: 1, max: 3 }) }), c: choice([null]) }), 6],
  "oneOf of structures": [() => oneOf({ order: ordering("aab"), cells: optional(grid(1, 2, "xy")) }), 8],
  trees: [formulas],
  "list of trees": [() => list(formulas(), { min: 1, max: 2 })],
  "all nested": [
    () =>
      record({
        rules: list(oneOf({ pick: subset(ODD, { size: 2 }), weigh: optional(unit()) }), { min: 0, max: 3 }),
        teams: optional(groups("abcd", { sizes: [2, 2] })),
        board: grid(2, 2, ODD),
        rate: optional(real({ min: 0, max: 1, step: 0.1 })),
      }),
  ],
};

/** Text that is the same for the same value. The user's own things are told apart by identity. */
export function textOf(value) {
  if (ODD.includes(value)) return `#${ODD.indexOf(value)}`;
  if (typeof value !== "object" || value === null) return String(value);
  return `{${Object.keys(value)
    .sort()
    .map((key) => `${key}:${textOf(value[key])}`)}}`;
}
