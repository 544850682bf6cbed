import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { ROOT } from "../support/packed.js";
import { deadLinks, pagesIn } from "./links.js";

const readJson = (file) => JSON.parse(readFileSync(join(ROOT, file), "utf8"));

it.each(pagesIn(ROOT))("%s links only to what exists", (page) => {
  expect(deadLinks(ROOT, page)).toEqual([]);
});

it("the site has every page of the manual, and every entry of the package", () => {
  const { readme, projectDocuments, entryPoints } = readJson("typedoc.json");
  expect([readme, ...projectDocuments].sort()).toEqual(pagesIn(ROOT).sort());
  const entries = Object.keys(readJson("package.json").exports).filter((entry) => entry !== "./package.json");
  expect(entryPoints.sort()).toEqual(entries.map((entry) => `src${entry.slice(1)}/index.ts`).sort());
});
