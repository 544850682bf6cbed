import { execFile } from "node:child_process";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { build, preview } from "vite";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { launchChromium } from "../support/browser.js";
import { program } from "../support/needs.js";
import { packedProject, ROOT } from "../support/packed.js";
import { runtime } from "../support/runtimes.js";

const chromium = program("chromium");
let root = "";
beforeAll(() => {
  const project = packedProject({ peers: false });
  for (const folder of ["node/fixtures", "browser/fixtures"]) {
    cpSync(join(ROOT, "test", folder), join(project, folder), { recursive: true });
  }
  root = join(project, "browser/fixtures");
}, 300_000);

/** `ask` runs a case of fixtures/cases.mjs. */
function behavesLikeThreads(ask) {
  it.each(["noisy", "constrained", "compact", "islands"])("gives one thread's result: %s", async (name) => {
    const { expected, pooled } = await ask("results", name);
    expect(expected.evaluations).toBeGreaterThan(100);
    expect(pooled).toEqual(name === "islands" ? [expected, expected] : [expected]);
  });

  it.each([
    ["throw", "no licence"],
    ["loop", "timed out after 400 ms"],
    ["wait", "timed out after 400 ms"],
    ["crash", /the thread died: .*boom/s],
    ["reject", /the thread died: .*boom/s],
    ["close", "the thread exited with code 0"],
  ])("fails only the guilty call: %s", async (fault, message) => {
    const { failure, result, expected } = await ask("fault", fault);
    expect(failure.message).toMatch(message);
    expect(failure.code).toBe(fault === "throw" ? "E_LICENCE" : undefined);
    expect(result.population).toEqual(expected.population);
    expect(result.evaluations).toBe(expected.evaluations);
  });

  it.each(["wait", "crash"])("fails only the guilty call of an island: %s", async (fault) => {
    const { result, expected } = await ask("islandFault", fault);
    expect(result.population).toEqual(expected.population);
  });

  it("gives the best so far when cancelled, and serves the next run", async () => {
    expect(await ask("cancel")).toEqual(["cancelled", 11, "generations"]);
  });

  it("fails a run that it is closed under", async () => {
    expect((await ask("close")).message).toContain("The worker pool is closed.");
  });

  it.each([
    ["brokenWorker", /could not load its script: .*no GPU/s],
    ["missingWorker", /could not load its script: .*(check its URL|missing\.mjs)/s],
  ])("fails the run when the script does not load: %s", async (kind, message) => {
    expect((await ask("load", kind)).message).toMatch(message);
  });
}

describe.skipIf(!chromium)("in Chromium, from a page built by Vite", () => {
  const ISOLATED = {
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Embedder-Policy": "require-corp",
  };
  let browser = null;
  beforeAll(async () => {
    await build({ root, configFile: false, logLevel: "error" });
    browser = await launchChromium(chromium);
  }, 120_000);
  afterAll(() => browser?.close());

  describe.each([
    ["with no shared memory", {}],
    ["cross-origin isolated", ISOLATED],
  ])("%s", (_, headers) => {
    let server = null;
    let page = null;
    beforeAll(async () => {
      const options = { host: "127.0.0.1", port: 0, headers };
      server = await preview({
        root,
        configFile: false,
        logLevel: "error",
        appType: "mpa",
        preview: options,
      });
      page = await browser.newPage();
      await page.goto(server.resolvedUrls.local[0]);
      expect(await page.evaluate("crossOriginIsolated")).toBe(headers === ISOLATED);
    }, 60_000);
    afterAll(async () => {
      await page?.close();
      await server?.close();
    });
    const ask = async (...call) =>
      JSON.parse(await page.evaluate(([name, argument]) => cases[name](argument).then(JSON.stringify), call));

    behavesLikeThreads(ask);

    it("refuses servePool on the page", async () => {
      expect((await ask("serveHere")).message).toContain("in the script of a web worker");
    });
  });
});

describe.each(["deno", "bun"])("on %s", (name) => {
  beforeAll(() => void runtime(name), 300_000);

  // A process that does not exit by itself fails the test.
  behavesLikeThreads(async (...call) => {
    const { command, args, env } = runtime(name);
    const options = { cwd: root, env, timeout: 20_000, killSignal: "SIGKILL", maxBuffer: 2 ** 26 };
    return JSON.parse((await promisify(execFile)(command, [...args, "main.mjs", ...call], options)).stdout);
  });
});
