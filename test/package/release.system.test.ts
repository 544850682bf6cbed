// test/fixtures/release holds the examples of version 0.1.0, and the samples of its README, manual and doc comments.
// They stand for users' programs: when one fails, mend the library.
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { basename, join } from "node:path";
import { beforeAll, describe, it, vi } from "vitest";
import { program } from "../support/needs.js";
import { packedProject, ROOT } from "../support/packed.js";
import { compile, execute, runSample, withNodeTypes, writeSample } from "./samples.js";

const RELEASE = join(ROOT, "test/fixtures/release");
const programsIn = (folder) =>
  readdirSync(join(RELEASE, folder))
    .filter((file) => file.endsWith(".ts"))
    .map((file) => basename(file, ".ts"));

const samples = programsIn("samples");
const examples = programsIn("examples").filter((name) => name !== "cluster" || program("redis-server"));

vi.setConfig({ maxConcurrency: availableParallelism() });

describe.concurrent("the release's programs, unchanged, on the packed library", { timeout: 300_000 }, () => {
  let project = "";

  beforeAll(() => {
    project = packedProject();
    cpSync(join(RELEASE, "examples"), join(project, "examples"), { recursive: true });
    writeFileSync(join(project, "examples/package.json"), JSON.stringify({ type: "module" }));
    for (const name of samples) {
      writeSample(project, name, readFileSync(join(RELEASE, `samples/${name}.ts`), "utf8"));
    }
  }, 600_000);

  it("compile", async ({ expect }) => {
    const options = { ...withNodeTypes(project), skipLibCheck: true };
    expect(await compile(project, ["examples", "samples"], options)).toBe("");
  });

  it.for(examples)("run: examples/%s", async (name, { expect }) => {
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

  it.for(samples.filter((name) => !name.endsWith(".no-run")))("run: %s", async (name, { expect }) => {
    const { status, stderr } = await runSample(project, name);
    expect(status, stderr).toBe(0);
  });
});
