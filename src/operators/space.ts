import type { Encoding } from "../core/encoding.js";
import type { Mutation } from "../core/operators.js";
import type { Move, Space } from "../core/space.js";

/** The encoding's `move`. An object that serves as an encoding may have data of that name, which is none. */
export function ownMovesOf<G, V>({ move }: Encoding<G, V>): readonly Mutation<G>[] | undefined {
  if (typeof move === "function") return [move];
  return Array.isArray(move) && move.some((each) => typeof each === "function") ? move : undefined;
}

/** False for a user's own encoding, and for a copy with their operators, such as `{ ...bits(9), mutation }`. */
function isAsBuilt<G, V>(encoding: Encoding<G, V>): boolean {
  const { mutation, crossover } = encoding;
  return (
    !ownMovesOf(encoding) &&
    mutation?.isStandard === true &&
    (!("crossover" in encoding) || crossover?.isStandard === true)
  );
}

/** The built-in moves and views of an encoding. They would break what a user's own operators preserve. */
export function spaceOf<G, V>(encoding: Encoding<G, V>): Space<G> | undefined {
  return isAsBuilt(encoding) ? encoding.space : undefined;
}

/** The encoding's `move`, else its built-in moves, else its mutation, else a new draw. */
export function movesOf<G, V>(encoding: Encoding<G, V>): readonly Move<G>[] {
  const { mutation = (_genome, context) => encoding.create(context) } = encoding;
  return spaceOf(encoding)?.moves ?? equalMoves(ownMovesOf(encoding) ?? [mutation]);
}

export function equalMoves<G>(mutations: readonly Mutation<G>[]): Move<G>[] {
  return mutations.map((mutation) => ({ weight: 1, mutation }));
}
