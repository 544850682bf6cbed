// Finds a formula from data: Kepler's third law, from the planets' distances and periods.
import { evolve } from "chiasma";
import { type Tree, trees } from "chiasma/trees";

/** Distance from the Sun in astronomical units, and period in years. */
const planets: [distance: number, period: number][] = [
  [0.387, 0.241],
  [0.723, 0.615],
  [1, 1],
  [1.524, 1.881],
  [5.203, 11.86],
  [9.537, 29.46],
  [19.19, 84.01],
  [30.07, 164.8],
];

const formulas = trees({
  functions: {
    "+": (a, b) => a + b,
    "-": (a, b) => a - b,
    "*": (a, b) => a * b,
    "/": (a, b) => a / b,
    sqrt: Math.sqrt,
  },
  variables: ["distance"],
  constants: { min: -2, max: 2 },
});

function meanError(tree: Tree): number {
  const formula = formulas.compile(tree);
  const sum = planets.reduce(
    (total, [distance, period]) => total + Math.abs(formula({ distance }) / period - 1),
    0,
  );
  return Number.isNaN(sum) ? Infinity : sum / planets.length;
}

const { best } = evolve({
  encoding: formulas,
  // A small charge for each node keeps the formula from fitting the data's rounding.
  minimize: (tree) => meanError(tree) + 0.001 * tree.length,
  stop: { evaluations: 20_000 },
  seed: 1,
});
console.log(`period = ${formulas.print(best.value, 3)}`);
console.log(`mean error: ${(100 * meanError(best.value)).toFixed(2)}%`);
