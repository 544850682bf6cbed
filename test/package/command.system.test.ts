import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { packedProject } from "../support/packed.js";

const PLACES =
  "name,lat,lon\nParis,48.86,2.35\nAtlantis,,\nRome,41.9,12.5\nBerlin,52.52,13.4\nMadrid,40.42,-3.7\n";

/** Runs a program in a new folder of the project, which holds `files`. */
function runIn(project, files, command, ...args) {
  const cwd = mkdtempSync(join(project, "work-"));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, encoding: "utf8" });
  return { status, stdout, stderr, out: join(cwd, "out") };
}

describe("an installed package without the optional peers", () => {
  let project = "";
  const chiasma = (args, files = {}) =>
    runIn(project, files, join(project, "node_modules/.bin/chiasma"), ...args);
  beforeAll(() => {
    project = packedProject({ peers: false });
  }, 600_000);

  it("routes a file, keeps a row with no coordinates at the end, and says what a picture needs", () => {
    const { status, stdout, stderr, out } = chiasma(["route", "trip.csv"], { "trip.csv": PLACES });
    expect(status).toBe(0);
    expect(stdout).toMatch(/4 places, distances in km\nlength: 447\d\.\d+\nskipped: 1 /);
    expect(stderr).toContain('"Atlantis" (line 3)');
    expect(stderr).toMatch(/No picture was drawn: .*npm install .*@observablehq\/plot.* linkedom/);
    expect(readdirSync(out).sort()).toEqual(["trip-tour.csv", "trip.tour"]);
    expect(readFileSync(join(out, "trip-tour.csv"), "utf8")).toMatch(
      /^name,lat,lon\nParis.*\n.*\nRome.*\n.*\nAtlantis,,\n$/,
    );
  });

  it("writes the names of a matrix in order", () => {
    const { out } = chiasma(["route", "m.csv"], { "m.csv": ",A,B,C\nA,0,9,1\nB,1,0,9\nC,9,1,0" });
    expect(readFileSync(join(out, "m-tour.csv"), "utf8")).toBe("name\nA\nC\nB\n");
  });

  it.each([
    [["--help"], 0, /^Usage: chiasma route FILE/],
    [["route", "-h"], 0, /--seconds LIMIT/],
    [["--version"], 0, /^\d+\.\d+\.\d+/],
    [[], 2, /no command was given/],
    [["trip.csv"], 2, /unknown command "trip.csv"/],
    [["route"], 2, /no file was given/],
    [["route", "trip.csv", "--fast"], 2, /Unknown option '--fast'/],
    [["route", "trip.csv", "--lat", "lat"], 2, /Give --lat together with --lon/],
    [["route", "absent.csv"], 1, /^absent.csv: .*no such file/],
    [["route", "cut.csv"], 1, /found no round trip .* to "C"/],
    [["route", "trip.csv", "--out", "cut.csv"], 1, /Could not write to cut.csv/],
  ])("answers %j with exit code %d", (args, code, message) => {
    const files = { "trip.csv": PLACES, "cut.csv": ",A,B,C\nA,0,1,\nB,1,0,\nC,1,1,0" };
    const { status, stdout, stderr } = chiasma(args, files);
    expect([status, code === 0 ? stdout : stderr]).toEqual([code, expect.stringMatching(message)]);
  });

  it.each(["import", "require"])("has readPlaces under %s", (load) => {
    const gpx = '<gpx><wpt lat="0" lon="1"/><wpt lat="0" lon="2"/></gpx>';
    const script = `(async () => {
      const [{ readPlaces }, { solveTsp }] = [await ${load}("chiasma/node"), await ${load}("chiasma/tsp")];
      console.log(solveTsp(readPlaces("a.gpx")).length.toFixed(1));
    })()`;
    expect(runIn(project, { "a.gpx": gpx }, "node", "-e", script).stdout).toBe("222.4\n");
  });
});

it("draws the route under npx, with the optional peers", () => {
  const args = ["--no-install", "chiasma", "route", "trip.csv"];
  const { status, out } = runIn(packedProject(), { "trip.csv": PLACES }, "npx", ...args);
  expect(status).toBe(0);
  expect(readFileSync(join(out, "trip-tour.svg"), "utf8")).toMatch(/4 places, 4,47\d[.\d]* km/);
}, 600_000);
