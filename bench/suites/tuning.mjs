// Small landscapes like those of parameter tuning. Each f is the regret: its minimum is 0. A field is
// { real: [min, max], log? }, { integer: [min, max] } or { choice: [...] }.
const { abs, cos, exp, log10, log2, PI } = Math;
const unit = { real: [0, 1] };

const branin = (a, b) =>
  (b - (5.1 / (4 * PI * PI)) * a * a + (5 / PI) * a - 6) ** 2 + 10 * (1 - 1 / (8 * PI)) * (cos(a) + 1);

const HARTMANN = [
  { depth: 1, widths: [10, 3, 17, 3.5, 1.7, 8], centre: [0.1312, 0.1696, 0.5569, 0.0124, 0.8283, 0.5886] },
  {
    depth: 1.2,
    widths: [0.05, 10, 17, 0.1, 8, 14],
    centre: [0.2329, 0.4135, 0.8307, 0.3736, 0.1004, 0.9991],
  },
  { depth: 3, widths: [3, 3.5, 1.7, 10, 17, 8], centre: [0.2348, 0.1451, 0.3522, 0.2883, 0.3047, 0.665] },
  {
    depth: 3.2,
    widths: [17, 8, 0.05, 10, 0.1, 14],
    centre: [0.4047, 0.8828, 0.8732, 0.5743, 0.1091, 0.0381],
  },
];

function hartmann(x) {
  const well = ({ depth, widths, centre }) =>
    depth * exp(-x.reduce((total, v, i) => total + widths[i] * (v - centre[i]) ** 2, 0));
  return HARTMANN.reduce((regret, term) => regret - well(term), 3.32236801141551);
}

/** For each optimiser, the logarithm of its best rate at a batch of 64, and its least loss. */
const OPTIMISERS = { sgd: [-1, 0.1], momentum: [-2, 0.05], adam: [-3.3, 0], rmsprop: [-3.8, 0.15] };
const ACTIVATIONS = { relu: 0.04, tanh: 0.2, gelu: 0, sigmoid: 0.5 };
const LEVELS = { a: 1.7, b: -2.2, c: 0, d: 0.9, e: -1.1 };

export const TUNING = {
  // Two fields matter, and two do not.
  branin: {
    fields: { a: { real: [-5, 10] }, b: { real: [0, 15] }, idle: unit, mode: { choice: ["x", "y", "z"] } },
    f: ({ a, b }) => branin(a, b),
  },
  hartmann6: {
    fields: { a: unit, b: unit, c: unit, d: unit, e: unit, g: unit },
    f: ({ a, b, c, d, e, g }) => hartmann([a, b, c, d, e, g]),
  },
  // A made-up training loss: the best rate depends on the optimiser and the batch, and a high one diverges.
  network: {
    fields: {
      rate: { real: [1e-5, 1], log: true },
      decay: { real: [1e-7, 0.1], log: true },
      dropout: { real: [0, 0.8] },
      layers: { integer: [1, 8] },
      logBatch: { integer: [3, 9] },
      optimiser: { choice: Object.keys(OPTIMISERS) },
      activation: { choice: Object.keys(ACTIVATIONS) },
      normalise: { choice: [false, true] },
    },
    f({ rate, decay, dropout, layers, logBatch, optimiser, activation, normalise }) {
      const [bestRate, least] = OPTIMISERS[optimiser];
      const miss = log10(rate) - bestRate - 0.15 * (logBatch - 6);
      if (miss > 1.5) return 3;
      const fit = 0.25 * miss ** 2 + 0.02 * (log10(decay) + 4) ** 2 + (dropout - 0.05 * layers) ** 2;
      const size = 0.1 * log2(layers / 5) ** 2 + 0.01 * abs(logBatch - 5) + (normalise ? 0 : 0.03 * layers);
      return Math.min(3, least + ACTIVATIONS[activation] + fit + size);
    },
  },
  // Ackley's function of three unordered choices, an integer and two reals.
  mixedAckley: {
    fields: {
      p: { choice: Object.keys(LEVELS) },
      q: { choice: Object.keys(LEVELS) },
      r: { choice: Object.keys(LEVELS) },
      n: { integer: [0, 20] },
      u: { real: [-3, 3] },
      v: { real: [-3, 3] },
    },
    f({ p, q, r, n, u, v }) {
      const z = [LEVELS[p], LEVELS[q] - 0.9, LEVELS[r] + 1.1, (n - 13) / 4, u - 1.2, v + 0.7];
      const mean = (term) => z.reduce((total, zi) => total + term(zi), 0) / z.length;
      return (
        20 - 20 * exp(-0.2 * Math.sqrt(mean((zi) => zi * zi))) + Math.E - exp(mean((zi) => cos(2 * PI * zi)))
      );
    },
  },
};
