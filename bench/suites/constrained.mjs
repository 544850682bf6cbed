// Twelve problems of the CEC 2006 set (Liang et al.), with their published best values. A point is feasible when
// every g(x) ≤ 0 and every |h(x)| ≤ 1e-4; the best values allow for that tolerance.
const { abs, exp, max, PI, sin } = Math;
const TOLERANCE = 1e-4;
const sum = (values) => values.reduce((total, v) => total + v, 0);
const squares = (values) => sum(values.map((v) => v * v));
const none = () => [];

function problem({ g = none, h = none, ...rest }) {
  const violation = (x) => sum(g(x).map((v) => max(0, v))) + sum(h(x).map((v) => max(0, abs(v) - TOLERANCE)));
  return { ...rest, g, h, violation };
}

export const CONSTRAINED = {
  g01: problem({
    best: -15,
    min: Array(13).fill(0),
    max: [1, 1, 1, 1, 1, 1, 1, 1, 1, 100, 100, 100, 1],
    f: (x) => 5 * sum(x.slice(0, 4)) - 5 * squares(x.slice(0, 4)) - sum(x.slice(4)),
    g: ([x1, x2, x3, x4, x5, x6, x7, x8, x9, x10, x11, x12]) => [
      2 * x1 + 2 * x2 + x10 + x11 - 10,
      2 * x1 + 2 * x3 + x10 + x12 - 10,
      2 * x2 + 2 * x3 + x11 + x12 - 10,
      x10 - 8 * x1,
      x11 - 8 * x2,
      x12 - 8 * x3,
      x10 - 2 * x4 - x5,
      x11 - 2 * x6 - x7,
      x12 - 2 * x8 - x9,
    ],
  }),
  g04: problem({
    best: -30665.5386717833,
    min: [78, 33, 27, 27, 27],
    max: [102, 45, 45, 45, 45],
    f: ([x1, , x3, , x5]) => 5.3578547 * x3 ** 2 + 0.8356891 * x1 * x5 + 37.293239 * x1 - 40792.141,
    g([x1, x2, x3, x4, x5]) {
      const u = 85.334407 + 0.0056858 * x2 * x5 + 0.0006262 * x1 * x4 - 0.0022053 * x3 * x5;
      const v = 80.51249 + 0.0071317 * x2 * x5 + 0.0029955 * x1 * x2 + 0.0021813 * x3 ** 2;
      const w = 9.300961 + 0.0047026 * x3 * x5 + 0.0012547 * x1 * x3 + 0.0019085 * x3 * x4;
      return [-u, u - 92, 90 - v, v - 110, 20 - w, w - 25];
    },
  }),
  g06: problem({
    best: -6961.81387558015,
    min: [13, 0],
    max: [100, 100],
    f: ([x1, x2]) => (x1 - 10) ** 3 + (x2 - 20) ** 3,
    g: ([x1, x2]) => [100 - (x1 - 5) ** 2 - (x2 - 5) ** 2, (x1 - 6) ** 2 + (x2 - 5) ** 2 - 82.81],
  }),
  g07: problem({
    best: 24.3062090681,
    min: Array(10).fill(-10),
    max: Array(10).fill(10),
    f: ([x1, x2, x3, x4, x5, x6, x7, x8, x9, x10]) =>
      x1 ** 2 +
      x2 ** 2 +
      x1 * x2 -
      14 * x1 -
      16 * x2 +
      (x3 - 10) ** 2 +
      4 * (x4 - 5) ** 2 +
      (x5 - 3) ** 2 +
      2 * (x6 - 1) ** 2 +
      5 * x7 ** 2 +
      7 * (x8 - 11) ** 2 +
      2 * (x9 - 10) ** 2 +
      (x10 - 7) ** 2 +
      45,
    g: ([x1, x2, x3, x4, x5, x6, x7, x8, x9, x10]) => [
      4 * x1 + 5 * x2 - 3 * x7 + 9 * x8 - 105,
      10 * x1 - 8 * x2 - 17 * x7 + 2 * x8,
      -8 * x1 + 2 * x2 + 5 * x9 - 2 * x10 - 12,
      3 * (x1 - 2) ** 2 + 4 * (x2 - 3) ** 2 + 2 * x3 ** 2 - 7 * x4 - 120,
      5 * x1 ** 2 + 8 * x2 + (x3 - 6) ** 2 - 2 * x4 - 40,
      x1 ** 2 + 2 * (x2 - 2) ** 2 - 2 * x1 * x2 + 14 * x5 - 6 * x6,
      0.5 * (x1 - 8) ** 2 + 2 * (x2 - 4) ** 2 + 3 * x5 ** 2 - x6 - 30,
      -3 * x1 + 6 * x2 + 12 * (x9 - 8) ** 2 - 7 * x10,
    ],
  }),
  g08: problem({
    best: -0.0958250414180359,
    // The published lower bounds are 0, where the objective is 0 / 0.
    min: [1e-5, 1e-5],
    max: [10, 10],
    f: ([x1, x2]) => -(sin(2 * PI * x1) ** 3 * sin(2 * PI * x2)) / (x1 ** 3 * (x1 + x2)),
    g: ([x1, x2]) => [x1 ** 2 - x2 + 1, 1 - x1 + (x2 - 4) ** 2],
  }),
  g09: problem({
    best: 680.630057374402,
    min: Array(7).fill(-10),
    max: Array(7).fill(10),
    f: ([x1, x2, x3, x4, x5, x6, x7]) =>
      (x1 - 10) ** 2 +
      5 * (x2 - 12) ** 2 +
      x3 ** 4 +
      3 * (x4 - 11) ** 2 +
      10 * x5 ** 6 +
      7 * x6 ** 2 +
      x7 ** 4 -
      4 * x6 * x7 -
      10 * x6 -
      8 * x7,
    g: ([x1, x2, x3, x4, x5, x6, x7]) => [
      2 * x1 ** 2 + 3 * x2 ** 4 + x3 + 4 * x4 ** 2 + 5 * x5 - 127,
      7 * x1 + 3 * x2 + 10 * x3 ** 2 + x4 - x5 - 282,
      23 * x1 + x2 ** 2 + 6 * x6 ** 2 - 8 * x7 - 196,
      4 * x1 ** 2 + x2 ** 2 - 3 * x1 * x2 + 2 * x3 ** 2 + 5 * x6 - 11 * x7,
    ],
  }),
  g10: problem({
    best: 7049.24802052867,
    min: [100, 1000, 1000, 10, 10, 10, 10, 10],
    max: [10000, 10000, 10000, 1000, 1000, 1000, 1000, 1000],
    f: ([x1, x2, x3]) => x1 + x2 + x3,
    g: ([x1, x2, x3, x4, x5, x6, x7, x8]) => [
      0.0025 * (x4 + x6) - 1,
      0.0025 * (x5 + x7 - x4) - 1,
      0.01 * (x8 - x5) - 1,
      -x1 * x6 + 833.33252 * x4 + 100 * x1 - 83333.333,
      -x2 * x7 + 1250 * x5 + x2 * x4 - 1250 * x4,
      -x3 * x8 + 1250000 + x3 * x5 - 2500 * x5,
    ],
  }),
  g24: problem({
    best: -5.50801327159536,
    min: [0, 0],
    max: [3, 4],
    f: ([x1, x2]) => -x1 - x2,
    g: ([x1, x2]) => [
      -2 * x1 ** 4 + 8 * x1 ** 3 - 8 * x1 ** 2 + x2 - 2,
      -4 * x1 ** 4 + 32 * x1 ** 3 - 88 * x1 ** 2 + 96 * x1 + x2 - 36,
    ],
  }),
  g03: problem({
    best: -1.00050010001,
    min: Array(10).fill(0),
    max: Array(10).fill(1),
    f: (x) => -1e5 * x.reduce((product, v) => product * v),
    h: (x) => [squares(x) - 1],
  }),
  g05: problem({
    best: 5126.4967140071,
    min: [0, 0, -0.55, -0.55],
    max: [1200, 1200, 0.55, 0.55],
    f: ([x1, x2]) => 3 * x1 + 1e-6 * x1 ** 3 + 2 * x2 + (2e-6 / 3) * x2 ** 3,
    g: ([, , x3, x4]) => [x3 - x4 - 0.55, x4 - x3 - 0.55],
    h: ([x1, x2, x3, x4]) => [
      1000 * sin(-x3 - 0.25) + 1000 * sin(-x4 - 0.25) + 894.8 - x1,
      1000 * sin(x3 - 0.25) + 1000 * sin(x3 - x4 - 0.25) + 894.8 - x2,
      1000 * sin(x4 - 0.25) + 1000 * sin(x4 - x3 - 0.25) + 1294.8,
    ],
  }),
  g11: problem({
    best: 0.7499,
    min: [-1, -1],
    max: [1, 1],
    f: ([x1, x2]) => x1 ** 2 + (x2 - 1) ** 2,
    h: ([x1, x2]) => [x2 - x1 ** 2],
  }),
  g13: problem({
    best: 0.053941514041898,
    min: [-2.3, -2.3, -3.2, -3.2, -3.2],
    max: [2.3, 2.3, 3.2, 3.2, 3.2],
    f: (x) => exp(x.reduce((product, v) => product * v)),
    h: ([x1, x2, x3, x4, x5]) => [
      squares([x1, x2, x3, x4, x5]) - 10,
      x2 * x3 - 5 * x4 * x5,
      x1 ** 3 + x2 ** 3 + 1,
    ],
  }),
};
