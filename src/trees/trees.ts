import type { Encoding } from "../core/encoding.js";
import type { Mutation } from "../core/operators.js";
import { standard } from "../operators/define.js";
import { fingerprint } from "../support/fingerprint.js";
import { checkInteger } from "../support/validate.js";
import { compileTree, printTree } from "./expression.js";
import type { Tree, TreeOptions } from "./primitives.js";
import { Primitives } from "./primitives.js";
import { checkTree, depthOf, drawTree } from "./shape.js";
import { subtreeCrossover, treeMoves } from "./variation.js";

/** Ramped half-and-half: first trees have each depth up to this one, half of them full. */
const FIRST_DEPTH = 4;
/** Under the classic GA, the share of children that get a move. The others are the crossover's alone. */
const MUTATED_SHARE = 0.25;

/**
 * The space of expressions that {@link trees} makes.
 * @category Trees
 */
export interface TreeEncoding<T = number, N extends string = string> extends Encoding<Tree, Tree, "tree"> {
  /** The tree as a function of its variables. Compile once, and call it for each row of data. */
  readonly compile: (tree: Tree) => (inputs: Readonly<Record<N, T>>) => T;
  /** The tree as text, with constants rounded to `digits` significant ones if that is given. */
  readonly print: (tree: Tree, digits?: number) => string;
}

function nameOf({ functions, variables, constants, range, maxDepth, maxSize }: Primitives): string {
  const arities = Array.from(functions, ([name, { length }]) => [name, length]);
  return `trees(depth ${maxDepth}, size ${maxSize}, primitives #${fingerprint([arities, variables, range ?? constants])})`;
}

/**
 * Expressions over your own functions, variables and constants: genetic programming (Koza). Bloat is held by
 * `maxSize`, by a size-fair subtree crossover, and by the smaller of two equally good trees being the best.
 *
 * @example
 * ```ts
 * const formulas = trees({ functions: { "+": (a, b) => a + b, "*": (a, b) => a * b }, variables: ["x"] });
 * const { best } = evolve({
 *   encoding: formulas,
 *   minimize: (tree) => {
 *     const formula = formulas.compile(tree);
 *     return [1, 2, 3, 4].reduce((sum, x) => sum + Math.abs(formula({ x }) - (x ** 3 + x)), 0);
 *   },
 *   stop: { target: 0, evaluations: 5000 },
 * });
 * console.log(formulas.print(best.value));
 * ```
 * @category Trees
 */
export function trees<T = number, const N extends string = string>(
  options: TreeOptions<T, N>,
): TreeEncoding<T, N>;
export function trees(options: object): TreeEncoding<unknown> {
  const primitives = new Primitives(options as TreeOptions<never>);
  const moves = treeMoves(primitives);
  const mutation: Mutation<Tree> = (tree, context) =>
    context.random.chance(MUTATED_SHARE) ? context.random.pick(moves).mutation(tree, context) : tree;
  return {
    name: nameOf(primitives),
    kind: "tree",
    create: ({ random }) => drawTree(random.integer(1, FIRST_DEPTH), random.chance(0.5), primitives, random),
    validate(genome) {
      const tree = checkTree(genome, primitives, "declared");
      checkInteger("the tree's size", tree.length, 1, primitives.maxSize);
      checkInteger("the tree's depth", depthOf(tree, primitives), 0, primitives.maxDepth);
    },
    crossover: standard(subtreeCrossover(primitives)),
    mutation: standard(mutation),
    breakTie: (a, b) => a.length - b.length,
    space: {
      moves,
      neighbours: primitives.maxSize * (primitives.functions.size + primitives.variables.length),
    },
    compile: (tree) => compileTree(checkTree(tree, primitives, "any"), primitives),
    print: (tree, digits) =>
      printTree(
        checkTree(tree, primitives, "any"),
        primitives,
        digits === undefined ? digits : checkInteger("digits", digits, 1, 100),
      ),
  };
}
