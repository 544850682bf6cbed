import { checkFunction, messageOf } from "../support/validate.js";

// A list of the factories themselves would pull every operator into every bundle, so they are listed by name.
const FACTORIES: Readonly<Record<string, string>> = {
  Penalty: "additive death dividing",
  Crossover:
    "alternatingEdges alternatingPosition annealed arithmetic blend cycle differential " +
    "edgeAssembly edgeRecombination fitnessWeighted heuristic intersection mask mixed " +
    "multiPoint onePoint orderBased order partiallyMapped positionBased row simulatedBinary " +
    "subtourChunks twoPoint uniform voting weightedCut",
  Mutation:
    "bitFlip displacement exchange gaussian insertion inversion mixed polynomial row scramble " +
    "simpleInversion uniform",
  Scaling: "custom linear power sharing sigma window",
  Rate: "deJong schaffer",
  Reduction: "elitist generationGap modGa simple steadyState suzuki",
  Selection: "elitist expectedValue lexicase rank remainder roulette tournament universal",
  Schedule: "exponential linear",
  Start: "greedy nearestNeighbor",
  Topology: "network ring star",
  Search: "orOpt twoOpt",
};

function hasFactoryName({ name }: { name: string }): boolean {
  return Object.entries(FACTORIES).some(
    ([role, schemes]) => name.endsWith(role) && schemes.split(" ").includes(name.slice(0, -role.length)),
  );
}

/**
 * A user's own operator may have a factory's name. Called with nothing, only the factory makes an operator, or says
 * by name what it lacks.
 */
function actsAsFactory(given: () => unknown): boolean {
  try {
    return typeof given() === "function";
  } catch (error) {
    return messageOf(error).includes(given.name) && messageOf(error).includes(" must be ");
  }
}

/** Refuses `tournamentSelection` where `tournamentSelection()` is meant. */
export function checkCalled<T>(option: string, given: T): NonNullable<T> {
  const checked = checkFunction(option, given);
  const candidate = checked as () => unknown;
  if (
    !("role" in candidate) &&
    candidate.length < 2 &&
    hasFactoryName(candidate) &&
    actsAsFactory(candidate)
  ) {
    throw new TypeError(`${option} got ${candidate.name} without being called.`);
  }
  return checked;
}
