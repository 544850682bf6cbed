import type { Individual, Scored } from "../core/members.js";
import { mapFields } from "../support/objects.js";
import { isList, isObject } from "../support/validate.js";

function readable(value: unknown): unknown {
  if (typeof value === "number") return Number.isFinite(value) ? value : String(value);
  if (typeof value === "bigint") return String(value);
  if (isList(value) || value instanceof Set || value instanceof Map) return Array.from([...value], readable);
  if (!isObject(value) || typeof value.toJSON === "function") return value;
  return readableFields.call(value);
}

/** A `toJSON` that keeps what `JSON.stringify` would turn into null, an index map or an exception. */
export function readableFields(this: object): unknown {
  return mapFields(this, readable);
}

export function toIndividual({ genome, value, raw }: Scored): Individual<unknown, unknown, never> {
  const individual = {
    genome,
    value,
    fitness: raw.fitness as never,
    violation: raw.violation,
    ...(raw.details !== undefined && { details: raw.details }),
  };
  return Object.defineProperty(individual, "toJSON", { value: readableFields });
}
