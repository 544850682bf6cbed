import type { Context } from "../core/context.js";
import type { EncodingShape } from "../core/encoding-shape.js";
import type { OperatorHooks, Rate, Suits } from "../core/operators.js";
import { checkProbability } from "../support/validate.js";
import type { Role } from "./define.js";
import { checkCalled } from "./uncalled.js";

interface Identity extends Suits<string> {
  readonly role?: Role;
}

/** Refuses, at set-up, an operator given in the wrong role or with the wrong encoding. */
export function checkOperator(option: string, role: Role, operator: unknown, encoding: EncodingShape): void {
  const given = checkCalled(option, operator) as Identity & OperatorHooks & { name: string };
  if (given.role !== undefined && given.role !== role) {
    throw new TypeError(`${option} must be a ${role}, but got ${given.name}(), a ${given.role}.`);
  }
  if (given.suits && encoding.kind !== undefined && !given.suits[encoding.kind]) {
    const kinds = Object.keys(given.suits).join(", ");
    throw new TypeError(
      `${option}: ${given.name}() works on ${kinds}, but the encoding is ${encoding.kind}.`,
    );
  }
  given.check?.(encoding);
}

/** A fixed rate is checked now, and a schedule each time it is read. */
export function rateReader(name: string, rate: Rate): (context: Context) => number {
  if (typeof rate === "function") {
    checkCalled(name, rate);
    return (context) => checkProbability(name, rate(context));
  }
  checkProbability(name, rate);
  return () => rate;
}
