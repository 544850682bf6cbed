import type { Algorithm } from "../engine/algorithm.js";
import { checkBoolean, checkInteger } from "../support/validate.js";
import { readCallback, readOperator } from "./named-operators.js";
import type { AnyOptions } from "./options.js";

const DEFAULT_CACHE_SIZE = 10_000;
const MAX_CACHE_SIZE = 10_000_000;
const MAX_SAMPLES = 100_000;

/** The options that say how often a genome is scored, and how constraints bear on its score. */
export type Scoring = Pick<
  Algorithm,
  "samples" | "rescore" | "cacheSize" | "rebreed" | "violation" | "penalty"
>;

function readCacheSize({ cache = false, rescore }: AnyOptions): number {
  const size = typeof cache === "boolean" ? Number(cache) * DEFAULT_CACHE_SIZE : cache;
  if (size && rescore) throw new TypeError("cache cannot go with rescore.");
  return checkInteger("cache", size, 0, MAX_CACHE_SIZE);
}

export function readScoring(options: AnyOptions): Scoring {
  const rebreed = checkInteger("rebreed", options.rebreed ?? 0, 0, MAX_SAMPLES);
  if (rebreed > 0 && !options.violation) throw new TypeError("rebreed needs the violation option.");
  return {
    samples: checkInteger("samples", options.samples ?? 1, 1, MAX_SAMPLES),
    rescore: checkBoolean("rescore", options.rescore ?? false),
    cacheSize: readCacheSize(options),
    rebreed,
    violation: readCallback("violation", options.violation),
    penalty: readOperator("penalty", "penalty", options.penalty, options.encoding),
  };
}
