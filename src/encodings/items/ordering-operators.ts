import type { Context } from "../../core/context.js";
import type { Move } from "../../core/space.js";
import { copyGenes, type Draft, type Genes, swapGenes } from "../../genome/genes.js";
import type { Segment } from "../../genome/segment.js";
import { moveSegment } from "../../mutation/permutation/displacement.js";
import { reverseSegment } from "../../mutation/permutation/simple-inversion.js";
import { defineCrossover, defineMove, type GeneCrossover } from "../../operators/define.js";

const MAX_TRIES = 100;

/** Moves that change the order of unlike items, where those of a permutation would often change nothing. */
export function movesWithRepeats(kindAt: readonly number[]): Move<readonly number[]>[] {
  const { length } = kindAt;
  const between =
    (change: (order: Draft, from: number, to: number) => void) =>
    (order: Draft, { random }: Context): void => {
      for (let tries = 0; tries < MAX_TRIES; tries++) {
        const from = random.below(length);
        const to = random.below(length);
        if (kindAt[order[from]] === kindAt[order[to]]) continue;
        change(order, from, to);
        return;
      }
    };
  const insert = (order: Draft, from: number, to: number): void =>
    moveSegment(order, { from, to: from + 1 }, to);
  /** The equal items that stand together around a place. */
  const runAt = (order: Draft, place: number): Segment => {
    const kind = kindAt[order[place]];
    let [from, to] = [place, place + 1];
    while (from > 0 && kindAt[order[from - 1]] === kind) from--;
    while (to < length && kindAt[order[to]] === kind) to++;
    return { from, to };
  };
  // Where equal items belong together, a move that splits a run is wasted, so these two take runs whole.
  const reverse = (order: Draft, one: number, other: number): void =>
    reverseSegment(order, {
      from: runAt(order, Math.min(one, other)).from,
      to: runAt(order, Math.max(one, other)).to,
    });
  const insertRun = (order: Draft, from: number, to: number): void => {
    const [run, passed] = [runAt(order, from), runAt(order, to)];
    moveSegment(order, run, to < from ? passed.from : passed.to - (run.to - run.from));
  };
  // In a schedule, short hops mostly change nothing, so places are drawn from the whole order.
  return [
    defineMove(10, between(insert)),
    defineMove(2, between(insertRun)),
    defineMove(2, between(swapGenes)),
    defineMove(2, between(reverse)),
  ];
}

/**
 * Job-based order crossover (Ono, Yamamura and Kobayashi): half the kinds of item keep their places in one parent,
 * and the others fill the gaps in the other parent's order.
 */
export function kindCrossover(kindAt: readonly number[]): GeneCrossover<"permutation"> {
  return defineCrossover("kindCrossover", ["permutation"], ([{ genome: a }, { genome: b }], { random }) => {
    const stays = kindAt.map(() => random.chance(0.5));
    const childOf = (keep: Genes, fill: Genes): Draft => {
      const child = copyGenes(keep);
      for (let place = 0, read = 0; place < child.length; place++) {
        if (stays[kindAt[keep[place]]]) continue;
        while (stays[kindAt[fill[read]]]) read++;
        child[place] = fill[read++];
      }
      return child;
    };
    return [childOf(a, b), childOf(b, a)];
  });
}
