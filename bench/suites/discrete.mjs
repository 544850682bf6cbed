// Discrete black-box problems. Each is minimized, and is built on demand: problems.nug30().
//
//   kind      "bits", "symbols", "integers" or "permutation"
//   length    how many genes
//   values    how many values a gene has, from 0 (not for permutations)
//   cost(x)   the objective, of an array of whole numbers
//   best      the least cost known. For generated problems it is exact: planted, or by dynamic programming
//   percent   whether a distance from `best` reads better as a percentage
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const DATA = process.env.CHIASMA_DATA ?? fileURLToPath(new URL("../../../shared/data", import.meta.url));

export const read = (file) => readFileSync(join(DATA, file), "utf8");
const BEST_WITHOUT_FILE = { ta011: 1582, ta031: 2724, ta051: 3846, labs40: 108 };

/** A published instance's best cost and file. It is read on demand, so that the other suites need no data. */
function known(name) {
  if (name in BEST_WITHOUT_FILE) return { best: BEST_WITHOUT_FILE[name] };
  for (const [folder, ending] of Object.entries({ qap: "dat", jobshop: "jsp", assignment: "gap" })) {
    const best = JSON.parse(read(`${folder}/best.json`))[name];
    if (best !== undefined) return { best, file: `${folder}/${name}.${ending}` };
  }
  throw new Error(`No best.json under ${DATA} lists ${name}.`);
}

