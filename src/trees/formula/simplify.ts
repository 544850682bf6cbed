import type { Language } from "./language.js";
import {
  areAlike,
  call,
  type Factor,
  haveSameBase,
  isBracket,
  isConstant,
  isInput,
  type Sum,
  type Term,
} from "./sum.js";

/** A wave whose phase is within this many quarter turns of a cosine's is written as a cosine. */
const NEARLY_COSINE = 0.06;

const scale = (sum: Sum, by: number): Sum =>
  sum.map(({ coefficient, factors }) => ({ coefficient: coefficient * by, factors }));

/** Takes whole half turns out of a sine's or a cosine's phase, and changes the term's sign to match. */
function reducePhase(term: Term, wave: Factor, { functions }: Language): void {
  const phase = wave.operands[0].find(isConstant);
  if (!phase || !Number.isInteger(wave.power)) return;
  const quarters = phase.coefficient / (Math.PI / 2) + Number(wave.name === "cos");
  const odd = 2 * Math.floor(quarters / 2) + 1;
  const isCosine =
    functions.has("cos") && (!functions.has("sin") || Math.abs(quarters - odd) < NEARLY_COSINE);
  const taken = isCosine ? odd : 2 * Math.round(quarters / 2);
  phase.coefficient -= (taken - Number(wave.name === "cos")) * (Math.PI / 2);
  if (phase.coefficient === 0) wave.operands[0].splice(wave.operands[0].indexOf(phase), 1);
  wave.name = isCosine ? "cos" : "sin";
  term.coefficient *= (-1) ** (Math.floor(taken / 2) * wave.power);
}

/** Multiplies the term by a factor whose operands are simple already. */
function multiply(term: Term, factor: Factor, language: Language): void {
  const { name, operands, power } = factor;
  const isPositive = (each: Factor): boolean =>
    each.name === "exp" || language.columns[each.column]?.least >= 0;
  if (power === 0) return;
  if (!isInput(factor) && operands.every((sum) => sum.every(isConstant))) {
    const values = operands.map((sum) => sum[0]?.coefficient ?? 0);
    term.coefficient *= (language.functions.get(name)?.(...values) ?? values[0]) ** power;
    return;
  }
  if (isBracket(factor) && operands[0].length === 1) {
    const [{ coefficient, factors }] = operands[0];
    if (Number.isInteger(power) || (coefficient > 0 && factors.every(isPositive))) {
      term.coefficient *= coefficient ** power;
      for (const each of factors) multiply(term, { ...each, power: each.power * power }, language);
      return;
    }
  }
  if (name === "exp") {
    // A term has at most one exponential, with no power and no constant in its exponent.
    const other = term.factors.find((each) => each.name === "exp");
    const exponent = simplify([...(other?.operands[0] ?? []), ...scale(operands[0], power)], language);
    const varying = exponent.filter((each) => !isConstant(each));
    term.coefficient *= Math.exp(exponent.find(isConstant)?.coefficient ?? 0);
    term.factors = term.factors.filter((each) => each !== other);
    if (varying.length > 0) term.factors.push(call("exp", [varying]));
    return;
  }
  if (name === "log" && operands[0].length === 1 && Number.isInteger(power)) {
    // log(x²) becomes 2·log(x).
    const [inner] = operands[0];
    const least = Math.min(...inner.factors.map((each) => Math.abs(each.power)));
    if (inner.factors.every((each) => isPositive(each) && Number.isInteger(each.power / least))) {
      for (const each of inner.factors) each.power /= least;
      inner.coefficient **= 1 / least;
      term.coefficient *= least ** power;
    }
  }
  if (name === "sin" || name === "cos") reducePhase(term, factor, language);
  const same = term.factors.find((each) => haveSameBase(each, factor));
  if (same) same.power += power;
  else term.factors.push(factor);
  if (same?.power === 0) term.factors.splice(term.factors.indexOf(same), 1);
}

function add(sum: Sum, term: Term): void {
  const alike = sum.find((each) => areAlike(each, term));
  if (alike) alike.coefficient += term.coefficient;
  else sum.push(term);
}

/** An equal sum that shares nothing with this one, with constants folded and like terms and factors joined. */
export function simplify(sum: Sum, language: Language): Sum {
  const simple: Sum = [];
  for (const { coefficient, factors } of sum) {
    const term: Term = { coefficient, factors: [] };
    for (const { column, name, operands, power } of factors)
      multiply(
        term,
        { column, name, operands: operands.map((each) => simplify(each, language)), power },
        language,
      );
    const [first] = term.factors;
    if (term.factors.length === 1 && isBracket(first) && first.power === 1) {
      for (const each of scale(first.operands[0], term.coefficient)) add(simple, each);
    } else add(simple, term);
  }
  return simple.filter(({ coefficient }) => coefficient !== 0);
}
