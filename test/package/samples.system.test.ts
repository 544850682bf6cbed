import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { packedProject, ROOT } from "../support/packed.js";
import { ENTRIES, publicSymbols } from "../support/public-api.js";
import { pagesIn } from "./links.js";
import { compile, runSample, withNodeTypes, writeSample } from "./samples.js";

const read = (file) => readFileSync(join(ROOT, file), "utf8");
const sources = readdirSync(join(ROOT, "src"), { recursive: true })
  .filter((file) => file.endsWith(".ts"))
  .map((file) => join("src", file));

function blocksOf(file, text) {
  return [...text.matchAll(/^```ts( no-run| fragment)?\n([\s\S]*?)^```/gm)]
    .map(([, mark, code], index) => ({ name: `${file.replace(/\W/g, "-")}-${index + 1}`, mark, code }))
    .filter(({ mark }) => mark !== " fragment");
}

const samples = [
  ...pagesIn(ROOT).flatMap((page) => blocksOf(page, read(page))),
  ...sources.flatMap((file) => blocksOf(file, read(file).replace(/^ *\* ?/gm, ""))),
];

/** A doc comment's example leaves out the library's imports. */
function withImports(code, symbols) {
  if (/from "chiasma/.test(code)) return code;
  const isFree = (name) =>
    new RegExp(`(?<![\\w.])${name}\\b|\\.\\.\\.${name}\\b`).test(code) &&
    !new RegExp(`(const|let|function) ([[{][^=]*)?\\b${name}\\b`).test(code);
  const imports = Object.keys(ENTRIES).flatMap((entry) => {
    const names = symbols[entry].map(({ name }) => name).filter(isFree);
    return names.length > 0 ? [`import { ${names.join(", ")} } from "${entry}";\n`] : [];
  });
  return imports.join("") + code;
}

describe("the code samples, on the packed library", () => {
  let project = "";

  beforeAll(() => {
    project = packedProject();
    const symbols = publicSymbols(project);
    for (const { name, code } of samples) writeSample(project, name, withImports(code, symbols));
  }, 600_000);

  it("compile, even with noUncheckedIndexedAccess", async () => {
    const options = { ...withNodeTypes(project), noUncheckedIndexedAccess: true };
    expect(await compile(project, ["samples"], options)).toBe("");
  }, 300_000);

  it.each(samples.filter(({ mark }) => !mark).map(({ name }) => name))("run: %s", async (name) => {
    const { status, stderr } = await runSample(project, name);
    expect(status, stderr).toBe(0);
  });
});
