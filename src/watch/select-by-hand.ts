import type { Context } from "../core/context.js";
import type { Goal, Member } from "../core/members.js";
import type { PlainScaling, Reduction, Selection } from "../core/operators.js";
import type { Odds, Witness } from "../core/witness.js";
import { scaledSelection } from "../fitness/scaled-selection.js";
import { checkOperator } from "../operators/check.js";
import type { Random, Seed } from "../random/random.js";
import { winnerOf } from "../selection/tournament.js";
import { Wheel } from "../selection/wheel.js";
import { MAX_POPULATION } from "../support/limits.js";
import { checkInteger, checkNumber, checkOptions, isObject, items, refuse } from "../support/validate.js";
import { contextOf, memberOf, readGenes, readIntegers } from "./by-hand.js";
import { chancesOf } from "./chances.js";

/**
 * A member as {@link selectByHand} and {@link reduceByHand} take it: its score alone, or an object that has it.
 * Only sharing reads the genome.
 * @category Watching
 */
export type PlainMember =
  | number
  | {
      /** Its score. */
      readonly fitness: number;
      /** An array of numbers, or a text of digits. */
      readonly genome?: string | readonly number[];
    };

/**
 * Options of {@link selectByHand}.
 * @category Watching
 */
export interface SelectByHandOptions {
  /**
   * Where the wheel stops at each spin, from 0 up to but not including 1. Universal sampling takes one spin, and
   * remainder sampling one for each place that is left. Rank and tournament selection have no wheel of their own,
   * so they get one whose slots are their chances.
   */
  readonly spins?: readonly number[];
  /** For a tournament: the positions of the members that meet in each. */
  readonly entrants?: readonly (readonly number[])[];
  /** How many parents to pick. Default: one for each tournament in `entrants`, or else for each member. */
  readonly count?: number;
  /** Rescales or shares the scores first, as the run's option does. */
  readonly scaling?:
    | PlainScaling<readonly number[], readonly number[]>
    | readonly PlainScaling<readonly number[], readonly number[]>[];
  /** Which way the scores are better. Default `"maximize"`. */
  readonly goal?: Goal;
  /** Decides whatever you do not choose. Default 0. */
  readonly seed?: Seed;
}

/**
 * Options of {@link reduceByHand}.
 * @category Watching
 */
export interface ReduceByHandOptions extends Pick<SelectByHandOptions, "goal" | "seed"> {
  /** For {@link modGaReduction}: the positions of the parents that mated. Default: none. */
  readonly mated?: readonly number[];
}

function readMembers(name: string, given: unknown, birth = 0): Member<readonly number[]>[] {
  if (items(name, given).length === 0) refuse(name, "an array of at least one member", given);
  return Array.from(given as unknown[], (member, i) => {
    const { fitness, genome } = isObject(member) ? member : { fitness: member, genome: undefined };
    if (typeof fitness !== "number" || Number.isNaN(fitness))
      refuse(`${name}[${i}]`, "a score, or an object with a fitness", member);
    return memberOf(genome === undefined ? [] : readGenes(`${name}[${i}].genome`, genome), fitness, birth);
  });
}

function readSpins(given: unknown): number[] {
  return Array.from(items("selectByHand: spins", given), (spin, i) => {
    const name = `selectByHand: spins[${i}]`;
    return checkNumber(name, spin, 0, 1) < 1 ? (spin as number) : refuse(name, "below 1", spin);
  });
}

/** A wheel is spun by `next` alone. Every other draw, such as a shuffle, still comes from the stream. */
function withSpins(stream: Random, next: () => number): Random {
  return new Proxy(stream, {
    get: (_, method: keyof Random) => (method === "next" ? next : stream[method].bind(stream)),
  });
}

/** Notes how a selection weighs the members, which may have been scaled. */
class Scales implements Witness {
  reading?: { population: readonly Member[]; odds: Odds; compare: Context["compare"] };
  readonly choose: Witness["choose"] = (_name, drawn) => drawn;

  weighed(population: readonly Member[], odds: Odds, compare: Context["compare"]): void {
    this.reading ??= { population, odds, compare };
  }
}

function holdTournaments(given: unknown, { reading }: Scales, context: Context): number[] {
  if (!reading || !("size" in reading.odds))
    throw new TypeError("selectByHand: only a tournament has entrants.");
  const { population, compare, odds } = reading;
  return Array.from(items("selectByHand: entrants", given), (group, i) => {
    const name = `selectByHand: entrants[${i}]`;
    const size = odds.replacement === false ? Math.min(odds.size, population.length) : odds.size;
    const entrants = readIntegers(name, group, 0, population.length - 1, size);
    return winnerOf(entrants, population, odds.probability ?? 1, { ...context, compare });
  });
}

