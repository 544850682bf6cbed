// The 24 noiseless BBOB functions, written from the definitions in Hansen, Finck, Ros and Auger,
// "Real-parameter black-box optimization benchmarking: noiseless functions definitions" (INRIA RR-6829).
// Shifts and rotations come from the generator below, so these are not COCO's instances. Every minimum is 0.
const { abs, cos, exp, floor, log, max, min, PI, sign, sin, sqrt } = Math;

export const GROUPS = {
  separable: [1, 2, 3, 4, 5],
  moderate: [6, 7, 8, 9],
  illConditioned: [10, 11, 12, 13, 14],
  multimodal: [15, 16, 17, 18, 19],
  weakStructure: [20, 21, 22, 23, 24],
};

const TARGETS = Array.from({ length: 51 }, (_, k) => 10 ** (2 - k / 5));

/** The share of the 51 targets, from 100 down to 1e-8, that a value reaches. */
export const score = (value) => TARGETS.filter((target) => value <= target).length / TARGETS.length;

const table = (length, entry) => Array.from({ length }, (_, i) => entry(i));

function sum(z, term, end = z.length) {
  let total = 0;
  for (let i = 0; i < end; i++) total += term(z[i], i);
  return total;
}

function dot(a, b) {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

/** Uniform numbers in (0, 1): a Weyl sequence through an integer hash. */
function generator(state) {
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let h = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    h = Math.imul(h ^ (h >>> 13), 0xc2b2ae35);
    return (((h ^ (h >>> 16)) >>> 0) + 0.5) / 2 ** 32;
  };
}

function shuffled(items, next) {
  const keyed = items.map((item) => ({ item, key: next() }));
  return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
}

/** A random orthogonal matrix, by Gram-Schmidt on normal rows. */
function rotation(D, next) {
  const rows = [];
  while (rows.length < D) {
    let row = table(D, () => sqrt(-2 * log(next())) * cos(2 * PI * next()));
    for (const earlier of rows) {
      const overlap = dot(row, earlier);
      row = row.map((v, i) => v - overlap * earlier[i]);
    }
    const norm = sqrt(dot(row, row));
    rows.push(row.map((v) => v / norm));
  }
  return rows;
}

/** The diagonal of Λ^α. */
const lambda = (alpha, D) => table(D, (i) => alpha ** (i / (D - 1) / 2));

/** Gallagher's peaks, the highest first. */
function drawPeaks(count, firstAlpha, reach, D, next) {
  const share = table(count - 1, (j) => j / (count - 2));
  const alphas = [firstAlpha, ...shuffled(share, next).map((s) => 1000 ** (2 * s))];
  return alphas.map((alpha, k) => ({
    height: k === 0 ? 10 : 1.1 + 8 * share[k - 1],
    centre: table(D, () => (k === 0 ? 0.8 : 1) * reach * (2 * next() - 1)),
    widths: shuffled(lambda(alpha, D), next).map((w) => w / alpha ** 0.25),
  }));
}

const SCHWEFEL_OPTIMUM = 4.2096874633;
const MU0 = 2.5;
const rosenbrockScale = (D) => max(1, sqrt(D) / 8);

/** All that is random in an instance, as plain data: the optimum, two rotations and any peaks. */
export function parameters(id, D, instance) {
  const next = generator(id + 25 * D + 1_000_003 * instance);
  const [R, Q] = [rotation(D, next), rotation(D, next)];
  if (id === 21 || id === 22) {
    const peaks = id === 21 ? drawPeaks(101, 1e3, 5, D, next) : drawPeaks(21, 1e6, 4.9, D, next);
    return { optimum: peaks[0].centre, R, Q, peaks };
  }
  const corner = { 5: 5, 20: SCHWEFEL_OPTIMUM / 2, 24: MU0 / 2 }[id];
  const optimum = table(D, (i) => {
    if (id === 9 || id === 19) return sum(R, (row) => row[i]) / 2 / rosenbrockScale(D);
    const u = 2 * next() - 1;
    return corner ? corner * sign(u) : (id === 8 ? 3 : 4) * u;
  });
  return { optimum, R, Q, peaks: [] };
}

