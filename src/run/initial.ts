import type { Context } from "../core/context.js";
import type { AnyEncoding } from "../core/encoding.js";
import type { Initial } from "../core/operators.js";
import type { Problem } from "../core/strategy.js";
import type { Algorithm } from "../engine/algorithm.js";
import { toGenome } from "../genome/to-genome.js";
import { checkCalled } from "../operators/uncalled.js";
import { messageOf, refuse } from "../support/validate.js";

function initialGenome(value: unknown, index: number, encoding: AnyEncoding): unknown {
  try {
    return toGenome(value, encoding);
  } catch (cause) {
    throw new TypeError(`initial[${index}] is not valid: ${messageOf(cause)}`, { cause });
  }
}

/** P0, as the engine and the strategies use it. */
export interface Founding extends Pick<Algorithm, "initial">, Pick<Problem, "known" | "draw"> {}

/** Known values are validated now, and a function's values as it makes them. */
export function readInitial(
  initial: Initial<unknown> | undefined,
  encoding: AnyEncoding,
  firstSize: () => number,
): Founding {
  if (typeof initial === "function") {
    checkCalled("initial", initial);
    const make = (index: number, context: Context): unknown =>
      initialGenome(initial(index, context), index, encoding);
    // The function may know only the first few places, so a restart goes round them again.
    const draw = (context: Context): unknown => {
      const founders = context.memory("initial.founders", () => ({ drawn: 0 }));
      return make(founders.drawn++ % firstSize(), context);
    };
    return { initial: (index, context) => ({ genome: make(index % firstSize(), context) }), known: [], draw };
  }
  const values = initial ?? [];
  if (!Array.isArray(values)) refuse("initial", "an array of values or a function", values);
  const known = Array.from(values, (value, index) => initialGenome(value, index, encoding));
  return {
    initial: (index) => (index < known.length ? { genome: known[index] } : undefined),
    known,
    draw: (context) => encoding.create(context),
  };
}