/**
 * Selects parents from scores of your choosing, with the spins of the wheel or the tournaments that you give.
 * What you leave out is drawn at random.
 *
 * @example
 * ```ts
 * const { chances, picks } = selectByHand(rouletteSelection(), [169, 576, 64, 361], {
 *   spins: [0.58, 0.84, 0.11, 0.43],
 * });
 * console.log(chances); // 0.14…, 0.49…, 0.05…, 0.30…
 * console.log(picks); // 1, 3, 0, 1
 * ```
 * @category Watching
 */
export function selectByHand(
  selection: Selection<readonly number[], readonly number[]>,
  population: readonly PlainMember[],
  options: SelectByHandOptions = {},
): {
  /** For each member, the probability that one pick is that member. Undefined for a selection of your own. */
  chances: number[] | undefined;
  /** The positions of the parents. Consecutive ones would mate. */
  picks: number[];
} {
  checkOptions("selectByHand()", options, ["spins", "entrants", "count", "scaling", "goal", "seed"]);
  checkOperator("selectByHand: the operator", "selection", selection, {});
  const members = readMembers("selectByHand: population", population);
  const count = checkInteger("selectByHand: count", options.count ?? members.length, 1, MAX_POPULATION);
  const scalings = [options.scaling ?? []].flat() as PlainScaling[];
  for (const scaling of scalings) {
    checkOperator("selectByHand: scaling", "scaling", scaling, {});
    const lacking =
      scaling.name === "sharingScaling" ? members.findIndex(({ genome }) => genome.length === 0) : -1;
    if (lacking >= 0)
      refuse(
        `selectByHand: population[${lacking}]`,
        "an object with a genome, for sharing",
        population[lacking],
      );
  }
  if (options.entrants !== undefined && (options.spins ?? options.count) !== undefined)
    throw new TypeError("selectByHand: entrants decide every pick, so spins and count cannot go with them.");

  const spins = options.spins === undefined ? undefined : readSpins(options.spins);
  const plain = contextOf("selectByHand", members, options);
  let spun = 0;
  const witness = new Scales();
  const context = {
    ...plain,
    witness,
    random: withSpins(plain.random, () => spins?.[spun++] ?? plain.random.next()),
  };
  const select =
    scalings.length > 0 ? scaledSelection(selection as Selection, scalings) : (selection as Selection);
  let picks = Array.from(select(members, count, context));
  const { reading } = witness;
  const chances =
    reading && "role" in selection ? chancesOf(reading.population, reading.odds, reading.compare) : undefined;

  if (options.entrants !== undefined) picks = holdTournaments(options.entrants, witness, context);
  else if (spins && reading && !("weights" in reading.odds) && chances) {
    const wheel = new Wheel(chances);
    picks = picks.map(() => wheel.spin(context.random));
  }
  if (spins && spun !== spins.length) {
    throw new RangeError(
      `selectByHand: picking ${count} parents takes ${spun} spins, but got ${spins.length}. Change spins or count.`,
    );
  }
  return { chances, picks };
}

/**
 * Applies a reduction to parents and children of your choosing, and returns those that form the next population.
 * It is as large as the list of parents.
 *
 * @example
 * ```ts
 * reduceByHand(suzukiReduction(), [169, 576, 64, 361], [729, 256, 784]); // 576, 729, 256, 784
 * ```
 * @category Watching
 */
export function reduceByHand<M extends PlainMember>(
  reduction: Reduction<readonly number[], readonly number[]>,
  parents: readonly M[],
  children: readonly M[],
  options: ReduceByHandOptions = {},
): M[] {
  checkOptions("reduceByHand()", options, ["mated", "goal", "seed"]);
  checkOperator("reduceByHand: the operator", "reduction", reduction, {});
  const population = readMembers("reduceByHand: parents", parents);
  const pool = [...population, ...readMembers("reduceByHand: children", children, 1)];
  const mated = readIntegers("reduceByHand: mated", options.mated ?? [], 0, population.length - 1);
  const context = { ...contextOf("reduceByHand", population, options), mated };
  const given = new Map([...parents, ...children].map((member, i) => [pool[i], member]));
  return (reduction as Reduction)(pool, population.length, context).map((member) => given.get(member) as M);
}
