import {
  alternatingPositionCrossover,
  cycleCrossover,
  displacementMutation,
  edgeRecombinationCrossover,
  exchangeMutation,
  insertionMutation,
  inversionMutation,
  orderBasedCrossover,
  orderCrossover,
  partiallyMappedCrossover,
  permutation,
  positionBasedCrossover,
  scrambleMutation,
  simpleInversionMutation,
  votingCrossover,
} from "chiasma";
import { orOptSearch, type TspEvolveOptions, type TspProblem, tourLength, tspOptions } from "chiasma/tsp";
import { chromosome } from "../support/chromosome.js";
import { scatteredCities } from "../support/cities.js";
import type { Settings } from "./messages.js";

export const INSTANCES: Readonly<Record<string, () => TspProblem>> = {
  "A chromosome": () => chromosome,
  "60 scattered cities": () => scatteredCities(60),
  "300 scattered cities": () => scatteredCities(300),
};

export const EAX = "Edge assembly (EAX)";

/** Crossing two random tours is slow, so the solver's own hundreds of members would take minutes to untangle. */
export const RANDOM_TOURS = 20;

export const CROSSOVERS: Readonly<Record<string, () => TspEvolveOptions["crossover"]>> = {
  "Order (OX1)": orderCrossover,
  "Order-based (OX2)": orderBasedCrossover,
  "Position-based (POS)": positionBasedCrossover,
  "Partially mapped (PMX)": partiallyMappedCrossover,
  "Cycle (CX)": cycleCrossover,
  "Edge recombination (ER)": edgeRecombinationCrossover,
  "Alternating position (AP)": alternatingPositionCrossover,
  "Voting (VR)": votingCrossover,
};

export const MUTATIONS: Readonly<Record<string, () => TspEvolveOptions["mutation"]>> = {
  "Simple inversion": simpleInversionMutation,
  Inversion: inversionMutation,
  Displacement: displacementMutation,
  Insertion: insertionMutation,
  Exchange: exchangeMutation,
  Scramble: scrambleMutation,
};

export function tourOptions(problem: TspProblem, settings: Settings): TspEvolveOptions {
  if (settings.crossover === EAX) {
    // The solver starts from tours that local search has improved. Random ones leave more to watch.
    if (settings.localSearch) return tspOptions(problem);
    return tspOptions(problem, {
      populationSize: RANDOM_TOURS,
      initial: (_, { random }) => random.shuffle([...Array(problem.size).keys()]),
    });
  }
  return {
    encoding: permutation(problem.size),
    minimize: (tour) => tourLength(problem, tour),
    crossover: CROSSOVERS[settings.crossover](),
    mutation: MUTATIONS[settings.mutation](),
    localSearch: settings.localSearch ? orOptSearch(problem) : undefined,
    stop: { stagnation: 200 },
  };
}
