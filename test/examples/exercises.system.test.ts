import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createRandom } from "chiasma";
import { parseTsplib, solveTsp } from "chiasma/tsp";
import { describe, expect, test } from "vitest";
import { sampleCircuit } from "../../examples/support/circuit.js";
import { scatteredCities } from "../../examples/support/cities.js";
import { sampleDeliveries } from "../../examples/support/deliveries.js";
import { sampleClusters, sampleGraph } from "../../examples/support/graphs.js";
import { sampleImages } from "../../examples/support/images.js";
import { sampleKnapsack } from "../../examples/support/knapsacks.js";
import { validationError } from "../../examples/support/model.js";
import { publicData } from "../support/needs.js";
import { ROOT, temporaryFolder } from "../support/packed.js";
import {
  annealedPlacementCost,
  extremeCuts,
  independenceNumber,
  knapsackValues,
  placementCost,
  shortestDeliveries,
  sum,
} from "./references.js";

const data = publicData();
const folder = temporaryFolder();

const range = (from, count) => Array.from({ length: count }, (_, i) => from + i);
const sorted = (numbers) => numbers.toSorted((a, b) => a - b);
const numbersIn = (text) => (text.match(/-?\d+(\.\d+)?/g) ?? []).map(Number);
const rowsIn = (path) => readFileSync(path, "utf8").trim().split("\n").map(numbersIn);
const bestValue = (kind, name) => JSON.parse(readFileSync(join(data, kind, "best.json"), "utf8"))[name];

function fileWith(text) {
  const path = join(folder, "instance");
  writeFileSync(path, text);
  return path;
}

const spawn = (example, ...args) =>
  spawnSync(process.execPath, ["--import", "tsx", `examples/${example}.ts`, ...args], {
    cwd: ROOT,
    encoding: "utf8",
    timeout: 120_000,
  });

/** An example's output: its lines, and the numbers on those that start with a label. */
function run(example, ...args) {
  const { status, stdout, stderr } = spawn(example, ...args);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  const lines = stdout.trimEnd().split("\n");
  const texts = (label) =>
    lines.filter((line) => line.startsWith(`${label}:`)).map((line) => line.slice(label.length + 1));
  const rows = (label) => texts(label).map(numbersIn);
  return { lines, texts, rows, numbers: (label) => rows(label)[0], number: (label) => rows(label)[0][0] };
}

/** Printed names count from 1. They must be in range and all different. */
function indices(names, size) {
  expect(range(1, size).filter((name) => names.includes(name))).toEqual(sorted(names));
  return names.map((name) => name - 1);
}

describe("salesman", () => {
  function solve({ size, distance }, ...args) {
    const output = run("salesman", ...args);
    const tour = indices(output.numbers("tour"), size);
    expect(tour).toHaveLength(size);
    const length = sum(tour.map((city, i) => distance(city, tour[(i + 1) % size])));
    expect(output.number("length")).toBeCloseTo(length, 1);
    return length;
  }

  test("comes within 1% of the solver on its sample", () => {
    const cities = scatteredCities(60);
    expect(solve(cities)).toBeLessThan(1.01 * solveTsp(cities, { seed: 1 }).length);
  });

  test.skipIf(!data).each(["berlin52.tsp", "gr48.tsp", "ftv33.atsp"])("comes within 1% on %s", (name) => {
    const path = join(data, "tsplib", name);
    const optimum = bestValue("tsplib", name.split(".")[0]);
    expect(solve(parseTsplib(readFileSync(path)), path)).toBeLessThan(1.01 * optimum);
  });
});

