import type { Child, RawScore } from "../core/members.js";
import type { AnyResult } from "../core/results.js";
import type { RandomState } from "../random/random.js";
import { checkBoolean, checkInteger, fields, items, refuse } from "../support/validate.js";
import type { Saved } from "./format.js";
import type { Codec } from "./members.js";
import { areValid, readChild, readStoredScore, withoutUndefined, writeChild, writeScore } from "./members.js";
import type { SavedProgress } from "./progress.js";
import { promisesValidGenomes, readProgress, writeProgress } from "./progress.js";

/** One engine's whole state. */
export interface SavedEngine {
  readonly evaluations: number;
  readonly failures: AnyResult["failures"];
  readonly firstTrial: number;
  readonly idleness: { children: number; isExhausted: boolean };
  readonly cache: Map<number, RawScore>;
  readonly cacheNews: number[] | undefined;
  /** What `Visited` saves, and validates as it loads. */
  readonly visited: unknown;
  /** The digest of the `known` scores that the run has taken in. */
  readonly knownDigest: number | undefined;
  readonly random: RandomState;
  readonly progress: SavedProgress;
  readonly open: OpenGeneration | undefined;
}

/** The generation being scored. */
interface OpenGeneration {
  readonly children: readonly Child[];
  /** Children that were turned away because the run had scored them before. */
  readonly repeats: readonly Child[];
  readonly mated: number[];
  /** By slot. */
  readonly scores: readonly (RawScore | undefined)[];
  /** Whether its breeding is over. */
  readonly isClosed: boolean;
  /** Whether siblings with one genome have one slot. In format 1 they never do. */
  readonly sharesCalls: boolean;
}

function writeOpen({ children, repeats, scores, ...rest }: OpenGeneration, codec: Codec): object {
  return {
    ...rest,
    children: children.map((child) => writeChild(child, codec)),
    repeats: repeats.map((child) => writeChild(child, codec)),
    verdicts: scores.map((score) => score && writeScore(score)),
    hasValidGenomes: areValid(children, codec),
  };
}

export function writeEngine({ progress, open, cache, ...rest }: SavedEngine, codec: Codec): object {
  return withoutUndefined({
    ...rest,
    cache: new Map(Array.from(cache, ([key, score]) => [key, writeScore(score)])),
    standings: writeProgress(progress, codec),
    open: open && writeOpen(open, codec),
  });
}

function readOpen(
  stored: unknown,
  version: number,
  { population }: SavedProgress,
  codec: Codec,
): OpenGeneration {
  const open = fields("open", stored);
  const validates = promisesValidGenomes(open.hasValidGenomes, version, codec);
  const children = items("open.children", open.children).map((item, i) => {
    const child = readChild(`open.children[${i}]`, item, codec, validates);
    checkInteger(`open.children[${i}].parent`, child.parent, -1, population.length - 1);
    return child;
  });
  return {
    children,
    repeats: items("open.repeats", open.repeats ?? []).map((item, i) =>
      readChild(`open.repeats[${i}]`, item, codec, false),
    ),
    mated: items("open.mated", open.mated).map((place) =>
      checkInteger("open.mated", place, 0, population.length - 1),
    ),
    scores: items("open.verdicts", open.verdicts).map((score, slot) =>
      score === undefined ? score : readStoredScore(`open.verdicts[${slot}]`, score, codec),
    ),
    isClosed: version === 1 || checkBoolean("open.isClosed", open.isClosed),
    sharesCalls: version > 1 && checkBoolean("open.sharesCalls", open.sharesCalls),
  };
}

function readRandom(stored: unknown): RandomState {
  const words = items("random", stored).map((word) => checkInteger("random", word, -(2 ** 31), 2 ** 31 - 1));
  // Four zeros would give zeros for ever.
  if (words.length !== 4 || words.every((word) => word === 0))
    refuse("random", "four integers, not all 0", words);
  return [words[0], words[1], words[2], words[3]];
}

function readCache(stored: unknown, codec: Codec): Map<number, RawScore> {
  if (!(stored instanceof Map)) return refuse("cache", "a map", stored);
  return new Map(
    Array.from(stored, ([key, score]) => [
      checkInteger("a key of the cache", key),
      readStoredScore("a cached score", score, codec),
    ]),
  );
}

function readFailures(stored: unknown): AnyResult["failures"] {
  const { count, first } = fields("failures", stored);
  if (typeof first !== "string") refuse("failures.first", "a string", first);
  return { count: checkInteger("failures.count", count, 1), first };
}

/** Reads every format. Each only adds fields, whose absence has a meaning in the earlier ones. */
export function readEngine({ state: stored, version }: Saved, codec: Codec): SavedEngine {
  const state = fields("state", stored);
  const progress = readProgress(state.standings, version, codec);
  const idleness = fields("idleness", state.idleness);
  const open = state.open === undefined ? undefined : readOpen(state.open, version, progress, codec);
  const cache = readCache(state.cache, codec);
  return {
    evaluations: checkInteger("evaluations", state.evaluations, progress.evaluations),
    failures: state.failures === undefined ? undefined : readFailures(state.failures),
    firstTrial: checkInteger("firstTrial", state.firstTrial, 0),
    idleness: {
      children: checkInteger("idleness.children", idleness.children, 0),
      isExhausted: checkBoolean("idleness.isExhausted", idleness.isExhausted),
    },
    cache,
    cacheNews:
      state.cacheNews === undefined
        ? undefined
        : items("cacheNews", state.cacheNews).map((key) => checkInteger("cacheNews", key)),
    visited: state.visited,
    knownDigest: state.knownDigest === undefined ? undefined : checkInteger("knownDigest", state.knownDigest),
    random: readRandom(state.random),
    progress,
    open,
  };
}