/** Tosz of one number. */
function oscillate(v) {
  if (v === 0) return 0;
  const h = log(abs(v));
  return v * exp(0.049 * (v > 0 ? sin(10 * h) + sin(7.9 * h) : sin(5.5 * h) + sin(3.1 * h)));
}

const osz = (z) => z.map(oscillate);
const asy = (beta, z) => z.map((v, i) => (v > 0 ? v ** (1 + ((beta * i) / (z.length - 1)) * sqrt(v)) : v));
const pen = (x) => sum(x, (v) => max(0, abs(v) - 5) ** 2);
const turn = (matrix, z) => matrix.map((row) => dot(row, z));
const times = (diagonal, z) => z.map((v, i) => diagonal[i] * v);

const sphere = (z) => dot(z, z);
const tail = (z) => sum(z, (v, i) => (i === 0 ? 0 : v * v));
const ripples = (z) => 10 * sum(z, (v) => 1 - cos(2 * PI * v));
const rastrigin = (z) => ripples(z) + sphere(z);
const discus = (z) => 1e6 * z[0] ** 2 + tail(z);
const cigar = (z) => z[0] ** 2 + 1e6 * tail(z);
const ridge = (z) => z[0] ** 2 + 100 * sqrt(tail(z));
const overPairs = (z, term) => sum(z, (v, i) => term(v, z[i + 1]), z.length - 1);
const valley = (a, b) => 100 * (a * a - b) ** 2 + (a - 1) ** 2;
const griewank = (s) => s / 4000 - cos(s) + 1;
const stair = (v) => (abs(v) > 0.5 ? floor(0.5 + v) : floor(0.5 + 10 * v) / 10);

function schaffer(z) {
  const term = (s) => sqrt(s) * (1 + sin(50 * s ** 0.2) ** 2);
  return (overPairs(z, (a, b) => term(sqrt(a * a + b * b))) / (z.length - 1)) ** 2;
}

function weierstrass(v) {
  let total = 0;
  for (let a = 1, b = 1; a > 2 ** -12; a /= 2, b *= 3) total += a * (1 + cos(2 * PI * b * (v + 0.5)));
  return total;
}

function katsuura(v) {
  let total = 0;
  for (let p = 2; p <= 2 ** 32; p *= 2) total += abs(p * v - floor(p * v + 0.5)) / p;
  return total;
}