describe("knapsack", () => {
  function expectOptimum({ items, capacity }, ...args) {
    const output = run("knapsack", ...args);
    const packed = indices(output.numbers("items"), items.length).map((item) => items[item]);
    const weight = sum(packed.map(({ weight }) => weight));
    expect(weight).toBeLessThanOrEqual(capacity);
    expect(output.numbers("weight")).toEqual([weight, capacity]);
    expect(output.number("value")).toBe(sum(packed.map(({ value }) => value)));
    expect(output.number("value")).toBe(knapsackValues(items, capacity)[capacity]);
  }

  test("finds the optimum of its sample", () => expectOptimum(sampleKnapsack()));

  test("packs nothing when nothing fits", () => {
    expectOptimum({ capacity: 3, items: [{ value: 9, weight: 4 }] }, fileWith("1 3\r\n9 4\r\n"));
  });

  const names = [1, 2, 3].flatMap((kind) => [100, 200].map((count) => `knapPI_${kind}_${count}_1000_1`));
  test.skipIf(!data).each(names)("finds the optimum of %s", (name) => {
    const path = join(data, "knapsack", name);
    const [[count, capacity], ...rows] = rowsIn(path);
    expectOptimum(
      { capacity, items: rows.slice(0, count).map(([value, weight]) => ({ value, weight })) },
      path,
    );
  });
});

describe("queens", () => {
  test("prints a board with one queen on each row, column and diagonal", () => {
    const output = run("queens");
    const board = output.lines.slice(1).map((line) => line.split(" "));
    const queens = board.flatMap((cells, y) => cells.flatMap((cell, x) => (cell === "Q" ? [[x, y]] : [])));
    expect(output.number("attacks")).toBe(0);
    expect(board.map((cells) => cells.length)).toEqual(Array(24).fill(24));
    expect(queens).toHaveLength(24);
    for (const [a, b] of [
      [1, 0],
      [0, 1],
      [1, 1],
      [1, -1],
    ]) {
      expect(new Set(queens.map(([x, y]) => a * x + b * y)).size).toBe(24);
    }
  });

  test("repeats a seed's answer, and gives another for another seed", () => {
    const [first, again, other] = ["7", "7", "8"].map((seed) => run("queens", "--seed", seed).lines);
    expect(again).toEqual(first);
    expect(other).not.toEqual(first);
  });
});

test("partition gives sums within 0.2% of each other", () => {
  const output = run("partition");
  const groups = output.rows("group").map((row) => row.slice(0, -1));
  const sums = groups.map(sum);
  expect(groups).toHaveLength(4);
  expect(sorted(groups.flat())).toEqual(sorted(output.numbers("numbers")));
  expect(output.rows("group").map((row) => row.at(-1))).toEqual(sums);
  expect(output.number("difference")).toBe(sum(sums.flatMap((a) => sums.map((b) => Math.abs(a - b)))) / 2);
  expect(Math.max(...sums) - Math.min(...sums)).toBeLessThan(0.002 * sums[0]);
});

test("magic-square prints 1 to 25 with all rows and columns adding up to 65", () => {
  const output = run("magic-square");
  const rows = output.lines.slice(1).map(numbersIn);
  const columns = rows.map((_, x) => rows.map((row) => row[x]));
  expect(output.number("deviation")).toBe(0);
  expect(sorted(rows.flat())).toEqual(range(1, 25));
  expect([...rows, ...columns].map(sum)).toEqual(Array(10).fill(65));
});

test("placement overlaps no blocks, and comes within 3% of simulated annealing", () => {
  const circuit = sampleCircuit();
  const output = run("placement");
  const boxes = output.rows("block").map(([width, height, x, y]) => ({ width, height, x, y }));
  expect(boxes).toMatchObject(circuit.blocks);
  const cells = boxes.flatMap(({ width, height, x, y }) =>
    range(x, width).flatMap((column) => range(y, height).map((row) => `${column} ${row}`)),
  );
  expect(new Set(cells).size).toBe(cells.length);
  const cost = placementCost(boxes, circuit.wires, 0.5);
  expect(output.number("cost")).toBeCloseTo(cost, 1);
  expect(cost).toBeLessThan(1.03 * annealedPlacementCost(circuit, 0.5, createRandom(1)));
});

