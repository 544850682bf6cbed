import type { Context } from "../../core/context.js";
import type { Scored } from "../../core/members.js";
import type { Random } from "../../random/random.js";
import { tabulate } from "../../support/lists.js";
import { blend, clamp } from "../../support/numbers.js";
import type { Box } from "../numbers/box.js";

/** Steps lead toward one of this share of the best members. */
const LEADING_SHARE = 0.2;
const GENERATIONS_REMEMBERED = 5;

/** F and CR, as they succeeded in one generation. */
export interface Memory {
  readonly scale: number;
  readonly geneRate: number;
}

export function firstMemories(): Memory[] {
  return tabulate(GENERATIONS_REMEMBERED, () => ({ scale: 0.5, geneRate: 0.8 }));
}

/** The memories after a generation in which these children beat their parents. */
export function remember(memories: readonly Memory[], winners: readonly Scored[]): readonly Memory[] {
  // Lehmer's mean leans toward large values, which succeed less often and gain more.
  const meanOf = (label: keyof Memory): number => {
    const total = (power: number): number =>
      winners.reduce((sum, { labels }) => sum + (labels?.[label] ?? 0) ** power, 0);
    return total(2) / total(1) || 0;
  };
  const scale = meanOf("scale");
  return scale > 0 ? [...memories.slice(1), { scale, geneRate: meanOf("geneRate") }] : memories;
}

function drawScale(typical: number, random: Random): number {
  const scale = typical + 0.1 * Math.tan(Math.PI * (random.next() - 0.5));
  return scale > 0 ? Math.min(1, scale) : drawScale(typical, random);
}

/** DE/current-to-pbest/1/bin: x + F · (a − x + b − c), on a share CR of the numbers. `ranking` stands best first. */
export function differentialStep(
  box: Box,
): (parent: Scored, ranking: readonly Scored[], memory: Memory, context: Context) => unknown {
  const { sides } = box;
  const [x, a, b, c] = tabulate(4, () => new Float64Array(sides.length));
  return (parent, ranking, memory, context) => {
    const { random } = context;
    const scale = drawScale(memory.scale, random);
    const geneRate = clamp(memory.geneRate + 0.1 * random.gaussian(), 0, 1);
    context.label("scale", scale);
    context.label("geneRate", geneRate);
    const leader = ranking[random.below(Math.ceil(LEADING_SHARE * ranking.length))];
    const first = random.below(ranking.length);
    box.read(parent.genome, x);
    box.read(leader.genome, a);
    box.read(ranking[first].genome, b);
    box.read(ranking[(first + 1 + random.below(ranking.length - 1)) % ranking.length].genome, c);

    const certain = random.below(sides.length);
    let hasDifference = false;
    for (let i = 0; i < sides.length; i++) {
      if (i !== certain && !random.chance(geneRate)) continue;
      const moved = x[i] + scale * (a[i] - x[i] + b[i] - c[i]);
      const inside = clamp(moved, sides[i].min, sides[i].max);
      // Mostly stopping half way keeps the population from piling up on a bound that it only passes by.
      x[i] = moved === inside || random.chance(0.2) ? inside : blend(x[i], inside, 0.5);
      hasDifference ||= b[i] !== c[i];
    }
    let rest = box.hasRest && random.chance(scale / 2) ? leader.genome : parent.genome;
    if (box.hasRest && random.chance(0.2)) rest = box.moveRest(rest, context);
    const child = box.write(x, rest);
    // No difference can bring back a value that every member has lost.
    return !hasDifference || (box.wholeCount > 0 && random.chance(0.1)) ? box.move(child, context) : child;
  };
}
