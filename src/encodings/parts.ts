import type { Context } from "../core/context.js";
import type { AnyEncoding } from "../core/encoding.js";
import type { Member } from "../core/members.js";
import type { Mutation, OperatorHooks } from "../core/operators.js";
import type { Move } from "../core/space.js";
import { copyIfGenes } from "../genome/genes.js";
import { type Lens, Scope } from "../mixing/scope.js";
import { checkOperator } from "../operators/check.js";
import { applyMutation } from "../operators/mutate.js";
import { equalMoves, movesOf, ownMovesOf } from "../operators/space.js";
import { walkFrom } from "../operators/walk.js";
import { abridge } from "../support/abridge.js";
import { tabulate } from "../support/lists.js";
import { isObject, messageOf, refuse } from "../support/validate.js";
import { anyMove, pureMove } from "./any-move.js";

/** A search cannot learn the worth of more kinds of move than this, and each level of nesting would multiply them. */
const MOST_MOVES = 128;

/** An encoding inside another, with what its operators need to see it as a whole genome. */
export interface Part {
  /** What errors call it, such as `the field "rate"`. */
  readonly title: string;
  readonly encoding: AnyEncoding;
  readonly scope: Scope;
}

class FieldError extends TypeError {
  constructor(
    readonly path: string,
    cause: unknown,
  ) {
    super(`in the field "${path}", ${messageOf(cause)}`, { cause });
  }
}

export function fieldError(key: string, cause: unknown): TypeError {
  return cause instanceof FieldError
    ? new FieldError(`${key}.${cause.path}`, cause.cause)
    : new FieldError(key, cause);
}

/** Adds the field's name to the path in whatever `action` throws. */
export function atField<T>(key: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw fieldError(key, error);
  }
}

/** A `move` takes the place of the mutation, and of a built-in crossover, which could break what it preserves. */
function withOwnMoves(name: string, encoding: AnyEncoding): AnyEncoding {
  const { move, crossover } = encoding;
  if (move === undefined) return encoding;
  const moves = [move].flat();
  if (moves.length === 0) refuse(`${name}: move`, "a function or a list of at least one", move);
  for (const each of moves) checkOperator(`${name}: move`, "mutation", each, encoding);
  return {
    ...encoding,
    mutation: moves.length === 1 ? moves[0] : anyMove(equalMoves(moves)),
    crossover: crossover?.isStandard ? undefined : crossover,
  };
}

export function readEncoding(name: string, given: unknown): AnyEncoding {
  if (!isObject(given) || typeof given.create !== "function")
    refuse(name, "an encoding, such as real({ min, max }), choice([…]) or record({…})", given);
  const encoding = given as unknown as AnyEncoding;
  const { crossover, mutation, repair } = encoding;
  if (crossover) checkOperator(`${name}: crossover`, "crossover", crossover, encoding);
  if (mutation) checkOperator(`${name}: mutation`, "mutation", mutation, encoding);
  if (repair) checkOperator(`${name}: repair`, "mutation", repair, encoding);
  if (!encoding.serialize !== !encoding.deserialize)
    throw new TypeError(`${name} needs both serialize and deserialize, or neither.`);
  return withOwnMoves(name, encoding);
}

/** `narrow` gives a member as the part sees it, and `within` finds the part in a genome: see {@link Lens}. */
export function partOf(
  title: string,
  key: string,
  encoding: AnyEncoding,
  narrow: Lens["narrow"],
  within: Lens["within"],
): Part {
  return { title, encoding, scope: new Scope(`${JSON.stringify(key)}.`, { encoding, narrow, within }) };
}

/** The member with a part's genome in place of its own. */
export function memberWith(member: Member, genome: unknown, value: unknown): Member {
  const { fitness, violation, birth, parent } = member;
  return { genome, value, fitness, violation, birth, parent };
}

/** A part's name inside that of the whole. In full, the name of a grammar would multiply with each level. */
export function nameOf({ name, kind = "custom", length }: AnyEncoding): string {
  return abridge(name ?? `${kind}(${length ?? ""})`);
}

export function neighboursOf({ space, length = 1 }: AnyEncoding): number {
  return space?.neighbours ?? length;
}