describe("graph-cut", () => {
  function solve({ size, edges }, ...args) {
    const output = run("graph-cut", ...args);
    const weigh = (name) => {
      const side = new Set(indices(output.numbers(`${name} side`), size));
      expect(side.size).toBeGreaterThan(0);
      expect(side.size).toBeLessThan(size);
      const cut = edges.filter(({ from, to }) => side.has(from) !== side.has(to));
      expect(output.number(name)).toBe(sum(cut.map(({ weight }) => weight)));
      return output.number(name);
    };
    return { max: weigh("max-cut"), min: weigh("min-cut") };
  }

  function solveFile(path) {
    const [[size], ...rows] = rowsIn(path);
    return solve({ size, edges: rows.map(([u, v, weight]) => ({ from: u - 1, to: v - 1, weight })) }, path);
  }

  test("finds both optima of its sample", () => {
    expect(solve(sampleClusters())).toEqual(extremeCuts(sampleClusters()));
  });

  test("keeps both sides non-empty when no cut would be better", () => {
    expect(solveFile(fileWith("2 1\n1 2 5\n"))).toEqual({ max: 5, min: 5 });
    expect(solveFile(fileWith("3 2\n1 2 -5\n2 3 -1\n"))).toEqual({ max: -1, min: -6 });
  });

  test.skipIf(!data).each(["G11", "G14"])("comes within 1% of the best max-cut of %s", (name) => {
    const { max } = solveFile(join(data, "maxcut", `${name}.txt`));
    expect(max).toBeGreaterThan(0.99 * bestValue("maxcut", name));
  });
});

describe("independent-set", () => {
  function solve(size, clash, ...args) {
    const output = run("independent-set", ...args);
    const set = indices(output.numbers("vertices"), size);
    expect(set.filter((u) => set.some((v) => u !== v && clash(u, v)))).toEqual([]);
    expect(output.number("size")).toBe(set.length);
    return set.length;
  }

  function adjacency(pairs) {
    const keys = new Set(pairs.map(String));
    return (u, v) => keys.has(`${u},${v}`) || keys.has(`${v},${u}`);
  }

  test("finds the optimum of its sample", () => {
    const { size, edges } = sampleGraph();
    const joined = adjacency(edges.map(({ from, to }) => [from, to]));
    expect(solve(size, joined)).toBe(independenceNumber(range(0, size), joined));
  });

  test.skipIf(!data).each(["keller4", "C125.9", "p_hat300-1"])("finds a largest clique of %s", (name) => {
    const path = join(data, "clique", `${name}.clq`);
    const text = readFileSync(path, "utf8");
    const [size] = numbersIn(text.match(/^p.*/m)[0]);
    const joined = adjacency(text.match(/^e.*/gm).map(numbersIn));
    expect(solve(size, (u, v) => !joined(u + 1, v + 1), path)).toBe(bestValue("clique", name));
  });
});

describe("vehicle-routing", () => {
  function solve({ capacity, demands, distances }, ...args) {
    const output = run("vehicle-routing", ...args);
    const routes = output.rows("route");
    expect(sorted(routes.flat())).toEqual(range(1, demands.length - 1));
    for (const route of routes) expect(sum(route.map((stop) => demands[stop]))).toBeLessThanOrEqual(capacity);
    const legs = routes.flatMap((route) => [0, ...route].map((stop, i) => distances[stop][route[i] ?? 0]));
    expect(output.number("length")).toBe(sum(legs));
    return sum(legs);
  }

  test("finds the optimum of its sample", () => {
    expect(solve(sampleDeliveries())).toBe(shortestDeliveries(sampleDeliveries()));
  });

  test.skipIf(!data)("finds the optimum of A-n32-k5", () => {
    const path = join(data, "cvrp", "A-n32-k5.vrp");
    const [head, nodes, demands] = readFileSync(path, "utf8").split(/\w+_SECTION/);
    const table = (section) => section.trim().split("\n").map(numbersIn);
    const points = table(nodes);
    const instance = {
      capacity: numbersIn(head).at(-1),
      demands: table(demands).map(([, demand]) => demand),
      distances: points.map(([, x, y]) => points.map(([, u, v]) => Math.round(Math.hypot(x - u, y - v)))),
    };
    expect(solve(instance, path)).toBe(bestValue("cvrp", "A-n32-k5"));
  });
});

