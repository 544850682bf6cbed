import type { Context } from "../core/context.js";
import type { Member } from "../core/members.js";
import type { Crossover, Mutation, Suits } from "../core/operators.js";
import type { Genes } from "../genome/genes.js";
import { defineOperator, type GeneCrossover, type GeneMutation } from "../operators/define.js";
import { applyMutation } from "../operators/mutate.js";
import { Mix, type MixOptions } from "./mix.js";

/**
 * Chooses one of several crossovers for each mating, by weight or by recent success. It suits the encodings
 * that all of them suit. Each has a `context.memory` of its own.
 *
 * @example
 * ```ts
 * const { best } = evolve({
 *   encoding: reals(5, { min: -1, max: 1 }),
 *   minimize: (x) => Math.hypot(...x),
 *   crossover: mixedCrossover([simulatedBinaryCrossover(), differentialCrossover()], { adaptive: true }),
 *   stop: { generations: 50 },
 * });
 * ```
 * @category Mixing
 */
export function mixedCrossover<G = Genes, K extends string = string>(
  crossovers: readonly (Crossover<G> & Suits<K>)[],
  options?: MixOptions,
): Genes extends G ? GeneCrossover<K> : Crossover<G> & Suits<K>;
export function mixedCrossover(crossovers: readonly object[], options: MixOptions = {}): object {
  const mix = new Mix("mixedCrossover", "crossover", crossovers as readonly Crossover<unknown>[], options);
  const cross = (parents: readonly Member[], context: Context): readonly unknown[] => {
    const { operator, scope } = mix.choose(context);
    return operator(parents.slice(0, operator.parentCount ?? 2), scope.enter(context));
  };
  const traits = {
    parentCount: Math.max(...mix.parts.map(({ operator }) => operator.parentCount ?? 2)),
    childCount: Math.max(...mix.parts.map(({ operator }) => operator.childCount ?? 2)),
    fresh: mix.parts.every(({ operator }) => operator.fresh),
  };
  return defineOperator("mixedCrossover", "crossover", Object.assign(cross, traits, mix.hooks));
}

/**
 * Chooses one of several mutations for each child, by weight or by recent success. It suits the encodings that
 * all of them suit. Each has a `context.memory` of its own.
 *
 * @example
 * ```ts
 * const { best } = evolve({
 *   encoding: permutation(12),
 *   minimize: (order) => order.reduce((sum, item, place) => sum + Math.abs(item - place), 0),
 *   mutation: mixedMutation([exchangeMutation(), insertionMutation()], { weights: [3, 1] }),
 *   stop: { generations: 50 },
 * });
 * ```
 * @category Mixing
 */
export function mixedMutation<G = Genes, K extends string = string>(
  mutations: readonly (Mutation<G> & Suits<K>)[],
  options?: MixOptions,
): Genes extends G ? GeneMutation<K> : Mutation<G> & Suits<K>;
export function mixedMutation(mutations: readonly object[], options: MixOptions = {}): object {
  const mix = new Mix("mixedMutation", "mutation", mutations as readonly Mutation<unknown>[], options);
  const mutate = (genome: unknown, context: Context, owned = false): unknown => {
    const { operator, scope } = mix.choose(context);
    return applyMutation(operator, genome, owned, scope.enter(context));
  };
  const editsInPlace = mix.parts.every(({ operator }) => operator.edit !== undefined);
  const mutation = Object.assign(
    (genome: unknown, context: Context) => mutate(genome, context),
    mix.hooks,
    editsInPlace ? { edit: (genes: unknown, context: Context) => mutate(genes, context, true) } : {},
  );
  return defineOperator("mixedMutation", "mutation", mutation);
}
