import type { Scored } from "../../core/members.js";
import type { Problem, StrategyContext } from "../../core/strategy.js";
import { spaceOf } from "../../operators/space.js";
import { termsOf } from "./weighted-sum.js";

/**
 * A member's neighbour is the nearest in scores of one of these numbers of random members. The wider choices matter
 * after a sum, which leaves its points in a cluster.
 */
const NEIGHBOURS_TRIED = [1, 2, 4, 8, 16];

/** Makes, for one generation, the function that breeds a child from a parent. */
export type FrontSteps = (context: StrategyContext) => (parent: Scored) => unknown;

function scoresOf({ raw }: Scored): readonly number[] {
  return raw.fitness as readonly number[];
}

/**
 * Adds to the parent's numbers a part of the difference between two members near it, as differential evolution does.
 * That difference tends to lie along the front, and has the size of the gaps in it.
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
      for (let tries = random.pick(NEIGHBOURS_TRIED); tries > 0; tries--) {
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
      const other = random.chance(0.5) ? parent : neighbourOf(parent);
      const [point, to, from] = [parent, neighbourOf(parent), other].map(pointOf);
      // Half the children change every number, and the others a random share of them.
      const [part, rate] = [random.real(-1, 1), random.real(0, 2)];
      // Each term is scaled first, as the difference itself could overflow.
      const moved = point.map((x, i) => (random.chance(rate) ? x + part * to[i] - part * from[i] : x));
      return vector.write(moved, 0, parent.genome);
    };
  };
}
