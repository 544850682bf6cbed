// Jobs that users bring. Each has the options of a run, given the library; `judge` of the best value, lower being
// better; and `byHand`, the few lines that a user would write with no library, on the same budget.
import { seeded } from "./discrete.mjs";

const table = (length, entry) => Array.from({ length }, (_, i) => entry(i));
const gaussian = (r) => Math.sqrt(-2 * Math.log(1 - r.next())) * Math.cos(2 * Math.PI * r.next());

/** Metropolis search; a climb when `heat` is 0. */
function walk(r, evaluations, start, move, cost, heat = 0) {
  let [x, now] = [start, cost(start)];
  let [best, least] = [x, now];
  for (let i = 1; i < evaluations; i++) {
    const y = move(x, r);
    const next = cost(y);
    if (next <= now || r.next() < Math.exp((now - next) / (heat * 0.05 ** (i / evaluations))))
      [x, now] = [y, next];
    if (now < least) [best, least] = [x, now];
  }
  return best;
}

function nudge(x, r) {
  const at = r.below(x.length);
  return x.with(at, Math.min(1, Math.max(0, x[at] + 0.2 * gaussian(r))));
}
const unitBox = (length, judge) => ({
  judge,
  options: (c) => ({
    encoding: c.reals(length, { min: 0, max: 1 }),
    minimize: judge,
    stop: { evaluations: 20_000 },
  }),
  byHand: (r) => walk(r, 20_000, table(length, r.next), nudge, judge),
});

const centre = table(500, seeded(3).next);

// Fifty translucent triangles, of ten genes each, against a 32 × 32 picture of a house.
const SIDE = 32;
const picture = Float32Array.from(
  table(SIDE * SIDE, (at) => {
    const [x, y] = [at % SIDE, Math.floor(at / SIDE)];
    if (y <= 14 && y > 8 + Math.abs(x - 9)) return [0.7, 0.1, 0.1];
    if (x > 4 && x < 14 && y > 14 && y < 25) return [0.95, 0.9, 0.8];
    if (y > 22 + 3 * Math.sin(x / 5)) return [0.1, 0.55, 0.2];
    return Math.hypot(x - 23, y - 8) < 5 ? [1, 0.85, 0.1] : [0.2 + y / 80, 0.45 + y / 80, 0.95];
  }).flat(),
);
const canvas = new Float32Array(picture.length);
function pixelError(g) {
  canvas.fill(0.5);
  for (let k = 0; k < g.length; k += 10) {
    const alpha = 0.1 + 0.6 * g[k + 9];
    for (let y = 0; y < SIDE; y++) {
      const v = ((y + 0.5) / SIDE + 0.2) / 1.4;
      let left = 9;
      let right = -9;
      for (let e = 0; e < 6; e += 2) {
        const a = k + e;
        const b = k + ((e + 2) % 6);
        if (g[a + 1] <= v === g[b + 1] <= v) continue;
        const u = g[a] + ((v - g[a + 1]) / (g[b + 1] - g[a + 1])) * (g[b] - g[a]);
        left = Math.min(left, u);
        right = Math.max(right, u);
      }
      const end = Math.min(SIDE, Math.round((right * 1.4 - 0.2) * SIDE));
      for (let x = Math.max(0, Math.round((left * 1.4 - 0.2) * SIDE)); x < end; x++) {
        for (let c = 0, at = 3 * (y * SIDE + x); c < 3; c++)
          canvas[at + c] += alpha * (g[k + 6 + c] - canvas[at + c]);
      }
    }
  }
  let sum = 0;
  for (let i = 0; i < canvas.length; i++) sum += (canvas[i] - picture[i]) ** 2;
  return 255 * Math.sqrt(sum / canvas.length);
}

