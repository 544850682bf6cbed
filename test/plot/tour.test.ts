import { createRandom } from "chiasma";
import { plotTour } from "chiasma/plot";
import { geoProblem, matrixProblem, pointsProblem } from "chiasma/tsp";
import { expect, test } from "vitest";
import { all, dots, lines, texts } from "./svg.js";

const block = [
  [0, 0],
  [40, 0],
  [40, 10],
  [0, 10],
];
const outline = (picture) => all(picture, '[aria-label="line"] path')[0].getAttribute("d");

test.each([{}, { width: 300, height: 900 }, { width: 900, height: 200, title: "Block" }])(
  "has equal axes, with y upward, under %j",
  async (options) => {
    const [[[a, b, c]]] = lines(await plotTour(block, [0, 1, 2, 3], options));
    expect((b[0] - a[0]) / (b[1] - c[1])).toBeCloseTo(4, 1);
  },
);

test.each([10, 179])("draws places true to shape, from longitude %d", async (west) => {
  const east = west + 2 > 180 ? west - 358 : west + 2;
  const places = geoProblem([
    [59.5, west],
    [59.5, east],
    [60.5, east],
    [60.5, west],
  ]);
  const [[[a, b, c]]] = lines(await plotTour(places, [0, 1, 2, 3]));
  expect((b[0] - a[0]) / (b[1] - c[1])).toBeCloseTo(1, 1);
});

test("draws a route in one piece if some meridian is free of it", async () => {
  const pacific = geoProblem([
    [0, 60],
    [10, 170],
    [20, -100],
    [-20, -170],
    [-10, 100],
  ]);
  const picture = await plotTour(pacific, [0, 1, 2, 3, 4]);
  const [[[india, , mexico]]] = lines(picture);
  expect(outline(picture)).toMatch(/^M[^M]*Z$/);
  expect(mexico[0] - india[0]).toBeGreaterThan(600);
});

test.each([[[0, 1, 2, 3]], [[3, 2, 1, 0]]])(
  "splits a leg at the edge of a map of the world, for %j",
  async (tour) => {
    const world = geoProblem([
      [0, -150],
      [0, -50],
      [0, 50],
      [40, 170],
    ]);
    const [pieces] = lines(await plotTour(world, tour));
    const [exit, entry] = [pieces[0].at(-1), pieces[1][0]];
    expect(pieces).toHaveLength(2);
    expect(exit[1]).toBe(entry[1]);
    expect(Math.abs(exit[0] - entry[0])).toBe(672);
    const legs = pieces.flatMap((piece) => piece.slice(1).map(([x], k) => Math.abs(x - piece[k][0])));
    expect(Math.max(...legs)).toBeLessThan(672 / 2);
  },
);

test("visits the cities in the tour's order, and returns", async () => {
  const [[corners]] = lines(await plotTour(block, [0, 1, 2, 3]));
  const picture = await plotTour(pointsProblem(block), Uint8Array.of(2, 0, 3, 1));
  expect(lines(picture)).toEqual([[[2, 0, 3, 1].map((city) => corners[city])]]);
  expect(outline(picture)).toMatch(/Z$/);
});

test("leaves an open path open, and marks its ends", async () => {
  const picture = await plotTour(block, [1, 2, 3, 0], { open: true });
  const [[path]] = lines(picture);
  expect(outline(picture)).not.toMatch(/Z/);
  expect(dots(picture).slice(-2).flat()).toEqual([...path[0], ...path[3]].map((at) => expect.closeTo(at, 0)));
  expect(texts(picture)).toEqual(["Start", "End"]);
});

test.each([
  ["one city", [[5, 5]]],
  [
    "cities at one point",
    [
      [5, 5],
      [5, 5],
    ],
  ],
  [
    "a level line",
    [
      [0, 1],
      [9, 1],
    ],
  ],
  [
    "an upright line",
    [
      [1, 0],
      [1, 9],
    ],
  ],
  [
    "huge coordinates",
    [
      [-1e100, 0],
      [1e100, 1e100],
    ],
  ],
])("keeps %s inside the picture", async (_, points) => {
  const placed = dots(await plotTour(points, [...points.keys()], { width: 300, height: 300 }));
  expect(placed).toHaveLength(points.length);
  for (const pixel of placed.flat()) expect(pixel > 0 && pixel < 300).toBe(true);
});

test("draws every one of 13,509 cities in a small file", async () => {
  const random = createRandom(1);
  const points = Array.from({ length: 13_509 }, () => [random.below(1e6), random.below(1e6)]);
  const picture = await plotTour(points, [...points.keys()]);
  expect(lines(picture)[0][0]).toHaveLength(13_509);
  expect(picture.svg.length).toBeLessThan(200_000);
});

test.each([
  [
    matrixProblem([
      [0, 1],
      [1, 0],
    ]),
    [0, 1],
    /the problem has no coordinates/,
  ],
  [undefined, [0], /cities must be a problem with points, or an \[x, y\] for each city/],
  [
    [
      [0, 0],
      [Number.NaN, 1],
    ],
    [0, 1],
    /city 1 must be a finite \[x, y\], but got \[NaN, 1\]/,
  ],
  [block, [0, 1, 1, 3], /repeats 1 at position 2/],
  [block, [0, 1], /an ordering of 0 to 3/],
])("refuses bad input %#", (cities, tour, message) =>
  expect(plotTour(cities, tour)).rejects.toThrow(message),
);
