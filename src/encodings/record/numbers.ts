import type { Encoding } from "../../core/encoding.js";
import type { Crossover, Mutation } from "../../core/operators.js";
import { spreadFactor } from "../../crossover/real/simulated-binary.js";
import { standard } from "../../operators/define.js";
import { equalMoves } from "../../operators/space.js";
import { clamp } from "../../support/numbers.js";
import { checkBoolean, checkInteger, checkNumber, checkOptions, refuse } from "../../support/validate.js";
import { drawRealStep } from "../moves/reals.js";
import { realSpread } from "../real-spread.js";
import { realAxis, scalarVector, wholeAxis } from "../vectors.js";

/**
 * Options of {@link real} and {@link integer}.
 * @category Encodings
 */
export interface RangeOptions {
  /** The least value. */
  readonly min: number;
  /** The greatest value. */
  readonly max: number;
  /** Searches by ratios, giving 1 to 10 as much room as 10 to 100. `min` must be above 0. Default false. */
  readonly log?: boolean;
}

/** Maps a range onto [0, 1], where the operators work. */
interface Scale {
  readonly shareOf: (value: number) => number;
  /** Any share gives a value within the bounds. */
  readonly valueAt: (share: number) => number;
}

function readRange(owner: string, options: RangeOptions, check: typeof checkNumber): Required<RangeOptions> {
  checkOptions(`${owner}()`, options, ["min", "max", "log"]);
  const min = check(`${owner}: min`, options.min);
  const max = check(`${owner}: max`, options.max);
  const log = checkBoolean(`${owner}: log`, options.log ?? false);
  if (max < min) refuse(`${owner}: max`, `at least min, ${min}`, max);
  if (log && min <= 0) refuse(`${owner}: min`, "above 0 on a log scale", min);
  return { min, max, log };
}

function scaleOf(min: number, max: number, log: boolean): Scale {
  // Halving keeps the widest ranges finite.
  const warp = log ? Math.log : (value: number): number => value / 2;
  const unwarp = log ? Math.exp : (half: number): number => half * 2;
  const low = warp(min);
  const width = warp(max) - low;
  return {
    shareOf: (value) => (width === 0 ? 0 : (warp(value) - low) / width),
    valueAt: (share) => (share <= 0 ? min : share >= 1 ? max : clamp(unwarp(low + share * width), min, max)),
  };
}

/** SBX with wide children, each nearer to the other's parent. */
function crossoverOn({ shareOf, valueAt }: Scale): Crossover<number> {
  return ([{ genome: a }, { genome: b }], { random }) => {
    if (a === b) return [a, b];
    const middle = (shareOf(a) + shareOf(b)) / 2;
    const spread = spreadFactor(random.next(), 1 / 3) * (shareOf(a) - middle);
    return [valueAt(middle - spread), valueAt(middle + spread)];
  };
}

/**
 * A real number between inclusive bounds: a field of a {@link record}.
 *
 * @example
 * ```ts
 * const space = record({ rate: real({ min: 1e-5, max: 1, log: true }), dropout: real({ min: 0, max: 0.5 }) });
 * ```
 * @category Encodings
 */
export function real(options: RangeOptions): Encoding<number, number, "real"> {
  const { min, max, log } = readRange("real", options, checkNumber);
  const scale = scaleOf(min, max, log);
  const { shareOf, valueAt } = scale;
  const spread = realSpread(1, { min: () => 0, max: () => 1 }) as Required<ReturnType<typeof realSpread>>;
  const shares = (values: readonly number[]): number[][] => values.map((value) => [shareOf(value)]);
  const mutation: Mutation<number> = (value, { random }) =>
    valueAt(shareOf(value) + drawRealStep(value, min, max, random));
  const vector = log
    ? scalarVector(realAxis(Math.log(min), Math.log(max)), Math.log, (x) => clamp(Math.exp(x), min, max))
    : scalarVector(realAxis(min, max), Number, (x) => clamp(x, min, max));
  return {
    name: `real(${min} to ${max}${log ? ", log" : ""})`,
    kind: "real",
    length: 1,
    size: min === max ? 1 : undefined,
    create: ({ random }) => valueAt(random.real(0, 1)),
    validate: (value) => checkNumber("the value", value, min, max),
    diversity: (values) => spread.diversity(shares(values)),
    converged: (values, beta) => spread.converged(shares(values), beta),
    crossover: standard(crossoverOn(scale)),
    mutation: standard(mutation),
    space: { moves: equalMoves([mutation]), neighbours: 2, vector, temp: scale },
  };
}

/**
 * A whole number between inclusive bounds: a field of a {@link record}. Near values count as alike; for
 * numbers that are only names, use {@link choice}.
 *
 * @example
 * ```ts
 * const space = record({ layers: integer({ min: 1, max: 8 }), width: integer({ min: 8, max: 4096, log: true }) });
 * ```
 * @category Encodings
 */
export function integer(options: RangeOptions): Encoding<number, number, "integer"> {
  const { min, max, log } = readRange("integer", options, checkInteger);
  const size = max - min + 1;
  if (!Number.isSafeInteger(size)) refuse("integer: the number of values", "below 2^53", size);
  // Half a step more at each end gives the bounds their full share when rounding.
  const { shareOf, valueAt: unrounded } = scaleOf(min - 0.5, max + 0.5, log);
  const valueAt = (share: number): number => clamp(Math.floor(unrounded(share) + 0.5), min, max);
  const mutation: Mutation<number> = (value, { random }) => {
    const step = drawRealStep(value, min, max, random);
    const moved = valueAt(shareOf(value) + step);
    return moved === value ? clamp(value + Math.sign(step), min, max) : moved;
  };
  const axis = wholeAxis(min, max, true);
  const nearest = (x: number): number => clamp(Math.floor(x + 0.5), min, max);
  const vector = log
    ? scalarVector({ ...axis, min: Math.log(axis.min), max: Math.log(axis.max) }, Math.log, (x) =>
        nearest(Math.exp(x)),
      )
    : scalarVector(axis, Number, nearest);
  return {
    name: `integer(${min} to ${max}${log ? ", log" : ""})`,
    kind: "integer",
    length: 1,
    size,
    create: ({ random }) => (log ? valueAt(random.real(0, 1)) : random.integer(min, max)),
    validate: (value) => checkInteger("the value", value, min, max),
    crossover: standard(crossoverOn({ shareOf, valueAt })),
    mutation: standard(mutation),
    space: {
      moves: equalMoves([mutation]),
      neighbours: 2 * Math.log2(size),
      vector,
      temp: { shareOf, valueAt },
    },
  };
}
