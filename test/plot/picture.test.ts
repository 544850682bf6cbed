import { readFileSync } from "node:fs";
import { join } from "node:path";
import { plotConvergence, plotFront, plotSchemata, plotTour } from "chiasma/plot";
import { describe, expect, test } from "vitest";
import { temporaryFolder } from "../support/packed.js";
import { all, parse, texts } from "./svg.js";

const history = [{ generation: 0, best: 1, mean: 2 }];

describe.each([
  ["plotConvergence", (options) => plotConvergence(history, options)],
  ["plotFront", (options) => plotFront([{ fitness: [1, 2] }], options)],
  [
    "plotSchemata",
    (options) => plotSchemata([{ generation: 0, schema: "1*", count: 1, bound: null }], options),
  ],
  ["plotTour", (options) => plotTour([[0, 0]], [0], options)],
])("%s", (name, draw) => {
  test("is one SVG of the given size, the same every time", async () => {
    const picture = await draw({ width: 500, height: 300 });
    expect(picture.element.localName).toBe("svg");
    expect(parse(picture).getAttribute("xmlns")).toBe("http://www.w3.org/2000/svg");
    expect(parse(picture).getAttribute("viewBox")).toBe("0 0 500 300");
    expect((await draw({ width: 500, height: 300 })).svg).toBe(picture.svg);
  });

  test("keeps a title as text", async () => {
    const [title, subtitle] = ['"><b>R&D</b> 1.23456', "]]> &amp; <!-- 🧬"];
    const picture = await draw({ title, subtitle });
    expect(texts(picture)).toEqual(expect.arrayContaining([title, subtitle]));
    expect(all(picture, "b")).toEqual([]);
  });

  test.each([
    [{ tittle: "x" }, '() has no option "tittle". Did you mean "title"?'],
    [{ title: 3 }, ": title must be a string, but got 3."],
    [{ width: 10 }, ": width must be a finite number from 240"],
    [{ theme: "blue" }, ': theme must be "auto" or "light" or "dark"'],
  ])("refuses %j", (options, message) => expect(draw(options)).rejects.toThrow(name + message));
});

test("keeps labels as text", async () => {
  const picture = await plotFront([], { xLabel: "<i>cost</i>", yLabel: "a & b" });
  expect(texts(picture)).toEqual(expect.arrayContaining(["<i>cost</i>", "a & b"]));
});

test("replaces the characters that XML cannot hold", async () => {
  expect(texts(await plotConvergence(history, { title: "a\u0000b\ud800c" }))).toContain("a\ufffdb\ufffdc");
});

test("shortens a long title, and keeps it whole for a screen reader", async () => {
  const title = "word ".repeat(100);
  const picture = await plotConvergence(history, { title });
  expect(texts(picture).find((text) => text.startsWith("word"))).toMatch(/^.{40,80}…$/);
  expect(parse(picture).getAttribute("aria-label")).toBe(title);
});

test("saves into a folder that is not there yet", async () => {
  const picture = await plotConvergence(history);
  const path = join(temporaryFolder(), "new", "folder", "picture.svg");
  await picture.save(path);
  expect(readFileSync(path, "utf8")).toBe(picture.svg);
  await expect(picture.save(`${path}.png`)).rejects.toThrow(/path of an SVG file/);
  await expect(picture.save()).rejects.toThrow(/must be a file's path, but got undefined/);
});
