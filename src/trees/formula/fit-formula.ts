import type { Report } from "../../core/results.js";
import type { Seed } from "../../random/random.js";
import { evolve } from "../../run/evolve.js";
import { hasRules, type Stop } from "../../stop/stop.js";
import { checkFunction, checkNumber, checkOptions, fields, show } from "../../support/validate.js";
import type { Tree } from "../primitives.js";
import { type Data, deviationOf, readData, rootMeanSquare } from "./data.js";
import { searchSamples } from "./evidence.js";
import { Finalists } from "./finalists.js";
import { type FormulaFunction, type Language, readLanguage } from "./language.js";
import { formulaSearch } from "./search.js";
import { simplify } from "./simplify.js";
import { isInput, type Sum, sitesOf } from "./sum.js";
import { Table } from "./table.js";
import { writeSum } from "./write.js";

/** The work after which a search ends by itself, in passes of one part of a formula over the rows. */
const WORK = 8e6;
/** Breeding a formula costs about as much as this many such passes. */
const BREEDING_WORK = 60;
/** The search ends sooner once this share of the work, or of an exact fit this smaller share, has brought no gain. */
const PATIENCE = 0.5;
const EXACT_PATIENCE = 0.05;

/**
 * Options of {@link fitFormula}.
 * @category Formulas
 */
export interface FitFormulaOptions {
  /** The column that the formula should give. */
  readonly target: string;
  /** The columns that it may use. Default: all the others. */
  readonly inputs?: readonly string[];
  /** What it may use besides `+`, `-` and `*`. Default: `["/", "^", "sqrt", "exp", "log", "sin", "cos"]`. */
  readonly functions?: readonly FormulaFunction[];
  /** More functions, by name. Each takes as many numbers as it declares, and may return NaN where it has no value. */
  readonly ownFunctions?: Readonly<Record<string, (...operands: number[]) => number>>;
  /**
   * When to end. An evaluation is one formula fitted, and `target` is an {@link Formula.error | error}. A limit on
   * seconds, evaluations, generations or stagnation replaces the default amount of work. An exact fit ends any run.
   */
  readonly stop?: Omit<Stop, "converged">;
  /** Fixes every random choice. Default: one is drawn, and reported in the result. */
  readonly seed?: number | string;
}

/**
 * A formula that was fitted to rows.
 * @category Formulas
 */
export interface Formula {
  /** As a person would write it, such as `9.81 * x^2`. A column's name is in double quotes unless it is a plain word. */
  readonly text: string;
  /** The same in prefix order, such as `["*", 9.81, "^", "x", 2]`. A minus sign on its own is `"neg"`. */
  readonly tree: Tree;
  /** The number of nodes in the tree. */
  readonly size: number;
  /** The root of the mean squared error on the rows, in the target's units. */
  readonly error: number;
  /** R²: the share of the target's variance that it explains. 1 is a perfect fit, and 0 is no better than the mean. */
  readonly rSquared: number;
  /** Computes the formula. The row needs only the columns that the formula uses. */
  readonly predict: (row: object) => number;
}

/**
 * What {@link fitFormula} found.
 * @category Formulas
 */
export interface FormulaResult {
  /** The simplest formula that the data supports. It is one of the front. */
  readonly best: Formula;
  /** The trade-off between size and error: each formula is larger than the one before, and has less error. */
  readonly front: readonly Formula[];
  /** How many formulas were fitted. */
  readonly evaluations: number;
  /** Give it as `seed` to repeat the run. */
  readonly seed: Seed;
}

