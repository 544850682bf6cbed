// Laws to find again from 100 rows, judged on 500 others. The numbered ones are Feynman's, with the ranges of Udrescu and Tegmark (2020).
import { seeded } from "./discrete.mjs";

const { cos, exp, log, PI, sin, sqrt, tanh } = Math;
const R = [1, 5];

/** [ranges of the inputs, law]. */
export const LAWS = {
  "I.6.2": [{ s: [1, 3], t: [1, 3] }, ({ s, t }) => exp(-((t / s) ** 2) / 2) / (sqrt(2 * PI) * s)],
  "I.10.7": [{ m: R, v: [1, 2], c: [3, 10] }, ({ m, v, c }) => m / sqrt(1 - (v / c) ** 2)],
  "I.12.2": [{ p: R, q: R, e: R, r: R }, ({ p, q, e, r }) => (p * q) / (4 * PI * e * r * r)],
  "I.16.6": [{ c: R, v: R, u: R }, ({ c, v, u }) => (u + v) / (1 + (u * v) / (c * c))],
  "I.24.6": [
    { m: [1, 3], w: [1, 3], z: [1, 3], x: [1, 3] },
    ({ m, w, z, x }) => 0.25 * m * (w * w + z * z) * x * x,
  ],
  "I.27.6": [{ a: R, b: R, n: R }, ({ a, b, n }) => 1 / (1 / a + n / b)],
  gravity: [{ m: [1, 100], M: [1, 100], r: R }, ({ m, M, r }) => (6.674e-11 * m * M) / (r * r)],
  gas: [{ n: R, T: [250, 400], V: [0.01, 0.1] }, ({ n, T, V }) => (8.314 * n * T) / V],
  pendulum: [{ L: [0.1, 3], g: [1.6, 25] }, ({ L, g }) => 2 * PI * sqrt(L / g)],
  ball: [{ v: [5, 30], t: [0, 4] }, ({ v, t }) => 12 + v * t - 4.905 * t * t],
  "Keijzer-11": [{ x: [-3, 3], z: [-3, 3] }, ({ x, z }) => x * z + sin((x - 1) * (z - 1))],
  "Korns-7, narrowed": [
    { x: [-5, 5], a: [-5, 5], b: [-5, 5] },
    ({ x }) => 213.80940889 * (1 - exp(-0.54723748542 * x)),
  ],
  "Vladislavleva-1": [
    { x: [0.3, 4], z: [0.3, 4] },
    ({ x, z }) => exp(-((x - 1) ** 2)) / (1.2 + (z - 2.5) ** 2),
  ],
  "Pagie-1": [{ x: [-5, 5], z: [-5, 5] }, ({ x, z }) => 1 / (1 + x ** -4) + 1 / (1 + z ** -4)],
};

/** Laws that played no part in the design of the search. */
export const OTHER_LAWS = {
  "I.11.19": [{ a: R, b: R, c: R, x: R, z: R, w: R }, ({ a, b, c, x, z, w }) => a * x + b * z + c * w],
  "I.15.3t": [
    { x: R, c: [3, 10], u: [1, 2], t: R },
    ({ x, c, u, t }) => (t - (u * x) / (c * c)) / sqrt(1 - (u / c) ** 2),
  ],
  "I.34.14": [{ c: [3, 10], v: [1, 2], w: R }, ({ c, v, w }) => (w * (1 + v / c)) / sqrt(1 - (v / c) ** 2)],
  "I.39.11": [{ g: [2, 5], p: R, V: R }, ({ g, p, V }) => (p * V) / (g - 1)],
  "I.40.1": [
    { n: R, m: R, x: R, T: R, g: R, k: R },
    ({ n, m, x, T, g, k }) => n * exp((-m * g * x) / (k * T)),
  ],
  "II.6.11": [
    { e: [1, 3], p: [1, 3], t: [1, 3], r: [1, 3] },
    ({ e, p, t, r }) => (p * cos(t)) / (4 * PI * e * r * r),
  ],
  "II.35.21": [{ n: R, m: R, B: R, k: R, T: R }, ({ n, m, B, k, T }) => n * m * tanh((m * B) / (k * T))],
  "III.10.19": [{ m: R, x: R, z: R, w: R }, ({ m, x, z, w }) => m * sqrt(x * x + z * z + w * w)],
  enzyme: [{ S: [1e-6, 2e-4], E: [1e-9, 1e-8] }, ({ S, E }) => (420 * E * S) / (3.5e-5 + S)],
  rocket: [{ u: [2000, 4500], M: [2e5, 3e6], m: [1e4, 1e5] }, ({ u, M, m }) => u * log(M / m)],
  cooling: [{ t: [0, 3600], T: [60, 95] }, ({ t, T }) => 21 + (T - 21) * exp(-t / 900)],
  "Korns-12, narrowed": [
    { x: [-1, 1], z: [-3, 3], a: [-5, 5] },
    ({ x, z }) => 2 - 2.1 * cos(9.8 * x) * sin(1.3 * z),
  ],
  "Vladislavleva-4": [
    { a: [0.05, 6.05], b: [0.05, 6.05], c: [0.05, 6.05], d: [0.05, 6.05], e: [0.05, 6.05] },
    (row) => 10 / Object.values(row).reduce((total, x) => total + (x - 3) ** 2, 5),
  ],
  "Nguyen-7": [{ x: [0, 2] }, ({ x }) => log(x + 1) + log(x * x + 1)],
};

const mean = (values) => values.reduce((total, value) => total + value, 0) / values.length;
const variance = (values) => mean(values.map((value) => value ** 2)) - mean(values) ** 2;

/**
 * Rows to fit, with a target `y`, and 500 unseen inputs. `noise` is a share of the law's standard deviation.
 * `shareLeft` takes guesses for the unseen inputs, and gives 1 − R² against the law without noise.
 */
export function rowsOf([ranges, law], seed, count = 100, noise = 0) {
  const random = seeded(seed);
  const draw = ([name, [low, high]]) => [name, low + (high - low) * random.next()];
  const inputs = (length) =>
    Array.from({ length }, () => Object.fromEntries(Object.entries(ranges).map(draw)));
  const [seen, unseen] = [inputs(count), inputs(500)];
  const truth = unseen.map(law);
  const gaussian = () => sqrt(-2 * log(1 - random.next())) * cos(2 * PI * random.next());
  const spread = noise * sqrt(variance(truth));
  return {
    rows: seen.map((row) => ({ ...row, y: law(row) + spread * gaussian() })),
    unseen,
    shareLeft: (guesses) => mean(truth.map((y, i) => (y - guesses[i]) ** 2)) / variance(truth),
  };
}
