import type { Context } from "../../core/context.js";
import type { Move } from "../../core/space.js";
import { copyGenes, type Draft, type Genes, swapGenes } from "../../genome/genes.js";
import { defineCrossover, defineMove, type GeneCrossover } from "../../operators/define.js";
import type { Random } from "../../random/random.js";
import { tabulate } from "../../support/lists.js";
import { settle } from "./groups-canonical.js";
import type { Items } from "./items.js";

const MAX_TRIES = 100;

export function sizesOf(homes: Genes, count: number): number[] {
  const sizes = tabulate(count, () => 0);
  for (const home of homes) sizes[home]++;
  return sizes;
}

/** A position that passes the test, or −1. When draws find none, a sweep does. */
function drawWhere(length: number, passes: (position: number) => boolean, random: Random): number {
  let position = 0;
  for (let tries = 0; tries < MAX_TRIES + length; tries++) {
    position = tries < MAX_TRIES ? random.below(length) : (position + 1) % length;
    if (passes(position)) return position;
  }
  return -1;
}

export function groupMoves(
  { kindAt, equals }: Items<unknown>,
  count: number,
  areSizesFree: boolean,
): Move<readonly number[]>[] {
  const { length } = kindAt;
  /** Exchanges the item with an unlike one of another group, and returns that one. */
  const exchangeItem = (homes: Draft, item: number, random: Random): number => {
    const other = drawWhere(length, (i) => homes[i] !== homes[item] && kindAt[i] !== kindAt[item], random);
    if (other < 0) return other;
    swapGenes(homes, item, other);
    settle(homes, item, equals);
    return settle(homes, other, equals);
  };
  const exchange = (homes: Draft, { random }: Context): void => {
    exchangeItem(homes, random.below(length), random);
  };
  /** Three items go round, for when no pair will do. */
  const rotate = (homes: Draft, { random }: Context): void => {
    const other = exchangeItem(homes, random.below(length), random);
    if (other >= 0) exchangeItem(homes, other, random);
  };
  const transfer = (homes: Draft, context: Context): void => {
    const item = context.random.below(length);
    const isAlone = homes.indexOf(homes[item]) === item && homes.indexOf(homes[item], item + 1) < 0;
    if (isAlone) exchangeItem(homes, item, context.random);
    else {
      homes[item] = (homes[item] + 1 + context.random.below(count - 1)) % count;
      settle(homes, item, equals);
    }
  };
  const moves = [defineMove(8, exchange), defineMove(1, rotate)];
  return areSizesFree ? [defineMove(8, transfer), ...moves] : moves;
}

/**
 * Half of one parent's groups pass on whole. The other items go where the other parent has them, while there is
 * room, so that a child's groups have the sizes of its own parent's.
 */
export function groupCrossover(count: number): GeneCrossover<"groups"> {
  return defineCrossover("groupCrossover", ["groups"], ([{ genome: a }, { genome: b }], { random }) => {
    const stays = tabulate(count, () => random.chance(0.5));
    const childOf = (keep: Genes, fill: Genes): Draft => {
      const child = copyGenes(keep);
      const loose = tabulate(keep.length, (item) => item).filter(
        (item) => !stays[keep[item]] && keep[item] !== fill[item],
      );
      const room = sizesOf(
        loose.map((item) => keep[item]),
        count,
      );
      const homeless: number[] = [];
      for (const item of random.shuffle(loose)) {
        if (room[fill[item]] === 0) homeless.push(item);
        else {
          child[item] = fill[item];
          room[fill[item]]--;
        }
      }
      const vacancies = room.flatMap((free, group) => tabulate(free, () => group));
      for (const [i, item] of homeless.entries()) child[item] = vacancies[i];
      return child;
    };
    return [childOf(a, b), childOf(b, a)];
  });
}