test("image-filter recovers the embossing kernel", () => {
  const { before, after } = sampleImages();
  const output = run("image-filter");
  const kernel = output.rows("kernel").flat();
  const filtered = (x, y) =>
    sum(kernel.map((weight, k) => weight * before[y + Math.floor(k / 3)][x + (k % 3)]));
  const squares = after.flatMap((row, y) => row.map((level, x) => (level - filtered(x, y)) ** 2));
  expect(output.number("error")).toBeCloseTo(Math.sqrt(sum(squares) / squares.length), 1);
  expect(kernel).toEqual([-2, -1, 0, -1, 1, 1, 0, 1, 2].map((weight) => expect.closeTo(weight, 1)));
});

test("curve-fit finds the least squares that SciPy's curve_fit does", () => {
  const output = run("curve-fit");
  expect(["room", "start", "half-life"].map(output.number)).toEqual([21.12, 88.11, 16.89]);
});

test("tuning comes within 5% of a grid search three times its size", () => {
  const output = run("tuning");
  const settings = JSON.parse(output.texts("settings")[0]);
  expect(range(1, 40)).toContain(settings.neighbours);
  expect(Math.abs(Math.log10(settings.bandwidth) + 0.5)).toBeLessThanOrEqual(2.5);
  expect(output.number("error")).toBeCloseTo(validationError(settings), 2);
  const grid = [1, 2, 3, 4, 5, 6, 8, 10, 14, 20, 28, 40].flatMap((neighbours) =>
    range(-15, 26).flatMap((step) =>
      ["euclidean", "manhattan"].flatMap((metric) =>
        [false, true].map((rescale) => ({ neighbours, bandwidth: 10 ** (step / 5), metric, rescale })),
      ),
    ),
  );
  expect(output.number("error")).toBeLessThan(1.05 * Math.min(...grid.map(validationError)));
});

test("trade-offs prints a front close to the exact one", () => {
  const { items } = sampleKnapsack();
  const most = knapsackValues(items, sum(items.map(({ weight }) => weight)));
  const output = run("trade-offs");
  const points = output.texts("packing").map((text) => {
    const [, bits, value, weight] = text.match(/([01]+) is worth (\d+) and weighs (\d+)/);
    const packed = items.filter((_, item) => bits[item] === "1");
    expect([+value, +weight]).toEqual(["value", "weight"].map((key) => sum(packed.map((item) => item[key]))));
    expect(+value).toBeGreaterThan(most[weight] - 0.02 * most.at(-1));
    return { value: +value, weight: +weight };
  });
  expect(points.length).toBeGreaterThan(10);
  expect(
    points.slice(1).every(({ value, weight }, i) => value < points[i].value && weight < points[i].weight),
  ).toBe(true);
  const share = output.number("hypervolume") / sum(most.slice(0, -1));
  expect(share).toBeGreaterThan(0.985);
  expect(share).toBeLessThanOrEqual(1);
});

describe("bad input gets one line and a non-zero exit", () => {
  function expectRefusal(example, args, message) {
    const { status, stdout, stderr } = spawn(example, ...args);
    expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
    expect(stderr.trimEnd().split("\n")).toEqual([expect.stringMatching(message)]);
  }

  test.each(["salesman", "knapsack", "graph-cut", "independent-set", "vehicle-routing"])("%s", (example) => {
    expectRefusal(
      example,
      [fileWith("Dear reader,\nthis is a letter.\n")],
      /instance: .*(line 1|no DIMENSION)/i,
    );
    expectRefusal(example, [join(folder, "missing")], /missing: .*no such file/);
  });

  test("a stray argument", () => {
    expectRefusal("queens", ["8"], /^Usage: \[--seed SEED\]: unexpected argument "8"/);
    expectRefusal("knapsack", ["--sed", "1"], /^Usage: \[FILE\] \[--seed SEED\]: .*--sed/);
  });
});
