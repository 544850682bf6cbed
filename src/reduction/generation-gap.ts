import type { Reduction } from "../core/operators.js";
import { checkChoice, checkOptions, checkProbability } from "../support/validate.js";
import { bestOf, defineReduction } from "./parts.js";

/**
 * Options of {@link generationGapReduction}.
 * @category Reduction
 */
export interface GenerationGapOptions {
  /** The share of the population that is bred and replaced in each generation, at least one child. Default 0.5. */
  readonly gap?: number;
  /** Which parents make room: the worst, or any at random. Default `"worst"`. */
  readonly replace?: "worst" | "random";
}

/**
 * Generation gap (De Jong): a share of the population is bred, and every child takes a parent's place, even a
 * better one's. A gap of 1 is the simple reduction, and a gap of 0 breeds one child at a time.
 * @category Reduction
 */
export function generationGapReduction(options: GenerationGapOptions = {}): Reduction {
  checkOptions("generationGapReduction()", options, ["gap", "replace"]);
  const gap = checkProbability("generationGapReduction: gap", options.gap ?? 0.5);
  const replace = checkChoice("generationGapReduction: replace", options.replace ?? "worst", [
    "worst",
    "random",
  ]);
  const childCount = (populationSize: number): number => Math.max(1, Math.round(gap * populationSize));

  return defineReduction(
    "generationGapReduction",
    childCount,
    (pool, count, { isParent, compare, random }) => {
      const parents = pool.filter(isParent);
      const bred = pool.filter((member) => !isParent(member));
      const children = bestOf(bred, count, compare);
      const room = count - children.length;
      const kept =
        replace === "worst" ? bestOf(parents, room, compare) : random.shuffle(parents).slice(0, room);
      return [...kept, ...children];
    },
  );
}
