import { checkLength } from "../encodings/array.js";
import { checkInteger } from "../support/validate.js";
import { type BitPopulation, bitText, genomesOf, schemaOrder } from "./schema.js";

/** Beyond this many steps, counting the sampled schemata would seem to hang. */
const MAX_STEPS = 200_000_000n;

/**
 * How many schemata there are of one length.
 * @category Schemata
 */
export interface SchemaTotals {
  /** 3^l. */
  readonly schemata: bigint;
  /** 2^l: those that any one string matches. */
  readonly schemataPerString: bigint;
  /** 3^l − 1: all but the schema of stars alone, which is the whole space. */
  readonly hyperplanes: bigint;
  /** 2^l − 1: those in which any one string lies. */
  readonly hyperplanesPerString: bigint;
}

/**
 * Counts the schemata and hyperplanes of strings of this length, exactly.
 * @category Schemata
 */
export function schemaTotals(length: number): SchemaTotals {
  const exponent = BigInt(checkLength("schemaTotals", length));
  const schemata = 3n ** exponent;
  const schemataPerString = 2n ** exponent;
  return {
    schemata,
    schemataPerString,
    hyperplanes: schemata - 1n,
    hyperplanesPerString: schemataPerString - 1n,
  };
}

/**
 * 2^r: how many strings match a schema with r stars.
 * @category Schemata
 */
export function schemaSize(schema: string): bigint {
  const order = schemaOrder(schema);
  return 2n ** BigInt(schema.length - order);
}

function binomial(n: number, k: number): bigint {
  let ways = 1n;
  for (let i = 1; i <= Math.min(k, n - k); i++) ways = (ways * BigInt(n - i + 1)) / BigInt(i);
  return ways;
}

/** The ways to fix `order` more positions, from `from` on, so that one of the strings still matches. */
function countMatched(strings: readonly string[], from: number, order: number): bigint {
  if (strings.length === 0) return 0n;
  if (order === 0) return 1n;
  const { length } = strings[0];
  if (strings.length === 1) return binomial(length - from, order);
  if (order === length - from) return BigInt(new Set(strings.map((text) => text.slice(from))).size);
  let count = 0n;
  for (let position = from; position + order <= length; position++) {
    for (const bit of "01") {
      const agreeing = strings.filter((text) => text[position] === bit);
      count += countMatched(agreeing, position + 1, order - 1);
    }
  }
  return count;
}

/**
 * Implicit parallelism: how many different schemata of an order have a member in the population. The count is
 * exact, and its cost grows with λ · C(l, order), so it is refused when that is above 200 million.
 *
 * @example
 * ```ts
 * sampledSchemata(["0100", "1001", "1111", "0001"], 2); // 19n of the 24
 * ```
 * @category Schemata
 */
export function sampledSchemata(population: BitPopulation, order: number): bigint {
  const genomes = genomesOf(population);
  const length = genomes[0]?.length;
  checkInteger("sampledSchemata: the order", order, 0, length);
  const strings = [...new Set(genomes.map((genome) => bitText(genome, length)))];
  if (strings.length > 1 && BigInt(strings.length) * binomial(length, order) > MAX_STEPS) {
    throw new RangeError(
      `sampledSchemata: ${strings.length} strings of ${length} bits have too many schemata of order ${order} to count. Try a lower order.`,
    );
  }
  return countMatched(strings, 0, order);
}
