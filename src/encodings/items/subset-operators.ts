import type { Crossover, Mutation } from "../../core/operators.js";
import type { Move } from "../../core/space.js";
import { defineOperator } from "../../operators/define.js";
import type { Random } from "../../random/random.js";
import { tabulate } from "../../support/lists.js";
import { checkInteger } from "../../support/validate.js";
import { pureMove } from "../any-move.js";

/** In any order. A member keeps its slot while others come and go, so a move changes only what it means to. */
type Positions = readonly number[];

const MAX_TRIES = 8;

/** From `min` to `max` of the positions below `total`. */
export interface SubsetShape {
  readonly total: number;
  readonly min: number;
  readonly max: number;
}

/** A sweep over a bit for each item beats a sort while there are at most this many items for each that is taken. */
const MOST_SWEPT = 1000;

/** Scratch space: a bit for each item, all 0 between uses. */
let marks = /* @__PURE__ */ new Int32Array(0);

/** The positions from the lowest up, or nothing if one is repeated. It refuses any that is not below `total`. */
export function inOrder(positions: readonly unknown[], total: number): number[] | undefined {
  for (const position of positions)
    if (typeof position !== "number" || position >>> 0 !== position || position >= total)
      checkInteger("a position in the subset", position, 0, total - 1);
  const taken = positions as Positions;
  if (total > MOST_SWEPT * taken.length) {
    const sorted = taken.toSorted((a, b) => a - b);
    return sorted.some((position, i) => position === sorted[i + 1]) ? undefined : sorted;
  }
  const wordCount = (total + 31) >>> 5;
  if (marks.length < wordCount) marks = new Int32Array(wordCount);
  for (const position of taken) marks[position >>> 5] |= 1 << position;
  const sorted = taken.slice();
  let count = 0;
  for (let word = 0; word < wordCount; word++) {
    for (let bits = marks[word]; bits !== 0; bits &= bits - 1)
      sorted[count++] = 32 * word + 31 - Math.clz32(bits & -bits);
    marks[word] = 0;
  }
  return count === taken.length ? sorted : undefined;
}

/** Floyd's sampling: one draw for each member, however many items there are. */
export function drawSubset(total: number, size: number, random: Random): Positions {
  const taken = new Set<number>();
  for (let last = total - size; last < total; last++) {
    const position = random.below(last + 1);
    taken.add(taken.has(position) ? last : position);
  }
  return [...taken];
}

/** A position that is not taken. There must be one. */
function drawOutsider(taken: Positions, total: number, random: Random): number {
  for (let tries = 0; tries < MAX_TRIES; tries++) {
    const position = random.below(total);
    if (!taken.includes(position)) return position;
  }
  const members = new Set(taken);
  return random.pick(tabulate(total, (position) => position).filter((position) => !members.has(position)));
}

export function subsetMoves({ total, min, max }: SubsetShape): Move<Positions>[] {
  const exchange: Mutation<Positions> = (members, { random }) => {
    if (members.length === 0 || members.length === total) return members;
    return members.with(random.below(members.length), drawOutsider(members, total, random));
  };
  const resize: Mutation<Positions> = (members, { random }) => {
    const { length } = members;
    const isAdding = random.chance(0.5);
    if (length === min || (length < max && isAdding))
      return [...members, drawOutsider(members, total, random)];
    return members.with(random.below(length), members[length - 1]).slice(0, -1);
  };
  /** For a limit that any single change would break. */
  const andExchange =
    (first: Mutation<Positions>): Mutation<Positions> =>
    (members, context) =>
      exchange(first(members, context), context);
  const moves = min === max ? [exchange] : [exchange, resize];
  return moves.flatMap((move) => [pureMove(8, move), pureMove(1, andExchange(move))]);
}

/** Both children get what the parents share. The rest is dealt at random, each child being its parent's size. */
export function subsetCrossover(): Crossover<Positions> {
  const cross: Crossover<Positions> = ([{ genome: a }, { genome: b }], { random }) => {
    const inA = new Set(a);
    const shared = b.filter((position) => inA.delete(position));
    const inBoth = new Set(shared);
    const rest = random.shuffle([...inA, ...b.filter((position) => !inBoth.has(position))]);
    return [rest.slice(0, inA.size), rest.slice(inA.size)].map((dealt) => shared.concat(dealt));
  };
  return defineOperator("subsetCrossover", "crossover", cross);
}
