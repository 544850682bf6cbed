import { exactLoss } from "./evidence.js";
import type { Language } from "./language.js";
import { type Constant, type Effort, Fit, readConstant, type Sample, setConstant } from "./least-squares.js";
import { simplify } from "./simplify.js";
import {
  complexityOf,
  copySum,
  input,
  isBracket,
  isConstant,
  isInput,
  type Sum,
  sitesOf,
  type Term,
} from "./sum.js";
import { writeSum } from "./write.js";

/** Rounding may move a constant by one standard error. To lose it from the formula, as 0 or ±1, it may move by more. */
const ROUNDING_ERRORS = 1;
const LOSING_ERRORS = 3;
const MOST_DIGITS = 15;
const REFIT: Effort = { steps: 8, failures: 3, leastGain: 1e-4 };

/** The significant digits that a number needs, if rounding in its last few is ignored. */
const digitsOf = (value: number): number => Number(value.toPrecision(8)).toExponential().search("e");

/**
 * Divides each sum in brackets by one of its coefficients, as the term outside can carry the scale. It chooses the
 * one that leaves the shortest numbers, or else the constant term.
 */
function normaliseBrackets(sum: Sum): void {
  for (const { term } of sitesOf(sum).reverse()) {
    for (const {
      operands: [inner],
      power,
    } of term.factors.filter(isBracket)) {
      const costOf = (pivot: Term): number =>
        inner.reduce((total, each) => total + digitsOf(Math.abs(each.coefficient / pivot.coefficient)), 0) -
        Number(isConstant(pivot)) / 2;
      const { coefficient } = inner.reduce((best, each) => (costOf(each) < costOf(best) ? each : best));
      // −(a − b) becomes b − a.
      const isMixed = inner.some((each) => each.coefficient * coefficient < 0);
      const sign =
        isMixed && Math.abs(power % 2) === 1 ? Math.sign(term.coefficient) : Math.sign(coefficient);
      const scale = Math.abs(coefficient) * (Number.isInteger(power) ? sign : 1);
      for (const each of inner) each.coefficient /= scale;
      term.coefficient *= scale ** power;
    }
  }
}

/** Multiplies each sum in brackets by the inputs that its terms divide by: (x/z + 1) becomes (x + z) / z. */
function withoutFractions(fitted: Sum, language: Language): Sum {
  const sum = copySum(fitted);
  for (const { term } of sitesOf(sum)) {
    for (const {
      operands: [inner],
      power,
    } of term.factors.filter(isBracket)) {
      const divisors = inner.flatMap(({ factors }) =>
        factors.filter((each) => isInput(each) && each.power < 0),
      );
      for (const { column, power: least } of divisors) {
        if (!(language.columns[column].least > 0 && Number.isInteger(2 * least * power))) continue;
        for (const each of inner) each.factors.push(input(column, -least));
        term.factors.push(input(column, least * power));
      }
    }
  }
  return simplify(sum, language);
}

/** sin(−x) becomes −sin(x), and cos(−x) becomes cos(x). */
function normaliseWaves(sum: Sum): void {
  for (const { term } of sitesOf(sum)) {
    for (const {
      name,
      operands: [inner],
      power,
    } of term.factors) {
      const isWave = name === "cos" || (name === "sin" && Number.isInteger(power));
      if (!isWave || inner.some((each) => each.coefficient > 0 && !isConstant(each))) continue;
      for (const each of inner) each.coefficient *= -1;
      if (name === "sin") term.coefficient *= (-1) ** power;
    }
  }
}

/** Pins one constant after another at the roundest value that the fit allows, and fits the others again each time. */
function pinConstants(
  sum: Sum,
  sample: Sample,
  pinned: Set<Constant>,
  fewestDigits: number,
  mostDigits: number,
): void {
  const rows = sample.target.length;
  const fit = new Fit(sum, sample, pinned).start().improve(REFIT);
  let { constants, loss } = fit;
  let leeways = fit.leeways();
  const variance = Math.max((loss * rows) / (rows - constants.length), exactLoss(sample) * rows);

  const tryValue = (constant: Constant, value: number, errors: number): void => {
    const allowance = errors ** 2 * variance;
    if (
      Math.abs(value - readConstant(constant)) >
      Math.sqrt(allowance) * leeways[constants.indexOf(constant)]
    )
      return;
    const before = constants.map(readConstant);
    setConstant(constant, value);
    const trial = new Fit(sum, sample, pinned.add(constant)).resume().improve(REFIT);
    if ((trial.loss - loss) * rows <= allowance) {
      ({ constants, loss } = trial);
      leeways = trial.leeways();
    } else {
      pinned.delete(constant);
      for (const [k, each] of constants.entries()) setConstant(each, before[k]);
    }
  };

  // Constant terms come last, so that f(x − 1.5) is preferred to 1.5·f(0.667·x − 1) where both fit.
  const placeOf = (constant: Constant): number => Number("factors" in constant && isConstant(constant));
  // −1 digits stands for 0, and no digits for ±1.
  for (let digits = fewestDigits; digits <= mostDigits; digits++) {
    for (const constant of constants.toReversed().sort((a, b) => placeOf(a) - placeOf(b))) {
      const value = readConstant(constant);
      if (digits > 0) tryValue(constant, Number(value.toPrecision(digits)), ROUNDING_ERRORS);
      else tryValue(constant, digits < 0 ? 0 : Math.sign(value), LOSING_ERRORS);
    }
  }
}

/** The formula without the terms that the rows do not support, and with its constants as short as they allow. */
export function rounded(fitted: Sum, sample: Sample): Sum {
  const { language } = sample.table;
  let sum = copySum(fitted);
  for (let before = Infinity; complexityOf(sum) < before; sum = simplify(sum, language)) {
    before = complexityOf(sum);
    pinConstants(sum, sample, new Set(), -1, -1);
  }
  const cleared = withoutFractions(sum, language);
  if (writeSum(cleared, language).tree.length <= writeSum(sum, language).tree.length) sum = cleared;
  normaliseWaves(sum);
  normaliseBrackets(sum);
  const units = sitesOf(sum).filter(({ term }) => Math.abs(term.coefficient) === 1);
  pinConstants(sum, sample, new Set(units.map(({ term }) => term)), 0, MOST_DIGITS);
  return simplify(sum, language);
}
