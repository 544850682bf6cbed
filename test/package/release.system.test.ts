// test/fixtures/release holds the examples of the first release, and the samples of its README, manual and doc comments.
// A later release's folder holds only what is new or changed since, so nothing is stored or run twice.
// They stand for users' programs: when one fails, mend the library.
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { basename, join } from "node:path";
import { beforeAll, describe, it, vi } from "vitest";
import { program } from "../support/needs.js";
import { packedProject, ROOT } from "../support/packed.js";
import { compile, execute, runSample, withNodeTypes, writeSample } from "./samples.js";

/** Oldest first. */
const RELEASES = ["release", "release-9818e38"];

const pathOf = (release, ...rest) => join(ROOT, "test/fixtures", release, ...rest);
const programsIn = (release, folder) =>
  readdirSync(pathOf(release, folder))
    .filter((file) => file.endsWith(".ts"))
    .map((file) => basename(file, ".ts"));

vi.setConfig({ maxConcurrency: availableParallelism(), testTimeout: 300_000 });

describe.each(RELEASES)("the programs in %s, unchanged, on the packed library", (release) => {
  const samples = programsIn(release, "samples");
  const examples = programsIn(release, "examples").filter(
    (name) => name !== "cluster" || program("redis-server"),
  );
  let project = "";

  beforeAll(() => {
    project = packedProject();
    for (const layer of RELEASES.slice(0, RELEASES.indexOf(release) + 1)) {
      cpSync(pathOf(layer, "examples"), join(project, "examples"), { recursive: true });
    }
    writeFileSync(join(project, "examples/package.json"), JSON.stringify({ type: "module" }));
    for (const name of samples) {
      writeSample(project, name, readFileSync(pathOf(release, `samples/${name}.ts`), "utf8"));
    }
  }, 600_000);

  it.concurrent("compile", async ({ expect }) => {
    const options = { ...withNodeTypes(project), skipLibCheck: true };
    expect(await compile(project, ["examples", "samples"], options)).toBe("");
  });

  it.concurrent.for(examples)("run: examples/%s", async (name, { expect }) => {
    const { CHIASMA_DATA, CHIASMA_REDIS_URL, ...env } = process.env;
    const args = ["--import", "tsx", `examples/${name}.ts`];
    const { status, stdout, stderr } = await execute(process.execPath, args, {
      cwd: project,
      env,
      timeout: 240_000,
    });
    expect(status, stderr).toBe(0);
    expect(stdout).toMatch(/\d/);
  });

  it.concurrent.for(samples.filter((name) => !name.endsWith(".no-run")))(
    "run: %s",
    async (name, { expect }) => {
      const { status, stderr } = await runSample(project, name);
      expect(status, stderr).toBe(0);
    },
  );
});
