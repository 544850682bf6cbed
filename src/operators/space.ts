import type { Encoding } from "../core/encoding.js";
import type { Mutation } from "../core/operators.js";
import type { Move, Space } from "../core/space.js";

/** False for a user's own encoding, and for a copy with their operators, such as `{ ...bits(9), mutation }`. */
function isAsBuilt<G, V>(encoding: Encoding<G, V>): boolean {
  const { mutation, crossover, move } = encoding;
  return (
    !move && mutation?.isStandard === true && (!("crossover" in encoding) || crossover?.isStandard === true)
  );
}

/** The built-in moves and views of an encoding. They would break what a user's own operators preserve. */
export function spaceOf<G, V>(encoding: Encoding<G, V>): Space<G> | undefined {
  return isAsBuilt(encoding) ? encoding.space : undefined;
}

/** The encoding's `move`, else its built-in moves, else its mutation, else a new draw. */
export function movesOf<G, V>(encoding: Encoding<G, V>): readonly Move<G>[] {
  const { move, mutation = (_genome, context) => encoding.create(context) } = encoding;
  return spaceOf(encoding)?.moves ?? equalMoves(typeof move === "function" ? [move] : (move ?? [mutation]));
}

export function equalMoves<G>(mutations: readonly Mutation<G>[]): Move<G>[] {
  return mutations.map((mutation) => ({ weight: 1, mutation }));
}
