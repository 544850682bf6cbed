// Real-valued problems from outside: NIST's curve fits, published engineering designs, and smooth coupled functions.
import { read } from "./discrete.mjs";

const { atan, cos, exp, PI, pow, sin, sqrt, SQRT2 } = Math;
const sq = (v) => v * v;
const sum = (length, term) => {
  let s = 0;
  for (let i = 0; i < length; i++) s += term(i);
  return s;
};

/** [min, max, model]. The box runs from 0 to ten times NIST's second start. */
const MODELS = {
  Bennett5: [[-15000, 0, 0], [0, 450, 8.5], ([b1, b2, b3], t) => b1 * pow(b2 + t, -1 / b3)],
  BoxBOD: [[0, 0], [1000, 7.5], ([b1, b2], t) => b1 * (1 - exp(-b2 * t))],
  Chwirut1: [[0, 0, 0], [1.5, 0.08, 0.1], ([b1, b2, b3], t) => exp(-b1 * t) / (b2 + b3 * t)],
  Chwirut2: [[0, 0, 0], [1.5, 0.08, 0.1], ([b1, b2, b3], t) => exp(-b1 * t) / (b2 + b3 * t)],
  DanWood: [[0, 0], [7, 40], ([b1, b2], t) => b1 * pow(t, b2)],
  ENSO: [
    [0, 0, 0, 0, -15, -5, 0, -1, 0],
    [100, 30, 5, 440, 0, 5, 260, 1, 15],
    ([b1, b2, b3, b4, b5, b6, b7, b8, b9], t) =>
      b1 +
      b2 * cos((2 * PI * t) / 12) +
      b3 * sin((2 * PI * t) / 12) +
      b5 * cos((2 * PI * t) / b4) +
      b6 * sin((2 * PI * t) / b4) +
      b8 * cos((2 * PI * t) / b7) +
      b9 * sin((2 * PI * t) / b7),
  ],
  Eckerle4: [[0, 0, 0], [15, 50, 4500], ([b1, b2, b3], t) => (b1 / b2) * exp(-0.5 * pow((t - b3) / b2, 2))],
  Gauss1: [
    [0, 0, 0, 0, 0, 0, 0, 0],
    [940, 0.105, 990, 630, 250, 710, 1800, 200],
    ([b1, b2, b3, b4, b5, b6, b7, b8], t) =>
      b1 * exp(-b2 * t) + b3 * exp(-sq((t - b4) / b5)) + b6 * exp(-sq((t - b7) / b8)),
  ],
  Gauss2: [
    [0, 0, 0, 0, 0, 0, 0, 0],
    [980, 0.105, 1030, 1050, 200, 730, 1500, 200],
    ([b1, b2, b3, b4, b5, b6, b7, b8], t) =>
      b1 * exp(-b2 * t) + b3 * exp(-sq((t - b4) / b5)) + b6 * exp(-sq((t - b7) / b8)),
  ],
  Gauss3: [
    [0, 0, 0, 0, 0, 0, 0, 0],
    [960, 0.096, 800, 1100, 250, 740, 1390, 250],
    ([b1, b2, b3, b4, b5, b6, b7, b8], t) =>
      b1 * exp(-b2 * t) + b3 * exp(-sq((t - b4) / b5)) + b6 * exp(-sq((t - b7) / b8)),
  ],
  Hahn1: [
    [0, -1, 0, -0.00001, -0.05, 0, -0.000001],
    [10, 0, 0.05, 0, 0, 0.001, 0],
    ([b1, b2, b3, b4, b5, b6, b7], t) =>
      (b1 + t * (b2 + t * (b3 + t * b4))) / (1 + t * (b5 + t * (b6 + t * b7))),
  ],
  Kirby2: [
    [0, -1.5, 0, -0.015, 0],
    [15, 0, 0.025, 0, 0.0002],
    ([b1, b2, b3, b4, b5], t) => (b1 + t * (b2 + t * b3)) / (1 + t * (b4 + t * b5)),
  ],
  Lanczos1: [
    [0, 0, 0, 0, 0, 0],
    [5, 7, 36, 42, 40, 63],
    ([b1, b2, b3, b4, b5, b6], t) => b1 * exp(-b2 * t) + b3 * exp(-b4 * t) + b5 * exp(-b6 * t),
  ],
  Lanczos2: [
    [0, 0, 0, 0, 0, 0],
    [5, 7, 36, 42, 40, 63],
    ([b1, b2, b3, b4, b5, b6], t) => b1 * exp(-b2 * t) + b3 * exp(-b4 * t) + b5 * exp(-b6 * t),
  ],
  Lanczos3: [
    [0, 0, 0, 0, 0, 0],
    [5, 7, 36, 42, 40, 63],
    ([b1, b2, b3, b4, b5, b6], t) => b1 * exp(-b2 * t) + b3 * exp(-b4 * t) + b5 * exp(-b6 * t),
  ],
  MGH09: [
    [0, 0, 0, 0],
    [2.5, 3.9, 4.15, 3.9],
    ([b1, b2, b3, b4], t) => (b1 * (t * t + t * b2)) / (t * t + t * b3 + b4),
  ],
  MGH10: [[0, 0, 0], [0.2, 40000, 2500], ([b1, b2, b3], t) => b1 * exp(b2 / (t + b3))],
  MGH17: [
    [0, 0, -10, 0, 0],
    [5, 15, 0, 0.1, 0.2],
    ([b1, b2, b3, b4, b5], t) => b1 + b2 * exp(-t * b4) + b3 * exp(-t * b5),
  ],
  Misra1a: [[0, 0], [2500, 0.005], ([b1, b2], t) => b1 * (1 - exp(-b2 * t))],
  Misra1b: [[0, 0], [3000, 0.002], ([b1, b2], t) => b1 * (1 - pow(1 + (b2 * t) / 2, -2))],
  Misra1c: [[0, 0], [6000, 0.002], ([b1, b2], t) => b1 * (1 - 1 / sqrt(1 + 2 * b2 * t))],
  Misra1d: [[0, 0], [4500, 0.003], ([b1, b2], t) => (b1 * b2 * t) / (1 + b2 * t)],
  Nelson: [[0, 0, -0.5], [25, 5e-8, 0], ([b1, b2, b3], t, u) => b1 - b2 * t * exp(-b3 * u)],
  Rat42: [[0, 0, 0], [750, 25, 0.7], ([b1, b2, b3], t) => b1 / (1 + exp(b2 - b3 * t))],
  Rat43: [[0, 0, 0, 0], [7000, 50, 7.5, 13], ([b1, b2, b3, b4], t) => b1 / pow(1 + exp(b2 - b3 * t), 1 / b4)],
  Roszman1: [
    [0, -0.00005, 0, -1500],
    [2, 0, 12000, 0],
    ([b1, b2, b3, b4], t) => b1 - b2 * t - atan(b3 / (t - b4)) / PI,
  ],
  Thurber: [
    [0, 0, 0, 0, 0, 0, 0],
    [13000, 15000, 5000, 750, 10, 4, 0.5],
    ([b1, b2, b3, b4, b5, b6, b7], t) =>
      (b1 + t * (b2 + t * (b3 + t * b4))) / (1 + t * (b5 + t * (b6 + t * b7))),
  ],
};

