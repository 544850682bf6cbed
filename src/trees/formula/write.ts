import type { Tree } from "../primitives.js";
import { BUILT_IN, type Language, PLAIN_NAME } from "./language.js";
import { type Factor, isBracket, isConstant, isInput, type Sum, type Term } from "./sum.js";

/** How tightly a piece holds together. A looser piece needs brackets inside a tighter one. */
const [SUM, PRODUCT, POWER, ATOM] = [0, 1, 2, 3];

/** A part of a formula in its three forms. They are built together, so that they cannot differ in meaning. */
export interface Piece {
  readonly text: string;
  readonly tree: Tree;
  /** Takes the values of the language's columns, before their origins are subtracted. */
  readonly compute: (inputs: readonly number[]) => number;
  readonly binding: number;
}

const OPERATORS = {
  "+": [SUM, (a: number, b: number): number => a + b],
  "-": [SUM, (a: number, b: number): number => a - b],
  "*": [PRODUCT, (a: number, b: number): number => a * b],
  "/": [PRODUCT, (a: number, b: number): number => a / b],
  "^": [POWER, (a: number, b: number): number => a ** b],
} as const;

const within = ({ text, binding }: Piece, least: number): string => (binding < least ? `(${text})` : text);

function number(value: number): Piece {
  const size = Math.abs(value);
  const [plain, scientific] = [String(value), value.toExponential().replace("e+", "e")];
  const isLong = (size >= 1e6 || size < 1e-3) && scientific.length < plain.length;
  return {
    text: isLong ? scientific : plain,
    tree: [value],
    compute: () => value,
    binding: value < 0 ? PRODUCT : ATOM,
  };
}

function infix(left: Piece, operator: keyof typeof OPERATORS, right: Piece): Piece {
  const [binding, operation] = OPERATORS[operator];
  return {
    text:
      operator === "^"
        ? `${within(left, ATOM)}^${within(right, ATOM)}`
        : `${within(left, binding)} ${operator} ${within(right, binding + 1)}`,
    tree: [operator, ...left.tree, ...right.tree],
    compute: (inputs) => operation(left.compute(inputs), right.compute(inputs)),
    binding,
  };
}

function applied(
  name: string,
  operation: (...operands: number[]) => number,
  operands: readonly Piece[],
): Piece {
  return {
    text: `${name}(${operands.map(({ text }) => text).join(", ")})`,
    tree: [name, ...operands.flatMap(({ tree }) => tree)],
    compute: (inputs) => operation(...operands.map(({ compute }) => compute(inputs))),
    binding: ATOM,
  };
}

function negated(piece: Piece): Piece {
  return {
    ...applied("neg", (value) => -value, [piece]),
    text: `-${within(piece, PRODUCT)}`,
    binding: PRODUCT,
  };
}

/** A name that could be read as anything but one column is quoted. The tree quotes only the name of a function. */
function variable(column: number, { columns, functions }: Language): Piece {
  const { name, origin } = columns[column];
  const isTaken = BUILT_IN.includes(name) || functions.has(name);
  const quoted = JSON.stringify(name);
  const piece: Piece = {
    text: PLAIN_NAME.test(name) && !isTaken ? name : quoted,
    tree: [isTaken ? quoted : name],
    compute: (inputs) => inputs[column],
    binding: ATOM,
  };
  return origin === 0 ? piece : infix(piece, origin > 0 ? "-" : "+", number(Math.abs(origin)));
}

function writeBase(factor: Factor, language: Language): Piece {
  if (isInput(factor)) return variable(factor.column, language);
  const operands = factor.operands.map((sum) => writeSum(sum, language));
  const operation = language.functions.get(factor.name);
  return operation ? applied(factor.name, operation, operands) : operands[0];
}

const productOf = (pieces: readonly Piece[]): Piece => pieces.reduce((all, piece) => infix(all, "*", piece));

function fractionOf(above: readonly Piece[], below: readonly Piece[]): Piece {
  return below.length > 0 ? infix(productOf(above), "/", productOf(below)) : productOf(above);
}

/** Inputs in the order of their columns, then brackets, then functions. */
const placeOf = (factor: Factor, { columns }: Language): number =>
  isInput(factor) ? factor.column : columns.length + Number(!isBracket(factor));

function writeTerm({ coefficient, factors }: Term, language: Language): Piece {
  const [above, below, rootAbove, rootBelow]: Piece[][] = [[], [], [], []];
  for (const factor of factors.toSorted((a, b) => placeOf(a, language) - placeOf(b, language))) {
    const [base, size] = [writeBase(factor, language), Math.abs(factor.power)];
    if (size === 0.5) (factor.power > 0 ? rootAbove : rootBelow).push(base);
    else (factor.power > 0 ? above : below).push(size === 1 ? base : infix(base, "^", number(size)));
  }
  if (rootAbove.length > 0) above.push(applied("sqrt", Math.sqrt, [fractionOf(rootAbove, rootBelow)]));
  else if (rootBelow.length > 0) below.push(applied("sqrt", Math.sqrt, [productOf(rootBelow)]));
  if (Math.abs(coefficient) !== 1 || above.length === 0) above.unshift(number(coefficient));
  else if (coefficient < 0) above[0] = negated(above[0]);
  return fractionOf(above, below);
}

/** Writes a sum as a person would: the constant last, unless it spares the sum a minus sign at its start. */
export function writeSum(sum: Sum, language: Language): Piece {
  const degreeOf = ({ factors }: Term): number =>
    factors.reduce((total, { power }) => total + Math.abs(power), 0);
  const terms = sum.toSorted((a, b) => degreeOf(b) - degreeOf(a));
  const isPositive = ({ coefficient }: Term): boolean => coefficient > 0;
  const first =
    terms.find((term) => isPositive(term) && !isConstant(term)) ?? terms.find(isPositive) ?? terms[0];
  if (!first) return number(0);
  const join = (all: Piece, { coefficient, factors }: Term): Piece =>
    infix(
      all,
      coefficient < 0 ? "-" : "+",
      writeTerm({ coefficient: Math.abs(coefficient), factors }, language),
    );
  return terms.filter((term) => term !== first).reduce(join, writeTerm(first, language));
}
