import type { Encoding } from "../core/encoding.js";
import type { Crossover, Mutation } from "../core/operators.js";
import { spreadFactor } from "../crossover/real/simulated-binary.js";
import { drawMagnitude } from "../encodings/moves/draws.js";
import { drawRealStep } from "../encodings/moves/reals.js";
import { realSpread } from "../encodings/real-spread.js";
import { type Scale, STEP_TOLERANCE, scaleOf, stepsOf } from "../encodings/record/range.js";
import { realAxis, scalarVector } from "../encodings/vectors.js";
import { standard } from "../operators/define.js";
import { equalMoves } from "../operators/space.js";
import { frontSteps } from "../strategies/objectives/front-steps.js";
import { modelPhase } from "../strategies/plan/model.js";
import { numbersPhase } from "../strategies/plan/numbers.js";
import { gaussianSteps } from "../strategies/relative/gaussian-steps.js";
import { clamp } from "../support/numbers.js";
import {
  checkBoolean,
  checkInteger,
  checkNumber,
  checkOptions,
  checkPositive,
  refuse,
} from "../support/validate.js";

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
  /** Allows only `min`, `min + step` and so on, as far as `max`. Decimal steps are exact: 0.3, not 0.30000000000000004. */
  readonly step?: number;
}

/** Shares of the range go down to about one in this many. Where there are more values, some moves count in steps. */
const FINE_STEPS = 500;

interface Range extends RangeOptions {
  readonly log: boolean;
  readonly name: string;
}

function readRange(owner: string, options: RangeOptions, check: typeof checkNumber): Range {
  checkOptions(`${owner}()`, options, ["min", "max", "log", "step"]);
  const min = check(`${owner}: min`, options.min);
  const max = check(`${owner}: max`, options.max);
  const log = checkBoolean(`${owner}: log`, options.log ?? false);
  const { step } = options;
  if (max < min) refuse(`${owner}: max`, `at least min, ${min}`, max);
  if (log && min <= 0) refuse(`${owner}: min`, "above 0 on a log scale", min);
  if (step !== undefined) {
    checkPositive(`${owner}: step`, check(`${owner}: step`, step));
    if (min < max && step * (1 - STEP_TOLERANCE) > max - min)
      refuse(`${owner}: step`, `at most the distance from ${min} to ${max}`, step);
    if (min + step === min || max - step === max)
      refuse(`${owner}: step`, `large enough to tell numbers from ${min} to ${max} apart`, step);
  }
  const name = `${owner}(${min} to ${max}${step === undefined ? "" : ` by ${step}`}${log ? ", log" : ""})`;
  return { min, max, log, step, name };
}

/** SBX with wide children, each nearer to the other's parent. */
function crossoverOn({ warp }: Scale, valueAt: Scale["unwarp"]): Crossover<number> {
  return ([{ genome: a }, { genome: b }], { random }) => {
    if (a === b) return [a, b];
    const middle = (warp(a) + warp(b)) / 2;
    const spread = spreadFactor(random.next(), 1 / 3) * (warp(a) - middle);
    return [valueAt(middle - spread), valueAt(middle + spread)];
  };
}

/** Numbers at even steps: all of an encoding but its kind. */
function stepped(owner: string, range: Range, check: typeof checkNumber): Omit<Encoding<number>, "kind"> {
  const { min, log, step = 1, name } = range;
  const { count, valueAt, indexOf } = stepsOf(owner, min, range.max, step);
  const max = valueAt(count - 1);
  const nearest = (value: number): number => valueAt(indexOf(value));
  // Half a step more at each end gives the bounds their full share when rounding.
  const [low, high] = [log ? Math.max(min - step / 2, min / 2) : min - step / 2, max + step / 2];
  const scale = scaleOf(low, high, log);
  const rounded = (coordinate: number): number => nearest(scale.unwarp(coordinate));
  const mutation: Mutation<number> = (value, { random }) => {
    const share = drawRealStep(value, min, max, random);
    if (count > FINE_STEPS && random.chance(0.25))
      return nearest(value + Math.sign(share) * step * drawMagnitude(count / FINE_STEPS, random));
    const moved = rounded(scale.warp(value) + share * scale.width);
    return moved === value ? nearest(value + Math.sign(share) * step) : moved;
  };
  const axis = { min: low, max: high, levels: count, isOrdered: true };
  const vector = log
    ? scalarVector({ ...axis, min: Math.log(low), max: Math.log(high) }, Math.log, rounded)
    : scalarVector(axis, Number, nearest);
  const checked = (given: unknown): number => {
    const slack = check === checkInteger ? 0 : step * STEP_TOLERANCE;
    const isOnStep = typeof given === "number" && Math.abs(given - nearest(given)) <= slack;
    if (isOnStep) return nearest(given);
    check("the value", given, min, range.max);
    return refuse("the value", `${min} plus a multiple of ${step}`, given);
  };
  return {
    name,
    length: 1,
    size: count,
    create: ({ random }) =>
      log ? rounded(scale.low + random.real(0, 1) * scale.width) : valueAt(random.below(count)),
    validate: checked,
    // A user's move may land beside a step.
    ...(range.step !== undefined && { encode: checked, decode: nearest, canonical: nearest }),
    crossover: standard(crossoverOn(scale, rounded)),
    mutation: standard(mutation),
    plans: { model: modelPhase, numbers: numbersPhase, frontSteps, relative: gaussianSteps },
    space: { moves: equalMoves([mutation]), neighbours: 2 * Math.log2(count), vector },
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
  const range = readRange("real", options, checkNumber);
  if (range.step !== undefined) return { ...stepped("real", range, checkNumber), kind: "real" };
  const { min, max, log, name } = range;
  const scale = scaleOf(min, max, log);
  const { low, width, warp, unwarp } = scale;
  const spread = realSpread(1, { min: () => 0, max: () => 1 }) as Required<ReturnType<typeof realSpread>>;
  const shares = (values: readonly number[]): number[][] =>
    values.map((value) => [(warp(value) - low) / width || 0]);
  const mutation: Mutation<number> = (value, { random }) =>
    unwarp(warp(value) + drawRealStep(value, min, max, random) * width);
  const vector = log
    ? scalarVector(realAxis(Math.log(min), Math.log(max)), Math.log, (x) => clamp(Math.exp(x), min, max))
    : scalarVector(realAxis(min, max), Number, (x) => clamp(x, min, max));
  return {
    name,
    kind: "real",
    length: 1,
    size: min === max ? 1 : undefined,
    create: ({ random }) => (log ? unwarp(random.real(low, low + width)) : random.real(min, max)),
    validate: (value) => checkNumber("the value", value, min, max),
    diversity: (values) => spread.diversity(shares(values)),
    converged: (values, beta) => spread.converged(shares(values), beta),
    crossover: standard(crossoverOn(scale, unwarp)),
    mutation: standard(mutation),
    plans: { model: modelPhase, numbers: numbersPhase, frontSteps, relative: gaussianSteps },
    space: { moves: equalMoves([mutation]), neighbours: 2, vector },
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
  return {
    ...stepped("integer", readRange("integer", options, checkInteger), checkInteger),
    kind: "integer",
  };
}
