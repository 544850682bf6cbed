// The parts that a change adds to a formula: how they are drawn, and how their constants are sized.
import type { Random } from "../../random/random.js";
import { tabulate } from "../../support/lists.js";
import { deviationOf, meanOf, rootMeanSquare } from "./data.js";
import type { Language } from "./language.js";
import type { Sample } from "./least-squares.js";
import {
  bracket,
  call,
  copyFactor,
  type Factor,
  hasFittedPower,
  input,
  isBracket,
  isConstant,
  isInput,
  type Sum,
  sitesOf,
  type Term,
  termOf,
} from "./sum.js";
import type { Table } from "./table.js";

/** Powers to draw, the commoner in known laws more often. */
export const INPUT_POWERS = [1, 1, 1, 1, -1, -1, 2, 2, -2, 0.5, -0.5, 3];
export const BRACKET_POWERS = [-1, -1, -1, 1, 1, 2, 0.5, -0.5, -2];
/** Higher powers fit single rows more often than laws. */
const MOST_POWER = 8;
/** Added to a power, this changes little but makes it one to fit. */
const LOOSENESS = 0.01;
/** How many inputs may join a term whose powers are fitted. Each makes the fit dearer. */
const MOST_JOINING = 6;
/** A new function's operand varies by about this much: from nearly a straight line to a few turns of a wave. */
const OPERAND_SPREAD = [0.3, 6] as const;
/** A new term starts at about this share of its sum, so that the fit starts near the parent's. */
const NEW_TERM_SHARE = [0.03, 1] as const;
/** Laws in natural units often have a coefficient of 1. It is tried this often, if within this ratio of the size wanted. */
const NATURAL_CHANCE = 0.3;
const NATURAL_RATIO = 8;

/** A formula that is being changed in place. */
export interface Edit {
  readonly root: Sum;
  readonly random: Random;
  readonly language: Language;
  /** A few rows, enough to tell how large a term is. New constants are sized by it, so units do not matter. */
  readonly glimpse: Table;
  readonly sample: Sample;
}

const drawBetween = ([low, high]: readonly [number, number], random: Random): number =>
  low * (high / low) ** random.next();
export const drawSign = (random: Random): number => (random.chance(0.5) ? 1 : -1);
export const sizeOf = (sum: Sum, { glimpse }: Edit): number => rootMeanSquare(glimpse.valuesOf(sum));

function allowsPower(power: number, { canDivide, hasRoots }: Language): boolean {
  return (
    Math.abs(power) <= MOST_POWER && (power >= 0 || canDivide) && (hasRoots || !Number.isInteger(power + 0.5))
  );
}

/** Whether the formula has only powers that the user allows. A fitted one may still be rounded to such. */
export function isAllowed(sum: Sum, language: Language): boolean {
  return sitesOf(sum).every(({ term }) => term.factors.every(({ power }) => allowsPower(power, language)));
}

export function drawPower(powers: readonly number[], mayBeRoot: boolean, { random, language }: Edit): number {
  for (;;) {
    const power = random.pick(powers);
    if (allowsPower(power, language) && (mayBeRoot || Number.isInteger(power))) return power;
  }
}

export function drawInput(edit: Edit): Factor {
  const { columns } = edit.language;
  const column = edit.random.below(columns.length);
  return input(column, drawPower(INPUT_POWERS, columns[column].least >= 0, edit));
}

/** Frees the powers of a term's inputs, and lets others join with a power near 0, so that the fit finds a product. */
export function loosen(term: Term, { random, language: { columns } }: Edit): void {
  for (const factor of term.factors) {
    const isFreed = isInput(factor)
      ? columns[factor.column].least >= 0
      : isBracket(factor) && random.chance(0.5);
    if (isFreed) factor.power += LOOSENESS;
  }
  for (const [column, { least }] of columns.entries()) {
    const isAbsent = term.factors.every((factor) => factor.column !== column);
    if (least > 0 && isAbsent && random.chance(MOST_JOINING / columns.length))
      term.factors.push(input(column, LOOSENESS));
  }
}

