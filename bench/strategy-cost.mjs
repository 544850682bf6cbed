// The default plan's own CPU time for each evaluation, without the objective's.
//   node bench/strategy-cost.mjs [path/to/dist/index.js]
// ONLY=regex picks cases.
import { pathToFileURL } from "node:url";

const library = process.argv[2] ? pathToFileURL(process.argv[2]) : "chiasma";
const { bits, evolve, permutation, reals } = await import(library);

const REPEATS = 3;

function sum(genes, term) {
  let total = 0;
  for (let i = 1; i < genes.length; i++) total += term(genes[i - 1], genes[i], i);
  return total;
}

// Rugged objectives, so that the search is still at work when its budget ends.
const wave = (i) => Math.sin(i * i);
const KINDS = {
  reals: {
    encodingOf: (length) => reals(length, { min: -5, max: 5 }),
    cost: (x) => sum(x, (a, b, i) => (a - b - wave(i)) ** 2 + b * b - 3 * Math.cos(6 * b)),
  },
  bits: { encodingOf: bits, cost: (x) => sum(x, (a, b, i) => wave(i) * (a ^ b) + 0.3 * wave(i + 0.5) * b) },
  permutation: { encodingOf: permutation, cost: (x) => sum(x, (a, b) => wave(a * b + a + b)) },
};
const CASES = [
  ["reals", 30, 20_000],
  ["bits", 100, 20_000],
  ["permutation", 100, 20_000],
  ...[1000, 10_000].flatMap((genes) => Object.keys(KINDS).map((kind) => [kind, genes, 5000])),
  ["reals", 6, 200],
  ["reals", 30, 200],
  ["bits", 100, 200],
  ["permutation", 100, 200],
];

/** Records a run's scores, then times the same run with those played back. */
function microsecondsPerEvaluation(encoding, cost, evaluations) {
  const run = (minimize) => evolve({ encoding, minimize, stop: { evaluations }, seed: 1 });
  const scores = [];
  run((value) => scores[scores.push(cost(value)) - 1]);
  const times = Array.from({ length: REPEATS }, () => {
    let next = 0;
    const start = process.cpuUsage();
    run(() => scores[next++]);
    const { user, system } = process.cpuUsage(start);
    return (user + system) / next;
  });
  return Math.min(...times);
}

const table = {};
for (const [kind, genes, evaluations] of CASES) {
  const name = `${kind}(${genes}), ${evaluations} evaluations`;
  if (!new RegExp(process.env.ONLY ?? "").test(name)) continue;
  const { encodingOf, cost } = KINDS[kind];
  const time = microsecondsPerEvaluation(encodingOf(genes), cost, evaluations);
  table[name] = { "µs an evaluation": +time.toFixed(1), "ns a gene": Math.round((1000 * time) / genes) };
}
console.table(table);
