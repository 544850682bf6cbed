// Scores the library's defaults beside the peers' recorded runs.
//   node bench/suites/run.mjs dist/index.js [bbob|discrete|applied|constrained|tuning|fits|pareto|fronts|games|population|schedules]...
// SEED=n moves every seed, and ONLY=regex picks cases. CHIASMA_DATA is the folder of public data that some of them read.
import { readFileSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import { APPLIED } from "./applied.mjs";
import { bbob, GROUPS, score } from "./bbob.mjs";
import { CONSTRAINED } from "./constrained.mjs";
import { distance, problems, seeded } from "./discrete.mjs";
import { curves, curvesSolved, DESIGNS, designsSolved, digitsGained, SMOOTH } from "./fits.mjs";
import { BEST, frontShare, fronts } from "./fronts.mjs";
import * as games from "./games.mjs";
import { igd, PARETO } from "./pareto.mjs";
import * as schedules from "./schedules.mjs";
import { TUNING } from "./tuning.mjs";

const peers = JSON.parse(readFileSync(new URL("peers.json", import.meta.url), "utf8"));
const upTo = (count) => Array.from({ length: count }, (_, i) => i + 1);
const seeds = (count) => upTo(count).map((seed) => seed + Number(process.env.SEED ?? 0));
const wanted = (object) =>
  Object.entries(object).filter(([name]) => new RegExp(process.env.ONLY ?? "").test(name));
export const mean = (values) => values.reduce((total, v) => total + v, 0) / values.length;
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
/** The chance that one of our runs ends lower than one of theirs, a tie counting half. 0.5 is level. */
export const winRate = (ours, theirs) =>
  mean(ours.flatMap((a) => theirs.map((b) => (a < b ? 1 : a === b ? 0.5 : 0))));
/** At most `count` of the items, evenly spaced: more points than the peer's would flatter a front. */
const thinned = (items, count) =>
  items.length <= count ? items : upTo(count).map((k) => items[Math.ceil((k * items.length) / count) - 1]);
export const row = (name, sides) =>
  console.log(
    name.padEnd(24),
    Object.entries(sides)
      .map(([who, runs]) => `${who} ${+median(runs).toPrecision(3)}`)
      .join("   "),
  );

export function bbobScore(c, genes, evaluations, instances, seed = 0) {
  const encoding = c.reals(genes, { min: -5, max: 5 });
  const run = (id, instance) =>
    c.evolve({
      encoding,
      minimize: bbob(id, genes, instance).f,
      stop: { evaluations, target: 1e-8 },
      seed: 100 * id + instance + seed,
    });
  const shares = upTo(24).map(
    (id) => 100 * mean(instances.map((instance) => score(run(id, instance).best.fitness))),
  );
  console.log(
    `${genes} genes, ${evaluations}:`,
    Object.entries(GROUPS)
      .map(([name, ids]) => `${name} ${mean(ids.map((id) => shares[id - 1])).toFixed(0)}`)
      .join(", "),
  );
  return mean(shares);
}

export function discreteRuns(c, problem, evaluations, someSeeds, options = {}) {
  const { kind, length, values } = problem;
  const encoding =
    kind === "integers"
      ? c.integers(length, { min: 0, max: values - 1 })
      : kind === "symbols"
        ? c.symbols(
            length,
            upTo(values).map((v) => v - 1),
          )
        : c[kind](length);
  return someSeeds.map(
    (seed) =>
      +distance(
        problem,
        c.evolve({
          encoding,
          minimize: problem.cost,
          stop: { evaluations, target: problem.best },
          seed,
          ...options,
        }).best.fitness,
      ).toFixed(3),
  );
}

/** Win rates over the annealer, and over whichever peer has the lowest mean on this problem. */
export function discreteRates(name, ours, theirs) {
  const [[who, best]] = Object.entries(theirs).sort((a, b) => mean(a[1]) - mean(b[1]));
  const annealer = theirs.sa ?? theirs["sa-swap"];
  row(name, { ours, annealer, [`best (${who})`]: best });
  return [winRate(ours, annealer), winRate(ours, best)];
}

function* scheduleFigures(c, table, someSeeds) {
  const [rates, growths, starts, paces] = [[], [], [], []];
  const timed = (run) => {
    const start = process.cpuUsage();
    return [someSeeds.map(run), process.cpuUsage(start).user];
  };
  for (const [name, make] of wanted(table)) {
    const problem = make();
    const [short, long] = [100_000, 300_000].map((evaluations) => {
      const [ours, ourTime] = timed((seed) => schedules.withLibrary(c, problem, evaluations, seed));
      const [theirs, theirTime] = timed((seed) => schedules.byHand(problem, evaluations, seed));
      console.log(
        `${name}/${evaluations}`.padEnd(20),
        "ours",
        ...ours.map(Math.round),
        "  by hand",
        ...theirs.map(Math.round),
        "  pace",
        +(theirTime / ourTime).toFixed(2),
      );
      rates.push(winRate(ours, theirs));
      paces.push(theirTime / ourTime);
      return ours;
    });
    growths.push(winRate(long, short));
    if (!problem.greedy) continue;
    const started = someSeeds.map((seed) =>
      schedules.withLibrary(c, problem, 100_000, seed, { initial: [problem.greedy()] }),
    );
    console.log("  from a greedy start", ...started.map(Math.round));
    starts.push(winRate(started, short));
  }
  yield ["win rate over a tuned annealer", mean(rates), 0.5];
  yield ["win rate of three times the budget, at worst", Math.min(...growths), 0.6];
  yield ["win rate of a greedy start", mean(starts), 0.55];
  yield ["evaluations a second, over that annealer's", Math.exp(mean(paces.map(Math.log))), 0.5];
}

/** Each suite yields [what, figure, target]. A higher figure is better. */
export const SUITES = {
  *bbob(c) {
    for (const [genes, evaluations, instances, target] of [
      [10, 1000, 3, 18],
      [10, 20_000, 3, 70],
      [30, 30_000, 1, 47],
    ]) {
      yield [
        `% of targets, ${genes} genes, ${evaluations}`,
        bbobScore(c, genes, evaluations, upTo(instances), seeds(1)[0] - 1),
        target,
      ];
    }
  },
  *discrete(c) {
    const built = wanted(problems).map(([name, make]) => [name, make()]);
    for (const [evaluations, overAnnealer, overBest] of [
      [20_000, 0.6, 0.38],
      [200_000, 0.68, 0.45],
    ]) {
      const rates = built.map(([name, problem]) =>
        discreteRates(
          `${name}/${evaluations}`,
          discreteRuns(c, problem, evaluations, seeds(7)),
          peers.discrete[`${name}/${evaluations}`],
        ),
      );
      yield [`win rate over the annealer, ${evaluations}`, mean(rates.map(([rate]) => rate)), overAnnealer];
      yield [`win rate over the best peer, ${evaluations}`, mean(rates.map(([, rate]) => rate)), overBest];
    }
  },
  *population(c) {
    const rates = wanted(problems).map(([name, make]) => {
      const ours = discreteRuns(c, make(), 20_000, seeds(7), { populationSize: 100 });
      return discreteRates(name, ours, peers.discrete[`${name}/20000`])[0];
    });
    yield ["win rate over the annealer, 20000, with populationSize: 100", mean(rates), 0.45];
  },
  *applied(c) {
    for (const [name, { options, judge, byHand }] of wanted(APPLIED)) {
      const ours = seeds(5).map((seed) => judge(c.evolve({ ...options(c), seed }).best.value));
      const theirs = seeds(5).map((seed) => judge(byHand(seeded(seed))));
      row(name, { ours, "by hand": theirs });
      yield [`win rate over the hand-written loop, ${name}`, winRate(ours, theirs), 0.5];
    }
  },
  *constrained(c) {
    for (const [evaluations, target] of [
      [20_000, 10],
      [100_000, 12],
    ]) {
      const solved = wanted(CONSTRAINED).filter(([name, { min, max, f, violation, best }]) => {
        const run = (seed) =>
          c.evolve({
            encoding: c.reals(min.length, { min, max }),
            minimize: f,
            violation,
            stop: { evaluations },
            seed,
          });
        const ours = seeds(5)
          .map(run)
          .map((result) => (result.feasible ? (result.best.fitness - best) / Math.abs(best) : Infinity));
        row(`${name}/${evaluations}`, {
          ours,
          SciPy: peers.constrained[`${name}/${evaluations}`].map((error) => error ?? Infinity),
        });
        return median(ours) <= 1e-3;
      });
      yield [`problems within 0.1%, ${evaluations}`, solved.length, target];
    }
  },
  *tuning(c) {
    const fieldOf = ({ real, integer, choice, log = false }) =>
      choice
        ? c.choice(choice)
        : integer
          ? c.integer({ min: integer[0], max: integer[1] })
          : c.real({ min: real[0], max: real[1], log });
    for (const [evaluations, target] of [
      [50, 0.5],
      [200, 0.65],
    ]) {
      const rates = wanted(TUNING).map(([name, { fields, f }]) => {
        const encoding = c.record(
          Object.fromEntries(Object.entries(fields).map(([key, field]) => [key, fieldOf(field)])),
        );
        const ours = seeds(31).map(
          (seed) => c.evolve({ encoding, minimize: f, stop: { evaluations }, seed }).best.fitness,
        );
        row(`${name}/${evaluations}`, { ours, TPE: peers.tuning[`${name}/${evaluations}`] });
        return winRate(ours, peers.tuning[`${name}/${evaluations}`]);
      });
      yield [`win rate over TPE, ${evaluations}`, mean(rates), target];
    }
  },
  *fits(c) {
    const [fits, designs] = [curves(), DESIGNS].map((table) => Object.fromEntries(wanted(table)));
    for (const [evaluations, target] of [
      [2000, 62],
      [20_000, 75],
    ])
      yield [`% of NIST's fits solved, ${evaluations}`, curvesSolved(c, fits, evaluations, seeds(5)), target];
    for (const [evaluations, target] of [
      [2000, 50],
      [20_000, 90],
    ])
      yield [
        `% of designs solved, ${evaluations}`,
        designsSolved(c, designs, evaluations, seeds(10)),
        target,
      ];
    for (const [forEachGene, target] of [
      [30, 7],
      [100, 9],
    ])
      yield [
        `digits on smooth functions, ${forEachGene} evaluations a gene`,
        digitsGained(c, SMOOTH, forEachGene, seeds(5)),
        target,
      ];
  },
  *games(c) {
    for (const [which, table] of [
      ["tuned on", games.GAMES],
      ["kept aside", games.OTHER_GAMES],
    ]) {
      const rates = wanted(table).map(([name, game]) => {
        const ours = seeds(21).map((seed) => games.withLibrary(c, game, seed));
        const theirs = seeds(21).map((seed) => games.byHand(game, seed));
        row(`${name} ${winRate(ours, theirs).toFixed(2)}`, { ours, "by hand": theirs });
        return winRate(ours, theirs);
      });
      yield [`win rate over a tutorial's GA, games ${which}`, mean(rates), 0.65];
      yield ["the same, at worst", Math.min(...rates), 0.4];
    }
  },
  *fronts(c) {
    for (const [evaluations, target] of [
      [100, 0.43],
      [1000, 0.74],
      [20_000, 0.95],
    ])
      yield [
        `share of the best front, ${evaluations}`,
        frontShare(c, wanted(fronts()), BEST, evaluations, seeds(3)),
        target,
      ];
  },
  schedules: (c) => scheduleFigures(c, schedules.SCHEDULES, seeds(3)),
  *pareto(c) {
    const ratios = wanted(PARETO).map(([name, { m, min, max, objectives, evaluations, reference }]) => {
      const populationSize = { 2: 100, 3: 92, 5: 212, 8: 156 }[m];
      const run = (seed) =>
        c.evolve({
          encoding: c.reals(min.length, { min, max }),
          objectives,
          goals: Array(m).fill("minimize"),
          populationSize,
          stop: { evaluations },
          seed,
        });
      const ours = seeds(3).map((seed) =>
        igd(
          thinned(run(seed).front, populationSize).map(({ fitness }) => fitness),
          reference,
        ),
      );
      row(name, { ours, pymoo: peers.pareto[name] });
      return median(peers.pareto[name]) / median(ours);
    });
    yield ["pymoo's IGD over ours, at worst", Math.min(...ratios), 0.95];
  },
};

if (fileURLToPath(import.meta.url) === process.argv[1]) {
  const [library, ...names] = process.argv.slice(2);
  if (library === undefined || !names.every((name) => Object.hasOwn(SUITES, name))) {
    console.error(`Usage: run.mjs path/to/index.js [${Object.keys(SUITES).join("|")}]...`);
    process.exit(1);
  }
  const c = await import(pathToFileURL(library));
  for (const name of names.length > 0 ? names : Object.keys(SUITES)) {
    for (const [what, figure, target] of SUITES[name](c))
      console.log(
        `== ${name}: ${what}: ${+figure.toPrecision(3)} (target ${target})${figure >= target ? "" : " SHORT"}`,
      );
  }
}
