import type { Encoding } from "../core/encoding.js";
import { checkLength } from "../encodings/array.js";
import { refuseEncodings } from "../encodings/items/items.js";
import { symbolMoves } from "../encodings/moves/integers.js";
import { itemList, taking } from "../encodings/value-form.js";
import { wholeNumbers } from "../encodings/whole-numbers.js";
import { linkagePhase } from "../strategies/plan/moves-linkage.js";
import { fingerprint } from "../support/fingerprint.js";
import { isList, refuse, show } from "../support/validate.js";

/** The symbols as a list of the caller's own, and where each stands in it. */
function readAlphabet<S>(alphabet: Iterable<S>): { letters: S[]; codes: Map<S, number> } {
  const name = "symbols: the alphabet";
  if (typeof alphabet?.[Symbol.iterator] !== "function") refuse(name, "an array or a string", alphabet);
  const letters = [...alphabet];
  const codes = new Map(letters.map((letter, code) => [letter, code]));
  if (letters.length === 0) refuse(name, "at least one symbol", alphabet);
  refuseEncodings(name, letters);
  const repeat = letters.findIndex((letter, code) => codes.get(letter) !== code);
  if (repeat >= 0)
    throw new TypeError(`${name} must have no repeats, but has ${show(letters[repeat])} twice.`);
  return { letters, codes };
}

/**
 * A string over any alphabet: an array of symbols, or the characters of a text. The objective gets the symbols,
 * and the genome holds their positions in the alphabet. Symbols have no order, so none is nearer than another.
 *
 * @example
 * ```ts
 * const { best } = evolve({
 *   encoding: symbols(12, ["A", "C", "G", "T"]), // value: readonly ("A" | "C" | "G" | "T")[]
 *   maximize: (bases) => bases.filter((base, i) => base === "GATTACAGATTA"[i]).length,
 *   stop: { target: 12 },
 * });
 * ```
 * @category Encodings
 */
export function symbols<const S>(
  length: number,
  alphabet: Iterable<S>,
): Encoding<readonly number[], readonly S[], "symbols"> {
  checkLength("symbols", length);
  const { letters, codes } = readAlphabet(alphabet);
  const codeOf = (letter: S, position: number): number =>
    codes.get(letter) ?? refuse(`the symbol at position ${position}`, `one of ${show(letters)}`, letter);
  // A copy is then all that decoding takes.
  const areCodes = letters.every((letter, code) => Object.is(letter, code));
  return {
    ...wholeNumbers(length, { min: 0, max: letters.length - 1 }),
    name: `symbols(${length}, ${letters.length} of alphabet #${fingerprint(letters)})`,
    kind: "symbols",
    decode: (genes) => {
      const word = genes.slice() as S[];
      if (!areCodes) for (let i = 0; i < genes.length; i++) word[i] = letters[genes[i]];
      return word;
    },
    encode: taking(itemList(letters, length), (value) => {
      const word: unknown = typeof value === "string" ? [...value] : value;
      if (!isList(word) || word.length !== length)
        refuse("the value", `an array of ${length} symbols`, value);
      return Array.from(word as readonly S[], codeOf);
    }),
    plans: { linkage: linkagePhase },
    space: { moves: symbolMoves(), neighbours: length * Math.max(1, letters.length - 1), isPositional: true },
  };
}
