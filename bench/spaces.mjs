// Each encoding with no operator named, beside an annealer written and tuned by hand, at equal evaluations.
//   [CHIASMA_DATA=folder] node bench/spaces.mjs [problem,problem…|all] [runs] [first run]
// Run k has seed k and, where instances are generated, instance k. The job shops need the data folder.
import { createRandom, evolve } from "chiasma";
import { problems } from "./space-problems.mjs";

const asPair = (score) => (typeof score === "number" ? { fitness: score, violation: 0 } : score);
const compare = (a, b) => a.violation - b.violation || a.fitness - b.fitness;

/** Metropolis's test under geometric cooling. It returns the best score seen. */
function annealByHand({ score, evaluations, byHand }, seed) {
  const { start, move, price = 0, heat } = byHand;
  const random = createRandom(seed);
  let current = { value: start(random), energy: Infinity };
  let best = { violation: Infinity };
  for (let i = 0; i < evaluations; i++) {
    const value = i === 0 ? current.value : move(current.value, random);
    const scored = asPair(score(value));
    const energy = scored.fitness + price * scored.violation;
    const temperature = heat[0] * (heat[1] / heat[0]) ** (i / evaluations);
    if (random.chance(Math.exp((current.energy - energy) / temperature))) current = { value, energy };
    if (compare(scored, best) < 0) best = scored;
  }
  return best;
}

function solve({ encoding, score, evaluations }, seed) {
  return evolve({ encoding, minimize: score, stop: { evaluations }, seed }).best;
}

/** The mean of the legal results, and how many they are if not all. */
function summary(results) {
  const legal = results.filter(({ violation }) => violation === 0);
  const mean = legal.reduce((sum, { fitness }) => sum + fitness / legal.length, 0).toFixed(1);
  return legal.length === results.length ? mean : `${legal.length ? mean : "-"} (${legal.length} legal)`;
}

const [chosen = "all", ...counts] = process.argv.slice(2);
const [runs = 11, first = 100] = counts.map(Number);
const names = chosen === "all" ? Object.keys(problems) : chosen.split(",");
if (!names.every((name) => Object.hasOwn(problems, name)) || !(runs >= 1 && first >= 0)) {
  console.error(`Usage: spaces.mjs [${Object.keys(problems).join(",")}|all] [runs] [first run]`);
  process.exit(1);
}

const table = {};
for (const name of names) {
  const instances = Array.from({ length: runs }, (_, k) => problems[name](first + k));
  const ours = instances.map((problem, k) => solve(problem, first + k));
  const theirs = instances.map((problem, k) => annealByHand(problem, first + k));
  const outcomes = ours.map((best, k) => Math.sign(compare(best, theirs[k])));
  table[name] = {
    evaluations: instances[0].evaluations,
    chiasma: summary(ours),
    "by hand": summary(theirs),
    "won, tied, lost": [-1, 0, 1].map((sign) => outcomes.filter((each) => each === sign).length).join(", "),
  };
}
console.table(table);
