import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, normalize, sep } from "node:path";
import { expect, it } from "vitest";
import { ROOT } from "../support/packed.js";

/** Imports point one way, down this list. */
const LAYERS = [
  ["node", "browser", "bullmq", "plot"],
  ["workers"],
  ["index.ts"],
  ["tsp", "trees", "islands", "schema", "watch"],
  ["run"],
  ["factories"],
  ["strategies"],
  ["encodings"],
  ["selection", "crossover", "mutation", "mixing", "reduction", "fitness", "pareto", "stop"],
  ["engine", "checkpoint"],
  ["operators", "genome"],
  ["core"],
  ["support"],
  ["random"],
];

const sources = readdirSync(join(ROOT, "src"), { recursive: true })
  .filter((file) => file.endsWith(".ts"))
  .map((file) => ({
    file,
    code: readFileSync(join(ROOT, "src", file), "utf8").replace(/\/\*[\s\S]*?\*\//g, ""),
  }));

const folderOf = (file) => file.split(sep)[0];
const layerOf = (file) => LAYERS.findIndex((layer) => layer.includes(folderOf(file)));

const imports = sources.flatMap(({ file, code }) =>
  [...code.matchAll(/from "(\.[^"]+)\.js"/g)].map(([, path]) => [
    file,
    normalize(join(dirname(file), `${path}.ts`)),
  ]),
);

/** The links that are left once those to an end with no links of its own have been taken away, again and again. */
function circlesIn(links) {
  const starts = new Set(links.map(([from]) => from));
  const ends = new Set(links.map(([, to]) => to));
  const inner = links.filter(([from, to]) => starts.has(to) && ends.has(from));
  return inner.length === links.length ? [...new Set(links.map(String))] : circlesIn(inner);
}

const filesWith = (pattern) => sources.filter(({ code }) => pattern.test(code)).map(({ file }) => file);

it("has imports that point one way", () => {
  expect(imports.filter(([file, target]) => layerOf(file) < 0 || layerOf(target) < layerOf(file))).toEqual(
    [],
  );
});

it("has no circle of imports between files or between folders", () => {
  expect(circlesIn(imports)).toEqual([]);
  expect(circlesIn(imports.map((link) => link.map(folderOf)).filter(([from, to]) => from !== to))).toEqual(
    [],
  );
});

it("keeps Node's APIs in the top layer, and Math.random in one place", () => {
  expect(filesWith(/"node:/).filter((file) => layerOf(file) > 0)).toEqual([]);
  expect(filesWith(/Math\.random/).filter((file) => layerOf(file) > 0)).toEqual([
    join("random", "random.ts"),
  ]);
});

it("has one generation loop", () => {
  expect(filesWith(/new Generation\(/)).toEqual([join("engine", "engine.ts")]);
});
