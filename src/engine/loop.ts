import type { Scored } from "../core/members.js";
import type { Generation } from "./generation.js";
import { extend, mutate, produce, reduce, select } from "./steps.js";

/** What the loop needs of the run that it belongs to. */
export interface LoopHost {
  /** The generation under way, begun now if there is none. */
  currentGeneration(): Generation;
  /** Makes these the population, and applies the stop rules. */
  complete(generation: Generation, survivors: readonly Scored[]): void;
}

/**
 * The genetic algorithm. It pauses at each `yield`, while a driver has the offspring scored by g, and it is not
 * resumed once ct is met. All its state is in the run, so a new loop takes up a run from any checkpoint.
 */
export function* evolution(run: LoopHost): Iterator<void> {
  for (;;) {
    const generation = run.currentGeneration();
    const { offspring } = generation;

    while (offspring.isShort) {
      if (generation.isFirst)
        offspring.addFounder(); // P0
      else {
        const parents = select(generation); // fsel
        const genomes = produce(parents, generation); // fprod
        for (let k = 0; k < genomes.length && offspring.hasRoom; k++) {
          offspring.add(mutate(genomes[k], generation), generation.parentOf(k)); // fmut
        }
      }
      yield;
    }

    while (generation.awaitsScores) yield; // g

    const pool = extend(generation); // fext
    const survivors = reduce(pool, generation); // fred
    yield run.complete(generation, survivors);
  }
}
