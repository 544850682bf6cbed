import { tabulate } from "../support/lists.js";
import { refuse } from "../support/validate.js";
import type { Operation, Primitives, Tree, TreeNode } from "./primitives.js";

type Formula = (inputs: Readonly<Record<string, unknown>>) => unknown;
type Part = () => unknown;

/** Works through a tree from its leaves up. */
function fold<R>(
  tree: Tree,
  primitives: Primitives,
  leaf: (node: TreeNode) => R,
  call: (name: string, operands: R[]) => R,
): R {
  let position = 0;
  const next = (): R => {
    const node = tree[position++];
    const arity = primitives.arityOf(node);
    return arity === 0 ? leaf(node) : call(String(node), tabulate(arity, next));
  };
  return next();
}

/** Closures, with the commonest arities spelt out: they run several times as fast as a walk of the tree. */
export function compileTree(tree: Tree, primitives: Primitives): Formula {
  const names = primitives.variables.filter((name) => tree.includes(name));
  // Each input is looked up by name once a call, and not at every leaf.
  const values: unknown[] = [];
  const leaf = (node: TreeNode): Part => {
    const place = typeof node === "string" ? names.indexOf(node) : -1;
    return place < 0 ? () => node : () => values[place];
  };
  const whole = fold(tree, primitives, leaf, (name, operands): Part => {
    const operation = primitives.functions.get(name) as Operation;
    const [a, b] = operands;
    if (operands.length === 1) return () => operation(a());
    if (operands.length === 2) return () => operation(a(), b());
    return () => operation(...operands.map((operand) => operand()));
  });
  return (inputs) => {
    for (let i = 0; i < names.length; i++)
      values[i] = inputs[names[i]] ?? refuse(`The input "${names[i]}"`, "given", inputs[names[i]]);
    return whole();
  };
}

/** A function of two arguments whose name has no letter or digit, such as "+", stands between them. */
export function printTree(tree: Tree, primitives: Primitives, digits: number | undefined): string {
  const isInfix = (name: TreeNode): boolean =>
    primitives.arityOf(name) === 2 && !/[\p{L}\p{N}]/u.test(String(name));
  const leaf = (node: TreeNode): { text: string; isBare: boolean } => ({
    text: String(typeof node === "number" && digits ? Number(node.toPrecision(digits)) : node),
    isBare: false,
  });
  return fold(tree, primitives, leaf, (name, operands) => {
    if (!isInfix(name))
      return { text: `${name}(${operands.map(({ text }) => text).join(", ")})`, isBare: false };
    // In -2 ^ x the sign would be read as the power's. Only the four operators of arithmetic are known to be safe.
    const isMisread = (text: string, k: number): boolean =>
      k === 0 && text.startsWith("-") && !["+", "-", "*", "/"].includes(name);
    return {
      text: operands
        .map(({ text, isBare }, k) => (isBare || isMisread(text, k) ? `(${text})` : text))
        .join(` ${name} `),
      isBare: true,
    };
  }).text;
}
