import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { GREY, paint, SIDE } from "../../examples/objectives/triangles.js";
import { samplePlayers } from "../../examples/support/players.js";
import { ROOT, temporaryFolder } from "../support/packed.js";
import { sum } from "./references.js";

/** An example's output by the labels of its lines, and the files that it wrote. */
function run(example) {
  const args = ["--tsconfig", join(ROOT, "tsconfig.json"), join(ROOT, "examples", `${example}.ts`)];
  const options = { cwd: temporaryFolder(), encoding: "utf8", timeout: 55_000 };
  const { status, stdout, stderr } = spawnSync(join(ROOT, "node_modules/.bin/tsx"), args, options);
  expect(status, stderr).toBe(0);
  const lines = stdout.trimEnd().split("\n");
  const texts = (label) =>
    lines.filter((line) => line.startsWith(`${label}: `)).map((line) => line.slice(label.length + 2));
  const number = (label) => Number(texts(label)[0].match(/-?[\d.]+/));
  return { lines, texts, number, file: (path) => readFileSync(join(options.cwd, path), "utf8") };
}

it("rota covers every shift and keeps the rules", () => {
  const output = run("rota");
  const rows = output.lines.slice(2).map((line) => line.split(/ +/).slice(1));
  const days = rows[0].map((_, day) => String(rows.map((row) => row[day]).sort()));
  expect(days).toEqual(Array(14).fill("-,-,-,early,early,late,late,night"));
  for (const row of rows) expect(`${row},`).not.toMatch(/night,(early|late)|(\w+,){6}/);
  expect([output.number("broken rules"), output.number("complaints")]).toEqual([0, 0]);
});

/** For each sum of money, the most points that `size` of the players can have. */
function mostPoints(players, size, money) {
  const most = Array.from({ length: size + 1 }, (_, count) => Array(money + 1).fill(count ? -Infinity : 0));
  for (const { price, points } of players)
    for (let count = size; count > 0; count--)
      for (let spent = price; spent <= money; spent++)
        most[count][spent] = Math.max(most[count][spent], most[count - 1][spent - price] + points);
  return most[size];
}

it("team keeps to the budget, and comes within 0.5% of the optimum", () => {
  const players = samplePlayers();
  const isKeeper = ({ role }) => role === "keeper";
  const output = run("team");
  const team = players.filter(({ name }) =>
    output.texts("player").some((text) => text.startsWith(`${name},`)),
  );
  const outfield = mostPoints(
    players.filter((player) => !isKeeper(player)),
    10,
    900,
  );
  const optimum = Math.max(
    ...players.filter(isKeeper).map(({ price, points }) => points + outfield[900 - price]),
  );
  expect([team.length, team.filter(isKeeper).length]).toEqual([11, 1]);
  expect(sum(team.map(({ price }) => price))).toBeLessThanOrEqual(900);
  expect(output.number("points")).toBe(sum(team.map(({ points }) => points)));
  expect(output.number("points")).toBeGreaterThan(0.995 * optimum);
});

it("trading finds rules that pay on later prices, and logs every trial", () => {
  const output = run("trading");
  expect(output.number("on later prices")).toBeGreaterThan(1.5);
  const [header, ...rows] = output.file("out/trading.csv").trimEnd().split("\n");
  expect(header.trim().split(",")).toEqual(expect.arrayContaining(["fitness", "details.trades"]));
  expect(rows).toHaveLength(4000);
});

it("cart-pole seldom falls, and claims no more than it earns in new episodes", () => {
  const output = run("cart-pole");
  expect(output.number("falls")).toBeLessThanOrEqual(4);
  expect(output.number("reward in new episodes")).toBeGreaterThan(470);
  expect(output.number("reward in the search") - output.number("reward in new episodes")).toBeLessThan(10);
});

it("triangles draws a likeness", () => {
  const output = run("triangles");
  expect(output.number("error")).toBeLessThan(22);
  expect(output.file("out/triangles.svg").match(/<polygon /g)).toHaveLength(output.number("triangles"));
});

it("a triangle tints the pixels whose centres it covers", () => {
  const pixels = paint([{ corners: [0, 0, 1.001, 0, 0, 1.001], colour: [1, 0, GREY, 0.5] }]);
  expect([...pixels.slice(0, 3), ...pixels.slice(-3)]).toEqual([0.75, 0.25, GREY, GREY, GREY, GREY]);
  expect(pixels.filter((level) => level === 0.75)).toHaveLength((SIDE * (SIDE + 1)) / 2);
});
