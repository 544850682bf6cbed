import type { Genes } from "../genome/genes.js";
import { isList, refuse } from "../support/validate.js";

/**
 * A string of bits: a genome, or a text such as `"0110"`.
 * @category Schemata
 */
export type BitString = Genes | string;

/**
 * A population's strings, each bare or as the `genome` of a member.
 * @category Schemata
 */
export type BitPopulation = readonly (BitString | Readonly<Record<"genome", BitString>>)[];

export function checkSchema(schema: unknown): string {
  if (typeof schema === "string" && /^[01*]+$/.test(schema)) return schema;
  return refuse("A schema", 'a text of 0, 1 and *, such as "1**0"', schema);
}

/** The bits as a text, which must be `length` long if that is given. */
export function bitText(bits: unknown, length?: number): string {
  const text = isList(bits) && bits.every((bit) => bit === 0 || bit === 1) ? bits.join("") : bits;
  if (typeof text === "string" && /^[01]+$/.test(text) && text.length === (length ?? text.length))
    return text;
  return refuse("A genome", `a string of ${length === undefined ? "" : `${length} `}bits`, bits);
}

export function genomesOf(population: BitPopulation): BitString[] {
  if (!Array.isArray(population)) refuse("The population", "an array", population);
  return population.map((member) => member?.genome ?? member);
}

/**
 * Whether the bits agree with the schema wherever it has no `*`.
 *
 * @example
 * ```ts
 * matchesSchema("*1*0", [0, 1, 1, 0]); // true
 * ```
 * @category Schemata
 */
export function matchesSchema(schema: string, bits: BitString): boolean {
  const text = bitText(bits, checkSchema(schema).length);
  for (let i = 0; i < schema.length; i++) if (schema[i] !== "*" && schema[i] !== text[i]) return false;
  return true;
}

/**
 * o(Q): how many positions the schema fixes.
 * @category Schemata
 */
export function schemaOrder(schema: string): number {
  return checkSchema(schema).replaceAll("*", "").length;
}

/**
 * δ(Q): the distance from the schema's first fixed position to its last; 0 when it fixes none.
 * @category Schemata
 */
export function definingLength(schema: string): number {
  const first = checkSchema(schema).search(/[01]/);
  return Math.max(schema.lastIndexOf("0"), schema.lastIndexOf("1")) - first;
}

/**
 * ξ(Q, t): how many of the population match the schema.
 * @category Schemata
 */
export function schemaCount(schema: string, population: BitPopulation): number {
  checkSchema(schema);
  return genomesOf(population).filter((genome) => matchesSchema(schema, genome)).length;
}
