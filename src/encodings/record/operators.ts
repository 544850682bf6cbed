import type { Context } from "../../core/context.js";
import type { Member } from "../../core/members.js";
import type { Crossover, Mutation, OperatorHooks } from "../../core/operators.js";
import { defineOperator } from "../../operators/define.js";
import { applyMutation } from "../../operators/mutate.js";
import { Wheel } from "../../selection/wheel.js";
import { refuse } from "../../support/validate.js";
import { type Field, type Row, rowOf } from "./fields.js";

/** Hands each generation's outcomes on to the fields' own operators, when any of them learns. */
function teaching(fields: readonly Field[], role: "crossover" | "mutation"): OperatorHooks {
  if (!fields.some(({ encoding }) => encoding[role]?.learn)) return {};
  return {
    learn: (outcomes, context) => {
      for (const { encoding, scope } of fields) scope.teach(encoding[role] ?? {}, outcomes, context);
    },
  };
}

/** What the two children get in one field. */
function crossField(field: Field, parents: readonly Member<Row>[], context: Context): readonly unknown[] {
  const { key, encoding, narrow, scope } = field;
  const own = [parents[0].genome[key], parents[1].genome[key]];
  if (context.random.chance(0.5)) return own;
  const { crossover } = encoding;
  if (crossover === undefined) return own.reverse();
  const genomes = crossover(parents.slice(0, crossover.parentCount ?? 2).map(narrow), scope.enter(context));
  if (!Array.isArray(genomes))
    refuse(`What the crossover of the field "${key}" returns`, "an array of genomes", genomes);
  return own.map((genome, k) => genomes[k] ?? genome);
}

/** Half the fields cross, each by its own crossover. One that has none changes sides whole. */
export function fieldCrossover(fields: readonly Field[]): Crossover<Row> {
  const cross = (parents: readonly Member<Row>[], context: Context): Row[] => {
    const pairs = fields.map((field) => crossField(field, parents, context));
    return [rowOf(fields, (_, i) => pairs[i][0]), rowOf(fields, (_, i) => pairs[i][1])];
  };
  const parentCount = fields.reduce(
    (most, { encoding }) => Math.max(most, encoding.crossover?.parentCount ?? 2),
    2,
  );
  const traits = { parentCount, ...teaching(fields, "crossover") };
  return defineOperator("fieldCrossover", "crossover", Object.assign(cross, traits));
}

export function mutateField(field: Field, mutation: Mutation<unknown>, row: Row, context: Context): unknown {
  const genome = applyMutation(mutation, row[field.key], false, field.scope.enter(context));
  if (genome === undefined)
    refuse(`What an operator of the field "${field.key}" returns`, "a genome", genome);
  return genome;
}

/**
 * In the share `rate` of the genomes one field mutates, and now and then others with it. One that has no mutation
 * is drawn anew.
 */
export function fieldMutation(fields: readonly Field[], rate = 1): Mutation<Row> {
  // By length alone, a long array would starve the single values beside it.
  const weights = fields.map(({ encoding: { size, length = 1 } }) => (size === 1 ? 0 : Math.sqrt(length)));
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  const wheel = new Wheel(weights);
  const mutate = (row: Row, context: Context): Row => {
    if (rate < 1 && !context.random.chance(rate)) return row;
    const chosen = wheel.spin(context.random);
    return rowOf(fields, (field, i) => {
      if (i !== chosen && !context.random.chance(weights[i] / total / 2)) return row[field.key];
      const { mutation, create } = field.encoding;
      return mutation ? mutateField(field, mutation, row, context) : create(field.scope.enter(context));
    });
  };
  return defineOperator("fieldMutation", "mutation", Object.assign(mutate, teaching(fields, "mutation")));
}

export function fieldRepair(fields: readonly Field[]): Mutation<Row> {
  return (row, context) =>
    rowOf(fields, (field) => {
      const { repair } = field.encoding;
      return repair ? mutateField(field, repair, row, context) : row[field.key];
    });
}
