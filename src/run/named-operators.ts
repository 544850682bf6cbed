import type { AnyEncoding } from "../core/encoding.js";
import type { Mutation, Rate } from "../core/operators.js";
import type { NamedOperators } from "../core/strategy.js";
import { checkOperator, rateReader } from "../operators/check.js";
import type { Role } from "../operators/define.js";
import { ownMovesOf, spaceOf } from "../operators/space.js";
import { MAX_MATING } from "../support/limits.js";
import { checkFunction, checkInteger, checkProbability, refuse } from "../support/validate.js";
import type { AnyOptions } from "./options.js";

/** A null may be meant to switch an operator off, so it is refused rather than replaced by the default. */
export function readOperator<T>(name: string, role: Role, given: T, encoding: AnyEncoding): T {
  if (given !== undefined) checkOperator(name, role, given, encoding);
  return given;
}

export function readCallback<T>(name: string, given: T): T {
  return given === undefined ? given : checkFunction(name, given);
}

function readRate(name: string, rate: Rate | undefined): Rate | undefined {
  if (rate === undefined || rate === null) return undefined;
  return typeof rate === "function" ? rateReader(name, rate) : checkProbability(name, rate);
}

/** The slots of the tuple that the user filled. They are validated, as are the encoding's own in the others. */
export function readNamedOperators(options: AnyOptions): NamedOperators {
  const { encoding, scaling } = options;
  const crossover = readOperator(
    "crossover",
    "crossover",
    options.crossover === undefined ? encoding.crossover : options.crossover,
    encoding,
  );
  checkInteger("crossover.parentCount", crossover?.parentCount ?? 2, 1, MAX_MATING);
  checkInteger("crossover.childCount", crossover?.childCount ?? 2, 1, MAX_MATING);
  readOperator(
    "mutation",
    "mutation",
    options.mutation === undefined ? encoding.mutation : options.mutation,
    encoding,
  );
  return {
    selection: readOperator("selection", "selection", options.selection, encoding),
    crossover: options.crossover,
    crossoverRate: readRate("crossoverRate", options.crossoverRate),
    mutation: options.mutation,
    mutationRate: readRate("mutationRate", options.mutationRate),
    extension: readCallback("extension", options.extension),
    reduction: readOperator("reduction", "reduction", options.reduction, encoding),
    scaling: scaling
      ? [scaling].flat().map((each) => readOperator("scaling", "scaling", each, encoding))
      : undefined,
  };
}

/** The user's own moves, from the options or else from the encoding. */
export function readMoves({ move, mutation, encoding }: AnyOptions): Mutation<unknown>[] | undefined {
  if (move !== undefined && mutation !== undefined) {
    throw new TypeError(
      "Give move or mutation, not both: a move guides the default search, a mutation the classic GA.",
    );
  }
  const [name, given] = move === undefined ? ["encoding.move", ownMovesOf(encoding)] : ["move", move];
  if (given === undefined) return undefined;
  if (!Array.isArray(given)) return [readOperator(name, "mutation", given as Mutation<unknown>, encoding)];
  if (given.length === 0) refuse(name, "a function or a list of at least one", given);
  return Array.from(given, (each, i) =>
    readOperator(`${name}[${i}]`, "mutation", checkFunction(`${name}[${i}]`, each), encoding),
  );
}

/** Whether any code of the user's makes genomes. Such code need not keep to what the encoding calls valid. */
export function hasOwnOperators({
  encoding,
  crossover,
  mutation,
  move,
  repair,
  localSearch,
}: AnyOptions): boolean {
  const isOwn =
    (crossover && !crossover.fresh) || (mutation && !mutation.edit) || move || repair || localSearch;
  return Boolean(isOwn || encoding.repair || !spaceOf(encoding));
}
