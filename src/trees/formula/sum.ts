// The form in which formulas are searched: a sum of terms, each a coefficient times a product of powers.
// Every term has a coefficient to fit, so a change of units changes the constants and never the shape.

export type Sum = Term[];

export interface Term {
  coefficient: number;
  factors: Factor[];
}

/** A power of an input column, of a function of sums, or of one sum in brackets. */
export interface Factor {
  /** The input column, or −1. */
  column: number;
  /** The function's name. It is empty for a column and for brackets. */
  name: string;
  operands: Sum[];
  power: number;
}

export const termOf = (coefficient: number, ...factors: Factor[]): Term => ({ coefficient, factors });
export const input = (column: number, power = 1): Factor => ({ column, name: "", operands: [], power });
export const call = (name: string, operands: Sum[], power = 1): Factor => ({
  column: -1,
  name,
  operands,
  power,
});
export const bracket = (sum: Sum, power = 1): Factor => call("", [sum], power);

export const isInput = ({ column }: Factor): boolean => column >= 0;
export const isBracket = (factor: Factor): boolean => !isInput(factor) && factor.name === "";
export const isConstant = ({ factors }: Term): boolean => factors.length === 0;
/** Whole and half powers are part of the shape. Any other is a constant to fit, like a coefficient. */
export const hasFittedPower = ({ power }: Factor): boolean => !Number.isInteger(2 * power);

export function copyFactor({ column, name, operands, power }: Factor): Factor {
  return { column, name, operands: operands.map(copySum), power };
}

export function copyTerm({ coefficient, factors }: Term): Term {
  return { coefficient, factors: factors.map(copyFactor) };
}

export function copySum(sum: Sum): Sum {
  return sum.map(copyTerm);
}

/** A term and the sum that holds it. */
export interface Site {
  readonly sum: Sum;
  readonly term: Term;
}

/** Every term, at any depth. */
export function sitesOf(sum: Sum, sites: Site[] = []): Site[] {
  for (const term of sum) {
    sites.push({ sum, term });
    for (const { operands } of term.factors) for (const operand of operands) sitesOf(operand, sites);
  }
  return sites;
}

/** One for each coefficient, factor, function and power, and two more for a power that is fitted. */
export function complexityOf(sum: Sum): number {
  let total = sum.length;
  for (const { factors } of sum) {
    for (const factor of factors) {
      // Brackets are free, as one of the coefficients inside them is redundant.
      total += isBracket(factor) ? 0 : isInput(factor) ? 1 : 2;
      total += Math.abs(factor.power) === 1 ? 0 : hasFittedPower(factor) ? 3 : 1;
      for (const operand of factor.operands) total += complexityOf(operand);
    }
  }
  return total;
}

/** Scatters the bits of an integer, so that sums of scattered values seldom collide. */
function scatter(value: number): number {
  const once = Math.imul(value ^ (value >>> 16) ^ 0x2545f491, 0x7feb352d);
  const twice = Math.imul(once ^ (once >>> 15), 0x846ca68b);
  return twice ^ (twice >>> 16);
}

/** A hash that ignores the fitted constants, and the order of terms and of factors. */
export function shapeOf(sum: Sum): number {
  let shape = 0;
  for (const { factors } of sum) {
    let product = 0;
    for (const factor of factors) {
      let base = scatter(factor.column);
      for (let i = 0; i < factor.name.length; i++) base = scatter(base + factor.name.charCodeAt(i));
      for (const operand of factor.operands) base = scatter(base + shapeOf(operand));
      product = (product + scatter(base + (hasFittedPower(factor) ? 0 : 2 * factor.power))) | 0;
    }
    shape = (shape + scatter(product)) | 0;
  }
  return shape;
}

/** Whether the factors differ at most in their power. */
export function haveSameBase(a: Factor, b: Factor): boolean {
  const isSameSum = (one: Sum, other: Sum): boolean =>
    one.length === other.length &&
    one.every((term, i) => term.coefficient === other[i].coefficient && areAlike(term, other[i]));
  return (
    a.column === b.column && a.name === b.name && a.operands.every((sum, k) => isSameSum(sum, b.operands[k]))
  );
}

/** Whether the terms differ at most in their coefficient. */
export function areAlike(a: Term, b: Term): boolean {
  return (
    a.factors.length === b.factors.length &&
    a.factors.every((one) => b.factors.some((other) => one.power === other.power && haveSameBase(one, other)))
  );
}
