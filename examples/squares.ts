// The textbook's first generation of the simple GA, maximising x² on five bits: shows `watcher`.
// docs/course.md explains each step.
import { binaryIntegers, canonicalGa, evolve, watcher } from "chiasma";

const text = (genome: readonly number[]): string => genome.join("");

evolve({
  ...canonicalGa({ crossoverRate: 0.8, geneRate: 0.05 }),
  encoding: binaryIntegers(1, { min: 0, max: 31 }),
  maximize: ([x]) => x * x,
  initial: [[13], [24], [8], [19]],
  populationSize: 4,
  stop: { generations: 1 },
  // With this seed the run picks the same parents, cuts and mutation as the textbook. Any other gives another story.
  seed: 157_346,
  watch: watcher({
    onBreeding: ({ population, matings }) => {
      console.log("Generation 0 (table 6.1)");
      console.table(
        population.map(({ genome, value: [x], fitness, chance = 0 }) => ({
          genome: text(genome),
          x,
          "x²": fitness,
          chance: Number(chance.toFixed(2)),
        })),
      );
      console.log("Generation 1 (table 6.2)");
      console.table(
        matings.flatMap(({ parents, choices, children }) =>
          children.map(({ beforeMutation, afterMutation, scored }, k) => ({
            parent: text(population[parents[k]].genome),
            cut: choices.cuts?.[0],
            child: text(beforeMutation),
            mutated: text(afterMutation),
            x: scored?.value[0],
            "x²": scored?.fitness,
          })),
        ),
      );
    },
  }),
  onGeneration: ({ generation, population, mean, best }) => {
    if (generation === 1) console.log(`sum ${mean * population.length}, mean ${mean}, best ${best.fitness}`);
  },
});

console.log(`
The textbook prints the fourth child as 11101 (841), with a sum of 2610. That is a slip: cutting 11000 and 01101
after three bits gives 110 and 01, which is 11001 (625).`);
