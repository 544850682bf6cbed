import { bits, evolve } from "chiasma";
import { plotConvergence, plotFront, plotSchemata } from "chiasma/plot";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { all, dots, lines, readerOf, texts } from "./svg.js";

const historyOf = (best, mean = best) =>
  best.map((b, generation) => ({ generation, best: b, mean: mean[generation] }));
const near = (values) => values.map((value) => expect.closeTo(value, 1));

describe("plotConvergence", () => {
  test("puts the best and the mean of a run where the axes say", async () => {
    const { history } = evolve({
      encoding: bits(30),
      maximize: (genes) => genes.filter(Boolean).length,
      history: true,
      stop: { generations: 12 },
      seed: 1,
    });
    const picture = await plotConvergence(history);
    const [[mean], [best]] = lines(picture);
    const [x, y] = [readerOf(picture, "x"), readerOf(picture, "y")];
    expect(best.map(([pixel]) => x(pixel))).toEqual(near(history.map((row) => row.generation)));
    expect(best.map(([, pixel]) => y(pixel))).toEqual(near(history.map((row) => row.best)));
    expect(mean.map(([, pixel]) => y(pixel))).toEqual(near(history.map((row) => row.mean)));
    expect(texts(picture)).toEqual(expect.arrayContaining(["Best", "Mean", "Generation", "Fitness"]));
  });

  test("shades the generations whose best is infeasible", async () => {
    const history = historyOf([9, 7, 4, 5, 6]).map((row) =>
      row.generation < 2 ? { ...row, violation: 1 } : row,
    );
    const picture = await plotConvergence(history);
    const [band, ...others] = all(picture, '[aria-label="rect"] rect');
    const [left, width] = ["x", "width"].map((name) => Number(band.getAttribute(name)));
    expect([[left, left + width].map(readerOf(picture, "x")), others]).toEqual([near([0, 2]), []]);
    expect(texts(picture)).toContain("Still infeasible");
    expect(texts(await plotConvergence(history.slice(2)))).not.toContain("Still infeasible");
  });

  test("gives each of several objectives a named panel, with a scale of its own", async () => {
    const best = [
      [4, 1e9],
      [2, 2e9],
      [1, 5e9],
    ];
    const picture = await plotConvergence(historyOf(best), { names: ["Cost", "Yield"] });
    const [, [cost], , [gain]] = lines(picture).map((line) =>
      line.map((stretch) => stretch.map(([, y]) => y)),
    );
    expect([cost, gain].map(([a, b, c]) => (b - a) / (c - a))).toEqual(near([2 / 3, 1 / 4]));
    expect(Math.max(...cost)).toBeLessThan(Math.min(...gain));
    expect(texts(picture)).toEqual(expect.arrayContaining(["Cost", "Yield", "4", "4,000,000,000"]));
    await expect(plotConvergence(historyOf([[1, 2], [1]]))).rejects.toThrow(
      /history\[1\].best must be an array of 2/,
    );
  });

  test("leaves a gap at an infinite score, and says so", async () => {
    const picture = await plotConvergence(historyOf([5, 4, 3, 2, 1], [9, 8, Infinity, 6, 5]));
    expect(lines(picture).map((line) => line.map((stretch) => stretch.length))).toEqual([[2, 2], [5]]);
    expect(texts(picture)).toContain("Infinite scores are not drawn.");
  });

  test("shows one row as two dots, over whole generations", async () => {
    const picture = await plotConvergence(historyOf([3], [7]));
    expect(dots(picture).map(([, pixel]) => readerOf(picture, "y")(pixel))).toEqual(near([7, 3]));
    expect(texts(picture, '[aria-label="x-axis tick label"]')).toEqual(["0", "1"]);
  });

  test("thins a huge history, and keeps its spike", async () => {
    const best = Array.from({ length: 100_000 }, (_, generation) => generation % 7);
    const picture = await plotConvergence(historyOf(best, best.with(23_457, 50)));
    const [[mean]] = lines(picture);
    expect(picture.svg.length).toBeLessThan(100_000);
    expect(readerOf(picture, "y")(Math.min(...mean.map(([, pixel]) => pixel)))).toBeCloseTo(50, 1);
  });

  test("spaces powers of ten evenly on a logarithmic scale, and leaves out 0", async () => {
    const picture = await plotConvergence(historyOf([100, 1, 0.01, 0]), { log: true });
    const [[[a, b, c, ...rest]]] = lines(picture);
    expect(b[1] - a[1]).toBeCloseTo(c[1] - b[1], 0);
    expect(rest).toEqual([]);
    expect(texts(picture)).toEqual(expect.arrayContaining(["0.01", "100"]));
  });

  test("keeps any scores inside the picture, with ticks that differ", async () => {
    const close = fc.integer({ min: 0, max: 99 }).map((ulps) => 1e6 + ulps * 1e-7);
    const scores = fc.oneof(
      ...[fc.double(), close].map((score) => fc.array(score, { minLength: 1, maxLength: 4 })),
    );
    await fc.assert(
      fc.asyncProperty(scores, fc.boolean(), async (best, log) => {
        const picture = await plotConvergence(historyOf(best), { log, height: 400 });
        expect(picture.svg).not.toMatch(/NaN|Infinity|∞|undefined/);
        for (const [, y] of lines(picture).flat(2)) expect(y > 0 && y < 400).toBe(true);
        const ticks = texts(picture, '[aria-label="y-axis tick label"]');
        expect(ticks.length).toBeGreaterThan(0);
        expect(new Set(ticks).size).toBe(ticks.length);
      }),
      { numRuns: 60 },
    );
  });

  test.each([
    [[], /history is empty. Give the run the option history: true/],
    [{ history: [] }, /history must be an array of rows with generation, best, mean/],
    [[{ generation: 0, best: 1, mean: null }], /history\[0\].mean must be a number, but got null/],
  ])("refuses %j", (history, message) => expect(plotConvergence(history)).rejects.toThrow(message));
});

