import type { Axis, Vector } from "../../core/space.js";
import type { Random } from "../../random/random.js";
import { tabulate } from "../../support/lists.js";
import { blend, clamp } from "../../support/numbers.js";

/** A genome's coordinates, each from 0 to 1. Along an axis of names it holds the name's number. */
export type Point = Float64Array;

export interface Step {
  readonly size: number;
  readonly rate: number;
  /** For each axis. Default 1, its whole range. */
  readonly reach?: Float64Array;
}

/** A vector with every range brought to the same size. */
export class UnitBox {
  readonly axes: readonly Axis[];
  private readonly scratch: Float64Array;

  constructor(private readonly vector: Vector<unknown>) {
    this.axes = tabulate(vector.length, (i) => vector.axis(i));
    this.scratch = new Float64Array(vector.length);
  }

  pointOf(genome: unknown, point: Point = new Float64Array(this.axes.length)): Point {
    this.vector.read(genome, point, 0);
    for (let i = 0; i < point.length; i++) {
      const { min, max, isOrdered } = this.axes[i];
      // Halving keeps the widest ranges finite.
      if (isOrdered) point[i] = (point[i] / 2 - min / 2) / (max / 2 - min / 2) || 0;
    }
    return point;
  }

  /** The genome that lies about `size` times `reach` away on one axis, and on each other at the given `rate`. */
  genomeNear(point: Point, { size, rate, reach }: Step, rest: unknown, random: Random): unknown {
    const surest = random.below(point.length);
    const coordinates = this.scratch;
    for (let i = 0; i < point.length; i++) {
      const { min, max, levels, isOrdered } = this.axes[i];
      // A change of name is never small, so small steps seldom bring one.
      const changes = i === surest || random.chance(isOrdered ? rate : rate * size);
      if (isOrdered) {
        const deviation = Math.max(size * (reach?.[i] ?? 1), i === surest ? 1 / levels : 0);
        const share = clamp(point[i] + (changes ? deviation * random.gaussian() : 0), 0, 1);
        coordinates[i] = blend(min, max, share);
      } else coordinates[i] = changes ? (point[i] + 1 + random.below(levels - 1)) % levels : point[i];
    }
    return this.vector.write(coordinates, 0, rest);
  }
}
