import type { RawScore, Scored } from "../core/members.js";
import { comparator } from "../core/members.js";
import type { Algorithm, Known } from "../engine/algorithm.js";
import { meanScore, readScore, readViolation } from "../engine/scores.js";
import { lociOf } from "../genome/diversity.js";
import { genomeKey } from "../genome/key.js";
import { toGenome } from "../genome/to-genome.js";
import { fingerprint } from "../support/fingerprint.js";
import { bestFirst } from "../support/lists.js";
import { checkFunction, isObject, messageOf, refuse, show } from "../support/validate.js";

/**
 * A value whose score you already have, for the `known` option. Other fields are ignored, so the members of an
 * earlier result and the calls that `onEvaluation` got will do as they are.
 * @category Options
 */
export interface KnownScore<V = unknown, F = number | readonly number[], D = unknown> {
  /** What was scored. */
  readonly value: V;
  /** What the objective gave it: a list if there are several objectives. */
  readonly fitness: F;
  /** How far it breaks the constraints. Default 0. */
  readonly violation?: number;
  /** What the objective returned as `details`. */
  readonly details?: D;
}

type Judges = Pick<Algorithm, "encoding" | "criterion" | "violation">;
type Place = Pick<Scored, "genome" | "value" | "key">;
type Entry = Place & Pick<Scored, "raw">;

/** A spreadsheet keeps 15 digits of a number, so numbers that differ by less than this share are the same. */
const ROUNDING = 1e-13;

/** Whether the encoding has moved a number onto its grid. The order is free, as a subset or a tour may change it. */
function wasRounded(given: unknown, decoded: unknown): boolean {
  if (Object.is(fingerprint(given), fingerprint(decoded))) return false;
  const [before, after] = [given, decoded].map((value) =>
    Float64Array.from(Array.from(lociOf(value)).filter((part) => typeof part === "number")).sort(),
  );
  const differs = (x: number, i: number): boolean => Math.abs(x - after[i]) > ROUNDING * Math.abs(x);
  return before.length === after.length && before.some(differs);
}

/** Throws if the space does not have this very value, as its score would then be given to another. */
function placeInSpace(given: unknown, { encoding }: Judges): Place {
  const genome = toGenome(given, encoding);
  const value = encoding.decode ? encoding.decode(genome) : genome;
  if (encoding.decode && wasRounded(given, value))
    throw new RangeError(`the nearest value to ${show(given)} is ${show(value)}.`);
  return { genome, value, key: genomeKey(encoding, genome) };
}

function readKnownScore(entry: unknown, name: string, { criterion }: Judges): RawScore {
  if (!isObject(entry) || !("value" in entry && "fitness" in entry))
    return refuse(name, "{ value, fitness }", entry);
  const { fitness, violation = 0, details } = entry;
  try {
    return readScore({ fitness, violation, details }, criterion);
  } catch (cause) {
    throw new TypeError(`${name} is not valid: ${messageOf(cause)}`, { cause });
  }
}

export function knownMember(
  { genome, value, key }: Place,
  { raw, samples }: Pick<Scored, "raw" | "samples">,
): Scored {
  return {
    ...{ genome, value, key, raw, samples, violation: raw.violation, details: raw.details },
    ...{ birth: 0, parent: -1, labels: undefined, note: undefined, origin: "known" },
    fitness: typeof raw.fitness === "number" ? raw.fitness : 0,
  };
}

export function indexKnown(members: readonly Scored[], counts: Known["counts"]): Known {
  const keyed = members.filter(({ key }) => !Number.isNaN(key));
  return {
    members,
    counts,
    scores: new Map(keyed.map(({ key, raw }) => [key, raw])),
    digest: fingerprint(members.map(({ key, raw }) => [key, raw.fitness, raw.violation])),
  };
}

/** One member for each genome, best first. A genome that was scored several times has the mean. */
function toMembers(scored: readonly Entry[], { criterion }: Judges): Scored[] {
  const byGenome = new Map<unknown, Entry[]>();
  for (const entry of scored) {
    const identity = Number.isNaN(entry.key) ? entry : entry.key;
    if (!byGenome.get(identity)?.push(entry)) byGenome.set(identity, [entry]);
  }
  const members = Array.from(byGenome.values(), (same) => {
    const scores = same.map(({ raw }) => raw);
    return knownMember(same[0], meanScore(scores, criterion.worst));
  });
  return bestFirst(criterion.rank(members), comparator(criterion.goal));
}

/** A model's work and its checkpoints grow with its points, so it gets no more than this many known ones. */
const MOST_TO_LEARN_FROM = 2000;

/** The members that strategies learn from: all, or of very many the best and an even sample of the others. */
export function membersToLearnFrom(known: Known | undefined): readonly Scored[] {
  const { members = [] } = known ?? {};
  const half = MOST_TO_LEARN_FROM / 2;
  const step = Math.ceil((members.length - half) / half);
  return members.filter((_, rank) => rank < half || (rank - half) % step === 0);
}

/** Validates the `known` option. Failed calls, and values that are not in the space, are left out. */
export function readKnown(given: unknown, judges: Judges, warn: Algorithm["warn"]): Known | undefined {
  if (given === undefined) return undefined;
  if (!Array.isArray(given)) return refuse("known", "an array of { value, fitness }", given);
  if (judges.encoding.decode) checkFunction("With known, encoding.encode", judges.encoding.encode);
  let firstCause: string | undefined;
  const scored = Array.from(given).flatMap((entry, index) => {
    if (isObject(entry) && entry.error) return [];
    const score = readKnownScore(entry, `known[${index}]`, judges);
    let place: Place;
    try {
      place = placeInSpace(entry.value, judges);
    } catch (cause) {
      firstCause ??= `known[${index}]: ${messageOf(cause)}`;
      return [];
    }
    // A logged violation already includes that of the option, so the two are not added.
    const violation = Math.max(score.violation, readViolation(judges.violation?.(place.value) ?? 0));
    return [{ ...place, raw: { ...score, violation } }];
  });
  if (firstCause && scored.length === 0)
    warn("known", `No value in known belongs to the encoding, so all are left out. ${firstCause}`);
  return indexKnown(toMembers(scored, judges), {
    used: scored.length,
    leftOut: given.length - scored.length,
  });
}
