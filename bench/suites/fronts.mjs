// Problems with several objectives, from outside. Every objective is minimised.
// RE and CRE: Tanabe and Ishibuchi, 2020. UF1: CEC 2009. MW: Ma and Wang, 2019. TNK: Tanaka, 1995.
import { read } from "./discrete.mjs";

const { atan2, cos, exp, floor, hypot, log, max, PI, round, sin, sqrt, SQRT2 } = Math;
const table = (length, entry) => Array.from({ length }, (_, i) => entry(i));
const dot = (a, b) => {
  let s = 0;
  for (let i = 0; i < a.length; i++) s += a[i] * b[i];
  return s;
};
const short = (...slacks) => slacks.reduce((s, g) => s + max(0, -g), 0);
function generator(seed) {
  let s = seed >>> 0;
  const u = () => {
    s = (s + 0x9e3779b9) >>> 0;
    let z = Math.imul(s ^ (s >>> 16), 0x21f0aaad);
    z = Math.imul(z ^ (z >>> 15), 0x735a2d97);
    return ((z ^ (z >>> 15)) >>> 0) / 2 ** 32;
  };
  return Object.assign(u, { normal: () => sqrt(-2 * log(1 - u())) * cos(2 * PI * u()) });
}
const box = (min, max, ideal, nadir, objectives, more) => ({
  kind: "reals",
  n: min.length,
  min,
  max,
  ideal,
  nadir,
  objectives,
  ...more,
});
const fill = (n, v) => Array(n).fill(v);

function rotation(n, u) {
  const rows = [];
  while (rows.length < n) {
    let v = table(n, u.normal);
    for (const r of rows) {
      const d = dot(v, r);
      v = v.map((e, i) => e - d * r[i]);
    }
    const size = hypot(...v);
    rows.push(v.map((e) => e / size));
  }
  return rows;
}
/** Two quadratic bowls, each with its own centre and rotation, as in bbob-biobj. Ellipsoids are rooted, or the front would be all knee. */
function bowls(n, condition, seed) {
  const u = generator(seed),
    weight = table(n, (i) => condition ** (i / (n - 1)));
  const parts = table(2, () => ({ centre: table(n, () => 4 * u() - 2), turn: rotation(n, u) }));
  const objectives = (x) =>
    parts.map(({ centre, turn }) => {
      const d = centre.map((c, i) => x[i] - c);
      let s = 0;
      for (let i = 0; i < n; i++) s += weight[i] * dot(turn[i], d) ** 2;
      return condition > 1 ? sqrt(s) : s;
    });
  return box(
    fill(n, -5),
    fill(n, 5),
    [0, 0],
    [objectives(parts[1].centre)[0], objectives(parts[0].centre)[1]],
    objectives,
  );
}
function uf1(x) {
  const n = x.length,
    s = [0, 0],
    c = [0, 0];
  for (let j = 2; j <= n; j++) {
    s[j % 2] += (x[j - 1] - sin(6 * PI * x[0] + (j * PI) / n)) ** 2;
    c[j % 2]++;
  }
  return [x[0] + (2 * s[1]) / c[1], 1 - sqrt(x[0]) + (2 * s[0]) / c[0]];
}
function mw2(x) {
  const n = x.length;
  let g = 1;
  for (let i = 1; i < n; i++) {
    const z = 1 - exp(-10 * (x[i] - i / n) ** 2);
    g += (0.1 / n) * z * z + 1.5 - 1.5 * cos(2 * PI * z);
  }
  return [x[0], g - x[0]];
}

function knapsack(n) {
  const u = generator(31),
    draw = () => table(n, () => 10 + floor(91 * u()));
  const weights = draw(),
    profits = [draw(), draw()],
    capacity = floor(weights.reduce((a, b) => a + b) / 2);
  return {
    kind: "bits",
    n,
    ideal: [-10426, -10148],
    nadir: [-8796, -8460],
    objectives: (x) => profits.map((p) => -dot(p, x)),
    violation: (x) => max(0, dot(weights, x) - capacity),
  };
}
function tours(lists, ideal, nadir) {
  const n = lists[0].length / 2;
  const matrices = lists.map((c) =>
    table(n, (i) => table(n, (j) => round(hypot(c[2 * i] - c[2 * j], c[2 * i + 1] - c[2 * j + 1])))),
  );
  return {
    kind: "permutation",
    n,
    ideal,
    nadir,
    objectives: (x) =>
      matrices.map((d) => {
        let s = d[x[n - 1]][x[0]];
        for (let i = 1; i < n; i++) s += d[x[i - 1]][x[i]];
        return s;
      }),
  };
}
const cities = (name) =>
  read(`tsplib/${name}.tsp`)
    .split("\n")
    .filter((line) => /^\d/.test(line))
    .flatMap((line) => line.trim().split(/\s+/).slice(1).map(Number));

