import type { Random } from "../random/random.js";
import { refuse, show } from "../support/validate.js";
import type { Primitives, Tree, TreeNode } from "./primitives.js";

/** The position just past the subtree that starts at `root`. */
export function endOf(tree: Tree, root: number, primitives: Primitives): number {
  let end = root;
  for (let wanted = 1; wanted > 0; end++) wanted += primitives.arityOf(tree[end]) - 1;
  return end;
}

export function subtreeAt(tree: Tree, root: number, primitives: Primitives): Tree {
  return tree.slice(root, endOf(tree, root, primitives));
}

export function depthOf(tree: Tree, primitives: Primitives): number {
  // Read backward, a function finds the depths of its arguments on top of the stack.
  const depths: number[] = [];
  for (let i = tree.length - 1; i >= 0; i--) {
    let depth = 0;
    for (let left = primitives.arityOf(tree[i]); left > 0; left--)
      depth = Math.max(depth, 1 + (depths.pop() ?? 0));
    depths.push(depth);
  }
  return depths[0];
}

/** The tree with `branch` in place of the subtree at `root`; undefined if that would pass a limit. */
export function graft(tree: Tree, root: number, branch: Tree, primitives: Primitives): Tree | undefined {
  const end = endOf(tree, root, primitives);
  const size = tree.length - (end - root) + branch.length;
  if (size > primitives.maxSize) return undefined;
  const grafted = tree.slice(0, root);
  for (let i = 0; i < branch.length; i++) grafted.push(branch[i]);
  for (let i = end; i < tree.length; i++) grafted.push(tree[i]);
  const mayBeDeeper = size > primitives.maxDepth && branch.length > 1;
  return mayBeDeeper && depthOf(grafted, primitives) > primitives.maxDepth ? undefined : grafted;
}

/** Koza's two ways to draw a tree: `full` takes every path to the depth, and otherwise a path may end sooner. */
export function drawTree(depth: number, isFull: boolean, primitives: Primitives, random: Random): Tree {
  const tree: TreeNode[] = [];
  let promised = 1;
  const grow = (levelsLeft: number): void => {
    const name = random.pick(primitives.functionNames);
    const arity = primitives.arityOf(name);
    const branches =
      levelsLeft > 0 &&
      promised + arity <= primitives.maxSize &&
      (isFull || tree.length === 0 || random.chance(0.5));
    tree.push(branches ? name : primitives.drawLeaf(random));
    if (!branches) return;
    promised += arity;
    for (let k = 0; k < arity; k++) grow(levelsLeft - 1);
  };
  grow(Math.min(depth, primitives.maxDepth));
  return tree;
}

/**
 * Refuses, by position, anything but one whole expression of these primitives. Only a tree that is to be bred from
 * must keep to the declared constants.
 */
export function checkTree(tree: unknown, primitives: Primitives, constants: "declared" | "any"): Tree {
  if (!Array.isArray(tree))
    return refuse("the tree", 'an array in prefix order, such as ["add", "x", 1]', tree);
  let wanted = 1;
  for (let position = 0; position < tree.length; position++) {
    if (!primitives.isKnown(tree[position]) && !(constants === "any" && Number.isFinite(tree[position])))
      refuse(`the node at position ${position}`, "a declared function, variable or constant", tree[position]);
    if (wanted === 0)
      throw new RangeError(`the tree is complete before position ${position}: ${show(tree)}.`);
    wanted += primitives.arityOf(tree[position]) - 1;
  }
  if (wanted > 0) throw new RangeError(`the tree lacks ${wanted} of its arguments: ${show(tree)}.`);
  return tree;
}
