// Arrange 1 to N² in a square whose rows and columns all have the same sum (the diagonals are free).
// Shows a run that ends as soon as it meets a `target`.
//   npx tsx examples/magic-square.ts [--seed SEED]
import { cycleCrossover, evolve, exchangeMutation, ordering } from "chiasma";
import { readSeed } from "./support/command-line.js";

const N = 5;
const MAGIC_SUM = (N * (N * N + 1)) / 2;

/** How far the rows and columns are from the magic sum, in all. */
function deviation(square: readonly number[]): number {
  let total = 0;
  for (let line = 0; line < N; line++) {
    let row = 0;
    let column = 0;
    for (let k = 0; k < N; k++) {
      row += square[line * N + k];
      column += square[k * N + line];
    }
    total += Math.abs(row - MAGIC_SUM) + Math.abs(column - MAGIC_SUM);
  }
  return total;
}

const { best } = evolve({
  encoding: ordering(Array.from({ length: N * N }, (_, i) => i + 1)),
  minimize: deviation,
  crossover: cycleCrossover(),
  mutation: exchangeMutation(),
  stop: { target: 0, evaluations: 500_000 },
  seed: readSeed(),
});

const cells = best.value.map((number) => String(number).padStart(3));
console.log(`deviation: ${best.fitness}`);
for (let row = 0; row < N; row++) console.log(cells.slice(row * N, (row + 1) * N).join(""));
