import type { Context } from "../../core/context.js";
import type { Vector } from "../../core/space.js";
import type { Problem } from "../../core/strategy.js";
import { applyMutation } from "../../operators/mutate.js";
import { movesOf, spaceOf } from "../../operators/space.js";
import { clamp } from "../../support/numbers.js";
import { refuse } from "../../support/validate.js";

/** How many moves are tried for one that leaves the numbers alone. */
const MOVES_TRIED = 20;

/** One of a genome's numbers. Its coordinate is divided by `unit`, which brings every range to about 1. */
export interface Side {
  readonly index: number;
  /** A power of two, so that dividing loses no digit. */
  readonly unit: number;
  readonly min: number;
  readonly max: number;
  readonly width: number;
  /** The mean distance between its values: 0 for a real number. */
  readonly grain: number;
}

/** The numbers of a genome that can vary, as a point. Choices and parts that no axis shows are "the rest". */
export class Box {
  readonly sides: Side[] = [];
  readonly hasRest: boolean;
  /** How many of the sides are of whole numbers, or of other separate values. */
  readonly wholeCount: number;
  private readonly scratch: Float64Array;

  constructor(
    private readonly vector: Vector<unknown>,
    private readonly problem: Problem,
  ) {
    this.scratch = new Float64Array(vector.length);
    this.hasRest = !vector.isWhole;
    for (let index = 0; index < vector.length; index++) {
      const { min, max, levels, isOrdered } = vector.axis(index);
      if (levels === 1) continue;
      const unit = 2 ** clamp(Math.ceil(Math.log2(max - min)), -1022, 1023);
      const width = max / unit - min / unit;
      if (!isOrdered) this.hasRest = true;
      else this.sides.push({ index, unit, min: min / unit, max: max / unit, width, grain: width / levels });
    }
    this.wholeCount = this.sides.filter(({ grain }) => grain > 0).length;
  }

  read(genome: unknown, point: Float64Array = new Float64Array(this.sides.length)): Float64Array {
    const { scratch, sides } = this;
    this.vector.read(genome, scratch, 0);
    for (let i = 0; i < sides.length; i++) point[i] = scratch[sides[i].index] / sides[i].unit;
    return point;
  }

  /** The valid genome nearest to the point, with the rest of `source`. */
  write(point: Float64Array, source: unknown): unknown {
    const { scratch, sides, vector } = this;
    if (sides.length < vector.length) vector.read(source, scratch, 0);
    for (let i = 0; i < sides.length; i++) {
      const { index, unit, min, max } = sides[i];
      scratch[index] = clamp(point[i], min, max) * unit;
    }
    return vector.write(scratch, 0, source);
  }

  /** The genome after one of the encoding's moves. */
  move(genome: unknown, context: Context): unknown {
    return applyMutation(
      context.random.pick(movesOf(this.problem.encoding)).mutation,
      genome,
      false,
      context,
    );
  }

  /** The same, with a move that changes the rest if one can be found. */
  moveRest(genome: unknown, context: Context): unknown {
    const point = this.read(genome);
    for (let tries = 1; ; tries++) {
      const moved = this.move(genome, context);
      if (tries === MOVES_TRIED || this.read(moved).every((x, i) => x === point[i])) return moved;
    }
  }
}

export function boxOf(problem: Problem): Box | undefined {
  const vector = spaceOf(problem.encoding)?.vector;
  return vector && new Box(vector, problem);
}

/** The box for a preset, which refuses what it cannot search. */
export function requireBox(preset: string, problem: Problem): Box {
  const { encoding, hasFront, moves } = problem;
  if (hasFront) throw new TypeError(`${preset}() takes one objective, so it cannot go with objectives.`);
  if (moves) throw new TypeError(`${preset}() makes its own steps, so it cannot go with move.`);
  const expected = "reals, integers or a record with numbers, and have no operators of your own";
  return boxOf(problem) ?? refuse(`The encoding of ${preset}()`, expected, encoding.name ?? encoding);
}

/** The least step worth taking from `x`. Near 0 the digits never run out, so there the user's own 1 sets it. */
export function resolutionAt(x: number, { width, unit }: Side): number {
  return Number.EPSILON * Math.max(Math.abs(x), Math.min(width, 1 / unit));
}
