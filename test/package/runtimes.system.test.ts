import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { packedProject } from "../support/packed.js";
import { ENTRIES } from "../support/public-api.js";
import { runtime } from "../support/runtimes.js";
import { execute } from "./samples.js";

/** `load` is `import` or `require`. */
const program = (load) => `(async () => {
  for (const entry of ${JSON.stringify(Object.keys(ENTRIES))}) await ${load}(entry);
  const { bits, createRun, evolve, evolveAsync, islandModel, reals } = await ${load}("chiasma");
  const { pointsProblem, solveTsp } = await ${load}("chiasma/tsp");
  const { plotConvergence } = await ${load}("chiasma/plot");

  const ones = (genes) => genes.filter(Boolean).length;
  const counting = { encoding: bits(40), seed: 1, stop: { target: 40 } };
  const run = createRun({ ...counting, goal: "maximize" });
  while (!run.done) run.tell(run.ask().map(ones));

  const bowl = { encoding: reals(5, { min: -5, max: 5 }), minimize: (x) => Math.hypot(...x), seed: 1, history: true };
  const whole = evolve({ ...bowl, stop: { generations: 200 } });
  const resume = evolve({ ...bowl, stop: { generations: 200, when: (r) => r.generation === 20 } }).checkpoint();
  const resumed = await evolveAsync({ ...bowl, stop: { generations: 200 }, resume });

  const { front } = evolve({
    encoding: bits(4),
    objectives: (genes) => [ones(genes), ones(genes)],
    goals: ["minimize", "maximize"],
    stop: { generations: 5 },
    seed: 1,
  });
  const grid = Array.from({ length: 36 }, (_, city) => [city % 6, Math.floor(city / 6)]);

  console.log(JSON.stringify({
    told: run.result().best.fitness,
    islands: evolve({ ...counting, maximize: ones, islands: islandModel() }).best.fitness,
    isSolved: whole.best.fitness < 0.01,
    resumesExactly: resumed.best.fitness === whole.best.fitness,
    tradeOffs: new Set(front.map(({ fitness }) => fitness[0])).size,
    tour: solveTsp(pointsProblem(grid), { seed: 1 }).length,
    picture: (await plotConvergence(whole.history)).element.tagName.toLowerCase(),
  }));
})();
`;

let project = "";
beforeAll(() => {
  project = packedProject();
  writeFileSync(join(project, "program.mjs"), program("import"));
  writeFileSync(join(project, "program.cjs"), program("require"));
}, 600_000);

describe.each(["oldest-node", "newest-node", "bun", "deno"])("the packed library on %s", (name) => {
  beforeAll(() => void runtime(name), 300_000);

  it.each(["program.mjs", "program.cjs"])("loads every entry, and solves problems: %s", async (file) => {
    const { command, args, env } = runtime(name);
    const { status, stdout, stderr } = await execute(command, [...args, file], {
      cwd: project,
      env,
      timeout: 55_000,
    });
    expect(status, stderr).toBe(0);
    expect(JSON.parse(stdout)).toEqual({
      told: 40,
      islands: 40,
      isSolved: true,
      resumesExactly: true,
      tradeOffs: 5,
      tour: 36,
      picture: "svg",
    });
  });
});
