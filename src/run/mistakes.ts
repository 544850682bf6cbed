import type { Algorithm } from "../engine/algorithm.js";
import { POSITIONAL } from "../operators/define.js";
import { isList, isObject } from "../support/validate.js";
import type { AnyOptions } from "./options.js";

// What people bring along from tutorials and other libraries, and what it is called here.

/** The first pattern that an unknown option's name fits says what was meant. */
const MEANT: readonly (readonly [RegExp, string])[] = [
  [/^(max_?|num_?|n_?)?(gen(eration)?s?|iter(ation)?s?|epochs|rounds)$/i, "stop: { generations }"],
  [/^(max_?)?eval(uation)?s$|^budget$/i, "stop: { evaluations }"],
  [/^(seconds|target|stagnation|converged|when)$/, "stop: { $1 }"],
  [
    /^(fitness|objective|cost|score|evaluate)(_?f(n|unc|unction))?$/i,
    "maximize or minimize (in createRun, goal)",
  ],
  [/^(pop_?size|population(_size)?|size)$/i, "populationSize"],
  [/^elit.*/i, "reduction: elitistReduction({ elites }); the best is kept without it too"],
  [/^(geneRate|mutation_?(prob\w*|chance))$/i, "mutation: uniformMutation({ geneRate }), or mutationRate"],
  [/^crossover_?(prob\w*|chance)$/i, "crossoverRate"],
  [/^tournament.*/i, "selection: tournamentSelection({ size })"],
];

/** A tutorial's chance for each gene is at most this, and hardly anyone means so small a share of the children. */
const MOST_GENE_RATE = 0.1;

export function refuseMisnamed(driver: string, options: object, known: readonly string[]): void {
  for (const key of Object.keys(options)) {
    const meant = !known.includes(key) && MEANT.find(([pattern]) => pattern.test(key));
    if (meant) throw new TypeError(`${driver} has no option "${key}". Use ${key.replace(...meant)}.`);
  }
}

/** Refuses the fields of a record, given bare. */
export function refuseBareFields(encoding: Record<string, unknown>): void {
  const isField = (value: unknown): boolean => isObject(value) || isList(value);
  const values = Object.values(encoding);
  if (typeof encoding.create === "function" || values.length === 0 || !values.every(isField)) return;
  throw new TypeError(
    `encoding is an object of fields. Wrap it in record, as in record({ ${Object.keys(encoding)[0]}: real({ min, max }) }).`,
  );
}

export function warnOfMutationRate(options: AnyOptions, warn: Algorithm["warn"]): void {
  const { mutationRate: rate, encoding, move, mutation = encoding.mutation } = options;
  const hasGeneRate =
    !move && mutation && "role" in mutation && POSITIONAL.some((kind) => kind === encoding.kind);
  if (!hasGeneRate || typeof rate !== "number" || rate === 0 || rate > MOST_GENE_RATE) return;
  const name = encoding.kind === "reals" ? "gaussianMutation" : "uniformMutation";
  warn(
    "mutationRate",
    `mutationRate: ${rate} mutates only one child in ${Math.round(1 / rate)}. For that chance at each gene, ` +
      `give mutation: ${name}({ geneRate: ${rate} }) in its place.`,
  );
}
