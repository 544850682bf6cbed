import type { Crossover, Mutation } from "../../core/operators.js";
import type { Move } from "../../core/space.js";
import { defineOperator } from "../../operators/define.js";
import type { Random } from "../../random/random.js";
import { pureMove } from "../any-move.js";
import { ascending } from "./items.js";

type Positions = readonly number[];

/** From `min` to `max` of the positions below `total`. */
export interface SubsetShape {
  readonly total: number;
  readonly min: number;
  readonly max: number;
}

/** Built-in operators keep positions ascending. A user's need not. */
export function inOrder(positions: Positions): Positions {
  for (let i = 1; i < positions.length; i++)
    if (positions[i] < positions[i - 1]) return positions.toSorted(ascending);
  return positions;
}

/** Floyd's sampling: one draw for each member, however many items there are. */
export function drawSubset(total: number, size: number, random: Random): Positions {
  const taken = new Set<number>();
  for (let last = total - size; last < total; last++) {
    const position = random.below(last + 1);
    taken.add(taken.has(position) ? last : position);
  }
  return [...taken].sort(ascending);
}

/** Adds the outsider that has `rank` other outsiders before it, and returns its place among the members. */
function admit(members: number[], rank: number): number {
  let place = 0;
  while (place < members.length && members[place] <= rank + place) place++;
  members.splice(place, 0, rank + place);
  return place;
}

/** Lets `entering` outsiders in and `leaving` of the former members go. */
function trade(
  genome: Positions,
  total: number,
  entering: number,
  leaving: number,
  random: Random,
): Positions {
  const before = inOrder(genome);
  const members = before.slice();
  for (let i = 0; i < entering; i++) admit(members, random.below(total - members.length));
  for (let left = 0; left < leaving; ) {
    const place = members.indexOf(random.pick(before));
    if (place >= 0) left += members.splice(place, 1).length;
  }
  return members;
}

export function subsetMoves({ total, min, max }: SubsetShape): Move<Positions>[] {
  const exchange =
    (count: number): Mutation<Positions> =>
    (genome, { random }) => {
      const possible = Math.min(count, genome.length, total - genome.length);
      return trade(genome, total, possible, possible, random);
    };
  /** One member more or fewer, while `exchanged` others change places with outsiders. */
  const resize =
    (exchanged: number): Mutation<Positions> =>
    (genome, { random }) => {
      const { length } = genome;
      const grows = Number(length === min || (length < max && random.chance(0.5)));
      const possible = Math.min(exchanged, length - (1 - grows), total - length - grows);
      return trade(genome, total, possible + grows, possible + 1 - grows, random);
    };
  const exchanges = [pureMove(8, exchange(1)), pureMove(1, exchange(2))];
  return min === max ? exchanges : [...exchanges, pureMove(8, resize(0)), pureMove(1, resize(1))];
}

/** Both children get what the parents share. The rest is dealt at random, each child being its parent's size. */
export function subsetCrossover(): Crossover<Positions> {
  const cross: Crossover<Positions> = ([{ genome: a }, { genome: b }], { random }) => {
    const inA = new Set(a);
    const shared = b.filter((position) => inA.delete(position));
    const inBoth = new Set(shared);
    const rest = random.shuffle([...inA, ...b.filter((position) => !inBoth.has(position))]);
    return [rest.slice(0, inA.size), rest.slice(inA.size)].map((dealt) =>
      shared.concat(dealt).sort(ascending),
    );
  };
  return defineOperator("subsetCrossover", "crossover", cross);
}
