import { checkChoice, fields, items } from "../../support/validate.js";
import { type Operation, readFunction } from "../primitives.js";
import type { Column } from "./data.js";

/**
 * What a formula may use. `"^"` allows any power of a positive number, and `"sqrt"` half powers. Sums, differences
 * and products, and so whole powers, are always allowed.
 * @category Formulas
 */
export type FormulaFunction =
  | "+"
  | "-"
  | "*"
  | "/"
  | "^"
  | "sqrt"
  | "exp"
  | "log"
  | "sin"
  | "cos"
  | "tan"
  | "tanh"
  | "asin"
  | "atan"
  | "abs";

type RealFunction = (...operands: number[]) => number;

const OPERATORS = ["+", "-", "*", "/", "^", "sqrt"] as const;
const CALLS = ["exp", "log", "sin", "cos", "tan", "tanh", "asin", "atan", "abs"] as const;
const USUAL: readonly FormulaFunction[] = ["/", "^", "sqrt", "exp", "log", "sin", "cos"];
/** The names that mean something of their own in a formula's tree. */
export const BUILT_IN: readonly string[] = [...OPERATORS, ...CALLS, "neg"];
/** A name that can stand in a formula without quotes. */
export const PLAIN_NAME = /^[\p{L}_][\p{L}\p{N}_]*$/u;

/** What formulas are made of. */
export interface Language {
  readonly columns: readonly Column[];
  readonly functions: ReadonlyMap<string, RealFunction>;
  readonly canDivide: boolean;
  readonly hasRoots: boolean;
  readonly fitsPowers: boolean;
}

export function readLanguage(
  columns: readonly Column[],
  chosen: unknown = USUAL,
  own: unknown = {},
): Language {
  const names = Array.from(items("fitFormula: functions", chosen), (name, i) =>
    checkChoice(`fitFormula: functions[${i}]`, name, [...OPERATORS, ...CALLS]),
  );
  const functions = new Map<string, RealFunction | Operation>();
  for (const name of CALLS) if (names.includes(name)) functions.set(name, Math[name]);
  for (const [name, given] of Object.entries(fields("fitFormula: ownFunctions", own))) {
    if (BUILT_IN.includes(name) || !PLAIN_NAME.test(name)) {
      const fault = BUILT_IN.includes(name) ? "is built in" : "must be a word of letters, digits and _";
      throw new TypeError(`fitFormula: the name ${JSON.stringify(name)} in ownFunctions ${fault}.`);
    }
    functions.set(name, readFunction("fitFormula", name, given));
  }
  return {
    columns,
    functions: functions as Map<string, RealFunction>,
    canDivide: names.includes("/"),
    hasRoots: names.includes("sqrt") || names.includes("^"),
    fitsPowers: names.includes("^"),
  };
}
