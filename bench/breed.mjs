// The default search under `breed`, against other sizes and selections, from a single start.
//   node bench/breed.mjs [path/to/dist/index.js] [held-out]
// No model is called: each problem has a cheap random stand-in for `breed`. A figure is the chance that a run of
// the default ends better than a run of the other, a tie counting half, as a mean over the problems.
import { pathToFileURL } from "node:url";

const [library, part] = process.argv.slice(2);
const c = await import(library ? pathToFileURL(library) : "../dist/index.js");

const BUDGETS = [30, 100, 300];
const SEEDS = 16;
const upTo = (length) => Array.from({ length }, (_, i) => i);
const sum = (numbers) => numbers.reduce((total, each) => total + each, 0);
const tableOf = (length, seed) => {
  const random = c.createRandom(seed);
  return upTo(length).map(() => random.next());
};

/** One time in four, the child takes half of its parts from the mate. Then one or two of them are changed. */
const breedBy =
  (change) =>
  ([parent, mate], { random }) => {
    const crosses = random.chance(0.25);
    const child = parent.value.map((part, i) => (crosses && random.chance(0.5) ? mate.value[i] : part));
    for (let count = random.integer(1, 2); count > 0; count--) {
      const place = random.below(child.length);
      child[place] = change(child[place], random);
    }
    return child;
  };
const flip = breedBy((bit) => 1 - bit);
const nudge = breedBy((x, random) => x + random.gaussian() * 10 ** -random.next());
/** The same parents always give the same child, as with a language model at temperature 0. */
const withoutChance = (breed) => (parents, context) =>
  breed(parents, {
    random: c.createRandom(JSON.stringify([context.seed, parents.map(({ value }) => value)])),
  });
const zeros = (length) => Array(length).fill(0);

/** Each part's worth depends on itself and the next `links` parts. */
function linked(length, links) {
  const table = tableOf(length << (links + 1), links);
  const patternAt = (bits, i) => sum(upTo(links + 1).map((k) => bits[(i + k) % length] << k));
  return (bits) => sum(bits.map((_, i) => table[(i << (links + 1)) + patternAt(bits, i)]));
}
const withNoise = (cost, deviation) => (value, context) =>
  cost(value) + deviation * context.random.gaussian();

/** The cases that fail, where each needs `needed` particular parts. */
function failedCases(length, cases, needed) {
  const table = tableOf(cases * needed, length);
  const passes = (bits, k) => upTo(needed).every((j) => bits[Math.floor(table[k * needed + j] * length)]);
  return (bits) => upTo(cases).filter((k) => !passes(bits, k)).length;
}

function route(length) {
  const [xs, ys] = [tableOf(length, 1), tableOf(length, 2)];
  const leg = (a, b) => Math.hypot(xs[a] - xs[b], ys[a] - ys[b]);
  return {
    start: upTo(length),
    cost: (order) => sum(order.map((city, i) => leg(city, order[(i + 1) % length]))),
    breed: ([{ value }], { random }) => {
      const [from, to] = [random.below(length), random.below(length)].sort((a, b) => a - b);
      return [...value.slice(0, from), ...value.slice(from, to + 1).reverse(), ...value.slice(to + 1)];
    },
  };
}

const noisy = (problem, deviation) => ({ ...problem, objective: withNoise(problem.cost, deviation) });
const sphere = { start: Array(8).fill(2), cost: (x) => sum(x.map((v) => v * v)), breed: nudge };
const ripples = (x) => sum(x.map((v) => v * v - 4 * Math.cos(2 * Math.PI * v)));
const valley = (x) => sum(x.slice(1).map((v, i) => 10 * (v - x[i] ** 2) ** 2 + (1 - x[i]) ** 2));

const TUNED_ON = {
  "independent parts": { start: zeros(40), cost: linked(40, 0), breed: flip },
  "linked parts": { start: zeros(24), cost: linked(24, 3), breed: flip },
  "test cases": { start: zeros(40), cost: failedCases(40, 25, 2), breed: flip },
  "noisy parts": noisy({ start: zeros(30), cost: linked(30, 1), breed: flip }, 0.3),
  "few moves": { start: zeros(14), cost: linked(14, 4), breed: flip },
  "a breed with no chance": { start: zeros(40), cost: linked(40, 1), breed: withoutChance(flip) },
  sphere,
  ripples: { start: Array(4).fill(3), cost: ripples, breed: nudge },
};
const HELD_OUT = {
  route: route(18),
  valley: { start: Array(5).fill(-1), cost: valley, breed: nudge },
  "hard cases": { start: zeros(80), cost: failedCases(80, 40, 3), breed: flip },
  "noisy sphere": noisy(sphere, 1),
  rugged: { start: zeros(32), cost: linked(32, 5), breed: flip },
};

const OTHERS = {
  "one member, one child": { populationSize: 1, childCount: 1 },
  "childCount 1": { childCount: 1 },
  "childCount 4": { childCount: 4 },
  "childCount 8": { childCount: 8 },
  "8 members, tournaments": { populationSize: 8 },
  "20 members, tournaments": { populationSize: 20 },
};

/** The true cost of the best member, for each seed. */
async function costsOf({ start, cost, objective = cost, breed }, evaluations, options) {
  const costs = [];
  for (let seed = 1; seed <= SEEDS; seed++) {
    const run = { initial: [start], minimize: objective, breed, seed, stop: { evaluations }, onWarning() {} };
    costs.push(cost((await c.evolveAsync({ ...run, ...options })).best.value));
  }
  return costs;
}

const winRate = (ours, theirs) =>
  sum(ours.flatMap((a) => theirs.map((b) => (a === b ? 0.5 : Number(a < b))))) / SEEDS ** 2;

const problems = Object.values(part === "held-out" ? HELD_OUT : TUNED_ON);
const table = {};
for (const budget of BUDGETS) {
  const rates = Object.fromEntries(Object.keys(OTHERS).map((name) => [name, []]));
  for (const problem of problems) {
    const ours = await costsOf(problem, budget, {});
    for (const [name, options] of Object.entries(OTHERS))
      rates[name].push(winRate(ours, await costsOf(problem, budget, options)));
  }
  for (const [name, each] of Object.entries(rates)) {
    const text = `${(sum(each) / each.length).toFixed(2)} (worst ${Math.min(...each).toFixed(2)})`;
    table[name] = { ...table[name], [budget]: text };
  }
}
console.table(table);
