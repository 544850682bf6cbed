import type { Context } from "../../core/context.js";
import type { Member } from "../../core/members.js";
import type { Crossover, Mutation } from "../../core/operators.js";
import type { Move, Space, Vector } from "../../core/space.js";
import { defineOperator } from "../../operators/define.js";
import { spaceOf } from "../../operators/space.js";
import { tabulate } from "../../support/lists.js";
import { anyMove, PLAIN_MUTATION_RATE, pureMove } from "../any-move.js";
import {
  applyToPart,
  createPart,
  crossPart,
  memberWith,
  mutatePart,
  neighboursOf,
  type Part,
  parentCountOf,
  partMoves,
  teaching,
} from "../parts.js";
import { axesInUse } from "../vectors.js";

/** A list's genome or value. */
export type Entries = readonly unknown[];

interface ListShape {
  readonly part: Part;
  readonly min: number;
  readonly max: number;
}

type Vary = (entry: unknown, context: Context) => unknown;

export function entryAt(member: Member, place: number): Member | undefined {
  const entries = member.genome as Entries;
  if (place >= entries.length) return undefined;
  return memberWith(member, entries[place], (member.value as Entries | undefined)?.[place]);
}

/** Changes one entry. An empty list gets its first. */
function onOneEntry(part: Part, vary: Vary): Mutation<Entries> {
  return (entries, context) => {
    if (entries.length === 0) return [createPart(part, context)];
    const place = context.random.below(entries.length);
    return entries.with(place, vary(entries[place], context));
  };
}

/** Moves that change which entries there are, and their order. */
function structuralMoves({ part, min, max }: ListShape): Move<Entries>[] {
  const replace = onOneEntry(part, (_entry, context) => createPart(part, context));
  const reorder: Mutation<Entries> = (entries, context) => {
    if (entries.length < 2) return replace(entries, context);
    const from = context.random.below(entries.length);
    const to = (from + 1 + context.random.below(entries.length - 1)) % entries.length;
    return entries.toSpliced(from, 1).toSpliced(to, 0, entries[from]);
  };
  const add: Mutation<Entries> = (entries, context) => {
    if (entries.length >= max) return replace(entries, context);
    return entries.toSpliced(context.random.below(entries.length + 1), 0, createPart(part, context));
  };
  const drop: Mutation<Entries> = (entries, context) =>
    entries.length <= min
      ? add(entries, context)
      : entries.toSpliced(context.random.below(entries.length), 1);
  /** An entry that is there already is often a better start than a random one. */
  const repeat: Mutation<Entries> = (entries, context) => {
    if (entries.length === 0 || entries.length >= max) return add(entries, context);
    const place = context.random.below(entries.length);
    return entries.toSpliced(place + 1, 0, mutatePart(part, entries[place], context));
  };
  // A new draw could break what the user's moves preserve, so it comes only where the list must grow.
  const inPlace = part.encoding.move ? [pureMove(1, reorder)] : [pureMove(1, reorder), pureMove(1, replace)];
  return min === max ? inPlace : [...inPlace, pureMove(1, add), pureMove(2, drop), pureMove(1, repeat)];
}

/** How much an entry's own changes weigh beside the structural ones. */
function entryWeight({ encoding: { length = 1 } }: Part): number {
  return 6 * Math.sqrt(length);
}

/** A list of fixed length is its entries' vectors end to end. */
function listVector({ part, min, max }: ListShape): Vector<Entries> | undefined {
  const vector = spaceOf(part.encoding)?.vector;
  if (vector === undefined || min < max) return undefined;
  const { length, isWhole } = vector;
  return {
    length: max * length,
    inUse: max * axesInUse([vector]),
    isWhole,
    axis: (index) => vector.axis(index % length),
    read(entries, point, offset) {
      for (let place = 0; place < max; place++) vector.read(entries[place], point, offset + place * length);
    },
    write: (point, offset, rest) =>
      tabulate(max, (place) => vector.write(point, offset + place * length, rest?.[place])),
  };
}

export function listSpace(shape: ListShape): Space<Entries> {
  const { part, min, max } = shape;
  const entryMoves = partMoves(part, entryWeight(part)).map(({ weight, mutation }) =>
    pureMove(
      weight,
      onOneEntry(part, (entry, context) => applyToPart(part, mutation, entry, context)),
    ),
  );
  return {
    moves: [...entryMoves, ...structuralMoves(shape)],
    neighbours: ((min + max) / 2) * (neighboursOf(part.encoding) + 2),
    vector: listVector(shape),
  };
}

export function listMutation(shape: ListShape): Mutation<Entries> {
  const { part } = shape;
  const vary = onOneEntry(part, (entry, context) => mutatePart(part, entry, context));
  const moves = [pureMove(entryWeight(part), vary), ...structuralMoves(shape)];
  return Object.assign(anyMove(moves, PLAIN_MUTATION_RATE), teaching([part], "mutation"));
}

/** The parents exchange their tails, and half the entries before the cut cross with those at the same place. */
export function listCrossover(part: Part): Crossover<Entries> {
  const cross = (parents: readonly Member<Entries>[], context: Context): Entries[] => {
    const [{ genome: a }, { genome: b }] = parents;
    const cut = context.random.below(Math.min(a.length, b.length) + 1);
    const heads = tabulate(cut, (place) => {
      if (context.random.chance(0.5)) return [a[place], b[place]];
      return crossPart(
        part,
        parents.flatMap((parent) => entryAt(parent, place) ?? []),
        context,
      );
    });
    return [b, a].map((tail, k) => [...heads.map((pair) => pair[k]), ...tail.slice(cut)]);
  };
  const traits = { parentCount: parentCountOf([part]), ...teaching([part], "crossover") };
  return defineOperator("listCrossover", "crossover", Object.assign(cross, traits));
}
