import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import * as library from "chiasma";
import * as tsp from "chiasma/tsp";
import type { Browser, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { pictureError, sampleTarget } from "../../examples/objectives/triangles.js";
import * as game from "../../examples/playground/game.js";
import { heightAt } from "../../examples/playground/peaks.js";
import { CHROMOSOME_OPTIMUM } from "../../examples/support/chromosome.js";
import { scatteredCities } from "../../examples/support/cities.js";
import { launchChromium } from "../support/browser.js";
import { program } from "../support/needs.js";
import { ROOT } from "../support/packed.js";

const SERVE = ["--import", "tsx", "examples/playground/serve.ts", "--port"];

let server: ChildProcess;
let address = "";
beforeAll(async () => {
  server = spawn(process.execPath, [...SERVE, "0"], { cwd: ROOT, stdio: ["ignore", "pipe", "inherit"] });
  [address] = String(await once(server.stdout, "data")).match(/http\S+/);
}, 120_000);
afterAll(() => server.kill());

describe("the server", () => {
  test("is on loopback, and has only the page's own files", async () => {
    expect(new URL(address).hostname).toBe("127.0.0.1");
    const paths = ["", "?a=b", "page.js", "worker.js", "style.css", "serve.ts", "package.json"];
    const statuses = await Promise.all(paths.map(async (path) => (await fetch(address + path)).status));
    expect(statuses).toEqual([200, 200, 200, 200, 200, 404, 404]);
  });

  test("says what to do when its port is taken", () => {
    const second = spawnSync(process.execPath, [...SERVE, new URL(address).port], {
      cwd: ROOT,
      encoding: "utf8",
    });
    expect(second.status).toBe(1);
    expect(second.stderr).toMatch(/^.*already in use.*--port 0\n$/);
  });
});

function tsplib(points) {
  const nodes = points.map((point, city) => `${city + 1} ${point.join(" ")}`);
  return `TYPE: TSP\nDIMENSION: ${points.length}\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n${nodes.join("\n")}`;
}

/** The mean of generation 3 when the code that the page shows is run here, on one thread. */
async function thirdMeanOf(code) {
  let mean = Number.NaN;
  const drive = (options) => {
    const ending = new AbortController();
    const onGeneration = (report) => {
      if (report.generation !== 3) return;
      mean = report.mean;
      ending.abort();
    };
    return library.evolveAsync({ ...options, onGeneration, signal: ending.signal });
  };
  const target = sampleTarget();
  const webWorkerPool = () => (picture) => pictureError(picture, target);
  const scope = {
    ...library,
    ...tsp,
    evolve: drive,
    evolveAsync: drive,
    webWorkerPool,
    heightAt,
    ...game,
    draw: () => undefined,
    problem: scatteredCities(60),
  };
  const program = `return (async () => { ${code.replace("= evolve(", "= await evolve(")} })()`;
  await new Function(...Object.keys(scope), program)(...Object.values(scope));
  return mean;
}

const chromium = program("chromium");

describe.skipIf(!chromium)("the page", { timeout: 120_000 }, () => {
  let browser: Browser;
  let page: Page;
  let faults = [];

  const shows = (id, text) =>
    expect.poll(() => page.textContent(`#${id}`), { timeout: 90_000 }).toMatch(text);
  const figure = async (id) => Number((await page.textContent(`#${id}`)).replaceAll(",", ""));
  const press = (name) => page.getByRole("button", { name, exact: true }).click();
  const choose = (name, text) =>
    page.setInputFiles("#file", { name, mimeType: "text/plain", buffer: Buffer.from(text) });
  const drawing = () => page.$eval("#stage", (canvas) => canvas.toDataURL());
  const isAt = async (generation) => {
    await shows("generation", new RegExp(`^${generation}$`));
    await shows("status", "Paused");
  };
  const pickScene = (name) => page.locator(".scenes").getByText(name).click();
  const pickSmallInstance = async () => {
    await page.selectOption("#cities", "60 scattered cities");
    await shows("caption", "60 scattered cities");
    await isAt(0);
  };

  beforeAll(async () => {
    browser = await launchChromium(chromium);
  }, 120_000);
  afterAll(() => browser?.close());
  beforeEach(async () => {
    // With this preference, the page starts paused.
    page = await browser.newPage({ reducedMotion: "reduce" });
    page.setDefaultTimeout(90_000);
    faults = [];
    page.on("pageerror", (error) => faults.push(error));
    page.on("request", (request) => request.url().startsWith(address) || faults.push(request.url()));
    await page.goto(address);
    await isAt(0);
  }, 120_000);
  afterEach(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });

  test("untangles a tour, pauses, and goes on to the end", async () => {
    await pickSmallInstance();
    const [length, tangle] = [await figure("best"), await drawing()];
    await page.selectOption("#speed", "Slow");
    await press("Play");
    await shows("generation", /^[1-9]/);
    await press("Pause");
    await shows("status", "Paused");
    const generation = await figure("generation");
    await press("Step");
    await isAt(generation + 1);
    await page.selectOption("#speed", "Fast");
    await press("Play");
    await shows("status", "Done");
    await shows("chart", "Best");
    expect(await figure("best")).toBeLessThan(length / 4);
    expect(await drawing()).not.toBe(tangle);
  });

  test("repeats a run from its seed, by keyboard alone", async () => {
    const threeSteps = async () => {
      await page.focus("#play");
      for (const key of ["Tab", "Enter", "Space", "Enter"]) await page.keyboard.press(key);
      await isAt(3);
      return figure("mean");
    };
    const first = await threeSteps();
    await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
    await isAt(0);
    expect(await threeSteps()).toBe(first);

    const stops = [];
    while (stops.at(-1) !== "seed" && stops.length < 20) {
      await page.keyboard.press("Tab");
      stops.push(await page.evaluate(() => document.activeElement.id || document.activeElement.name));
    }
    expect(stops).toEqual([
      "restart",
      "speed",
      "scene",
      "cities",
      "file",
      "crossover",
      "localSearch",
      "seed",
    ]);
    await page.keyboard.type("another\n");
    await isAt(0);
    expect(await threeSteps()).not.toBe(first);
  });

  test("breeds differently under every crossover and mutation", async () => {
    await pickSmallInstance();
    const means = [];
    for (const menu of ["#crossover", "#mutation"]) {
      for (const label of (await page.locator(`${menu} option`).allTextContents()).slice(1)) {
        await page.selectOption(menu, label);
        await isAt(0);
        await press("Step");
        await isAt(1);
        means.push(await figure("mean"));
      }
    }
    expect(new Set(means).size).toBe(13);
  });

  test("untangles the first scene to its shortest tour in a few seconds' worth of generations", async () => {
    await press("Play");
    await shows("status", "Done");
    expect(await figure("best")).toBe(CHROMOSOME_OPTIMUM);
    expect(await figure("generation")).toBeLessThan(250);
  });

  test("steps through a generation of the simple GA", async () => {
    const column = (step) => page.locator(`#steps section:nth-child(${step}) .bits`).allTextContents();
    await pickScene("Simple GA");
    for (const [step, words] of ["five bits", "roulette", "cut at", "flips", "replace all"].entries()) {
      if (step > 0) await press("Step");
      await shows("story", words);
      expect(await page.locator("#steps .bits").count()).toBe(6 * (step + 1));
    }
    await isAt(1);
    const [members, parents, children, mutants, next] = await Promise.all([1, 2, 3, 4, 5].map(column));
    expect(members).toEqual(expect.arrayContaining(parents));
    const cut = Number((await page.textContent("#steps section:nth-child(3) .note")).match(/\d/));
    expect(children[0]).toBe(parents[0].slice(0, cut) + parents[1].slice(cut));
    const flips = [...mutants.join("")].filter((bit, i) => bit !== children.join("")[i]).length;
    expect(flips).toBeGreaterThan(0);
    expect(await page.locator("#steps .flipped").count()).toBe(flips);
    expect(next).toEqual(mutants);
    await press("Step");
    await shows("story", "five bits");
    expect(await column(1)).toEqual(next);
    await page.setViewportSize({ width: 320, height: 640 });
    await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
  });

  test("teaches birds to fly", async () => {
    await pickScene("Game");
    await shows("finishers", /^0 of 50$/);
    const crashes = await drawing();
    await page.selectOption("#speed", "Fast");
    await press("Play");
    await shows("status", "Done");
    await shows("finishers", /^[3-5]\d of 50$/);
    expect(await drawing()).not.toBe(crashes);
  });

  test("holds five peaks with sharing, and one without", async () => {
    await page.getByText("Peaks", { exact: true }).click();
    await page.selectOption("#speed", "Fast");
    await press("Play");
    await shows("status", "Done");
    await shows("held", "5 of 5");
    await page.getByLabel("Fitness sharing").uncheck();
    await shows("caption", "without sharing");
    await shows("status", "Done");
    await shows("held", "1 of 5");
  });

  test("copies a picture in triangles on a pool of workers, which go with the scene", async () => {
    await pickScene("Triangles");
    await shows("caption", "triangles");
    await isAt(0);
    const [error, sketch] = [await figure("best"), await drawing()];
    expect(page.workers().some((worker) => worker.url().endsWith("painter.js"))).toBe(true);
    await page.selectOption("#speed", "Fast");
    await press("Play");
    await expect.poll(() => figure("best"), { timeout: 90_000 }).toBeLessThan(0.7 * error);
    await press("Pause");
    await shows("status", "Paused");
    await shows("count", /^[1-9]/);
    expect(await drawing()).not.toBe(sketch);
    await page.getByText("Peaks", { exact: true }).click();
    await expect.poll(() => page.workers().length, { timeout: 30_000 }).toBe(1);
  });

  test("shows, as text, the code that gives each run", async () => {
    await pickSmallInstance();
    const changes = [
      [() => page.fill("#seed", '<b>"').then(() => page.press("#seed", "Enter")), '<b>\\"', 0],
      [() => page.selectOption("#crossover", "Cycle (CX)"), "cycleCrossover()", 0],
      [() => page.getByLabel("Local search").check(), "orOptSearch", 0],
      [() => page.getByText("Peaks", { exact: true }).click(), "sharingScaling", 3],
      [() => pickScene("Triangles"), "webWorkerPool", 1],
      [() => pickScene("Game"), "relative: true", 0],
      [() => pickScene("Simple GA"), "watcher", 0, 14],
    ];
    for (const [change, words, digits, steps = 3] of changes) {
      await change();
      await shows("code", words);
      await isAt(0);
      for (let step = 0; step < steps; step++) await press("Step");
      await isAt(3);
      expect(await figure("mean")).toBeCloseTo(await thirdMeanOf(await page.textContent("#code")), digits);
    }
  });

  test("solves a dropped file, and shows its name as text", async () => {
    const dataTransfer = await page.evaluateHandle(
      (text) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([text], "<b>block.tsp"));
        return transfer;
      },
      tsplib([
        [0, 0],
        [4, 3],
        [4, 0],
        [0, 3],
      ]),
    );
    await page.dispatchEvent("#stage", "drop", { dataTransfer });
    await shows("caption", "<b>block.tsp: 4 cities");
    await shows("best", /^14$/);
    expect(await page.inputValue("#cities")).toBe("<b>block.tsp");
  });

  test("names the fault in a bad file, keeps the run, and takes a mended one", async () => {
    const matrix =
      "TYPE: ATSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n";
    await choose("pair.atsp", `${matrix}0 five\n7 0`);
    await shows("error", /^pair.atsp: Line 6: .*"five"/);
    await press("Step");
    await isAt(1);
    await choose("pair.atsp", `${matrix}0 5\n7 0`);
    await shows("caption", "no coordinates");
    await shows("best", /^12$/);
    await shows("error", /^$/);
  });

  test("can be steered while it works on 20,000 cities", async () => {
    const random = library.createRandom(1);
    await page.getByLabel("Local search").check();
    await page.selectOption("#crossover", "Order (OX1)");
    await choose(
      "large.tsp",
      tsplib(Array.from({ length: 20_000 }, () => [random.below(1e6), random.below(1e6)])),
    );
    await shows("caption", "20,000 cities");
    await press("Play");
    await shows("play", "Pause");
    await shows("status", "Making the first population");
    await page.getByText("Peaks", { exact: true }).click();
    await shows("held", "5 of 5");
    await expect.poll(() => page.workers().length, { timeout: 30_000 }).toBe(1);
  });

  test("fits a phone", async () => {
    await page.setViewportSize({ width: 320, height: 640 });
    await choose(
      `${"long".repeat(20)}.tsp`,
      tsplib([
        [0, 0],
        [4e9, 0],
        [4e9, 3e9],
      ]),
    );
    await shows("best", "12,000,000,000");
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
  });
});