const numbersOf = (name) => read(known(name).file).replace(/^#.*$/gm, "").trim().split(/\s+/).map(Number);
const tabulate = (length, make) => Array.from({ length }, (_, i) => make(i));

export const distance = ({ best, percent }, cost) =>
  percent ? (100 * (cost - best)) / Math.abs(best) : cost - best;

/** Mulberry32. */
export function seeded(seed) {
  let state = Math.imul(seed, 0x9e3779b1);
  const next = () => {
    state = (state + 0x6d2b79f5) | 0;
    let t = Math.imul(state ^ (state >>> 15), state | 1);
    t ^= t + Math.imul(t ^ (t >>> 7), t | 61);
    return ((t ^ (t >>> 14)) >>> 0) / 2 ** 32;
  };
  const below = (n) => Math.floor(next() * n);
  const shuffle = (items) => {
    for (let i = items.length - 1; i > 0; i--) {
      const j = below(i + 1);
      [items[i], items[j]] = [items[j], items[i]];
    }
    return items;
  };
  const genes = (length, values) => tabulate(length, () => below(values));
  return { next, below, shuffle, genes, order: (n) => shuffle(tabulate(n, (i) => i)) };
}

const bitProblem = (length, cost, rest) => ({ kind: "bits", length, values: 2, cost, best: 0, ...rest });
const orderProblem = (name, length, cost) => ({
  kind: "permutation",
  length,
  cost,
  best: known(name).best,
  percent: true,
});

/** The bits that differ from a hidden target. */
export function oneMax(n, seed) {
  const target = seeded(seed).genes(n, 2);
  return bitProblem(n, (x) => {
    let wrong = 0;
    for (let i = 0; i < n; i++) wrong += x[i] ^ target[i];
    return wrong;
  });
}

/** The bits from the first wrong one on, in a hidden order. */
export function leadingOnes(n, seed) {
  const random = seeded(seed);
  const [target, order] = [random.genes(n, 2), random.order(n)];
  return bitProblem(n, (x) => {
    let i = 0;
    while (i < n && x[order[i]] === target[order[i]]) i++;
    return n - i;
  });
}

/**
 * Deceptive traps of k scattered bits. A block costs 1 more than its distance from a lure, but 0 at one pattern
 * `depth` bits from it. In the classic trap depth is k, so flipping the whole lure gives the optimum.
 */
export function traps(n, k, depth, seed) {
  const random = seeded(seed);
  const [lure, order] = [random.genes(n, 2).map((bit) => 1 - bit), random.order(n)];
  const needle = (1 << depth) - 1;
  return bitProblem(n, (x) => {
    let sum = 0;
    for (let from = 0; from < n; from += k) {
      let pattern = 0;
      let away = 0;
      for (let i = from; i < from + k; i++) {
        const differs = x[order[i]] ^ lure[order[i]];
        pattern = (pattern << 1) | differs;
        away += differs;
      }
      if (pattern !== needle) sum += away + 1;
    }
    return sum;
  });
}

/** Each bit with the k after it on a ring picks a random gain. Shuffling hides the ring, and keeps the optimum. */
export function nk(n, k, shuffled, seed) {
  const random = seeded(seed);
  const [windows, states] = [2 << k, 1 << k];
  const gains = Int32Array.from(random.genes(n * windows, 1e6));
  const order = shuffled ? random.order(n) : tabulate(n, (i) => i);
  let most = 0;
  for (let start = 0; start < states; start++) {
    let sums = tabulate(states, (state) => (state === start ? 0 : -Infinity));
    for (let i = 0; i < n; i++) {
      const via = (window) => sums[window >> 1] + gains[i * windows + window];
      sums = tabulate(states, (state) => Math.max(via(state), via(state + states)));
    }
    most = Math.max(most, sums[start]);
  }
  const cost = (x) => {
    let window = 0;
    let sum = 0;
    for (let i = n - k; i < n; i++) window = (window << 1) | x[order[i]];
    for (let i = 0; i < n; i++) {
      window = ((window << 1) | x[order[i]]) & (windows - 1);
      sum += gains[i * windows + window];
    }
    return -sum;
  };
  return bitProblem(n, cost, { best: -most, percent: true });
}

/** The broken bonds of a ±J spin glass on a torus. The optimum takes 4^side · side² steps to find. */
export function spinGlass(side, seed) {
  const n = side * side;
  const random = seeded(seed);
  const [across, down] = [random.genes(n, 2), random.genes(n, 2)];
  const rightOf = tabulate(n, (i) => i - (i % side) + ((i + 1) % side));
  const under = tabulate(n, (i) => (i + side) % n);
  const rows = 1 << side;
  const inRow = tabulate(side, (row) =>
    Int32Array.from({ length: rows }, (_, spins) => {
      let broken = 0;
      for (let c = 0; c < side; c++)
        broken += ((spins >> c) ^ (spins >> ((c + 1) % side)) ^ across[row * side + c]) & 1;
      return broken;
    }),
  );
  let best = Infinity;
  for (let first = 0; first < rows / 2; first++) {
    const least = new Int32Array(rows).fill(2 * n);
    least[first] = 0;
    for (let i = 0; i < n; i++) {
      if (i % side === 0) for (let s = 0, own = inRow[i / side]; s < rows; s++) least[s] += own[s];
      const [bit, bond] = [1 << (i % side), down[i]];
      for (let s = 0; s < rows; s = ((s | bit) + 1) & ~bit) {
        const zero = least[s];
        const one = least[s | bit];
        least[s] = Math.min(zero + bond, one + 1 - bond);
        least[s | bit] = Math.min(zero + 1 - bond, one + bond);
      }
    }
    best = Math.min(best, least[first]);
  }
  const cost = (x) => {
    let broken = 0;
    for (let i = 0; i < n; i++) broken += (x[i] ^ x[rightOf[i]] ^ across[i]) + (x[i] ^ x[under[i]] ^ down[i]);
    return broken;
  };
  return bitProblem(n, cost, { best });
}

/** Unsatisfied clauses. The signs do not give the planted answer away (Jia, Moore and Strain's q = 0.618). */
export function plantedSat(n, clauses, seed) {
  const random = seeded(seed);
  const target = random.genes(n, 2);
  const [variables, failing] = [[], []];
  while (variables.length < 3 * clauses) {
    const [three, holds] = [random.order(n).slice(0, 3), random.genes(3, 2)];
    const held = holds[0] + holds[1] + holds[2];
    if (held === 0 || random.next() > 0.618 ** (held - 1)) continue;
    variables.push(...three);
    failing.push(...three.map((variable, i) => target[variable] ^ holds[i]));
  }
  const [v, f] = [Int32Array.from(variables), Int32Array.from(failing)];
  return bitProblem(n, (x) => {
    let satisfied = 0;
    for (let i = 0; i < v.length; i += 3)
      satisfied += (x[v[i]] ^ f[i]) | (x[v[i + 1]] ^ f[i + 1]) | (x[v[i + 2]] ^ f[i + 2]);
    return clauses - satisfied;
  });
}

/** Watson's hierarchical if-and-only-if: each block of a binary tree costs its size unless its bits agree. */
export function hiff(n, disguised, seed) {
  const random = seeded(seed);
  const [mask, order] = disguised
    ? [random.genes(n, 2), random.order(n)]
    : [tabulate(n, () => 0), tabulate(n, (i) => i)];
  const ones = new Int32Array(n);
  return bitProblem(n, (x) => {
    let sum = 0;
    for (let i = 0; i < n; i++) ones[i] = x[order[i]] ^ mask[i];
    for (let size = 2, blocks = n >> 1; blocks > 0; size *= 2, blocks >>= 1) {
      for (let b = 0; b < blocks; b++) {
        ones[b] = ones[2 * b] + ones[2 * b + 1];
        if (ones[b] & (size - 1)) sum += size;
      }
    }
    return sum;
  });
}

/** Low-autocorrelation binary sequences: the energy. */
export function labs(n) {
  const cost = (x) => {
    let energy = 0;
    for (let lag = 1; lag < n; lag++) {
      let unlike = 0;
      for (let i = lag; i < n; i++) unlike += x[i] ^ x[i - lag];
      const correlation = n - lag - 2 * unlike;
      energy += correlation * correlation;
    }
    return energy;
  };
  return bitProblem(n, cost, { best: known(`labs${n}`).best });
}

/** Edges whose ends share a colour, in a graph drawn around a hidden proper colouring. */
export function plantedColouring(n, colours, edges, seed) {
  const random = seeded(seed);
  const hidden = random.order(n).map((i) => i % colours);
  const pairs = new Set();
  while (pairs.size < edges) {
    const [a, b] = random.genes(2, n);
    if (a < b && hidden[a] !== hidden[b]) pairs.add(a * n + b);
  }
  const [from, to] = [Int32Array.from(pairs, (pair) => pair / n), Int32Array.from(pairs, (pair) => pair % n)];
  const cost = (x) => {
    let clashes = 0;
    for (let e = 0; e < edges; e++) if (x[from[e]] === x[to[e]]) clashes++;
    return clashes;
  };
  return { kind: "symbols", length: n, values: colours, cost, best: 0 };
}

/** Generalized assignment. `cost` charges 10 for each unit over a capacity; `price` and `excess` are its parts. */
export function assignment(name) {
  const [agents, jobs, ...rest] = numbersOf(name);
  const [prices, needs, room] = [0, 1, 2].map((i) =>
    Int32Array.from(rest.slice(i * agents * jobs, (i + 1) * agents * jobs)),
  );
  const loads = new Int32Array(agents);
  const price = (x) => {
    let sum = 0;
    for (let job = 0; job < jobs; job++) sum += prices[x[job] * jobs + job];
    return sum;
  };
  const excess = (x) => {
    let sum = 0;
    loads.fill(0);
    for (let job = 0; job < jobs; job++) loads[x[job]] += needs[x[job] * jobs + job];
    for (let agent = 0; agent < agents; agent++) sum += Math.max(0, loads[agent] - room[agent]);
    return sum;
  };
  const cost = (x) => price(x) + 10 * excess(x);
  return {
    kind: "symbols",
    length: jobs,
    values: agents,
    cost,
    price,
    excess,
    best: known(name).best,
    percent: true,
  };
}

/** Integer least squares: the squared residual of a random linear system with a planted answer. */
export function leastSquares(n, equations, values, seed) {
  const random = seeded(seed);
  const target = random.genes(n, values);
  const matrix = Int32Array.from(random.genes(n * equations, 7), (entry) => entry - 3);
  const cost = (x) => {
    let sum = 0;
    for (let row = 0; row < equations; row++) {
      let residual = 0;
      for (let i = 0; i < n; i++) residual += matrix[row * n + i] * (x[i] - target[i]);
      sum += residual * residual;
    }
    return sum;
  };
  return { kind: "integers", length: n, values, cost, best: 0 };
}

/** A QAPLIB instance whose first matrix is symmetric with a zero diagonal, so that each pair is visited once. */
export function quadraticAssignment(name) {
  const [n, ...rest] = numbersOf(name);
  const a = Int32Array.from(rest.slice(0, n * n));
  const mirror = (at) => (at % n) * n + Math.floor(at / n);
  if (a.some((entry, at) => entry !== (at === mirror(at) ? 0 : a[mirror(at)])))
    throw new Error(`${name} is not symmetric`);
  const bothWays = Float64Array.from(a, (_, at) => rest[n * n + at] + rest[n * n + mirror(at)]);
  return orderProblem(name, n, (p) => {
    let sum = 0;
    for (let i = 1; i < n; i++) {
      const row = p[i] * n;
      for (let j = 0; j < i; j++) sum += a[i * n + j] * bothWays[row + p[j]];
    }
    return sum;
  });
}

/** The makespan of a permutation flow shop, from Taillard's generator. */
export function flowShop(name, jobs, machines, seed) {
  const times = new Int32Array(jobs * machines);
  for (let machine = 0; machine < machines; machine++) {
    for (let job = 0; job < jobs; job++) {
      seed = (seed * 16807) % 2147483647;
      times[job * machines + machine] = 1 + Math.floor((seed / 2147483647) * 99);
    }
  }
  const free = new Int32Array(machines);
  const cost = (order) => {
    free.fill(0);
    for (let i = 0; i < jobs; i++) {
      for (let m = 0, done = 0, row = order[i] * machines; m < machines; m++)
        free[m] = done = later(done, free[m]) + times[row + m];
    }
    return free[machines - 1];
  };
  return { ...orderProblem(name, jobs, cost), times };
}

/** Math.max of two whole numbers without a branch, which a schedule would mispredict half the time. */
const later = (a, b) => a - ((a - b) & ((a - b) >> 31));

/** The makespan of a job shop. Item i stands for the next operation of job i mod jobs (Bierwirth's encoding). */
export function jobShop(name) {
  const [jobs, machines, ...steps] = numbersOf(name);
  const jobOf = Int32Array.from({ length: jobs * machines }, (_, item) => item % jobs);
  const [stage, ready, free] = [jobs, jobs, machines].map((length) => new Int32Array(length));
  return orderProblem(name, jobs * machines, (order) => {
    let makespan = 0;
    for (let job = 0; job < jobs; job++) stage[job] = ready[job] = 0;
    free.fill(0);
    for (let i = 0; i < order.length; i++) {
      const job = jobOf[order[i]];
      const at = 2 * (job * machines + stage[job]++);
      ready[job] = free[steps[at]] = later(ready[job], free[steps[at]]) + steps[at + 1];
    }
    for (let job = 0; job < jobs; job++) makespan = later(makespan, ready[job]);
    return makespan;
  });
}

/** A seed picks the instance of a generated problem. The published ones take none. */
export const problems = {
  oneMax: (seed = 1) => oneMax(500, seed),
  leadingOnes: (seed = 1) => leadingOnes(100, seed),
  traps: (seed = 1) => traps(100, 5, 5, seed),
  trapsSkewed: (seed = 1) => traps(100, 5, 4, seed),
  nkAdjacent: (seed = 1) => nk(100, 4, false, seed),
  nkShuffled: (seed = 1) => nk(100, 4, true, seed),
  spinGlass: (seed = 1) => spinGlass(10, seed),
  maxSat: (seed = 1) => plantedSat(100, 430, seed),
  hiff: (seed = 1) => hiff(128, false, seed),
  hiffShuffled: (seed = 1) => hiff(128, true, seed),
  labs40: () => labs(40),
  colouring: (seed = 1) => plantedColouring(100, 5, 700, seed),
  c10100: () => assignment("c10100"),
  d05100: () => assignment("d05100"),
  leastSquares: (seed = 1) => leastSquares(20, 30, 32, seed),
  nug30: () => quadraticAssignment("nug30"),
  tai30a: () => quadraticAssignment("tai30a"),
  chr25a: () => quadraticAssignment("chr25a"),
  ste36a: () => quadraticAssignment("ste36a"),
  tai50b: () => quadraticAssignment("tai50b"),
  ta011: () => flowShop("ta011", 20, 10, 587595453),
  ta031: () => flowShop("ta031", 50, 5, 1328042058),
  ta051: () => flowShop("ta051", 50, 20, 1539989115),
  ft10: () => jobShop("ft10"),
  la21: () => jobShop("la21"),
};
