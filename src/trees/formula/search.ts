import type { Context } from "../../core/context.js";
import type { Member } from "../../core/members.js";
import type { Crossover, Mutation, Reduction, Selection } from "../../core/operators.js";
import type { EvolveOptions } from "../../run/options.js";
import { tabulate } from "../../support/lists.js";
import { borrow, change, found } from "./changes.js";
import { type Edit, isAllowed, roundPowers } from "./edit.js";
import { descriptionLength, exactLoss } from "./evidence.js";
import { type Effort, Fit, type Sample } from "./least-squares.js";
import { simplify } from "./simplify.js";
import { complexityOf, copySum, isInput, type Sum, shapeOf, sitesOf, termOf } from "./sum.js";
import { Table } from "./table.js";

const POPULATION = 100;
const CHILDREN = 60;
const CROSSOVER_RATE = 0.15;
/** The chance of one more change in the same child. */
const FURTHER_CHANGE = 0.25;
/** The generations of the first attempt. Each attempt starts from nothing, and is this many times as long as the last. */
const FIRST_ATTEMPT = 50;
const ATTEMPT_GROWTH = 1.3;
/** Formulas may be this complex when an attempt begins, and each generation allows this much more, up to a limit. */
const FIRST_COMPLEXITY = 16;
const COMPLEXITY_PER_GENERATION = 0.3;
const MOST_COMPLEXITY = 60;
/** The way from an exact formula to a simpler one may lead through one that is this much more complex. */
const DETOUR = 3;
/** A shape with constants inside functions may be fitted this many times in an attempt, from different starts. */
const FITS_PER_SHAPE = 3;
/** Tries at a new child before a fresh formula takes its place. Only the first few may use screening, which is dear. */
const TRIES = 30;
const SCREENED_TRIES = 2;
const QUICK_FIT: Effort = { steps: 12, failures: 3, leastGain: 0.03 };
/** The share of children that may keep fitted powers, and how near a whole or half power is rounded even then. */
const FITTED_POWER_SHARE = 0.25;
const NEAR_POWER = 0.06;
/** A pole between rows multiplies the loss by only this much, as such a formula may lead to a good one. */
const POLE_PENALTY = 4;
const GLIMPSE_ROWS = 12;
/** Fits whose losses differ by less than this share are taken to be one function, written in two ways. */
export const SAME_LOSS = 1e-3;

/** The genome: a formula, and how it fared once its constants were fitted. */
export interface Draft {
  readonly sum: Sum;
  readonly attempt: number;
  readonly complexity: number;
  /** Infinity until it has been fitted, and if it has no value in some row. */
  readonly loss: number;
  readonly isExact: boolean;
  /** Its description length. */
  readonly length: number;
  /** The root of the mean squared error, without weights. */
  readonly error: number;
  /** Which kinds of factor it has, and whether it has one term, two or more. */
  readonly family: string;
}

function familyOf(sum: Sum): string {
  const factors = sitesOf(sum).flatMap(({ term }) => term.factors.filter((factor) => !isInput(factor)));
  const kinds = factors.map(({ name, power }) => (name === "cos" ? "sin" : name || (power < 0 ? "/" : "*")));
  return [Math.min(sum.length, 3), ...new Set(kinds.sort())].join();
}

function unfitted(sum: Sum, attempt: number): Draft {
  const complexity = complexityOf(sum);
  return {
    sum,
    attempt,
    complexity,
    loss: Infinity,
    isExact: false,
    length: Infinity,
    error: Infinity,
    family: "",
  };
}

/** The attempt under way, and the complexity that it allows by now. An attempt that has an exact fit never ends. */
function stageOf({ generation, population }: Context<Draft>): { attempt: number; limit: number } {
  const leader = population[0]?.genome;
  if (leader?.isExact) return { attempt: leader.attempt, limit: leader.complexity + DETOUR };
  let [attempt, age] = [0, generation];
  for (let span = FIRST_ATTEMPT; age >= span; span *= ATTEMPT_GROWTH)
    [attempt, age] = [attempt + 1, age - span];
  return { attempt, limit: Math.min(MOST_COMPLEXITY, FIRST_COMPLEXITY + COMPLEXITY_PER_GENERATION * age) };
}

/**
 * Orders members by how many others are both as simple and better (Fonseca and Fleming's rank). Those of its own
 * family count in full and the rest by their logarithm, so that a poor start on the right kind of formula survives.
 */
function byDominance<M extends Member<Draft>>(members: readonly M[]): M[] {
  const better: Draft[] = [];
  const rankOf = (draft: Draft): number => {
    let [all, kin] = [0, 0];
    for (const other of better) {
      if (Math.abs(other.loss - draft.loss) <= SAME_LOSS * draft.loss) return members.length;
      if (other.complexity > draft.complexity) continue;
      all++;
      if (other.family === draft.family) kin++;
    }
    better.push(draft);
    return kin + Math.log2(1 + all);
  };
  return members
    .toSorted((a, b) => a.genome.length - b.genome.length || 0)
    .map((member) => ({ member, rank: rankOf(member.genome) }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ member }) => member);
}

