import type { Scored } from "../../core/members.js";
import type { Problem, StrategyContext } from "../../core/strategy.js";
import { spaceOf } from "../../operators/space.js";
import { termsOf } from "./weighted-sum.js";

/** A member's neighbour is the nearest in scores of this many random members. */
const NEIGHBOURS_TRIED = 16;

/** Makes, for one generation, the function that breeds a child from a parent. */
export type FrontSteps = (context: StrategyContext) => (parent: Scored) => unknown;

function scoresOf({ raw }: Scored): readonly number[] {
  return raw.fitness as readonly number[];
}

/**
 * Adds to some of the parent's numbers a part of the difference between two of its neighbours, as differential
 * evolution does. That difference tends to lie along the front, and has the size of the gaps in it.
 */
export function frontSteps({ encoding, moves, goals }: Problem): FrontSteps | undefined {
  const vector = moves ? undefined : spaceOf(encoding)?.vector;
  if (!vector) return undefined;
  const pointOf = ({ genome }: Scored): Float64Array => {
    const point = new Float64Array(vector.length);
    vector.read(genome, point, 0);
    return point;
  };

  return (context) => {
    const { population, random } = context;
    const terms = termsOf(
      goals.map(() => 1),
      goals,
      context,
    );

    function neighbourOf(parent: Scored): Scored {
      const own = scoresOf(parent);
      let [nearest, least] = [parent, Infinity];
      for (let i = 0; i < NEIGHBOURS_TRIED; i++) {
        const other = random.pick(population);
        const distance = terms.reduce(
          (sum, [scale], k) => sum + Math.abs(scale * (scoresOf(other)[k] - own[k])),
          0,
        );
        if (distance > 0 && distance < least) [nearest, least] = [other, distance];
      }
      return nearest;
    }

    return (parent) => {
      const [point, to, from] = [parent, neighbourOf(parent), neighbourOf(parent)].map(pointOf);
      const [part, rate] = [random.next(), random.next()];
      // Each term is scaled first, as the difference itself could overflow.
      const moved = point.map((x, i) => (random.chance(rate) ? x + part * to[i] - part * from[i] : x));
      return vector.write(moved, 0, parent.genome);
    };
  };
}
