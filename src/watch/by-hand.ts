// What an operator needs in order to be called outside a run.
import type { ReductionContext } from "../core/context.js";
import { comparator, type Goal, type Member } from "../core/members.js";
import { createRandom, type Seed } from "../random/random.js";
import { checkChoice, checkInteger, isList, refuse } from "../support/validate.js";

/** Genes as an array of numbers, or as a text of digits such as `"01101"`. */
export function readGenes(name: string, genome: unknown): number[] {
  if (typeof genome === "string" && /^\d+$/.test(genome)) return Array.from(genome, Number);
  if (isList(genome) && genome.length > 0 && [...genome].every(Number.isFinite))
    return [...genome] as number[];
  return refuse(name, 'an array of numbers, or a text of digits such as "0110"', genome);
}

export function readIntegers(
  name: string,
  given: unknown,
  min: number,
  max: number,
  count?: number,
): number[] {
  if (!isList(given) || given.length !== (count ?? given.length))
    refuse(
      name,
      count === undefined ? "an array" : `an array of ${count} ${count === 1 ? "integer" : "integers"}`,
      given,
    );
  return Array.from(given, (item, i) => checkInteger(`${name}[${i}]`, item, min, max));
}

/** Members born in generation 0 are parents, and those born in generation 1 are children. */
export function memberOf(genome: readonly number[], fitness: number, birth = 0): Member<readonly number[]> {
  return { genome, value: genome, fitness, violation: 0, birth, parent: -1 };
}

export function contextOf(
  owner: string,
  population: readonly Member<readonly number[]>[],
  { seed = 0, goal = "maximize" }: { readonly seed?: Seed; readonly goal?: Goal },
): ReductionContext<readonly number[]> {
  const memories = new Map<string, object>();
  return {
    random: createRandom(seed),
    generation: 1,
    evaluations: population.length,
    population,
    populationSize: population.length,
    encoding: { length: population[0].genome.length },
    goal: checkChoice(`${owner}: goal`, goal, ["maximize", "minimize"]),
    compare: comparator(goal),
    memory: <T extends object>(key: string, create: () => T): T => {
      if (!memories.has(key)) memories.set(key, create());
      return memories.get(key) as T;
    },
    label: () => undefined,
    secondsLeft: () => Infinity,
    isParent: ({ birth }) => birth === 0,
    mated: [],
  };
}