/** A function, since the tours are read from the folder of public data. */
export const fronts = () => ({
  "RE21 truss": box(
    [1, SQRT2, SQRT2, 1],
    fill(4, 3),
    [1237.8414230005742, 0.002761423749158419],
    [2886.36956, 0.04],
    ([a, b, c, d]) => [
      200 * (2 * a + SQRT2 * b + sqrt(c) + d),
      0.02 * (1 / a + SQRT2 / b - SQRT2 / c + 1 / d),
    ],
  ),
  "RE23 vessel": box(
    [1, 1, 10, 10],
    [100, 100, 200, 240],
    [15.9018007813, 0],
    [5852.05896876, 1288669.78054],
    ([p, q, r, l]) => {
      const s = round(p) / 16,
        h = round(q) / 16;
      return [
        0.6224 * s * r * l + 1.7781 * h * r * r + s * s * (3.1661 * l + 19.84 * r),
        short(s - 0.0193 * r, h - 0.00954 * r, PI * r * r * (l + (4 * r) / 3) - 1296000),
      ];
    },
  ),
  "RE33 brake": box(
    [55, 75, 1000, 11],
    [80, 110, 3000, 20],
    [-0.721525, 1.13907203907, 0],
    [5.3067, 3.12833430979, 25],
    ([r, R, force, faces]) => {
      const two = R * R - r * r,
        three = R ** 3 - r ** 3;
      return [
        4.9e-5 * two * (faces - 1),
        (9.82e6 * two) / (force * faces * three),
        short(
          R - r - 20,
          0.4 - force / (3.14 * two),
          1 - (2.22e-3 * force * three) / two ** 2,
          (2.66e-2 * force * faces * three) / two - 900,
        ),
      ];
    },
  ),
  "RE37 injector": box(
    fill(4, 0),
    fill(4, 1),
    [0.00889341391106, 0.00488, -0.431499999825],
    [0.98949120096, 0.956587924661, 0.987530948586],
    ([a, h, o, t]) => {
      const q = [1, a, h, o, t, a * a, h * a, h * h, o * a, o * h, o * o, t * a, t * h, t * o, t * t];
      return [
        dot(
          q,
          [
            0.692, 0.477, -0.687, -0.08, -0.065, -0.167, -0.0129, 0.0796, -0.0634, -0.0257, 0.0877, -0.0521,
            0.00156, 0.00198, 0.0184,
          ],
        ),
        dot(
          q,
          [
            0.153, -0.322, 0.396, 0.424, 0.0226, 0.175, 0.0185, -0.0701, -0.251, 0.179, 0.015, 0.0134, 0.0296,
            0.0752, 0.0192,
          ],
        ),
        dot(
          q,
          [
            0.37, -0.205, 0.0307, 0.108, 1.019, -0.135, 0.0141, 0.0998, 0.208, -0.0301, -0.226, 0.353, 0,
            -0.0497, -0.423,
          ],
        ) +
          a * a * (0.202 * h - 0.281 * o) -
          h * h * (0.342 * a + 0.245 * o) +
          0.281 * o * h * (o - a) -
          0.184 * t * t * a,
      ];
    },
  ),
  "spheres 10": bowls(10, 1, 5),
  "ellipsoids 30": bowls(30, 1e3, 7),
  "UF1 30": box([0, ...fill(29, -1)], fill(30, 1), [0, 0], [1, 1], uf1),
  "CRE22 beam": box(
    [0.125, 0.1, 0.1, 0.125],
    [5, 10, 10, 5],
    [1.86, 0.000439],
    [35.3, 0.0158],
    ([h, l, t, b]) => [1.10471 * h * h * l + 0.04811 * t * b * (14 + l), 2.1952 / (b * t ** 3)],
    {
      violation([h, l, t, b]) {
        const arm = ((h + t) / 2) ** 2,
          R = sqrt((l * l) / 4 + arm),
          direct = 6000 / (SQRT2 * h * l);
        const twist = (6000 * (14 + l / 2) * R) / (2 * SQRT2 * h * l * ((l * l) / 12 + arm));
        const buckling = ((4.013 * 5e6 * t * b ** 3) / 196) * (1 - (t / 28) * sqrt(0.625));
        return short(
          13600 - sqrt(direct ** 2 + (direct * twist * l) / R + twist ** 2),
          30000 - 504000 / (b * t * t),
          b - h,
          buckling - 6000,
        );
      },
    },
  ),
  TNK: box([0, 0], [PI, PI], [0.0417, 0.0417], [1.0384, 1.0384], ([a, b]) => [a, b], {
    violation: ([a, b]) =>
      short(a * a + b * b - 1 - 0.1 * cos(16 * atan2(a, b)), 0.5 - (a - 0.5) ** 2 - (b - 0.5) ** 2),
  }),
  MW2: box(fill(15, 0), fill(15, 1), [0, 0], [1, 1], mw2, {
    violation(x) {
      const [a, b] = mw2(x);
      return short(1 - a - b + 0.5 * sin(3 * PI * SQRT2 * (b - a)) ** 8);
    },
  }),
  "knapsack 250": knapsack(250),
  kroAB100: tours([cities("kroA100"), cities("kroB100")], [21282, 22141], [178000, 178000]),
});

