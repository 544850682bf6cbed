import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { evolve, evolveAsync } from "../../src/index.js";
import { workerPool } from "../../src/node/index.js";
import { functionProblem, parseTsplib, pointsProblem, solveTsp, tourLength } from "../../src/tsp/index.js";
import { publicData } from "../support/needs.js";
import islands from "./islands.js";
import { range, scatter } from "./support.js";

it("gives the same result with its islands on threads", async () => {
  const pool = workerPool(new URL("./islands.ts", import.meta.url), { threads: 2 });
  try {
    expect(await evolveAsync({ ...islands, islandWorkers: pool })).toEqual(evolve(islands));
  } finally {
    await pool.close();
  }
});

it("solves clusters and repeated points that it knows only by their distances", () => {
  const places = scatter(6, 2).flatMap(([x, y], i) =>
    scatter(12, i).map(([dx, dy]) => [x + dx / 1e3, y + dy / 1e3]),
  );
  const { size, distance } = pointsProblem(range(15).flatMap(() => places));
  const { length } = solveTsp(
    functionProblem(size, (i, j) => distance(i, j)),
    { seed: 1 },
  );
  expect(length).toBeCloseTo(solveTsp(pointsProblem(places), { seed: 1 }).length, 6);
});

const data = publicData();

describe.skipIf(!data)("the public instances", () => {
  const read = (file) => readFileSync(`${data}/tsplib/${file}`);

  it.each([
    "pcb442.tsp",
    "att532.tsp",
    "ali535.tsp",
    "brg180.tsp",
    "pr2392.tsp",
    "fl1400.tsp",
    "ftv170.atsp",
    "p43.atsp",
  ])("comes within a thousandth of the optimum of %s", (file) => {
    const problem = parseTsplib(read(file));
    const optimum = JSON.parse(read("best.json"))[file.split(".")[0]];
    expect(tourLength(problem, solveTsp(problem, { seed: 1 }).tour)).toBeLessThan(1.001 * optimum);
  });

  it("keeps linhp318's fixed edge, whose published optimum leaves that edge out", () => {
    const problem = parseTsplib(read("linhp318.tsp"));
    const { tour, length } = solveTsp(problem, { seed: 1 });
    expect([tour[1], tour.at(-1)]).toContain(213);
    expect(length - problem.distance(0, 213)).toBe(41345);
  });
});
