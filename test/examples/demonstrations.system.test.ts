import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, it } from "vitest";
import { program } from "../support/needs.js";
import { ROOT, temporaryFolder } from "../support/packed.js";

/** What an example prints with no argument and no public data. */
function outputOf(example) {
  const args = ["--tsconfig", join(ROOT, "tsconfig.json"), join(ROOT, "examples", `${example}.ts`)];
  const { CHIASMA_DATA, CHIASMA_REDIS_URL, FORCE_COLOR, ...env } = process.env;
  const options = { cwd: temporaryFolder(), env, encoding: "utf8", timeout: 55_000 };
  const { status, stdout, stderr } = spawnSync(join(ROOT, "node_modules/.bin/tsx"), args, options);
  expect(status, stderr).toBe(0);
  return stdout;
}

it.each([
  ["squares", /'11001' │ 25 │ 625/],
  ["sharing", /│ with sharing +(│ [1-9]\d* +){5}│/],
  ["schemata", /generation 6: count +[\d.]+, bound +[\d.]+/],
  ["rudolph", /│ keeping the best │ \d+ +│ 0 /],
  ["operator-comparison", /our mean( +\d+){8}/],
  ["tour-representations", /ordinal +\d+ +\d+/],
  ["formula", /^period = 0\.199\d* \* distance\^1\.5\n/],
  ["phrase", /that is the question\. +after \d+ generations/],
  ["self-play", /^(from \d+ stones it leaves (0|4|8|12)\n){12}$/],
  ["favourites", /rgb\(2[45]\d, 1[34]\d, \d\)/],
  ["map-of-designs", /19\d places reached/],
  ["prompt", /passes 6 of 6 cases/],
  ["async", /stopped by: generations/],
  ["threads", /-?\d\.\d, -?\d\.\d/],
  ["island-threads", /sidelobe energy: \d+/],
  ["checkpoint-file", /best: [\d.]+/],
])("%s runs to its answer", (example, answer) => {
  expect(outputOf(example)).toMatch(answer);
});

it.skipIf(!program("redis-server"))("cluster gives one thread's result though a worker is killed", () => {
  const costs = [...outputOf("cluster").matchAll(/costs ([\d.e-]+)/g)].map(([, cost]) => cost);
  expect(costs).toEqual([expect.any(String), costs[0]]);
});
