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

  constructor(private readonly vector: Vector<unknown>) {
    this.axes = tabulate(vector.length, (i) => vector.axis(i));
  }

  pointOf(genome: unknown): Point {
    const point = new Float64Array(this.axes.length);
    this.vector.read(genome, point, 0);
    this.axes.forEach(({ min, max, isOrdered }, i) => {
      // Halving keeps the widest ranges finite.
      if (isOrdered) point[i] = (point[i] / 2 - min / 2) / (max / 2 - min / 2) || 0;
    });
    return point;
  }

  /** The genome that lies about `size` times `reach` away on one axis, and on each other at the given `rate`. */
  genomeNear(point: Point, { size, rate, reach }: Step, rest: unknown, random: Random): unknown {
    const surest = random.below(point.length);
    const coordinates = point.slice();
    this.axes.forEach(({ min, max, levels, isOrdered }, i) => {
      // A change of name is never small, so small steps seldom bring one.
      const changes = i === surest || random.chance(isOrdered ? rate : rate * size);
      if (isOrdered) {
        const deviation = Math.max(size * (reach?.[i] ?? 1), i === surest ? 1 / levels : 0);
        const share = clamp(point[i] + (changes ? deviation * random.gaussian() : 0), 0, 1);
        coordinates[i] = blend(min, max, share);
      } else if (changes) coordinates[i] = (point[i] + 1 + random.below(levels - 1)) % levels;
    });
    return this.vector.write(coordinates, 0, rest);
  }
}
