import { describe, expect, it } from "vitest";
import { alternatingChild } from "../../../src/crossover/permutation/alternating-position.js";
import { orderBasedChild, positionBasedChild } from "../../../src/crossover/permutation/chosen-positions.js";
import { exchangeCycles } from "../../../src/crossover/permutation/cycle.js";
import { EdgeTable } from "../../../src/crossover/permutation/edge-recombination.js";
import * as operators from "../../../src/crossover/permutation/index.js";
import { Marks } from "../../../src/crossover/permutation/marks.js";
import { orderChildren } from "../../../src/crossover/permutation/order.js";
import { partiallyMappedChild } from "../../../src/crossover/permutation/partially-mapped.js";
import { withGenomes } from "../../support/operators.js";
import { inOrder, outcomes } from "./tours.js";

const PLAIN = [0, 1, 2, 3, 4, 5, 6, 7];
const WOVEN = [1, 3, 5, 7, 6, 4, 2, 0];
const MIXED = [2, 6, 4, 0, 5, 7, 1, 3];

const bothWays = (kernel, choice) => (a, b) => [
  kernel(a, b, choice, new Marks()),
  kernel(b, a, choice, new Marks()),
];
const broods = (crossover, parents, draws) =>
  outcomes(draws, (context) => crossover(withGenomes(parents), context));

describe.each([
  {
    create: operators.partiallyMappedCrossover,
    kernel: bothWays(partiallyMappedChild, { from: 3, to: 6 }),
    mate: MIXED,
    children: [
      [3, 1, 2, 0, 5, 7, 6, 4],
      [2, 6, 7, 3, 4, 5, 1, 0],
    ],
  },
  {
    create: operators.cycleCrossover,
    kernel: (a, b) => exchangeCycles(a, b, (cycle) => [0, 1][cycle] === 1),
    mate: WOVEN,
    children: [
      [0, 1, 5, 3, 6, 4, 2, 7],
      [1, 3, 2, 7, 4, 5, 6, 0],
    ],
  },
  {
    create: operators.orderCrossover,
    kernel: (a, b) => orderChildren(a, b, { from: 2, to: 5 }, new Marks()),
    mate: WOVEN,
    children: [
      [7, 6, 2, 3, 4, 0, 1, 5],
      [3, 4, 5, 7, 6, 0, 1, 2],
    ],
  },
  {
    create: operators.orderBasedCrossover,
    kernel: bothWays(orderBasedChild, [1, 2, 5]),
    mate: WOVEN,
    children: [
      [0, 1, 2, 3, 5, 4, 6, 7],
      [1, 3, 2, 7, 6, 4, 5, 0],
    ],
  },
  {
    create: operators.positionBasedCrossover,
    kernel: bothWays(positionBasedChild, [1, 2, 5]),
    mate: WOVEN,
    children: [
      [0, 3, 5, 1, 2, 4, 6, 7],
      [3, 1, 2, 7, 6, 5, 4, 0],
    ],
  },
  {
    create: operators.alternatingPositionCrossover,
    kernel: bothWays((a, b, _, marks) => alternatingChild(a, b, marks)),
    mate: MIXED,
    children: [
      [0, 2, 1, 6, 4, 3, 5, 7],
      [2, 0, 6, 1, 4, 3, 5, 7],
    ],
  },
])("$create.name", ({ create, kernel, mate, children }) => {
  it("gives the worked example's children for its cuts", () => {
    expect(kernel(PLAIN, mate)).toEqual(children);
  });

  it("draws those cuts among others", () => {
    expect(broods(create(), [PLAIN, mate], 2000)).toContainEqual(children);
  });
});

describe("edgeRecombinationCrossover", () => {
  const parents = [
    [0, 1, 2, 3, 4, 5],
    [1, 3, 2, 0, 4, 5],
  ];

  it("builds the worked example's edge table", () => {
    const table = new EdgeTable(...parents);
    const rows = inOrder(6).map((city) => inOrder(6).filter((other) => table.slotOf(city, other) >= 0));
    expect(rows).toEqual([
      [1, 2, 4, 5],
      [0, 2, 3, 5],
      [0, 1, 3],
      [1, 2, 4],
      [0, 3, 5],
      [0, 1, 4],
    ]);
  });

  it("can start from a city with the fewest edges", () => {
    const children = broods(operators.edgeRecombinationCrossover({ start: "fewestEdges" }), parents, 300);
    expect(new Set(children.map(([child]) => child[0]))).toEqual(new Set([2, 3, 4, 5]));
  });

  it("makes every possible child, and no other", () => {
    const children = broods(operators.edgeRecombinationCrossover(), parents, 1000);
    expect(children.map(([child]) => child.join(""))).toEqual([
      ...["021345", "021543", "023154", "023451", "045123", "045132", "054312", "054321"],
      ...["123405", "123450", "132045", "132054", "150234", "150432", "154023", "154320"],
    ]);
  });
});

it("votingCrossover fixes the worked example's positions, and fills the rest in every way", () => {
  const parents = [
    [0, 3, 2, 4, 1, 5],
    [0, 1, 3, 2, 4, 5],
    [2, 1, 0, 4, 3, 5],
    [0, 1, 2, 3, 4, 5],
  ];
  const children = broods(operators.votingCrossover({ parentCount: 4, threshold: 3 }), parents, 200);
  expect(children.map(([child]) => child.join(""))).toEqual([
    "012345",
    "012435",
    "013245",
    "013425",
    "014235",
    "014325",
  ]);
  expect(broods(operators.votingCrossover(), parents, 200)).toEqual(children);
});
