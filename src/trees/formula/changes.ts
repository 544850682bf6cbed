import { tabulate } from "../../support/lists.js";
import {
  BRACKET_POWERS,
  drawInput,
  drawPower,
  drawSign,
  drawTerm,
  type Edit,
  enclose,
  INPUT_POWERS,
  join,
  keepingSize,
  loosen,
  multiplyBy,
  sizeOf,
} from "./edit.js";
import { mostPromisingProduct, mostPromisingWave } from "./screening.js";
import {
  bracket,
  call,
  copyFactor,
  copySum,
  copyTerm,
  type Factor,
  haveSameBase,
  input,
  isBracket,
  isConstant,
  isInput,
  type Site,
  type Sum,
  sitesOf,
  type Term,
  termOf,
} from "./sum.js";

/** The share of changes that are guided by the formula's errors. The others are blind. */
const SCREENED_CHANCE = 0.5;
/** A screened term starts at this share of its sum. */
const SCREENED_SHARE = 0.03;

type Change = (site: Site, edit: Edit) => void;

/** Puts something else in place of one of the term's factors. */
function replacing(replace: (factor: Factor, edit: Edit) => Factor[]): Change {
  return ({ term }, edit) => {
    if (isConstant(term)) return;
    const place = edit.random.below(term.factors.length);
    keepingSize(term, edit, () => term.factors.splice(place, 1, ...replace(term.factors[place], edit)));
  };
}

const addTerm: Change = ({ sum }, edit) =>
  join(sum, edit.random.chance(0.15) ? termOf(1) : drawTerm(edit), edit);
const addEnclosed: Change = ({ sum }, edit) => join(sum, termOf(1, enclose([drawTerm(edit)], edit)), edit);
const removeTerm: Change = ({ sum, term }) => sum.length > 1 && sum.splice(sum.indexOf(term), 1);
const timesInput: Change = ({ term }, edit) => multiplyBy(term, [drawInput(edit)], edit);
const timesEnclosed: Change = ({ term }, edit) => multiplyBy(term, [enclose([drawTerm(edit)], edit)], edit);
const fitPowers: Change = ({ term }, edit) => loosen(term, edit);
const removeFactor = replacing(() => []);

const changePower = replacing((factor, edit) => {
  const { random } = edit;
  const stepped = Math.round(factor.power) + drawSign(random);
  return [{ ...factor, power: random.chance(0.5) ? stepped : drawPower(INPUT_POWERS, true, edit) }];
});

/** Another input in place of an input, or another function of the same operand. */
const changeBase = replacing((factor, edit) => {
  const { random, language } = edit;
  if (isInput(factor)) return [input(random.below(language.columns.length), factor.power)];
  return [enclose(random.pick(factor.operands), edit)];
});

/** f(x) becomes x. */
const unwrap = replacing((factor, { random }) => [
  isInput(factor) ? factor : bracket(random.pick(factor.operands)),
]);

/** x becomes x + c or x + c·z, under the same power. */
const growFactor = replacing((factor, edit) => {
  const sum = [termOf(1, { ...factor, power: 1 })];
  join(sum, edit.random.chance(0.4) ? termOf(1) : drawTerm(edit), edit);
  return [bracket(sum, factor.power)];
});

/** Some of a term's factors become the operand of a function: x · z² / w may become x · f(z² / w), or x / f(w / z²). */
const encloseFactors: Change = ({ term }, edit) => {
  const { random } = edit;
  const share = random.pick([0.5, 1]);
  const taken = term.factors.filter(() => random.chance(share));
  if (taken.length === 0) return;
  const { power } = random.pick(taken);
  const outer = random.pick([1, power]);
  const factor = enclose([termOf(1, ...taken.map((each) => ({ ...each, power: each.power / outer })))], edit);
  if (!isBracket(factor) && random.chance(0.3)) factor.power = outer;
  keepingSize(term, edit, () => {
    term.factors = [...term.factors.filter((each) => !taken.includes(each)), factor];
  });
};

/** The whole sum becomes the operand of a function. */
const encloseAll: Change = ({ sum }, edit) => {
  const factor = enclose(copySum(sum), edit);
  const whole = termOf(1, bracket(sum.splice(0)));
  sum.push(whole);
  keepingSize(whole, edit, () => whole.factors.fill(factor));
};

/** Multiplies the whole sum by one factor. */
const timesAll: Change = ({ sum }, edit) => {
  const factor = edit.random.chance(0.5) ? drawInput(edit) : enclose([drawTerm(edit)], edit);
  const whole = termOf(1, bracket(sum.splice(0)));
  sum.push(whole);
  multiplyBy(whole, [factor], edit);
};

/** Adds a copy of the term with one input in place of another, for laws that treat their inputs alike. */
const mirrorTerm: Change = ({ sum, term }, edit) => {
  const copy = copyTerm(term);
  const inputs = sitesOf([copy]).flatMap((site) => site.term.factors.filter(isInput));
  if (inputs.length === 0) return;
  const [from, to] = [edit.random.pick(inputs).column, edit.random.below(edit.language.columns.length)];
  for (const each of inputs)
    each.column = each.column === from ? to : each.column === to ? from : each.column;
  join(sum, copy, edit);
};

/** a·x + b·x·z becomes x·(a + b·z). */
const factorOut: Change = ({ sum, term }, { random }) => {
  const other = random.pick(sum);
  const common = term.factors.filter((one) => other.factors.some((each) => haveSameBase(one, each)));
  if (other === term || common.length === 0) return;
  const rest = (each: Term): Term =>
    termOf(each.coefficient, ...each.factors, ...common.map((one) => ({ ...one, power: -one.power })));
  sum[sum.indexOf(term)] = termOf(1, ...common, bracket([rest(term), rest(other)]));
  sum.splice(sum.indexOf(other), 1);
};

