import type { Crossover, Mutation } from "../core/operators.js";
import type { Move } from "../core/space.js";
import { drawRealStep } from "../encodings/moves/reals.js";
import { standard } from "../operators/define.js";
import { equalMoves } from "../operators/space.js";
import type { Random } from "../random/random.js";
import { clamp } from "../support/numbers.js";
import type { Primitives, Tree, TreeNode } from "./primitives.js";
import { drawTree, endOf, graft, subtreeAt } from "./shape.js";

/** A change that would pass a limit is drawn again this many times. */
const TRIES = 10;
/** Koza's share of cuts at a function. Most nodes are leaves, and exchanging those does little. */
const INNER_CUTS = 0.9;

type Change = (tree: Tree, at: number, primitives: Primitives, random: Random) => Tree | undefined;

function drawCut(tree: Tree, primitives: Primitives, random: Random): number {
  let cut = random.below(tree.length);
  if (!random.chance(INNER_CUTS)) return cut;
  for (let tries = 0; tries < TRIES && primitives.arityOf(tree[cut]) === 0; tries++)
    cut = random.below(tree.length);
  return cut;
}

/** Langdon's size-fair rule: what comes in is at most about twice what goes, so a child seldom balloons. */
function crossInto(tree: Tree, donor: Tree, primitives: Primitives, random: Random): Tree {
  for (let tries = 0; tries < TRIES; tries++) {
    const cut = drawCut(tree, primitives, random);
    const branch = subtreeAt(donor, drawCut(donor, primitives, random), primitives);
    const isFair = branch.length <= 1 + 2 * (endOf(tree, cut, primitives) - cut);
    const child = isFair && graft(tree, cut, branch, primitives);
    if (child) return child;
  }
  return tree;
}

export function subtreeCrossover(primitives: Primitives): Crossover<Tree> {
  return ([{ genome: a }, { genome: b }], { random }) => [
    crossInto(a, b, primitives, random),
    crossInto(b, a, primitives, random),
  ];
}

const regrow: Change = (tree, at, primitives, random) =>
  graft(tree, at, drawTree(random.below(3), false, primitives, random), primitives);

/** Another function of as many arguments, or another leaf. */
const relabel: Change = (tree, at, primitives, random) => {
  const arity = primitives.arityOf(tree[at]);
  const node = arity === 0 ? primitives.drawLeaf(random) : random.pick(primitives.functionNames);
  return node !== tree[at] && primitives.arityOf(node) === arity ? tree.with(at, node) : undefined;
};

/** A new function above the subtree, with small trees for its other arguments. */
const insert: Change = (tree, at, primitives, random) => {
  const name = random.pick(primitives.functionNames);
  const arity = primitives.arityOf(name);
  const kept = random.below(arity);
  const branch: TreeNode[] = [name];
  for (let k = 0; k < arity; k++) {
    branch.push(
      ...(k === kept
        ? subtreeAt(tree, at, primitives)
        : drawTree(random.below(2), false, primitives, random)),
    );
  }
  return graft(tree, at, branch, primitives);
};

/** A subtree gives way to one of its own. */
const hoist: Change = (tree, at, primitives, random) => {
  const end = endOf(tree, at, primitives);
  if (end === at + 1) return undefined;
  return graft(tree, at, subtreeAt(tree, random.integer(at + 1, end - 1), primitives), primitives);
};

/** For an expression that needs one part twice. */
const repeat: Change = (tree, at, primitives, random) => {
  const source = random.below(tree.length);
  return source === at ? undefined : graft(tree, at, subtreeAt(tree, source, primitives), primitives);
};

const tuneConstant: Change = (tree, at, { range }, random) => {
  const constant = tree[at];
  if (!range || typeof constant !== "number") return undefined;
  const { min, max } = range;
  return tree.with(
    at,
    clamp(constant + drawRealStep(constant, min, max, random) * (max / 2 - min / 2), min, max),
  );
};

/** Growth is turned down more often as a tree nears its limit, where it would otherwise drift and stay (after Poli). */
function isPruned(before: Tree, after: Tree, { maxSize }: Primitives, random: Random): boolean {
  return after.length > before.length && random.chance(after.length / (maxSize + 1));
}

export function treeMoves(primitives: Primitives): Move<Tree>[] {
  const changes = [regrow, relabel, insert, hoist, repeat, ...(primitives.range ? [tuneConstant] : [])];
  return equalMoves(
    changes.map((change) =>
      standard<Mutation<Tree>>((tree, { random }) => {
        for (let tries = 0; tries < TRIES; tries++) {
          const changed = change(tree, random.below(tree.length), primitives, random);
          if (changed && !isPruned(tree, changed, primitives, random)) return changed;
        }
        return tree;
      }),
    ),
  );
}
