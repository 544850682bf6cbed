// fitFormula beside a linear fit and DEAP's gp (Debian's python3-deap), judged on rows that none of them saw.
//   node bench/trees/formulas.mjs dist/trees.js [chiasma|linear|deap]...
// LAWS=other takes the second set of laws, and ONLY=regex picks laws. SEEDS=1,2,3, ROWS=100 and NOISE=0 are the defaults.
import { execFileSync } from "node:child_process";
import { fileURLToPath, pathToFileURL } from "node:url";
import { LAWS, OTHER_LAWS, rowsOf } from "../suites/formulas.mjs";

const { LAWS: set, ONLY = "", SEEDS = "1,2,3", ROWS = 100, NOISE = 0, PYTHON = "python3" } = process.env;
const [library, ...sides] = process.argv.slice(2);
const { fitFormula } = await import(pathToFileURL(library));

function ours({ rows, unseen }, seed) {
  const start = process.cpuUsage();
  const { best } = fitFormula(rows, { target: "y", seed });
  const { user, system } = process.cpuUsage(start);
  return {
    text: best.text,
    size: best.size,
    seconds: (user + system) / 1e6,
    guesses: unseen.map(best.predict),
  };
}

function peer(side, { rows, unseen }, seed) {
  const input = JSON.stringify({
    side,
    seed,
    rows: rows.map(Object.values),
    unseen: unseen.map(Object.values),
  });
  const script = fileURLToPath(new URL("formula_peers.py", import.meta.url));
  return JSON.parse(execFileSync(PYTHON, [script], { input }));
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const laws = Object.entries(set === "other" ? OTHER_LAWS : LAWS).filter(([name]) =>
  new RegExp(ONLY).test(name),
);
for (const side of sides.length > 0 ? sides : ["chiasma"]) {
  const runs = laws.flatMap(([name, law]) =>
    SEEDS.split(",").map((seed) => {
      const problem = rowsOf(law, Number(seed), Number(ROWS), Number(NOISE));
      const run = side === "chiasma" ? ours(problem, Number(seed)) : peer(side, problem, Number(seed));
      const left = problem.shareLeft(run.guesses);
      console.log(
        name.padEnd(18),
        left.toExponential(0).padEnd(6),
        `${run.seconds.toFixed(1)} s`,
        run.text ?? "",
      );
      return { ...run, left };
    }),
  );
  const counts = [1e-20, 1e-6, 1e-3, 1e-2, 0.5].map(
    (bar) => `under ${bar}: ${runs.filter(({ left }) => left < bar).length}`,
  );
  const seconds = runs.map((run) => run.seconds);
  console.log(`== ${side}, ${runs.length} runs. 1 − R² ${counts.join(", ")}`);
  console.log(
    `   median size ${median(runs.map(({ size }) => size))}; CPU seconds: median ${median(seconds).toFixed(1)}, most ${Math.max(...seconds).toFixed(1)}`,
  );
}
