// Split numbers into k groups whose sums differ as little as possible. Shows `groups`.
//   npx tsx examples/partition.ts [--seed SEED]
import { createRandom, evolve, groups } from "chiasma";
import { readSeed } from "./support/command-line.js";

const K = 4;
const sample = createRandom("partition");
const numbers = Array.from({ length: 50 }, () => sample.integer(1, 500));

const sum = (group: readonly number[]): number => group.reduce((total, number) => total + number, 0);

/** The differences between the sums, added over all pairs of groups. */
function difference(sums: readonly number[]): number {
  let total = 0;
  for (const a of sums) for (const b of sums) if (a > b) total += a - b;
  return total;
}

// At best, the remainder gives that many groups one more than the others.
const remainder = sum(numbers) % K;

const { best } = evolve({
  encoding: groups(numbers, { count: K }),
  minimize: (split) => difference(split.map(sum)),
  stop: { target: remainder * (K - remainder), evaluations: 500_000 },
  seed: readSeed(),
});

console.log(`numbers: ${numbers.join(" ")}`);
console.log(`difference: ${best.fitness}`);
for (const group of best.value) console.log(`group: ${group.join(" + ")} = ${sum(group)}`);