/** The population stands best first, so the lower of two places wins. An exact formula gets half of the turns. */
const selection: Selection<Draft, Draft> = (population, count, { random }) =>
  tabulate(count, () =>
    population[0].genome.isExact && random.chance(0.5)
      ? 0
      : Math.min(random.below(population.length), random.below(population.length)),
  );

const reduction: Reduction<Draft, Draft> = (pool, count, context) => {
  const { attempt } = stageOf(context);
  const isCurrent = ({ genome }: Member<Draft>): boolean => genome.attempt === attempt;
  return [...byDominance(pool.filter(isCurrent)), ...pool.filter((member) => !isCurrent(member))].slice(
    0,
    count,
  );
};

/**
 * Genetic programming with fitted constants, as options for `evolve`. Attempts take turns with the samples. The fitness
 * is a formula's error, which only the stop rules read.
 */
export function formulaSearch(samples: readonly Sample[]): EvolveOptions<Draft> {
  const { language } = samples[0].table;
  const glimpse = Table.first(GLIMPSE_ROWS, language);
  const floors = samples.map(exactLoss);
  const editOf = (root: Sum, attempt: number, { random }: Context): Edit => ({
    root,
    random,
    language,
    glimpse,
    sample: samples[attempt % samples.length],
  });
  const tidy = (sum: Sum): Sum => {
    const simple = simplify(sum, language);
    return simple.length > 0 ? simple : [termOf(1)];
  };

  const create = (context: Context): Draft => {
    const { attempt } = stageOf(context as Context<Draft>);
    return unfitted(tidy(found(editOf([termOf(1)], attempt, context))), attempt);
  };

  const crossover: Crossover<Draft> = ([{ genome }, mate], context) => {
    const sum = copySum(genome.sum);
    borrow(mate.genome.sum, editOf(sum, genome.attempt, context));
    return [unfitted(tidy(sum), genome.attempt)];
  };

  const mutation: Mutation<Draft> = (parent, context) => {
    const { attempt, limit } = stageOf(context);
    if (parent.attempt !== attempt) return create(context);
    const tried = context.memory("formula shapes", () => ({ attempt, fits: new Map<number, number>() }));
    if (tried.attempt !== attempt) Object.assign(tried, { attempt, fits: new Map() });
    const changed = (sum: Sum, mayScreen: boolean): Sum => {
      change(editOf(sum, attempt, context), mayScreen);
      return context.random.chance(FURTHER_CHANGE) ? changed(tidy(sum), mayScreen) : tidy(sum);
    };
    for (let tries = 0; tries < TRIES; tries++) {
      // A child of the crossover has not been fitted, and may be new as it stands.
      const isCrossed = tries === 0 && parent.loss === Infinity;
      const sum = isCrossed ? parent.sum : changed(copySum(parent.sum), tries < SCREENED_TRIES);
      const shape = shapeOf(sum);
      const fits = tried.fits.get(shape) ?? 0;
      const isSpent = fits >= (sum.every(({ factors }) => factors.every(isInput)) ? 1 : FITS_PER_SHAPE);
      if (isSpent || complexityOf(sum) > limit || !isAllowed(sum, language)) continue;
      tried.fits.set(shape, fits + 1);
      return unfitted(sum, attempt);
    }
    return create(context);
  };

  /** The fitted constants go into the genome, so a child's fit starts from its parent's. */
  const fitConstants: Mutation<Draft> = (draft, context) => {
    const { attempt } = draft;
    const edit = editOf(copySum(draft.sum), attempt, context);
    let sum = edit.root;
    let fit = new Fit(sum, edit.sample).start().improve(QUICK_FIT);
    const reach = language.fitsPowers && context.random.chance(FITTED_POWER_SHARE) ? NEAR_POWER : Infinity;
    if (fit.loss < Infinity && roundPowers(reach, edit)) {
      sum = tidy(sum);
      fit = new Fit(sum, edit.sample).start().improve(QUICK_FIT);
    }
    if (fit.loss === Infinity || !isAllowed(sum, language)) return draft;
    const [complexity, floor] = [complexityOf(sum), floors[attempt % samples.length]];
    const isExact = fit.loss <= floor;
    const loss = isExact ? floor : fit.loss * (fit.hasPole ? POLE_PENALTY : 1);
    const length = descriptionLength(loss, complexity, fit);
    return { sum, attempt, complexity, loss, isExact, length, error: fit.error, family: familyOf(sum) };
  };

  return {
    encoding: { name: "formulas", create },
    minimize: ({ error }) => error,
    populationSize: POPULATION,
    childCount: CHILDREN,
    selection,
    crossover: Object.assign(crossover, { childCount: 1 }),
    crossoverRate: CROSSOVER_RATE,
    mutation,
    localSearch: fitConstants,
    reduction,
  };
}