/** Applies one of the encoding's conversions. Without it, the genome stays as it is. */
export function convert(
  encoding: AnyEncoding,
  hook: "decode" | "serialize" | "deserialize" | "canonical" | "copy",
  genome: unknown,
): unknown {
  const conversion = encoding[hook];
  if (conversion) return conversion(genome);
  return hook === "copy" ? copyIfGenes(genome) : genome;
}

export function holdMoves(parts: readonly Part[]): boolean {
  return parts.some(({ encoding }) => encoding.move !== undefined || encoding.holdsMoves);
}

/** A random genome; but a part with a `move` walks from one of the user's values, to keep what the move preserves. */
export function createPart({ encoding, scope }: Part, outer: Context): unknown {
  const context = scope.enter(outer);
  const { origins } = context;
  const moves = origins && ownMovesOf(encoding);
  const starts = moves ? origins.genomes() : [];
  return moves && starts.length > 0
    ? walkFrom(context.random.pick(starts), moves, origins.longestWalk, context)
    : encoding.create(context);
}

export function applyToPart(
  part: Part,
  mutation: Mutation<unknown>,
  genome: unknown,
  context: Context,
): unknown {
  const changed = applyMutation(mutation, genome, false, part.scope.enter(context));
  if (changed === undefined) refuse(`What an operator of ${part.title} returns`, "a genome", changed);
  return changed;
}

/** By its own mutation. One that has none is drawn anew. */
export function mutatePart(part: Part, genome: unknown, context: Context): unknown {
  const { mutation } = part.encoding;
  return mutation ? applyToPart(part, mutation, genome, context) : createPart(part, context);
}

export function repairPart(part: Part, genome: unknown, context: Context): unknown {
  const { repair } = part.encoding;
  return repair ? applyToPart(part, repair, genome, context) : genome;
}

/** The moves, in at most {@link MOST_MOVES} bundles of neighbours in the list. Each keeps its share of the tries. */
export function bundled<G>(moves: readonly Move<G>[]): readonly Move<G>[] {
  if (moves.length <= MOST_MOVES) return moves;
  const size = Math.ceil(moves.length / MOST_MOVES);
  return tabulate(Math.ceil(moves.length / size), (i) => {
    const bundle = moves.slice(i * size, (i + 1) * size);
    return pureMove(weightOf(bundle), anyMove(bundle));
  });
}

function weightOf(moves: readonly Pick<Move<unknown>, "weight">[]): number {
  return moves.reduce((sum, { weight }) => sum + weight, 0);
}

/** The part's moves, with weights that add up to `weight`. */
export function partMoves({ encoding }: Part, weight: number): Move<unknown>[] {
  const moves = movesOf(encoding);
  const total = weightOf(moves);
  return moves.map((move) => ({ weight: (weight * move.weight) / total, mutation: move.mutation }));
}

/** The genomes of two children. A part that has no crossover changes sides whole. */
export function crossPart(part: Part, parents: readonly Member[], context: Context): readonly unknown[] {
  const own = [parents[0].genome, parents[1].genome];
  const { crossover } = part.encoding;
  if (crossover === undefined) return own.reverse();
  // Where too few of the parents have the part, they stand in for the others.
  const mates = Array.from({ length: crossover.parentCount ?? 2 }, (_, k) => parents[k % parents.length]);
  const genomes = crossover(mates, part.scope.enter(context));
  if (!Array.isArray(genomes))
    refuse(`What the crossover of ${part.title} returns`, "an array of genomes", genomes);
  return own.map((genome, k) => genomes[k] ?? genome);
}

export function parentCountOf(parts: readonly Part[]): number {
  return parts.reduce((most, { encoding }) => Math.max(most, encoding.crossover?.parentCount ?? 2), 2);
}

/** Hands each generation's outcomes on to the parts' own operators, when any of them learns. */
export function teaching(parts: readonly Part[], role: "crossover" | "mutation"): OperatorHooks {
  if (!parts.some(({ encoding }) => encoding[role]?.learn)) return {};
  return {
    learn: (outcomes, context) => {
      for (const { encoding, scope } of parts) scope.teach(encoding[role] ?? {}, outcomes, context);
    },
  };
}
