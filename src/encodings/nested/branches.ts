import type { Context } from "../../core/context.js";
import type { AnyEncoding, Encoding } from "../../core/encoding.js";
import type { Member } from "../../core/members.js";
import type { Crossover, Mutation } from "../../core/operators.js";
import type { Move, Vector } from "../../core/space.js";
import { defineOperator, standard } from "../../operators/define.js";
import { spaceOf } from "../../operators/space.js";
import { clamp } from "../../support/numbers.js";
import { checkChoice, checkOptions, isObject, refuse } from "../../support/validate.js";
import { anyMove, PLAIN_MUTATION_RATE, pureMove } from "../any-move.js";
import {
  applyToPart,
  convert,
  createPart,
  crossPart,
  holdMoves,
  memberWith,
  mutatePart,
  neighboursOf,
  type Part,
  parentCountOf,
  partMoves,
  partOf,
  repairPart,
  teaching,
} from "../parts.js";
import { axesInUse, joinAxes, wholeAxis } from "../vectors.js";
import { type Camp, convergedAmong, diversityAmong } from "./spread.js";

// What `oneOf` and `optional` share. A genome holds only the branch in use, so unused settings cannot differ.

/**
 * A vector lays out every branch, though a value uses one. None is made that would have more axes than this, and
 * this many times those of a usual value. Moves, which see only the branch in use, then do all the search.
 */
const TOO_SPARSE = { axes: 600, ratio: 12 };
/** The longest value of a deep grammar is vast and never met, so beyond this length the mean of the branches counts. */
const LONGEST_COUNTED = 1000;

/** The name of a branch, and its genome or value. */
export interface Tagged {
  readonly kind: string;
  readonly value: unknown;
}

interface Branch extends Part {
  readonly kind: string;
  readonly narrow: (member: Member) => Member | undefined;
}

type Branches = ReadonlyMap<string, Branch>;

/** `unwrap` finds the branch's own value in that of the whole. */
export function branchOf(
  kind: string,
  title: string,
  encoding: AnyEncoding,
  unwrap: (value: unknown) => unknown,
): Branch {
  const narrow = (member: Member): Member | undefined => {
    const genome = member.genome as Tagged;
    return genome.kind === kind ? memberWith(member, genome.value, unwrap(member.value)) : undefined;
  };
  const within = (genome: unknown): unknown[] =>
    (genome as Tagged).kind === kind ? [(genome as Tagged).value] : [];
  return { ...partOf(title, kind, encoding, narrow, within), kind, narrow };
}

function branchIn(branches: Branches, { kind }: Tagged): Branch {
  return branches.get(kind) ?? (checkChoice("the kind", kind, [...branches.keys()]) as never);
}

export function checkTagged(tagged: unknown): Tagged {
  if (!isObject(tagged)) refuse("the value", "an object with keys {kind, value}", tagged);
  checkOptions("the value", tagged, ["kind", "value"]);
  return tagged as unknown as Tagged;
}

/** Varies the branch in use, or changes to a new draw of another. */
function branchMoves(
  branches: Branches,
  vary: (branch: Branch, genome: unknown, context: Context) => unknown,
): Move<Tagged>[] {
  const all = [...branches.values()];
  const places = new Map(all.map(({ kind }, place) => [kind, place]));
  const change: Mutation<Tagged> = (genome, context) => {
    const next = (places.get(genome.kind) ?? 0) + 1 + context.random.below(all.length - 1);
    const branch = all[next % all.length];
    return { kind: branch.kind, value: createPart(branch, context) };
  };
  const stay: Mutation<Tagged> = (genome, context) => {
    const branch = branchIn(branches, genome);
    if (branch.encoding.size === 1) return change(genome, context);
    return { kind: genome.kind, value: vary(branch, genome.value, context) };
  };
  return all.length === 1 ? [pureMove(1, stay)] : [pureMove(3, stay), pureMove(1, change)];
}

/** Parents of the same branch cross within it. Others change sides whole. */
function branchCrossover(branches: Branches): Crossover<Tagged> {
  const cross = (parents: readonly Member<Tagged>[], context: Context): Tagged[] => {
    const [{ genome: a }, { genome: b }] = parents;
    if (a.kind !== b.kind) return [b, a];
    const branch = branchIn(branches, a);
    const mates = parents.flatMap((parent) => branch.narrow(parent) ?? []);
    return crossPart(branch, mates, context).map((value) => ({ kind: a.kind, value }));
  };
  const all = [...branches.values()];
  const traits = { parentCount: parentCountOf(all), ...teaching(all, "crossover") };
  return defineOperator("branchCrossover", "crossover", Object.assign(cross, traits));
}

/** The coordinates of the genome in the middle of the box. */
function middleOf(vector: Vector<unknown>): Float64Array {
  const point = Float64Array.from({ length: vector.length }, (_, i) => {
    const { min, max } = vector.axis(i);
    return min / 2 + max / 2;
  });
  vector.read(vector.write(point, 0, undefined), point, 0);
  return point;
}

