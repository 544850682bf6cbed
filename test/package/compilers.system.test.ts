import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { install, packedProject, ROOT } from "../support/packed.js";
import { ENTRIES } from "../support/public-api.js";
import { compile, withNodeTypes } from "./samples.js";

const NODE10 = { module: "commonjs", moduleResolution: "node10" };
const entries = Object.keys(ENTRIES);

let project = "";
let nodeTypes = {};
const tscOf = (root, name) => join(root, "node_modules", name, "bin/tsc");

beforeAll(() => {
  project = packedProject({ peers: false });
  install(project, ["least@npm:typescript@5.4.5", "too-old@npm:typescript@5.3.3"]);
  nodeTypes = withNodeTypes(project);
  mkdirSync(join(project, "esm"));
  writeFileSync(join(project, "esm/package.json"), JSON.stringify({ type: "module" }));
  for (const file of ["types.ts", "wrong-options.ts"]) {
    copyFileSync(join(ROOT, "test/package", file), join(project, "esm", file));
  }
  const imports = entries.map((entry, index) => `export * as entry${index} from "${entry}";\n`);
  writeFileSync(join(project, "entries.ts"), imports.join(""));
}, 600_000);

describe.each([
  ["the least TypeScript", () => tscOf(project, "least")],
  ["the project's TypeScript", () => tscOf(ROOT, "typescript")],
])("%s", { timeout: 300_000 }, (_, tsc) => {
  it("passes the declarations and the type tests, and gives a wrong option one error, at the option", async () => {
    const output = await compile(project, ["entries.ts", "esm"], nodeTypes, tsc());
    const places = output.match(/^\S[^,\n]*/gm);
    const expected = readFileSync(join(project, "esm/wrong-options.ts"), "utf8")
      .split("\n")
      .flatMap((line, index) => (line.endsWith("// wrong") ? `esm/wrong-options.ts(${index + 1}` : []));
    expect(places, output).toEqual(expected);
  });
});

it("finds every entry under moduleResolution node10", async () => {
  const options = { ...NODE10, skipLibCheck: true };
  expect(await compile(project, ["entries.ts"], options, tscOf(project, "least"))).toBe("");
});

it.each([
  ["nodenext", {}],
  ["node10", NODE10],
])("tells an older TypeScript which version it needs, under %s", async (_, resolution) => {
  const options = { ...resolution, skipLibCheck: true };
  const output = await compile(project, ["entries.ts"], options, tscOf(project, "too-old"));
  expect(output.trim().split("\n")).toEqual(
    entries.map(() => expect.stringContaining("chiasma-needs-typescript-5.4")),
  );
});
