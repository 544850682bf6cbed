// Symbolic regression beside DEAP's gp (Debian's python3-deap): runs that bring every error under 0.01, and CPU time.
//   node bench/trees.mjs [default|classic|lexicase|deap]...    ONLY=regex picks problems, and SEED=n moves the seeds.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const { sin, cos, log, abs, sqrt } = Math;
const [BUDGET, TOLERANCE, POINTS] = [20_000, 0.01, 20];
const seeds = Array.from({ length: 10 }, (_, i) => i + 1 + Number(process.env.SEED ?? 0));

/** Points spread evenly over the range, or over its square. */
function problem(min, max, formula) {
  const rows = Array.from({ length: POINTS }, (_, i) =>
    [(i + 0.5) / POINTS, ((i + 1) * 0.618034) % 1]
      .slice(0, formula.length)
      .map((share) => min + share * (max - min)),
  );
  return { rows, targets: rows.map((row) => formula(...row)) };
}

const PROBLEMS = {
  "Koza-1": problem(-1, 1, (x) => x ** 4 + x ** 3 + x ** 2 + x),
  "Koza-2": problem(-1, 1, (x) => x ** 5 - 2 * x ** 3 + x),
  "Nguyen-3": problem(-1, 1, (x) => x ** 5 + x ** 4 + x ** 3 + x ** 2 + x),
  "Nguyen-5": problem(-1, 1, (x) => sin(x * x) * cos(x) - 1),
  "Nguyen-6": problem(-1, 1, (x) => sin(x) + sin(x + x * x)),
  "Nguyen-7": problem(0, 2, (x) => log(x + 1) + log(x * x + 1)),
  "Nguyen-8": problem(0, 4, (x) => sqrt(x)),
  "Nguyen-9": problem(-1, 1, (x, y) => sin(x) + sin(y * y)),
  "Nguyen-10": problem(-1, 1, (x, y) => 2 * sin(x) * cos(y)),
};

const functions = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: (a, b) => (b ? a / b : 1),
  sin,
  cos,
  exp: Math.exp,
  log: (a) => (a ? log(abs(a)) : 0),
};

async function ours(side, { rows, targets }) {
  const [{ evolve, tournamentSelection }, { lexicaseSelection, trees }] = await Promise.all([
    import("chiasma"),
    import("chiasma/trees"),
  ]);
  const encoding = trees({ functions, variables: ["x", "y"].slice(0, rows[0].length) });
  const inputs = rows.map(([x, y]) => ({ x, y }));
  const named = {
    default: {},
    classic: { selection: tournamentSelection() },
    lexicase: { selection: lexicaseSelection() },
  }[side];
  const start = process.cpuUsage();
  const counts = seeds.map((seed) => {
    let [calls, solvedAt] = [0, Infinity];
    const minimize = (tree) => {
      const formula = encoding.compile(tree);
      const errors = inputs.map((input, i) => abs(formula(input) - targets[i]));
      const total = errors.reduce((sum, error) => sum + error);
      calls++;
      if (errors.every((error) => error < TOLERANCE)) solvedAt = Math.min(solvedAt, calls);
      return { fitness: Number.isNaN(total) ? Infinity : total, details: { errors } };
    };
    evolve({
      ...named,
      encoding,
      minimize,
      stop: { evaluations: BUDGET, when: () => solvedAt < Infinity },
      seed,
    });
    return { calls, isSolved: solvedAt < Infinity };
  });
  const { user, system } = process.cpuUsage(start);
  return {
    solved: counts.filter(({ isSolved }) => isSolved).length,
    evaluations: counts.reduce((sum, { calls }) => sum + calls, 0),
    seconds: (user + system) / 1e6,
  };
}

function deap(problem) {
  const input = JSON.stringify({ problem, seeds, budget: BUDGET, tolerance: TOLERANCE });
  const script = fileURLToPath(new URL("trees/deap_gp.py", import.meta.url));
  return JSON.parse(execFileSync(process.env.PYTHON ?? "python3", [script], { input }));
}

for (const side of process.argv.length > 2 ? process.argv.slice(2) : ["default", "lexicase", "deap"]) {
  const rows = [];
  for (const [name, each] of Object.entries(PROBLEMS)) {
    if (new RegExp(process.env.ONLY ?? "").test(name))
      rows.push({ name, ...(side === "deap" ? deap(each) : await ours(side, each)) });
  }
  const total = (field) => rows.reduce((sum, row) => sum + row[field], 0);
  const cost = ((1e6 * total("seconds")) / total("evaluations")).toFixed(0);
  console.log(
    `${side}: ${rows.map(({ name, solved }) => `${name} ${solved}`).join(", ")}; ${total("solved")} of ${rows.length * seeds.length}; ${cost} µs an evaluation`,
  );
}