// A rota of 14 people over 28 days, person by person. Shifts: 0 off, 1 early, 2 late, 3 night.
const [STAFF, DAYS] = [14, 28];
const DAY = [1, 1, 1, 1, 2, 2, 2, 3, 3, 0, 0, 0, 0, 0];
const leave = seeded(4).genes(STAFF, DAYS - 3);
const wishes = seeded(5).genes(3 * STAFF, DAYS);
export function rotaScore(g) {
  let violation = 0;
  let fitness = 0;
  for (let d = 0; d < DAYS; d++) {
    const short = [0, 4, 3, 2];
    for (let p = 0; p < STAFF; p++) short[g[p * DAYS + d]]--;
    violation += Math.abs(short[1]) + Math.abs(short[2]) + Math.abs(short[3]);
  }
  for (let p = 0; p < STAFF; p++) {
    let [streak, worked, nights, before] = [0, 0, 0, 0];
    for (let d = 0; d < DAYS; d++) {
      const shift = g[p * DAYS + d];
      const works = shift > 0;
      if (works && shift < before) violation++;
      if (!works && streak === 1) fitness++;
      streak = works ? streak + 1 : 0;
      if (streak > 5) violation++;
      if (works && d >= leave[p] && d < leave[p] + 3) violation++;
      if (d % 7 === 6 && works !== before > 0) fitness += 2;
      if (works) worked++;
      if (shift === 3) nights++;
      before = shift;
    }
    for (let k = 0; k < 3; k++) if (g[p * DAYS + wishes[3 * p + k]] > 0) fitness += 3;
    fitness += Math.abs(worked - 18) + Math.abs(nights - 4);
  }
  return { fitness, violation };
}
function coveredRota(r) {
  const days = table(DAYS, () => r.shuffle([...DAY]));
  return table(STAFF * DAYS, (at) => days[at % DAYS][Math.floor(at / DAYS)]);
}
/** Two people trade one to four days in a row. */
function trade(rota, r) {
  const [g, a, b, from] = [[...rota], r.below(STAFF) * DAYS, r.below(STAFF) * DAYS, r.below(DAYS)];
  for (let d = from, to = Math.min(DAYS, from + 1 + r.below(4)); d < to; d++)
    [g[a + d], g[b + d]] = [g[b + d], g[a + d]];
  return g;
}
const weighted = (weight) => (g) => {
  const { fitness, violation } = rotaScore(g);
  return fitness + weight * violation;
};
const rota = (own, start, move) => ({
  judge: weighted(1000),
  options: (c) => ({
    encoding: c.symbols(STAFF * DAYS, [0, 1, 2, 3]),
    minimize: rotaScore,
    stop: { evaluations: 100_000 },
    ...own,
  }),
  byHand: (r) => walk(r, 100_000, start(r), move, weighted(10), 2),
});

const bowl = (x) => x.reduce((sum, v, i) => sum + (v - centre[i]) ** 2, 0);

export const APPLIED = {
  bowl500: unitBox(500, bowl),
  triangles: unitBox(500, pixelError),
  rota: rota(
    {},
    (r) => r.genes(STAFF * DAYS, 4),
    (g, r) => g.with(r.below(g.length), r.below(4)),
  ),
  rotaOwnMove: rota(
    { initial: (_, { random }) => coveredRota(random), move: (g, { random }) => trade(g, random) },
    coveredRota,
    trade,
  ),
  // Judged without its noise. By hand: the mean of the better quarter of 40 samples, with a slowly shrinking spread.
  noisyBowl: {
    judge: bowl,
    options: (c) => ({
      encoding: c.reals(10, { min: 0, max: 1 }),
      minimize: (x, { random }) => bowl(x) + 0.1 * random.gaussian(),
      rescore: true,
      stop: { evaluations: 10_000 },
    }),
    byHand(r) {
      let mean = table(10, () => 0.5);
      for (let g = 0; g < 250; g++) {
        const tried = table(40, () => mean.map((v) => v + 0.2 * 0.3 ** (g / 250) * gaussian(r))).map((x) => [
          bowl(x) + 0.1 * gaussian(r),
          x,
        ]);
        const better = tried.sort((a, b) => a[0] - b[0]).slice(0, 10);
        mean = mean.map((_, i) => better.reduce((sum, [, x]) => sum + x[i], 0) / 10);
      }
      return mean;
    },
  },
};