/** Moves one of the term's factors into its brackets, or multiplies the brackets out. */
const multiplyOut: Change = ({ term }, { random }) => {
  const inner = term.factors.find(isBracket);
  if (!inner) return;
  const moved = term.factors.filter((each) => each !== inner && (inner.power === 1 || random.chance(0.5)));
  term.factors = term.factors.filter((each) => !moved.includes(each));
  for (const each of inner.operands[0])
    each.factors.push(...moved.map((one) => ({ ...one, power: one.power / inner.power })));
};

/** z·(1 + x/z) becomes z + x, and the reverse: an input of one term in brackets moves out of them. */
const rebalance: Change = ({ term }, { random }) => {
  const brackets = term.factors.filter(isBracket);
  if (brackets.length === 0) return;
  const {
    operands: [inner],
    power,
  } = random.pick(brackets);
  const moved = random.pick(inner).factors.filter(() => random.chance(0.6));
  for (const each of inner) each.factors.push(...moved.map((one) => ({ ...one, power: -one.power })));
  term.factors.push(...moved.map((one) => ({ ...one, power: one.power * power })));
};

/** Gives a term that was screened a small coefficient, so that the fit starts near the parent's. */
function startSmall(term: Term, sum: Sum, edit: Edit): void {
  term.coefficient = (SCREENED_SHARE * sizeOf(sum, edit)) / sizeOf([{ ...term, coefficient: 1 }], edit);
}

/** Chooses a term's inputs anew, by screening. It may keep its functions and brackets. */
const exchangeScreened: Change = ({ sum, term }, edit) => {
  if (sum.length === 1) return;
  term.coefficient = 0;
  term.factors = edit.random.chance(0.5) ? term.factors.filter((each) => !isInput(each)) : [];
  term.factors.push(...mostPromisingProduct(term, edit));
  startSmall(term, sum, edit);
};

const addScreened: Change = ({ sum, term }, edit) => {
  sum.push(copyTerm(term));
  exchangeScreened({ sum, term }, edit);
};

/** To first order, exp(c·p) and every power of 1 + c·p change a term alike, so one screening of p serves them all. */
const timesScreened: Change = ({ term }, edit) => {
  const product = termOf(1, ...mostPromisingProduct(term, edit));
  startSmall(product, [termOf(1)], edit);
  const isExponential = edit.language.functions.has("exp") && edit.random.chance(0.25);
  term.factors.push(
    isExponential
      ? call("exp", [[product]])
      : bracket([termOf(1), product], drawPower(BRACKET_POWERS, true, edit)),
  );
};

const timesAllScreened: Change = ({ sum }, edit) => {
  const whole = termOf(1, bracket(sum.splice(0)));
  sum.push(whole);
  timesScreened({ sum, term: whole }, edit);
};

const addWave: Change = ({ sum, term }, edit) => {
  const { random, language } = edit;
  const name = ["sin", "cos"].find((each) => language.functions.has(each));
  if (!name) return;
  const added = termOf(0, ...term.factors.filter(() => random.chance(0.5)).map(copyFactor));
  const phase = random.chance(0.5) ? termOf(1, input(random.below(language.columns.length))) : drawTerm(edit);
  sum.push(added);
  const angle = mostPromisingWave(added, phase, edit);
  added.factors.push(call(name, [name === "sin" ? angle : [...angle, termOf(-Math.PI / 2)]]));
  startSmall(added, sum, edit);
};

const repeated = (times: number, ...changes: Change[]): Change[] => tabulate(times, () => changes).flat();

// Each list holds a change as many times as its share of the draws.
const BLIND = [
  ...repeated(4, addTerm, removeTerm, timesInput, timesEnclosed, removeFactor, encloseFactors),
  ...repeated(3, fitPowers, changePower, changeBase),
  ...repeated(2, addEnclosed, unwrap, growFactor, rebalance),
  ...repeated(1, encloseAll, timesAll, mirrorTerm, factorOut, multiplyOut),
];
const SCREENED = [...repeated(2, addScreened, exchangeScreened, timesScreened), timesAllScreened, addWave];

/** Makes one change at a random place. The formula needs simplifying afterwards. */
export function change(edit: Edit, mayScreen: boolean): void {
  const { random, root } = edit;
  random.pick(mayScreen && random.chance(SCREENED_CHANCE) ? SCREENED : BLIND)(
    random.pick(sitesOf(root)),
    edit,
  );
}

/** The crossover: one of the donor's terms joins a sum, or one of its factors joins a term. */
export function borrow(donor: Sum, edit: Edit): void {
  const { random, root } = edit;
  const gift = copyTerm(random.pick(random.chance(0.5) ? donor : sitesOf(donor).map(({ term }) => term)));
  const { sum, term } = random.pick(sitesOf(root));
  if (isConstant(gift) || random.chance(0.5)) join(random.chance(0.5) ? root : sum, gift, edit);
  else multiplyBy(term, [random.pick(gift.factors)], edit);
}

/** A first formula: one term, which may have a function or brackets among its factors, and perhaps a constant. */
export function found(edit: Edit): Sum {
  const term = drawTerm(edit);
  if (edit.random.chance(0.5)) term.factors.push(enclose([drawTerm(edit)], edit));
  return edit.random.chance(0.5) ? [term] : [term, termOf(1)];
}
