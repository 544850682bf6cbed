// Several objectives: fronts of shapes that the `pareto` suite lacks, and what a generation costs.
//   node bench/pareto.mjs [shapes] [cost] [hypervolume]
// LIBRARY=path measures another build, SEED=n moves every seed, and ONLY=regex picks shapes.
import { pathToFileURL } from "node:url";
import { igd, PARETO } from "./suites/pareto.mjs";

const { LIBRARY, SEED = 0, ONLY = "" } = process.env;
const { createRandom, evolve, hypervolume, reals } = await import(
  LIBRARY ? pathToFileURL(LIBRARY) : "chiasma"
);

const table = (length, entry) => Array.from({ length }, (_, i) => entry(i));
const sum = (values) => values.reduce((total, value) => total + value, 0);
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const rounded = (value) => Number(value.toPrecision(3));
const beats = (a, b) => a.every((score, k) => score <= b[k]) && a.some((score, k) => score < b[k]);
const minimizing = (m) => Array(m).fill("minimize");

function cpuMs(action) {
  const before = process.cpuUsage();
  action();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

function zdt(shape) {
  const objectives = ([first, ...rest]) => {
    const g = 1 + (9 * sum(rest)) / rest.length;
    return [first, g * shape(first / g)];
  };
  return { genes: 30, objectives, reference: table(1000, (i) => [i / 999, shape(i / 999)]) };
}

/** DTLZ7: four separate patches. */
function patches() {
  const dip = (x) => x * (1 + Math.sin(3 * Math.PI * x));
  const objectives = ([a, b, ...rest]) => [a, b, 3 * (2 + (9 * sum(rest)) / rest.length) - dip(a) - dip(b)];
  const steps = table(101, (i) => i / 100).filter((x, i, all) =>
    all.slice(0, i).every((y) => dip(y) < dip(x)),
  );
  return { genes: 22, objectives, reference: steps.flatMap((a) => steps.map((b) => objectives([a, b, 0]))) };
}

/** DTLZ5: a curve among three objectives. */
function curve() {
  const { objectives } = PARETO["DTLZ2-3"];
  const squeezed = ([first, second, ...rest]) => {
    const g = sum(rest.map((gene) => (gene - 0.5) ** 2));
    return objectives([first, (0.5 + g * second) / (1 + g), ...rest]);
  };
  return { genes: 12, objectives: squeezed, reference: table(500, (i) => objectives([i / 499, 0.5])) };
}

/** One of the suite's problems, with a change to its scores or its genes. */
function variant(name, { scores = (f) => f, genes = (x) => x, evaluations }) {
  const { min, objectives, reference, ...problem } = PARETO[name];
  return {
    genes: min.length,
    objectives: (x) => scores(objectives(genes(x))),
    reference: reference.map(scores),
    evaluations: evaluations ?? problem.evaluations,
  };
}

const inverted = (f) => f.map((score) => sum(f) - score);
const SHAPES = {
  ZDT1: zdt((ratio) => 1 - Math.sqrt(ratio)),
  ZDT2: zdt((ratio) => 1 - ratio ** 2),
  DTLZ5: curve(),
  DTLZ7: patches(),
  "inverted DTLZ1": variant("DTLZ1-3", { scores: inverted }),
  "convex DTLZ2": variant("DTLZ2-3", { scores: ([a, b, c]) => [a ** 4, b ** 4, c ** 2] }),
  DTLZ4: variant("DTLZ2-3", { genes: (x) => x.map((gene, i) => (i < 2 ? gene ** 100 : gene)) }),
  "inverted DTLZ1, 5 objectives": variant("DTLZ1-5", { scores: inverted, evaluations: 40_000 }),
};

const SECTIONS = {
  /** With 100 members: the median IGD of 5 seeds, and the most members that a point seen in the run beats. */
  shapes() {
    const rows = {};
    for (const [name, { genes, objectives, reference, evaluations = 25_000 }] of Object.entries(SHAPES)) {
      if (!new RegExp(ONLY).test(name)) continue;
      const runs = table(5, (seed) => {
        const seen = [];
        const { front } = evolve({
          encoding: reals(genes, { min: 0, max: 1 }),
          objectives: (x) => seen[seen.push(objectives(x)) - 1],
          goals: minimizing(reference[0].length),
          stop: { evaluations },
          seed: seed + 1 + Number(SEED),
        });
        const scores = front.map(({ fitness }) => fitness);
        const beaten = scores.filter((own) => seen.some((other) => beats(other, own))).length;
        return { distance: igd(scores, reference), beaten };
      });
      rows[name] = {
        IGD: rounded(median(runs.map(({ distance }) => distance))),
        beaten: Math.max(...runs.map(({ beaten }) => beaten)),
      };
    }
    return rows;
  },

  /** DTLZ2 with 5 objectives and 1,000 members. The same generation with one objective is what is not ranking. */
  cost() {
    const { min, max, objectives } = PARETO["DTLZ2-5"];
    const generations = 50;
    const base = {
      encoding: reals(min.length, { min, max }),
      populationSize: 1000,
      stop: { generations },
      seed: 1,
    };
    const time = (options) =>
      Math.min(...table(3, () => cpuMs(() => evolve({ ...base, ...options })))) / generations;
    const breeding = time({ minimize: (x) => objectives(x)[0], crossoverRate: 0.9, reduction: keepChildren });
    const whole = time({ objectives, goals: minimizing(5) });
    return {
      "ms a generation": {
        "breeding and scoring": rounded(breeding),
        "ranking and the front": rounded(whole - breeding),
      },
    };
  },

  /** Random points on a sphere, which is about the hardest shape. */
  hypervolume() {
    const random = createRandom(1);
    const rows = {};
    for (const [m, count] of [
      [3, 5000],
      [5, 1000],
      [8, 156],
      [8, 300],
      [8, 2000],
      [10, 100],
      [15, 135],
    ]) {
      const points = table(count, () => table(m, () => Math.abs(random.gaussian())));
      const front = points.map((point) => point.map((score) => score / Math.hypot(...point)));
      const options = { reference: Array(m).fill(1.1), goals: minimizing(m) };
      const row = { exact: "refused" };
      row.ms = Math.round(
        cpuMs(() => {
          try {
            row.exact = rounded(hypervolume(front, options));
          } catch (error) {
            if (!/too long/.test(error.message)) throw error;
          }
        }),
      );
      row["estimate's ms"] = Math.round(
        cpuMs(() => {
          row.estimate = rounded(hypervolume(front, { ...options, samples: 100_000 }));
        }),
      );
      rows[`${count} points, ${m} objectives`] = row;
    }
    return rows;
  },
};

function keepChildren(pool, count) {
  return pool.slice(-count);
}

const wanted = process.argv.slice(2);
for (const name of wanted.length > 0 ? wanted : Object.keys(SECTIONS)) console.table(SECTIONS[name]());
