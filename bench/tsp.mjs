// solveTsp on the public TSPLIB instances, with default settings. It is never told an optimum.
//   node bench/tsp.mjs five     time beside GA-EAX, in units of the floor's tour workload
//   node bench/tsp.mjs all      every instance with a listed optimum, but the two largest
//   node bench/tsp.mjs ties     instances full of ties
//   node bench/tsp.mjs oneWay   one-way matrices beside their symmetric twins
//   node bench/tsp.mjs limits   short time limits, beside fixed populations
//   node bench/tsp.mjs pla      pla33810 in a minute, with peak memory
//   node bench/tsp.mjs huge     100,000 random points in half a minute, with peak memory
// SEEDS sets the runs for each instance, and CHIASMA_DATA the data folder.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { createRandom } from "chiasma";
import { matrixProblem, parseTsplib, pointsProblem, solveTsp } from "chiasma/tsp";
import { streets, towns } from "./routes.mjs";

/** The time of Nagata's C++ program, in the same units. */
const GA_EAX = { pcb442: 5.5, att532: 19, rat783: 24, pr1002: 34, pr2392: 72 };

const nearby = (path) => fileURLToPath(new URL(path, import.meta.url));
const folder = join(process.env.CHIASMA_DATA ?? nearby("../../shared/data"), "tsplib");
const optima = JSON.parse(readFileSync(join(folder, "best.json"), "utf8"));
const rounded = (value, digits = 2) => Number(value.toFixed(digits));
const sum = (values) => values.reduce((total, value) => total + value, 0);

function load(name) {
  const file = [".tsp", ".atsp"].map((ending) => join(folder, name + ending)).find(existsSync);
  return parseTsplib(readFileSync(file));
}

function solve(problem, options) {
  const [cpuBefore, clockBefore] = [process.cpuUsage(), performance.now()];
  const { length } = solveTsp(problem, options);
  const { user, system } = process.cpuUsage(cpuBefore);
  return { length, cpu: (user + system) / 1e6, clock: (performance.now() - clockBefore) / 1000 };
}

const percentOver = (length, least) => 100 * (length / least - 1);

function run(name, options) {
  const problem = load(name);
  const outcome = solve(problem, options);
  return { ...outcome, cities: problem.size, excess: percentOver(outcome.length, optima[name]) };
}

function series(name, defaultSeeds) {
  const runs = Array.from({ length: Number(process.env.SEEDS ?? defaultSeeds) }, (_, i) =>
    run(name, { seed: i + 1 }),
  );
  return {
    cities: runs[0].cities,
    runs: runs.length,
    optimal: runs.filter(({ excess }) => excess === 0).length,
    "worst, % over": rounded(Math.max(...runs.map(({ excess }) => excess)), 3),
    "CPU s": rounded(sum(runs.map(({ cpu }) => cpu)) / runs.length, 3),
  };
}

/** The floor runs in a process of its own, since sharing one slows it. */
const floorSeconds = () => JSON.parse(execFileSync(process.execPath, [nearby("floor.mjs"), "tour"])).seconds;

function five() {
  const floors = [];
  const table = {};
  for (const name of Object.keys(GA_EAX)) {
    floors.push(floorSeconds());
    table[name] = series(name, 10);
  }
  const unit = floors.sort((a, b) => a - b)[floors.length >> 1];
  for (const [name, row] of Object.entries(table)) {
    Object.assign(row, { units: rounded(row["CPU s"] / unit, 1), "GA-EAX": GA_EAX[name] });
  }
  console.table(table);
  const ratio = sum(Object.values(table).map(({ units }) => units)) / sum(Object.values(GA_EAX));
  console.log(`One unit is ${rounded(unit, 3)} s. Time over the five: ${rounded(ratio)} × GA-EAX's.`);
}

function all() {
  const names = Object.keys(optima).filter((name) => !["usa13509", "pla33810"].includes(name));
  const rows = names.map((name) => [name, series(name, 3)]).sort(([, a], [, b]) => a.cities - b.cities);
  console.table(Object.fromEntries(rows));
  const small = rows.map(([, row]) => row).filter(({ cities }) => cities <= 1000);
  const total = (column) => sum(small.map((row) => row[column]));
  console.log(`Up to 1,000 cities: the optimum in ${total("optimal")} of ${total("runs")} runs.`);
}

function ties() {
  console.table(Object.fromEntries(["d2103", "u1817", "rbg323"].map((name) => [name, series(name, 4)])));
}

function oneWay() {
  const row = (matrix) => {
    const twin = matrix.map((costs, i) => costs.map((cost, j) => (cost + matrix[j][i]) / 2));
    const [given, symmetric] = [matrix, twin].map((rows) => solve(matrixProblem(rows), { seed: 1 }));
    return {
      length: given.length,
      "CPU s": rounded(given.cpu),
      "× its twin's": rounded(given.cpu / symmetric.cpu),
    };
  };
  console.table({
    "towns(30, 30, 0.1, 1)": row(towns(30, 30, 0.1, 1)),
    "streets(61, 800, 1)": row(streets(61, 800, 1)),
  });
}

function limits() {
  const row = (problem, seconds) => {
    const [own, ...fixed] = [undefined, 10, 20, 40, 80].map((populationSize) =>
      solve(problem, { seed: 1, populationSize, stop: { seconds } }),
    );
    const least = Math.min(...fixed.map(({ length }) => length));
    return {
      length: own.length,
      seconds: rounded(own.clock),
      "% over the best fixed λ": rounded(percentOver(own.length, least)),
    };
  };
  console.table({
    "fnl4461 in 1 s": row(load("fnl4461"), 1),
    "usa13509 in 3 s": row(load("usa13509"), 3),
    "streets(91, 2000, 1) in 5 s": row(matrixProblem(streets(91, 2000, 1)), 5),
  });
}

function showLong(name, excess, clock) {
  const peak = Math.round(process.resourceUsage().maxRSS / 1024);
  console.table({ [name]: { "% over": rounded(excess), seconds: rounded(clock), "peak MB": peak } });
}

function pla() {
  const { excess, clock } = run("pla33810", { seed: 1, stop: { seconds: 60 } });
  showLong("pla33810", excess, clock);
}

/** The optimum is not known. For n random points in a unit square it tends to 0.7124 √n, from above. */
function huge() {
  const random = createRandom(1);
  const points = Array.from({ length: 100_000 }, () => [random.real(0, 1), random.real(0, 1)]);
  const { length, clock } = solve(pointsProblem(points), { seed: 1, stop: { seconds: 30 } });
  showLong(
    "100,000 points, against 0.7124 √n",
    percentOver(length, 0.7124 * Math.sqrt(points.length)),
    clock,
  );
}

const modes = { five, all, ties, oneWay, limits, pla, huge };
const mode = process.argv[2] ?? "five";
if (!Object.hasOwn(modes, mode)) throw new Error(`The mode must be one of ${Object.keys(modes).join(", ")}.`);
modes[mode]();