/** A product of a few inputs, or a variation on a term that the formula has already. */
export function drawTerm(edit: Edit): Term {
  const { random, root } = edit;
  const term = termOf(1);
  if (random.chance(0.3)) {
    const { factors } = random.pick(sitesOf(root)).term;
    term.factors = factors.filter(() => random.chance(0.8)).map(copyFactor);
    const power = random.pick([1, 1, 1, -1, -1, 2]);
    for (const factor of term.factors) factor.power *= power;
  }
  while (isConstant(term) || random.chance(0.35)) term.factors.push(drawInput(edit));
  if (random.chance(0.1)) return termOf(1, enclose([term], edit));
  if (random.chance(0.2)) loosen(term, edit);
  return term;
}

/** Multiplies the terms by `ratio`, or sometimes leaves them as they are. */
function rescale(sum: Sum, ratio: number, { random }: Edit): void {
  if (!(Math.abs(ratio) > 0 && Math.abs(ratio) < Infinity)) return;
  if (Math.abs(Math.log(Math.abs(ratio))) < Math.log(NATURAL_RATIO) && random.chance(NATURAL_CHANCE)) return;
  for (const term of sum) term.coefficient *= ratio;
}

/** Changes a term's factors, and then its coefficient so that it is as large as before. */
export function keepingSize(term: Term, edit: Edit, change: () => void): void {
  // The outermost coefficients are solved exactly, whatever they were.
  const before = edit.root.includes(term) ? undefined : sizeOf([term], edit);
  change();
  if (before !== undefined) rescale([term], before / sizeOf([term], edit), edit);
}

export function join(sum: Sum, term: Term, edit: Edit): void {
  const { random, root } = edit;
  term.coefficient = drawSign(random);
  if (sum !== root)
    rescale([term], (drawBetween(NEW_TERM_SHARE, random) * sizeOf(sum, edit)) / sizeOf([term], edit), edit);
  sum.push(term);
}

/** A function of the sum, or a power of it. Half of them get a constant term too. */
export function enclose(sum: Sum, edit: Edit): Factor {
  const { random, language, glimpse } = edit;
  const names = [...language.functions.keys()];
  if (names.length === 0 || random.chance(0.45)) {
    if (sum.length === 1 || random.chance(0.3)) {
      const constant = drawSign(random) * sizeOf(sum, edit) * drawBetween([0.5, 10], random);
      sum.push(termOf(random.chance(0.3) ? -meanOf(glimpse.valuesOf(sum)) : constant));
    }
    const mean = meanOf(glimpse.valuesOf(sum));
    for (const term of sum) term.coefficient *= mean < 0 ? -1 : 1;
    return bracket(sum, drawPower(BRACKET_POWERS, true, edit));
  }
  const name = random.pick(names);
  const operands = tabulate(language.functions.get(name)?.length ?? 1, (k) =>
    k === 0 ? sum : [drawTerm(edit)],
  );
  for (const operand of operands) {
    rescale(operand, drawBetween(OPERAND_SPREAD, random) / deviationOf(glimpse.valuesOf(operand)), edit);
    if (name === "exp" && random.chance(0.6)) for (const term of operand) term.coefficient *= -1;
    if (random.chance(0.4)) operand.push(termOf(random.chance(0.5) ? 1 : -meanOf(glimpse.valuesOf(operand))));
  }
  return call(name, random.shuffle(operands));
}

export const multiplyBy = (term: Term, factors: Factor[], edit: Edit): void =>
  keepingSize(term, edit, () => term.factors.push(...factors));

/** Rounds the fitted powers that are within `reach` of a whole or half one, and tells whether there were any. */
export function roundPowers(reach: number, edit: Edit): boolean {
  const { root, language } = edit;
  const nearest = (power: number): number => {
    // Whole powers are commoner than half ones, so they get the wider share.
    const isHalf = language.hasRoots && Math.abs(power - Math.round(power)) > 1 / 3;
    return isHalf ? Math.floor(power) + 0.5 : Math.round(power);
  };
  const isNear = (factor: Factor): boolean =>
    hasFittedPower(factor) && Math.abs(nearest(factor.power) - factor.power) <= reach;
  const sites = sitesOf(root).filter(({ term }) => term.factors.some(isNear));
  for (const { term } of sites.reverse()) {
    keepingSize(term, edit, () => {
      for (const factor of term.factors.filter(isNear)) factor.power = nearest(factor.power);
    });
  }
  return sites.length > 0;
}