/** The area or volume (two or three objectives) between the points and 1.1, after scaling by ideal and nadir. */
function volume({ ideal, nadir }, points) {
  const inside = points
    .map((f) => f.map((v, k) => (v - ideal[k]) / (nadir[k] - ideal[k])))
    .filter((f) => f.every((v) => v < 1.1));
  const area = (stairs) => {
    let s = 0,
      top = 1.1;
    for (const [a, b] of stairs)
      if (b < top) {
        s += (1.1 - a) * (top - b);
        top = b;
      }
    return s;
  };
  if (ideal.length === 2) return area(inside.sort((p, q) => p[0] - q[0]));
  inside.sort((p, q) => p[2] - q[2]);
  const stairs = [];
  let total = 0,
    slice = 0;
  inside.forEach((p, i) => {
    let at = 0;
    while (at < stairs.length && stairs[at][0] <= p[0]) at++;
    if (at === 0 || stairs[at - 1][1] > p[1]) {
      let end = at;
      while (end < stairs.length && stairs[end][1] >= p[1]) end++;
      stairs.splice(at, end - at, p);
      slice = area(stairs);
    }
    total += slice * ((inside[i + 1]?.[2] ?? 1.1) - p[2]);
  });
  return total;
}
/** The volume of the true front, or of the best one known. */
export const BEST = {
  "RE21 truss": 0.888945,
  "RE23 vessel": 1.163577,
  "RE33 brake": 1.027271,
  "RE37 injector": 0.853818,
  "spheres 10": 1.042966,
  "ellipsoids 30": 0.98475,
  "UF1 30": 0.876667,
  "CRE22 beam": 1.143411,
  TNK: 0.517303,
  MW2: 0.71,
  "knapsack 250": 1.007506,
  kroAB100: 1.092908,
};

/** The mean, over problems, of the median share of that volume that the returned front has. */
export function frontShare(c, problems, best, evaluations, seeds) {
  const shares = problems.map(([name, problem]) => {
    const { kind, n, min, max, objectives, violation, ideal } = problem;
    const encoding = kind === "reals" ? c.reals(n, { min, max }) : c[kind](n);
    const run = (seed) =>
      c.evolve({
        encoding,
        objectives,
        violation,
        goals: ideal.map(() => "minimize"),
        stop: { evaluations },
        seed,
      });
    const volumes = seeds.map(run).map(({ front, feasible }) =>
      feasible
        ? volume(
            problem,
            front.map(({ fitness }) => fitness),
          ) / best[name]
        : 0,
    );
    return [name, volumes.sort((a, b) => a - b)[seeds.length >> 1]];
  });
  console.log(`${evaluations}:`, shares.map(([name, share]) => `${name} ${share.toFixed(2)}`).join(", "));
  return shares.reduce((total, [, share]) => total + share, 0) / shares.length;
}