/**
 * A fit is solved within 1e-4 of the certified sum of squares. Where a model has no value, the score is Infinity.
 * The data is read on demand, so that the other suites need none.
 */
export const curves = () =>
  Object.fromEntries(
    Object.entries(MODELS).map(([name, [min, max, model]]) => {
      const { best, y, t, u = t } = JSON.parse(read(`nist/${name}.json`));
      const f = (b) => {
        const s = sum(y.length, (i) => sq(y[i] - model(b, t[i], u[i])));
        return Number.isNaN(s) ? Infinity : s;
      };
      return [name, { min, max, f, target: Math.max(1e-20, best * 1.0001) }];
    }),
  );

/** Fields are [min, max, step]; a limit is met at 0 or less. */
export const DESIGNS = {
  weldedBeam: {
    fields: { h: [0.1, 2], l: [0.1, 10], t: [0.1, 10], b: [0.1, 2] },
    best: 1.724852,
    f: ({ h, l, t, b }) => 1.10471 * h * h * l + 0.04811 * t * b * (14 + l),
    limits({ h, l, t, b }) {
      const [direct, R] = [6000 / (SQRT2 * h * l), sqrt((l * l) / 4 + sq((h + t) / 2))];
      const twist = (6000 * (14 + l / 2) * R) / (2 * SQRT2 * h * l * ((l * l) / 12 + sq((h + t) / 2)));
      const buckling = ((4.013 * 5e6 * t * b ** 3) / 196) * (1 - (t / 28) * sqrt(0.625));
      return [
        sqrt(sq(direct) + (direct * twist * l) / R + sq(twist)) / 13600 - 1,
        16.8 / (b * t * t) - 1,
        h - b,
        (0.10471 * h * h + 0.04811 * t * b * (14 + l)) / 5 - 1,
        0.125 - h,
        8.7808 / (t ** 3 * b) - 1,
        1 - buckling / 6000,
      ];
    },
  },
  pressureVessel: {
    fields: { shell: [0.0625, 6.1875, 0.0625], head: [0.0625, 6.1875, 0.0625], R: [10, 200], L: [10, 200] },
    best: 6059.714335,
    f: ({ shell, head, R, L }) =>
      0.6224 * shell * R * L + 1.7781 * head * R * R + shell * shell * (3.1661 * L + 19.84 * R),
    limits: ({ shell, head, R, L }) => [
      0.0193 * R - shell,
      0.00954 * R - head,
      1 - (PI * R * R * (L + (4 * R) / 3)) / 1296000,
    ],
  },
  spring: {
    fields: { d: [0.05, 2], D: [0.25, 1.3], N: [2, 15] },
    best: 0.012665233,
    f: ({ d, D, N }) => (N + 2) * D * d * d,
    limits: ({ d, D, N }) => [
      1 - (D ** 3 * N) / (71785 * d ** 4),
      (4 * D * D - d * D) / (12566 * (D * d ** 3 - d ** 4)) + 1 / (5108 * d * d) - 1,
      1 - (140.45 * d) / (D * D * N),
      (d + D) / 1.5 - 1,
    ],
  },
  speedReducer: {
    fields: {
      b: [2.6, 3.6],
      m: [0.7, 0.8],
      z: [17, 28, 1],
      l1: [7.3, 8.3],
      l2: [7.3, 8.3],
      d1: [2.9, 3.9],
      d2: [5, 5.5],
    },
    best: 2994.471066,
    f: ({ b, m, z, l1, l2, d1, d2 }) =>
      0.7854 * b * m * m * (3.3333 * z * z + 14.9334 * z - 43.0934) -
      1.508 * b * (d1 * d1 + d2 * d2) +
      7.4777 * (d1 ** 3 + d2 ** 3) +
      0.7854 * (l1 * d1 * d1 + l2 * d2 * d2),
    limits: ({ b, m, z, l1, l2, d1, d2 }) =>
      [
        27 / (b * m * m * z),
        397.5 / (b * sq(m * z)),
        (1.93 * l1 ** 3) / (m * z * d1 ** 4),
        (1.93 * l2 ** 3) / (m * z * d2 ** 4),
        sqrt(sq((745 * l1) / (m * z)) + 16.9e6) / (110 * d1 ** 3),
        sqrt(sq((745 * l2) / (m * z)) + 157.5e6) / (85 * d2 ** 3),
        (m * z) / 40,
        (5 * m) / b,
        b / (12 * m),
        (1.5 * d1 + 1.9) / l1,
        (1.1 * d2 + 1.9) / l2,
      ].map((share) => share - 1),
  },
  gearTrain: {
    fields: { a: [12, 60, 1], b: [12, 60, 1], c: [12, 60, 1], d: [12, 60, 1] },
    best: 2.7008571488865134e-12,
    f: ({ a, b, c, d }) => sq(1 / 6.931 - (b * c) / (a * d)),
  },
};