/** An axis for the branch, then those of every branch. The ones not in use rest in the middle. */
function branchVector(branches: readonly Branch[]): Vector<Tagged> | undefined {
  const vectors = branches.map(({ encoding }) => spaceOf(encoding)?.vector);
  // A part that no axis shows could not be made up when the branch changes.
  if (!vectors.every((vector): vector is Vector<unknown> => vector?.isWhole === true)) return undefined;
  const last = branches.length - 1;
  const { length, axis, starts } = joinAxes([
    { length: 1, axis: () => wholeAxis(0, last, false) },
    ...vectors,
  ]);
  const inUse = 1 + axesInUse(vectors) / vectors.length;
  if (length > TOO_SPARSE.axes && length > TOO_SPARSE.ratio * inUse) return undefined;
  const middles = vectors.map(middleOf);
  return {
    length,
    inUse,
    isWhole: true,
    axis,
    read({ kind, value }, point, offset) {
      for (const [i, branch] of branches.entries()) {
        if (branch.kind !== kind) point.set(middles[i], offset + starts[i + 1]);
        else {
          point[offset] = i;
          vectors[i].read(value, point, offset + starts[i + 1]);
        }
      }
    },
    write(point, offset) {
      const i = clamp(Math.floor(point[offset] + 0.5), 0, last);
      return { kind: branches[i].kind, value: vectors[i].write(point, offset + starts[i + 1], undefined) };
    },
  };
}

function lengthOf(branches: readonly Branch[]): number {
  const lengths = branches.map(({ encoding }) => encoding.length ?? 1);
  const longest = lengths.reduce((a, b) => Math.max(a, b));
  const mean = Math.ceil(lengths.reduce((a, b) => a + b) / lengths.length);
  return Math.min(longest, Math.max(mean, LONGEST_COUNTED));
}

/** All of an encoding but its name and its values. `guard` adds the place to an error from inside a branch. */
export function branching(
  all: readonly Branch[],
  guard: (kind: string, action: () => unknown) => unknown,
): Omit<Encoding<Tagged>, "kind" | "decode" | "encode"> {
  const branches = new Map(all.map((branch) => [branch.kind, branch]));
  const inside = (genome: Tagged, action: (branch: Branch) => unknown): Tagged => {
    const branch = branchIn(branches, genome);
    return { kind: genome.kind, value: guard(genome.kind, () => action(branch)) };
  };
  const each = (hook: Parameters<typeof convert>[1]) => (genome: Tagged) =>
    inside(genome, ({ encoding }) => convert(encoding, hook, genome.value));
  const anyHas = (hook: keyof AnyEncoding): boolean => all.some(({ encoding }) => encoding[hook]);
  const campsOf = (genomes: readonly Tagged[]): Camp[] =>
    [...new Set(genomes.map((genome) => branchIn(branches, genome)))].map(({ kind, encoding }) => ({
      encoding,
      members: genomes.filter((genome) => genome.kind === kind).map(({ value }) => ({ genome: value })),
    }));
  const canonical = (genome: Tagged): Tagged => {
    const value = convert(branchIn(branches, genome).encoding, "canonical", genome.value);
    return value === genome.value ? genome : { kind: genome.kind, value };
  };
  const ownMoves = new Map(all.map((branch) => [branch, standard(anyMove(partMoves(branch, 1)))]));
  return {
    length: 1 + lengthOf(all),
    size: all.reduce((sum, { encoding }) => sum + (encoding.size ?? Infinity), 0),
    create: (context) => {
      const branch = context.random.pick(all);
      return { kind: branch.kind, value: createPart(branch, context) };
    },
    validate: (genome) =>
      inside(checkTagged(genome), ({ encoding }) => encoding.validate?.((genome as Tagged).value)),
    copy: each("copy"),
    canonical: anyHas("canonical") ? canonical : undefined,
    ...(anyHas("serialize") && {
      serialize: each("serialize"),
      deserialize: (data: unknown) => each("deserialize")(checkTagged(data)),
    }),
    diversity: (genomes) => diversityAmong(campsOf(genomes)),
    converged: (genomes, beta) => convergedAmong(campsOf(genomes), beta),
    crossover: standard(branchCrossover(branches)),
    mutation: standard(
      Object.assign(
        anyMove(branchMoves(branches, mutatePart), PLAIN_MUTATION_RATE),
        teaching(all, "mutation"),
      ),
    ),
    repair: anyHas("repair")
      ? (genome, context) => inside(genome, (branch) => repairPart(branch, genome.value, context))
      : undefined,
    holdsMoves: holdMoves(all),
    space: {
      moves: branchMoves(branches, (branch, genome, context) =>
        applyToPart(branch, ownMoves.get(branch) as Mutation<unknown>, genome, context),
      ),
      neighbours: all.reduce((sum, { encoding }) => sum + 1 + neighboursOf(encoding) / all.length, 0),
      vector: branchVector(all),
    },
  };
}
