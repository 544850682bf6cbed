import type { Context } from "../core/context.js";
import type { AnyEncoding } from "../core/encoding.js";
import type { Initial, Mutation } from "../core/operators.js";
import type { Problem } from "../core/strategy.js";
import type { Algorithm } from "../engine/algorithm.js";
import { genomeKey } from "../genome/key.js";
import { toGenome } from "../genome/to-genome.js";
import { checkCalled } from "../operators/uncalled.js";
import { walkFrom } from "../operators/walk.js";
import { isObject, messageOf, refuse } from "../support/validate.js";

const USE_KNOWN =
  "Give values whose scores you have as known: [{ value, fitness }], which costs no evaluations.";

function initialGenome(value: unknown, index: number, encoding: AnyEncoding): unknown {
  try {
    return toGenome(value, encoding);
  } catch (cause) {
    const hint = isObject(value) && "value" in value && "fitness" in value ? ` ${USE_KNOWN}` : "";
    throw new TypeError(`initial[${index}] is not valid: ${messageOf(cause)}${hint}`, { cause });
  }
}

/** Old trials given as `initial` are all paid for again, and those that the budget does not reach are never seen. */
export function warnOfTooManyStarts({ startCount, samples, islandCount, stop, warn }: Algorithm): void {
  if (startCount < 2 || startCount * samples * islandCount < stop.evaluations) return;
  warn(
    "too many starts",
    `Scoring the ${startCount} values in initial takes all of the ${stop.evaluations} evaluations, so none is left ` +
      `for the search. ${USE_KNOWN}`,
  );
}

/** P0, as the engine and the strategies use it. */
export interface Founding
  extends Pick<Algorithm, "initial" | "startCount" | "founderCount" | "originsIn">,
    Pick<Problem, "starts" | "draw"> {}

/** A walk from a valid genome is at most this long. */
const LONGEST_WALK = 100;
/** Strategies size their first population by the starts, so only this many of the best known members are starts. */
const MOST_KNOWN_STARTS = 500;
/** The known values may all lie in one corner of the space, so fresh ones join them, within these limits. */
const FRESH = { ofPopulation: 0.25, ofBudget: 0.1, most: 25 };

/** What `readInitial` needs to know of the run. */
interface Origins {
  readonly encoding: AnyEncoding;
  readonly known: Algorithm["known"];
  /** How many scores the run may pay for. */
  readonly budget: number;
  /** The user's own. They may preserve something that `initial` has and a random genome lacks. */
  readonly moves: readonly Mutation<unknown>[] | undefined;
  /** A move may count on a repaired genome, so a walk is then one step. */
  readonly isRepaired: boolean;
  readonly firstSize: () => number;
}

/** Listed values are validated now, and a function's values as it makes them. It is asked for P0 alone. */
export function readInitial(initial: Initial<unknown> | undefined, run: Origins): Founding {
  const { encoding, known, moves, isRepaired, firstSize } = run;
  const values = typeof initial === "function" ? [] : (initial ?? []);
  if (!Array.isArray(values)) refuse("initial", "an array of values or a function", values);
  const unscored = Array.from(values, (value, index) => initialGenome(value, index, encoding)).filter(
    (genome) => !known?.scores.has(genomeKey(encoding, genome)),
  );
  const startCount = unscored.length;
  const founderCount = (size: number): number => {
    const fresh = Math.min(size * FRESH.ofPopulation, run.budget * FRESH.ofBudget, FRESH.most);
    return Math.max(size - (known?.members.length ?? 0), startCount, Math.floor(fresh));
  };
  const starts = unscored.concat(
    known?.members.slice(0, MOST_KNOWN_STARTS).map(({ genome }) => genome) ?? [],
  );
  const hasValues = typeof initial === "function" || starts.length > 0;
  const walks = moves !== undefined && hasValues;
  const longestWalk = isRepaired ? 1 : LONGEST_WALK;
  const genomesIn = ({ population }: Context): readonly unknown[] =>
    starts.length > 0 ? starts : population.map(({ genome }) => genome);

  const draw = (context: Context): unknown => {
    if (!walks) return encoding.create(context);
    return walkFrom(context.random.pick(genomesIn(context)), moves, longestWalk, context);
  };
  const holdsMoves = hasValues && encoding.holdsMoves === true;
  const originsIn: Founding["originsIn"] = (context) =>
    holdsMoves ? { genomes: () => genomesIn(context), longestWalk } : undefined;

  if (typeof initial !== "function") {
    const given: Founding["initial"] = (index, context) =>
      index < startCount ? { genome: starts[index] } : walks ? { genome: draw(context) } : undefined;
    return { initial: given, startCount, founderCount, starts, draw, originsIn };
  }
  checkCalled("initial", initial);
  // Under `keepBusy` more founders may be made than the population has places.
  const made: Founding["initial"] = (index, context) =>
    index < firstSize() || walks || holdsMoves
      ? { genome: initialGenome(initial(index % firstSize(), context), index, encoding) }
      : undefined;
  return { initial: made, startCount, founderCount, starts, draw, originsIn };
}