/** `typical` is the median of random draws, for 5, 10 and 20 genes. */
export const SMOOTH = {
  rosenbrock: {
    box: () => [-5, 10],
    typical: { 5: 424200, 10: 1077000, 20: 2371000 },
    f: (x) => sum(x.length - 1, (i) => 100 * sq(x[i + 1] - sq(x[i])) + sq(1 - x[i])),
  },
  zakharov: {
    box: () => [-5, 10],
    typical: { 5: 221300, 10: 2.426e7, 20: 4.949e9 },
    f(x) {
      const t = sum(x.length, (i) => 0.5 * (i + 1) * x[i]);
      return sum(x.length, (i) => sq(x[i])) + t ** 2 + t ** 4;
    },
  },
};

const mean = (values) => sum(values.length, (i) => values[i]) / values.length;
const percent = (problems, seeds, isSolved) =>
  100 *
  mean(Object.values(problems).flatMap((problem) => seeds.map((seed) => Number(isSolved(problem, seed)))));

export const curvesSolved = (c, fits, evaluations, seeds) =>
  percent(
    fits,
    seeds,
    ({ min, max, f, target }, seed) =>
      c.evolve({
        encoding: c.reals(min.length, { min, max }),
        minimize: f,
        stop: { evaluations, target },
        seed,
      }).best.fitness <= target,
  );

export const designsSolved = (c, designs, evaluations, seeds) =>
  percent(designs, seeds, ({ fields, best, f, limits }, seed) => {
    const fieldOf = ([min, max, step]) => (step === 1 ? c.integer({ min, max }) : c.real({ min, max, step }));
    const encoding = c.record(
      Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, fieldOf(field)])),
    );
    const violation =
      limits && ((v) => limits(v).reduce((s, g) => s + (Number.isNaN(g) ? Infinity : Math.max(0, g)), 0));
    const target = best + 1e-4 * Math.abs(best);
    const result = c.evolve({ encoding, minimize: f, violation, stop: { evaluations, target }, seed });
    return result.feasible && result.best.fitness <= target;
  });

/** Decimal digits gained over a typical point, at most 10. Every least value is 0. */
export const digitsGained = (c, functions, forEachGene, seeds) =>
  mean(
    Object.values(functions).flatMap(({ box, typical, f }) =>
      [5, 10, 20].flatMap((n) =>
        seeds.map((seed) => {
          const [min, max] = box(n);
          const { best } = c.evolve({
            encoding: c.reals(n, { min, max }),
            minimize: f,
            stop: { evaluations: forEachGene * n },
            seed,
          });
          return Math.min(10, Math.log10(typical[n] / Math.max(1e-300, best.fitness)));
        }),
      ),
    ),
  );