/** Names and functions, in order. Each takes d = x − optimum, and x. */
function definitions(D, { optimum, R, Q, peaks }) {
  const [L001, L10, L100, L1e3, L1e6] = [0.01, 10, 100, 1e3, 1e6].map((alpha) => lambda(alpha, D));
  const signs = optimum.map(sign);
  const skew = (diagonal, d) => turn(Q, times(diagonal, turn(R, d)));
  const unskew = (diagonal, z) => turn(R, times(diagonal, turn(Q, z)));
  const toValley = (d) => d.map((v) => rosenbrockScale(D) * v + 1);
  const bueche = (v, i) => (v > 0 && i % 2 === 0 ? 10 * v : v);
  const sector = (v, i) => (v * optimum[i] > 0 ? 1e4 : 1) * v * v;
  const schafferOn = (L) => (d, x) => schaffer(times(L, turn(Q, asy(0.5, turn(R, d))))) + 10 * pen(x);
  const centres = peaks.map(({ centre }) => turn(R, centre));

  function stepEllipsoid(d, x) {
    const z = times(L10, turn(R, d));
    return 0.1 * max(abs(z[0]) / 1e4, sphere(times(L100, turn(Q, z.map(stair))))) + pen(x);
  }

  function schwefel(d) {
    const e = times(signs, d);
    const z = e.map((v, i) => L10[i] * (2 * v + (i === 0 ? 0 : e[i - 1] / 2)) + SCHWEFEL_OPTIMUM);
    return 4.189828872724339 - sum(z, (v) => v * sin(sqrt(abs(100 * v)))) / D + 100 * pen(z);
  }

  function gallagher(_, x) {
    const z = turn(R, x);
    let highest = 0;
    peaks.forEach(({ height, widths }, k) => {
      let distance = 0;
      for (let i = 0; i < D; i++) distance += widths[i] * (z[i] - centres[k][i]) ** 2;
      highest = max(highest, height * exp(-distance / (2 * D)));
    });
    return oscillate(10 - highest) ** 2 + pen(x);
  }

  function katsuuraProduct(d, x) {
    const logProduct = sum(skew(L100, d), (v, i) => log(1 + (i + 1) * katsuura(v)));
    return (10 / D ** 2) * Math.expm1((10 / D ** 1.2) * logProduct) + pen(x);
  }

  function lunacek(d, x) {
    const s = 1 - 1 / (2 * sqrt(D + 20) - 8.2);
    const gap = MU0 + sqrt((MU0 ** 2 - 1) / s);
    const e = d.map((v, i) => 2 * signs[i] * v);
    return min(sphere(e), D + s * sum(e, (v) => (v + gap) ** 2)) + ripples(skew(L100, e)) + 1e4 * pen(x);
  }

  return Object.entries({
    Sphere: sphere,
    "Separable ellipsoid": (d) => sphere(times(L1e6, osz(d))),
    "Separable Rastrigin": (d) => rastrigin(times(L10, asy(0.2, osz(d)))),
    "Büche-Rastrigin": (d, x) => rastrigin(times(L10, osz(d).map(bueche))) + 100 * pen(x),
    "Linear slope": (d) => sum(d, (v, i) => L100[i] * max(0, -signs[i] * v)),
    "Attractive sector": (d) => oscillate(sum(skew(L10, d), sector)) ** 0.9,
    "Step ellipsoid": stepEllipsoid,
    Rosenbrock: (d) => overPairs(toValley(d), valley),
    "Rotated Rosenbrock": (d) => overPairs(toValley(turn(R, d)), valley),
    Ellipsoid: (d) => sphere(times(L1e6, osz(turn(R, d)))),
    Discus: (d) => discus(osz(turn(R, d))),
    "Bent cigar": (d) => cigar(turn(R, asy(0.5, turn(R, d)))),
    "Sharp ridge": (d) => ridge(skew(L10, d)),
    "Different powers": (d) => sqrt(sum(turn(R, d), (v, i) => abs(v) ** (2 + (4 * i) / (D - 1)))),
    Rastrigin: (d) => rastrigin(unskew(L10, asy(0.2, osz(turn(R, d))))),
    Weierstrass: (d, x) =>
      10 * (sum(unskew(L001, osz(turn(R, d))), weierstrass) / D) ** 3 + (10 / D) * pen(x),
    Schaffer: schafferOn(L10),
    "Ill-conditioned Schaffer": schafferOn(L1e3),
    "Griewank-Rosenbrock": (d) =>
      (10 / (D - 1)) * overPairs(toValley(turn(R, d)), (a, b) => griewank(valley(a, b))),
    Schwefel: schwefel,
    "Gallagher, 101 peaks": gallagher,
    "Gallagher, 21 peaks": gallagher,
    Katsuura: katsuuraProduct,
    Lunacek: lunacek,
  });
}

/** Function `id`, from 1 to 24, in two or more dimensions. Its minimum is 0, at `optimum` in [−5, 5]^D. */
export function bbob(id, dimension, instance = 1) {
  const drawn = parameters(id, dimension, instance);
  const { optimum } = drawn;
  const [name, define] = definitions(dimension, drawn)[id - 1];
  const f = (x) =>
    define(
      optimum.map((v, i) => x[i] - v),
      x,
    );
  if (!(abs(f(optimum)) < 1e-12)) throw new Error(`${name} is ${f(optimum)} at its optimum.`);
  return { name, f, optimum };
}
