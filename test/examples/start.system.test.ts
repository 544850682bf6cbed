import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseTour, parseTsplib, pointsProblem, tourLength } from "chiasma/tsp";
import { describe, expect, onTestFinished, test } from "vitest";
import { CHROMOSOME_OPTIMUM, chromosome } from "../../examples/support/chromosome.js";
import { publicData } from "../support/needs.js";
import { ROOT, temporaryFolder } from "../support/packed.js";
import { scatter } from "../tsp/support.js";

const BLOCK =
  "TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 4 3\n3 4 0\n4 0 3\n";

const scratch = temporaryFolder();

function folderWith(files = {}) {
  const folder = mkdtempSync(join(scratch, "user-"));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

/** Runs the script in a folder of its own, so that out/ holds only what it wrote. */
function start(args, cwd = folderWith()) {
  const tsx = [join(ROOT, "node_modules/tsx/dist/cli.mjs"), "--tsconfig", join(ROOT, "tsconfig.json")];
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [...tsx, join(ROOT, "examples/start.ts"), ...args],
    {
      cwd,
      env: { ...process.env, INIT_CWD: cwd },
      encoding: "utf8",
    },
  );
  return { status, stderr, lines: stdout.split("\n"), out: join(cwd, "out") };
}

test("no tour of the built-in instance is shorter than its stated optimum", () => {
  const cities = [...chromosome.points.keys()];
  const nearest = (i) => Math.min(...cities.filter((j) => j !== i).map((j) => chromosome.distance(i, j)));
  expect(cities.reduce((sum, city) => sum + nearest(city), 0)).toBe(CHROMOSOME_OPTIMUM);
});

test("solves the built-in instance, shows progress and writes the tour and its pictures", () => {
  const { status, lines, stderr, out } = start([]);
  expect(status).toBe(0);
  expect(lines).toContain(`length: ${CHROMOSOME_OPTIMUM}`);
  expect(stderr).toMatch(/generation \d+/);
  expect(readdirSync(out).sort()).toEqual([
    "chromosome-convergence.svg",
    "chromosome-tour.svg",
    "chromosome.tour",
  ]);
  expect(tourLength(chromosome, parseTour(readFileSync(join(out, "chromosome.tour"))))).toBe(
    CHROMOSOME_OPTIMUM,
  );
});

test("npm start takes a relative path from where the user is", () => {
  const cwd = folderWith({ "city block.tsp": BLOCK });
  onTestFinished(() => {
    for (const end of [".tour", "-tour.svg", "-convergence.svg"])
      rmSync(join(ROOT, `out/city block${end}`), { force: true });
  });
  const args = ["--prefix", ROOT, "start", "--", "city block.tsp"];
  expect(spawnSync("npm", args, { cwd, encoding: "utf8" }).stdout.split("\n")).toContain("length: 14");
});

test("writes a spreadsheet's rows back in the order of the tour, with the picture", () => {
  const places =
    "Our trip\n\nCity;Lat;Lng\nParis;48,86;2,35\nRome;41,9;12,5\n=Berlin;52,52;13,4\nMadrid;40,42;-3,7\n";
  const { lines, out } = start(["places.csv"], folderWith({ "places.csv": places }));
  expect(lines).toContainEqual(expect.stringMatching(/^length: 447\d\./));
  const [header, first, ...others] = readFileSync(join(out, "places-tour.csv"), "utf8").trimEnd().split("\n");
  expect([header, first, others[1]]).toEqual(["City;Lat;Lng", "Paris;48,86;2,35", "Rome;41,9;12,5"]);
  expect([others[0], others[2]].sort()).toEqual(["'=Berlin;52,52;13,4", "Madrid;40,42;-3,7"]);
  expect(readFileSync(join(out, "places-tour.svg"), "utf8")).toMatch(/4 places, 4,47\d[.\d]* km/);
});

test.skipIf(process.platform === "win32")(
  "Ctrl+C under npm start keeps the best tour",
  { timeout: 120_000 },
  async () => {
    const points = scatter(5000);
    const cwd = folderWith({ "interrupted.txt": points.map((point) => point.join(" ")).join("\n") });
    const written = (end) => join(ROOT, `out/interrupted${end}`);
    onTestFinished(() => {
      for (const end of [".tour", "-tour.csv", "-tour.svg", "-convergence.svg"])
        rmSync(written(end), { force: true });
    });
    const npm = spawn("npm", ["--prefix", ROOT, "start", "--", "interrupted.txt"], { cwd, detached: true });
    let stdout = "";
    npm.stdout.on("data", (text) => {
      stdout += text;
    });
    await new Promise((resolve) => npm.stderr.on("data", (text) => /generation/.test(text) && resolve()));
    // A terminal signals the whole group.
    process.kill(-npm.pid, "SIGINT");
    await once(npm, "close");
    const length = tourLength(pointsProblem(points), parseTour(readFileSync(written(".tour"))));
    expect(stdout).toContain(`best tour so far\nlength: ${Number(length.toPrecision(10))}`);
  },
);

test("prints the tour when out/ cannot be written", () => {
  const { status, lines, stderr } = start(["block.tsp"], folderWith({ "block.tsp": BLOCK, out: "a file" }));
  expect(status).toBe(0);
  expect(lines).toEqual(
    expect.arrayContaining(["length: 14", expect.stringMatching(/^tour: 1 (3 2 4|4 2 3)$/)]),
  );
  expect(stderr).toContain("Could not write to out/");
});

test("answers under a time limit that ends the first generation", () => {
  const { status, lines, stderr } = start(["--seconds", "0.000001"]);
  expect(status).toBe(0);
  expect(lines).toContainEqual(expect.stringMatching(/^length: [\d.]+$/));
  expect(stderr).not.toContain("Could not write");
});

test.each([
  [["missing.tsp"], /^missing.tsp: .*no such file/],
  [["bad.tsp"], /^bad.tsp: Line 6: .*"four"/],
  [["a.tsp", "b.tsp"], /^Usage: .*unexpected argument "b.tsp"/],
  [["--seconds", "soon"], /--seconds must be a number above 0, but got "soon"/],
])("%j gets one clear line and a non-zero exit", (args, message) => {
  const { status, lines, stderr } = start(
    args,
    folderWith({ "bad.tsp": BLOCK.replace("2 4 3", "2 four 3") }),
  );
  expect(status).toBe(1);
  expect(lines).toEqual([""]);
  expect(stderr.trimEnd().split("\n")).toEqual([expect.stringMatching(message)]);
});

const data = publicData();

describe.skipIf(!data)("on TSPLIB files", () => {
  test.each([
    ["berlin52", "tsp", 7542, ["convergence", "tour"]],
    ["gr48", "tsp", 5046, ["convergence"]],
    ["att532", "tsp", 27686, ["convergence", "tour"]],
    ["br17", "atsp", 39, ["convergence"]],
  ])(
    "comes within a thousandth of the optimum of %s",
    { timeout: 120_000 },
    (name, type, optimum, pictures) => {
      const file = join(data, "tsplib", `${name}.${type}`);
      const { lines, out } = start([file]);
      const length = tourLength(
        parseTsplib(readFileSync(file)),
        parseTour(readFileSync(join(out, `${name}.tour`))),
      );
      expect(lines).toContain(`length: ${length}`);
      expect(length).toBeLessThan(optimum * 1.001);
      expect(readdirSync(out).sort()).toEqual([
        ...pictures.map((kind) => `${name}-${kind}.svg`),
        `${name}.tour`,
      ]);
    },
  );
});
