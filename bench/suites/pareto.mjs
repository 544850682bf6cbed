// DTLZ (Deb, Thiele, Laumanns and Zitzler) and ZDT (Zitzler, Deb and Thiele) problems, all minimised, with points
// of their true fronts. The DTLZ budgets and directions are those of Deb and Jain's NSGA-III paper (2014).
const { cos, exp, hypot, PI, sin, sqrt } = Math;
const table = (length, entry) => Array.from({ length }, (_, i) => entry(i));
const sum = (values, term = (v) => v) => values.reduce((total, v) => total + term(v), 0);

/** The inverted generational distance: the mean distance from a reference point to the nearest point found. */
export function igd(found, reference) {
  const squared = (a, b) => a.reduce((total, v, k) => total + (v - b[k]) ** 2, 0);
  const nearest = (target) =>
    found.reduce((least, point) => Math.min(least, squared(target, point)), Infinity);
  return sum(reference, (target) => sqrt(nearest(target))) / reference.length;
}

/** Das and Dennis's lattice: all ways to share 1 among m objectives in steps of 1 / divisions. */
function simplex(m, divisions, left = divisions) {
  if (m === 1) return [[left / divisions]];
  return table(left + 1, (k) =>
    simplex(m - 1, divisions, left - k).map((rest) => [k / divisions, ...rest]),
  ).flat();
}

const inner = (points) => points.map((point) => point.map((v) => (v + 1 / point.length) / 2));

/** The directions that NSGA-III aims at, and a much denser set that favours no algorithm. */
function weights(m) {
  if (m === 8)
    return {
      aims: [...simplex(8, 3), ...inner(simplex(8, 2))],
      dense: [...simplex(8, 7), ...inner(simplex(8, 6))],
    };
  return { aims: simplex(m, m === 3 ? 12 : 6), dense: simplex(m, m === 3 ? 99 : 16) };
}

/** Objective k is the product of `along` over the first m − 1 − k genes, times `across` of the next. */
function shape(x, m, scale, along, across) {
  const scores = Array(m);
  for (let i = 0; i < m - 1; i++) {
    scores[m - 1 - i] = scale * across(x[i]);
    scale *= along(x[i]);
  }
  scores[0] = scale;
  return scores;
}

function dtlz(m, length, evaluations, objectives, onFront) {
  const { aims, dense } = weights(m);
  const [min, max] = [Array(length).fill(0), Array(length).fill(1)];
  return { m, min, max, evaluations, objectives, aims: aims.map(onFront), reference: dense.map(onFront) };
}

function dtlz1(m, evaluations) {
  const g = (x) => 100 * sum(x.slice(m - 1), (v) => 1 + (v - 0.5) ** 2 - cos(20 * PI * (v - 0.5)));
  const objectives = (x) =>
    shape(
      x,
      m,
      (1 + g(x)) / 2,
      (v) => v,
      (v) => 1 - v,
    );
  return dtlz(m, m + 4, evaluations, objectives, (w) => w.map((v) => v / 2));
}

function dtlz2(m, evaluations) {
  const g = (x) => sum(x.slice(m - 1), (v) => (v - 0.5) ** 2);
  const objectives = (x) =>
    shape(
      x,
      m,
      1 + g(x),
      (v) => cos((v * PI) / 2),
      (v) => sin((v * PI) / 2),
    );
  return dtlz(m, m + 9, evaluations, objectives, (w) => w.map((v) => v / hypot(...w)));
}

/** f1 of the first gene, g of the others, and f2 = g · h(f1, g). The front is the undominated part of g = 1. */
function zdt({ length, range: [low, high] = [0, 1], first = (v) => v, least = 0, g, h }) {
  const curve = table(4001, (i) => least + ((1 - least) * i) / 4000).map((f1) => [f1, h(f1, 1)]);
  let lowest = Infinity;
  return {
    m: 2,
    min: table(length, (i) => (i === 0 ? 0 : low)),
    max: table(length, (i) => (i === 0 ? 1 : high)),
    evaluations: 25_000,
    objectives(x) {
      const [f1, distance] = [first(x[0]), g(x.slice(1))];
      return [f1, distance * h(f1, distance)];
    },
    reference: curve.filter(([, f2]) => {
      lowest = Math.min(lowest, f2);
      return f2 === lowest;
    }),
  };
}

export const PARETO = {
  "DTLZ1-3": dtlz1(3, 92 * 400),
  "DTLZ1-5": dtlz1(5, 212 * 600),
  "DTLZ1-8": dtlz1(8, 156 * 750),
  "DTLZ2-3": dtlz2(3, 92 * 250),
  "DTLZ2-5": dtlz2(5, 212 * 350),
  "DTLZ2-8": dtlz2(8, 156 * 500),
  ZDT3: zdt({
    length: 30,
    g: (rest) => 1 + (9 * sum(rest)) / rest.length,
    h: (f1, g) => 1 - sqrt(f1 / g) - (f1 / g) * sin(10 * PI * f1),
  }),
  ZDT4: zdt({
    length: 10,
    range: [-5, 5],
    g: (rest) => 1 + sum(rest, (v) => 10 + v * v - 10 * cos(4 * PI * v)),
    h: (f1, g) => 1 - sqrt(f1 / g),
  }),
  ZDT6: zdt({
    length: 10,
    first: (v) => 1 - exp(-4 * v) * sin(6 * PI * v) ** 6,
    least: 0.2807753191,
    g: (rest) => 1 + 9 * (sum(rest) / rest.length) ** 0.25,
    h: (f1, g) => 1 - (f1 / g) ** 2,
  }),
};
