import type { Encoding } from "../core/encoding.js";
import { type BoundsOptions, checkLength, readBounds, validateGenes } from "../encodings/array.js";
import { readCode, widthFor, writeCode } from "../encodings/binary-code.js";
import { tabulate } from "../support/lists.js";
import { clamp } from "../support/numbers.js";
import { checkBoolean, checkInteger, checkNumber, checkOptions, refuse } from "../support/validate.js";
import { bits } from "./bits.js";

/** Beyond this, a double cannot keep neighbouring codes apart while it scales them. */
const MAX_REAL_BITS = 48;

/**
 * Options of {@link binaryIntegers}.
 * @category Encodings
 */
export interface BinaryIntegersOptions extends BoundsOptions {
  /** Uses the reflected Gray code, in which neighbouring numbers differ by one bit. Default false. */
  readonly gray?: boolean;
}

/**
 * Options of {@link binaryReals}.
 * @category Encodings
 */
export interface BinaryRealsOptions extends BinaryIntegersOptions {
  /** Bits for each number, from 1 to 48. Default 16. */
  readonly bits?: number;
}

/**
 * Numbers written in bits: operators work on the bits, and the objective gets the numbers.
 * @category Encodings
 */
export interface BinaryEncoding extends Encoding<readonly number[], readonly number[], "bits"> {
  /** l: the number of bits. */
  readonly length: number;
  /** The numbers that a genome stands for. */
  readonly decode: (genome: readonly number[]) => readonly number[];
  /** The genome of the numbers, or of the nearest that can be written. It throws for one out of bounds. */
  readonly encode: (value: readonly number[]) => readonly number[];
}

/** How one number is written as a whole-number code. */
interface Field {
  readonly width: number;
  /** How many different numbers there are, at most. */
  readonly count: number;
  /** Whether two codes may stand for the same number. */
  readonly hasSynonyms: boolean;
  toNumber(code: number): number;
  toCode(number: number): number;
}

/** The genome in which each number has the code that `encode` would give it. */
function withoutSynonyms(
  fields: readonly Field[],
  genome: readonly number[],
  gray: boolean,
): readonly number[] {
  let canonical: number[] | undefined;
  let end = 0;
  for (const { width, toNumber, toCode } of fields) {
    end += width;
    const code = readCode(genome, end - width, end, gray);
    const usual = toCode(toNumber(code));
    if (usual === code || toNumber(usual) !== toNumber(code)) continue;
    canonical ??= genome.slice();
    canonical.splice(end - width, width, ...writeCode(usual, width, gray));
  }
  return canonical ?? genome;
}

function binaryNumbers(
  owner: string,
  count: number,
  { min, max, gray = false }: BinaryIntegersOptions,
  checkValue: typeof checkNumber,
  fieldFor: (min: number, max: number) => Field,
): BinaryEncoding {
  checkBoolean(`${owner}: gray`, gray);
  const { bounds, name } = readBounds(owner, checkLength(owner, count), { min, max }, checkValue);
  const fields = tabulate(count, (i) => fieldFor(bounds.min(i), bounds.max(i)));
  const length = fields.reduce((sum, { width }) => sum + width, 0);
  return {
    ...bits(checkLength(`${owner} in bits`, length)),
    name: `${name} in ${length} ${gray ? "Gray" : "plain"} bits`,
    length,
    size: fields.reduce((product, { count }) => product * count, 1),
    canonical: fields.some(({ hasSynonyms }) => hasSynonyms)
      ? (genome) => withoutSynonyms(fields, genome, gray)
      : undefined,
    decode: (genome) => {
      let end = 0;
      return fields.map(({ width, toNumber }) => {
        end += width;
        return toNumber(readCode(genome, end - width, end, gray));
      });
    },
    encode: (value) => {
      validateGenes(value, count, bounds, checkValue);
      return fields.flatMap(({ width, toCode }, i) => writeCode(toCode(value[i]), width, gray));
    },
  };
}

function integerField(min: number, max: number): Field {
  const values = max - min + 1;
  if (!Number.isSafeInteger(values)) refuse("binaryIntegers: the number of values", "below 2^53", values);
  return {
    width: widthFor(values),
    count: values,
    hasSynonyms: values < 2 ** widthFor(values),
    toNumber: (code) => min + (code < values ? code : values - 1 - (code - values)),
    toCode: (number) => number - min,
  };
}

function realField(min: number, max: number, width: number): Field {
  const lastCode = 2 ** width - 1;
  // Weighting the ends, and halving, stay finite where max − min would overflow.
  return {
    width,
    count: min === max ? 1 : 2 ** width,
    // The grid can be finer than the doubles between the bounds.
    hasSynonyms: (max - min) / lastCode <= 4 * Number.EPSILON * Math.max(-min, max),
    toNumber: (code) => clamp(min * (1 - code / lastCode) + max * (code / lastCode), min, max),
    toCode: (number) =>
      number === min ? 0 : Math.round(((number / 2 - min / 2) / (max / 2 - min / 2)) * lastCode),
  };
}

/**
 * Whole numbers between inclusive bounds, each written as its distance from `min` in the fewest bits that hold
 * its range. Codes past `max` count back down from it, so every genome is valid, and when the range is not a
 * power of two the highest numbers have two codes.
 *
 * @example
 * ```ts
 * const encoding = binaryIntegers(1, { min: 0, max: 31 });
 * encoding.encode([13]); // [0, 1, 1, 0, 1]
 * const { best } = evolve({ encoding, maximize: ([x = 0]) => x * x });
 * ```
 * @category Encodings
 */
export function binaryIntegers(count: number, options: BinaryIntegersOptions): BinaryEncoding {
  checkOptions("binaryIntegers", options, ["min", "max", "gray"]);
  return binaryNumbers("binaryIntegers", count, options, checkInteger, integerField);
}

/**
 * Real numbers on an even grid of 2 ^ `bits` points from `min` to `max`, as the classic GA codes them. Unless you
 * need bits, {@link reals} is more exact and usually quicker.
 *
 * @example
 * ```ts
 * const { best } = evolve({
 *   encoding: binaryReals(2, { min: -5, max: 5, bits: 12, gray: true }),
 *   minimize: ([x = 0, y = 0]) => (x - 1) ** 2 + y ** 2,
 *   stop: { generations: 50 },
 * });
 * ```
 * @category Encodings
 */
export function binaryReals(count: number, options: BinaryRealsOptions): BinaryEncoding {
  checkOptions("binaryReals", options, ["min", "max", "bits", "gray"]);
  const width = checkInteger("binaryReals: bits", options.bits ?? 16, 1, MAX_REAL_BITS);
  return binaryNumbers("binaryReals", count, options, checkNumber, (min, max) => realField(min, max, width));
}