function publish(sum: Sum, language: Language, { target }: Data): Formula {
  const { text, tree, compute } = writeSum(sum, language);
  const { columns } = language;
  const used = new Set(
    sitesOf(sum).flatMap(({ term }) => term.factors.filter(isInput).map(({ column }) => column)),
  );
  // Only names are kept, so that a formula does not hold the data in memory.
  const needs = [...used].map(
    (column) => [column, columns[column].name, `The input ${show(columns[column].name)}`] as const,
  );
  const values = Table.first(target.length, language).valuesOf(sum);
  const error = rootMeanSquare(values.map((value, row) => value - target[row]));
  const predict = (row: object): number => {
    const inputs: number[] = [];
    for (const [column, name, label] of needs)
      inputs[column] = checkNumber(label, fields("The row", row)[name]);
    return compute(inputs);
  };
  return { text, tree, size: tree.length, error, rSquared: 1 - (error / deviationOf(target)) ** 2, predict };
}

/** The formulas that have less error than every smaller one. `best` has its place whatever the others' errors are. */
function frontAround(best: Formula, formulas: readonly Formula[]): Formula[] {
  const fitsIn = ({ size, error }: Formula): boolean => (size - best.size) * (error - best.error) < 0;
  const front: Formula[] = [];
  for (const each of [best, ...formulas.filter(fitsIn)].sort((a, b) => a.size - b.size || a.error - b.error))
    if (each.error < (front.at(-1)?.error ?? Infinity)) front.push(each);
  return front;
}

/**
 * Finds a formula that gives one column of the rows from the others: symbolic regression. It fits the constants,
 * works in any units, and ends by itself.
 *
 * @example
 * ```ts
 * const rows = [1, 2, 3, 4, 5, 6].map((t) => ({ t, fall: 4.905 * t * t }));
 * const { best } = fitFormula(rows, { target: "fall", seed: 1 });
 * console.log(best.text, best.predict({ t: 10 })); // 4.905 * t^2 490.5
 * ```
 * @category Formulas
 */
export function fitFormula(rows: readonly object[], options: FitFormulaOptions): FormulaResult {
  checkOptions("fitFormula", options, ["target", "inputs", "functions", "ownFunctions", "stop", "seed"]);
  const data = readData(rows, options.target, options.inputs);
  const language = readLanguage(data.columns, options.functions, options.ownFunctions);
  const stop: Stop = hasRules(options.stop) ? options.stop : {};
  checkOptions("fitFormula: stop", stop, [
    "seconds",
    "evaluations",
    "generations",
    "stagnation",
    "target",
    "when",
  ]);
  const ownRule = stop.when === undefined ? undefined : checkFunction("stop.when", stop.when);
  const isLimited = (stop.seconds ?? stop.evaluations ?? stop.generations ?? stop.stagnation) !== undefined;

  const samples = searchSamples(data, language);
  const finalists = new Finalists(samples, data, language);
  let [workAtGain, lengthAtGain] = [0, Infinity];
  const isDone = (): boolean => {
    const { work } = samples[0].table;
    if (finalists.length < lengthAtGain - 1) [workAtGain, lengthAtGain] = [work, finalists.length];
    if (finalists.isExact) return work - workAtGain > EXACT_PATIENCE * WORK;
    return !isLimited && (work > WORK || work - workAtGain > PATIENCE * WORK);
  };
  const run = evolve({
    ...formulaSearch(samples),
    onEvaluation({ value }) {
      samples[0].table.work += BREEDING_WORK;
      finalists.offer(value);
    },
    stop: { ...stop, when: (report: Report) => isDone() || (ownRule?.(report) ?? false) },
    seed: options.seed,
    // The engine's warnings name options that this function does not have.
    onWarning() {},
  });

  const formulas = finalists
    .conclude()
    .map(({ sum, length }) => ({ length, formula: publish(sum, language, data) }))
    .sort((a, b) => a.length - b.length || a.formula.size - b.formula.size)
    .map(({ formula }) => formula)
    .filter(({ error }) => error < Infinity);
  // Rounding, or a doubt about overfitting, must not lose the formula that met the user's target.
  if (run.stopReason === "target")
    formulas.push(publish(simplify(run.best.value.sum, language), language, data));
  const best = formulas.find(({ error }) => error <= (stop.target ?? Infinity)) ?? formulas[0];
  return { best, front: frontAround(best, formulas), evaluations: run.evaluations, seed: run.seed };
}
