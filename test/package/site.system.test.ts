import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { launchChromium } from "../support/browser.js";
import { program } from "../support/needs.js";
import { ROOT } from "../support/packed.js";
import { execute } from "./samples.js";

const chromium = program("chromium");

describe.skipIf(!chromium)("the site that npm run docs builds", () => {
  let browser: Browser;
  let page: Page;
  const open = (path) => page.goto(pathToFileURL(join(ROOT, "docs/api", path)).href);

  beforeAll(async () => {
    const { status, stdout, stderr } = await execute("npm", ["run", "docs"], { cwd: ROOT });
    expect(status, stdout + stderr).toBe(0);
    browser = await launchChromium(chromium);
    page = await browser.newPage();
  }, 600_000);
  afterAll(() => browser?.close());

  it("opens on the README, beside the manual and then the entries", async () => {
    await open("index.html");
    expect(await page.textContent(".col-content pre")).toContain("evolve(");
    await expect
      .poll(() => page.textContent("#tsd-nav-container"), { timeout: 25_000 })
      .toMatch(/^A first run.*Architecture.*chiasma\/trees.*chiasma\/browser/s);
  });

  it.each(["functions/chiasma.evolve.html", "types/chiasma.EvolveOptions.html"])(
    "%s lists the options from every interface, and explains the type parameters",
    async (path) => {
      await open(path);
      const options = await page.locator(".option h4").allTextContents();
      expect(options).toEqual(
        expect.arrayContaining(["encoding", "minimize", "maximize", "move", "topCount"]),
      );
      expect(await page.textContent(".col-content")).toMatch(/The genome:.*The value.*kind.*details/s);
    },
  );

  it("finds words of the manual, and names of the API", async () => {
    await open("index.html");
    await page.click("#tsd-search-trigger");
    const search = async (words) => {
      await page.fill("#tsd-search-input", "");
      await page.fill("#tsd-search-input", words);
      await page.waitForTimeout(500);
      return page.textContent("#tsd-search-results");
    };
    const firstFor = async (words) => {
      await search(words);
      return page.locator("#tsd-search-results a").first().getAttribute("href");
    };
    await expect.poll(() => search("knapsack"), { timeout: 25_000 }).toContain("Examples");
    await expect.poll(() => search("webWorker"), { timeout: 25_000 }).toContain("webWorkerPool");
    for (const words of [
      "hyperparameter",
      "fitness function",
      "early stopping",
      "warm start",
      "traveling salesman",
    ]) {
      const path = await firstFor(words);
      expect(readFileSync(join(ROOT, "docs/api", path), "utf8")).toMatch(
        new RegExp(`<!-- keywords:[^>]*${words}`),
      );
    }
    for (const name of ["evolve", "record", "Stop"])
      expect(await firstFor(name)).toContain(`chiasma.${name}.html`);
  });

  it("shows an example before a function's types, and links the symbols of the 10-tuple", async () => {
    await open("functions/chiasma.record.html");
    expect(await page.locator(".col-content :is(pre, .tsd-signature)").first().textContent()).toContain(
      "evolve(",
    );
    await open("functions/chiasma.evolve.html");
    const symbols = await page.locator('.option a[href*="10-tuple"]').allTextContents();
    expect(symbols).toEqual(expect.arrayContaining(["g", "fprod"]));
  });

  it.each(["index.html", "functions/chiasma.evolve.html", "documents/Operators.html"])(
    "%s fits a phone",
    async (path) => {
      await page.setViewportSize({ width: 360, height: 640 });
      await open(path);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    },
  );
});
