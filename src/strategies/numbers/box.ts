import type { Context } from "../../core/context.js";
import type { RawScore } from "../../core/members.js";
import type { Axis, Vector } from "../../core/space.js";
import type { Problem } from "../../core/strategy.js";
import { applyMutation } from "../../operators/mutate.js";
import { movesOf, spaceOf } from "../../operators/space.js";
import { clamp } from "../../support/numbers.js";
import { refuse } from "../../support/validate.js";

/** How many moves are tried for one that leaves the numbers alone. */
const MOVES_TRIED = 20;
/** After this many copies in a row, a search of numbers has converged, and its generation ends. */
export const MOST_COPIES = 50;
/** No generation holds many more coordinates than this, unless the user asks for it. */
export const MOST_COORDINATES = 100_000;
/** The greatest exponent whose power of two, and its reciprocal, are ordinary doubles. */
const MOST_EXPONENT = 1022;

/** A genome's coordinates, one for each side of a box. */
export type Point = Float64Array;

export interface ScoredPoint extends RawScore<number> {
  readonly point: Point;
}

/** An axis whose coordinates are divided by `unit`, which brings every range of numbers to about 1. */
export interface Side extends Axis {
  /** A power of two, so that dividing loses no digit. */
  readonly unit: number;
  readonly width: number;
  /** The mean distance between its values: 0 for a real number. */
  readonly grain: number;
}

function sideOf({ min, max, levels, isOrdered }: Axis): Side {
  const exponent = clamp(Math.ceil(Math.log2(max - min)), -MOST_EXPONENT, MOST_EXPONENT + 1);
  const unit = isOrdered ? 2 ** exponent : 1;
  const width = max / unit - min / unit;
  return { min: min / unit, max: max / unit, levels, isOrdered, unit, width, grain: width / levels };
}

function isSameAxis(a: Axis, b: Axis): boolean {
  return a.min === b.min && a.max === b.max && a.levels === b.levels && a.isOrdered === b.isOrdered;
}

/** The numbers of a genome that can vary, as a point. Whatever no side shows is "the rest". */
export class Box {
  readonly sides: Side[];
  readonly hasRest: boolean;
  /** How many of the sides are of whole numbers, or of other separate values. */
  readonly wholeCount: number = 0;
  /** For each side, its axis in the vector. */
  private readonly indices: Uint32Array;
  private readonly scratch: Float64Array;

  /** With `takesChoices`, a choice is a side as well, and not part of the rest. */
  constructor(
    private readonly vector: Vector<unknown>,
    private readonly problem: Problem,
    takesChoices = false,
  ) {
    const sides = new Array<Side>(vector.length);
    let count = 0;
    this.indices = new Uint32Array(vector.length);
    this.scratch = new Float64Array(vector.length);
    this.hasRest = !vector.isWhole;
    let previous: Axis | undefined;
    for (let index = 0; index < vector.length; index++) {
      const axis = vector.axis(index);
      if (axis.levels === 1) continue;
      if (axis.isOrdered || takesChoices) {
        this.indices[count] = index;
        // Equal neighbours share one side, as millions of objects would take seconds to make.
        sides[count] = previous && isSameAxis(axis, previous) ? sides[count - 1] : sideOf(axis);
        count++;
        if (axis.levels < Infinity) this.wholeCount++;
        previous = axis;
      } else this.hasRest = true;
    }
    sides.length = count;
    this.sides = sides;
  }

  /** A number for each side. */
  map(numberFor: (side: Side, index: number) => number): Float64Array {
    const numbers = new Float64Array(this.sides.length);
    for (let i = 0; i < numbers.length; i++) numbers[i] = numberFor(this.sides[i], i);
    return numbers;
  }

  read(genome: unknown, point: Point = new Float64Array(this.sides.length)): Point {
    const { scratch, sides, indices } = this;
    this.vector.read(genome, scratch, 0);
    for (let i = 0; i < sides.length; i++) point[i] = scratch[indices[i]] / sides[i].unit;
    return point;
  }

  /** The valid genome nearest to the point, with the rest of `source`. */
  write(point: Point, source: unknown): unknown {
    const { scratch, sides, indices, vector } = this;
    if (sides.length < vector.length) vector.read(source, scratch, 0);
    for (let i = 0; i < sides.length; i++) {
      const { unit, min, max } = sides[i];
      scratch[indices[i]] = clamp(point[i], min, max) * unit;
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

export function meanOf(points: readonly Point[]): Point {
  return points[0].map((_, i) => points.reduce((sum, point) => sum + point[i] / points.length, 0));
}

/** The least step worth taking from `x`. Near 0 the digits never run out, so there the user's own 1 sets it. */
export function resolutionAt(x: number, { width, unit }: Side): number {
  return Number.EPSILON * Math.max(Math.abs(x), Math.min(width, 1 / unit));
}
