import type { AnyEncoding } from "../core/encoding.js";
import type { Algorithm } from "../engine/algorithm.js";
import { MAX_POPULATION, MAX_TOTAL_GENES } from "../support/limits.js";
import { checkInteger, refuse } from "../support/validate.js";
import type { AnyOptions } from "./options.js";

export interface Sizes extends Pick<Algorithm, "populationSize" | "childCount"> {
  /** The user's λ (its first, if it varies), and the children a generation that their options fix. */
  readonly namedSize: number | undefined;
  readonly namedCount: number | undefined;
}

/** A count of members, refused when their genes would not fit in memory. */
function checkHeadcount(
  name: string,
  count: unknown,
  { length = 1 }: AnyEncoding,
  islandCount: number,
): number {
  const members = checkInteger(name, count, 1, MAX_POPULATION);
  const genes = members * length * islandCount;
  if (genes <= MAX_TOTAL_GENES) return members;
  return refuse(`The total of ${name} × the genome length`, `at most ${MAX_TOTAL_GENES}`, genes);
}

/** The sizes that the user named go before a strategy's. */
export function readSizes(options: AnyOptions, islandCount: number): Sizes {
  const { encoding, populationSize: size, childCount: count } = options;
  const populationSize: Sizes["populationSize"] = (generation, preferred) => {
    const members = typeof size === "function" ? size(generation) : (size ?? preferred);
    return checkHeadcount("populationSize", members, encoding, islandCount);
  };
  const childCount: Sizes["childCount"] = (members, preferred) => {
    const children =
      count ?? (typeof preferred === "function" ? preferred(members) : size ? members : preferred);
    return checkHeadcount("childCount", children, encoding, islandCount);
  };
  const namedSize = size ? populationSize(0, 0) : undefined;
  const namedCount = (namedSize ?? count) === undefined ? undefined : childCount(namedSize ?? 1, 1);
  return { populationSize, childCount, namedSize, namedCount };
}
