/**
 * Expression trees, for symbolic regression and evolved rules. It uses no Node API, and no `eval`.
 * @module chiasma/trees
 */
export {
  type FitFormulaOptions,
  type Formula,
  type FormulaResult,
  fitFormula,
} from "./formula/fit-formula.js";
export type { FormulaFunction } from "./formula/language.js";
export { type LexicaseOptions, lexicaseSelection } from "./lexicase.js";
export type { Tree, TreeOptions } from "./primitives.js";
export { type TreeEncoding, trees } from "./trees.js";