describe("plotFront", () => {
  const front = [
    [0, 10, 7],
    [1, 4, 5],
    [4, 0, 6],
  ].map((fitness) => ({ fitness }));

  test.each([
    [{ x: 0 }, 0, 1],
    [{ x: 2, y: 0 }, 2, 0],
  ])("places each member by the objectives of %j", async (options, across, upward) => {
    const picture = await plotFront(front, options);
    const [x, y] = [readerOf(picture, "x"), readerOf(picture, "y")];
    expect(dots(picture).map(([left, top]) => [x(left), y(top)])).toEqual(
      front.map(({ fitness }) => near([fitness[across], fitness[upward]])),
    );
    expect(texts(picture)).toEqual(expect.arrayContaining([`Objective ${across}`, `Objective ${upward}`]));
  });

  test("leaves out a member with an infinite score, and says so", async () => {
    const picture = await plotFront([...front, { fitness: [-Infinity, 20] }], { y: 1 });
    expect(dots(picture)).toHaveLength(3);
    expect(texts(picture)).toContain("Members with an infinite score are not drawn.");
  });

  test("names the axes of dots, and marks the chosen one", async () => {
    const pairs = front.map(({ fitness }) => fitness.slice(0, 2));
    const picture = await plotFront(pairs, { names: ["Cost", "Risk"], chosen: pairs[1] });
    expect(dots(picture)[3]).toEqual(dots(picture)[1]);
    expect(texts(picture)).toEqual(expect.arrayContaining(["Cost", "Risk", "Chosen"]));
  });

  test("draws three objectives as lines across named axes, each to its own scale", async () => {
    const names = ["<b>Cost</b>", "R&D", "Risk"];
    const picture = await plotFront(front, { names, chosen: front[1] });
    const [[first], [second], [third], [chosen]] = lines(picture);
    const shares = second.map(([, y], k) => (y - first[k][1]) / (third[k][1] - first[k][1]));
    expect(shares).toEqual([0.25, 0.6, 2].map((share) => expect.closeTo(share, 2)));
    expect(chosen).toEqual(second);
    expect(texts(picture)).toEqual(expect.arrayContaining(names));
    expect(texts(picture, '[fill="#dd6b20"]')).toEqual(["1", "4", "5"]);
    expect(all(picture, "b")).toEqual([]);
    expect(picture.svg).not.toMatch(/var\(/);
  });

  test("puts the better end of each axis at the top, given the goals", async () => {
    const picture = await plotFront(front, { goals: ["minimize", "maximize", "minimize"] });
    const [[first], , [third]] = lines(picture);
    expect(first.map(([, y], k) => y < third[k][1])).toEqual([true, true, false]);
  });

  test("draws one member, constant objectives and an empty front on parallel axes", async () => {
    for (const members of [
      [],
      [[0, 1e-200, -1e200]],
      [
        [1, 2, 3],
        [1, 2, Infinity],
      ],
    ]) {
      const picture = await plotFront(members, { names: ["a", "b", "c"], chosen: members[0], width: 240 });
      expect(picture.svg).not.toMatch(/NaN|Infinity|undefined/);
      expect(lines(picture)).toHaveLength(members.length > 0 ? 2 : 0);
    }
  });

  test.each([
    [{ names: ["a", "b"] }, /names must be an array of 3 strings, but got \["a", "b"\]/],
    [{ goals: ["minimize"] }, /goals must be one for each of 3 objectives/],
    [{ chosen: { fitness: [1, 2] } }, /chosen.fitness must be scores for objectives 0 to 2/],
  ])("refuses %j", (options, message) => expect(plotFront(front, options)).rejects.toThrow(message));

  test("draws an empty front as bare axes", async () => {
    expect(dots(await plotFront([]))).toEqual([]);
  });

  test("refuses a member that lacks an objective", async () => {
    await expect(plotFront([{ fitness: 3 }])).rejects.toThrow(
      /front\[0\].fitness must be scores .* but got 3/,
    );
    await expect(plotFront(front, { y: 3 })).rejects.toThrow(/objectives 0 and 3/);
    await expect(plotFront({ front })).rejects.toThrow(/such as result.front/);
  });
});

describe("plotSchemata", () => {
  const rowsOf = (schema, counts, bounds) =>
    counts.map((count, generation) => ({ generation, schema, count, bound: bounds[generation] }));

  test("draws the bound from the second generation on", async () => {
    const picture = await plotSchemata(rowsOf("1**", [10, 14, 19], [null, 12.5, 16]));
    const [[count], [bound]] = lines(picture);
    const y = readerOf(picture, "y");
    expect(count.map(([, pixel]) => y(pixel))).toEqual(near([10, 14, 19]));
    expect(bound.map(([, pixel]) => y(pixel))).toEqual(near([12.5, 16]));
    expect(bound[0][0]).toBe(count[1][0]);
  });

  test("gives each schema a panel of its own", async () => {
    const picture = await plotSchemata([
      ...rowsOf("1**", [2, 3], [null, 2]),
      ...rowsOf("*00", [1, 0], [null, 0]),
    ]);
    const panels = all(picture, '[aria-label="area"] > g').map((panel) => panel.getAttribute("transform"));
    expect(new Set(panels).size).toBe(2);
    expect(texts(picture)).toEqual(expect.arrayContaining(["1**", "*00", "Count", "Bound"]));
  });

  test.each([
    [[], /1 to 100 schemata, but the rows have 0/],
    [rowsOf(7, [1], [null]), /rows\[0\].schema must be a string/],
    [rowsOf("1*", [1], ["2"]), /rows\[0\].bound must be a number or null/],
  ])("refuses %j", (rows, message) => expect(plotSchemata(rows)).rejects.toThrow(message));
});
