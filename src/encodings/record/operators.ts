import type { Context } from "../../core/context.js";
import type { Member } from "../../core/members.js";
import type { Crossover, Mutation } from "../../core/operators.js";
import { defineOperator } from "../../operators/define.js";
import { Wheel } from "../../selection/wheel.js";
import { PLAIN_MUTATION_RATE } from "../any-move.js";
import { crossPart, mutatePart, parentCountOf, repairPart, teaching } from "../parts.js";
import { type Field, type Row, rowOf } from "./fields.js";

/** What the two children get in one field. */
function crossField(field: Field, parents: readonly Member<Row>[], context: Context): readonly unknown[] {
  if (context.random.chance(0.5)) return [parents[0].genome[field.key], parents[1].genome[field.key]];
  return crossPart(field, parents.map(field.narrow), context);
}

/** Half the fields cross, each by its own crossover. One that has none changes sides whole. */
export function fieldCrossover(fields: readonly Field[]): Crossover<Row> {
  const cross = (parents: readonly Member<Row>[], context: Context): Row[] => {
    const pairs = fields.map((field) => crossField(field, parents, context));
    return [rowOf(fields, (_, i) => pairs[i][0]), rowOf(fields, (_, i) => pairs[i][1])];
  };
  const traits = { parentCount: parentCountOf(fields), ...teaching(fields, "crossover") };
  return defineOperator("fieldCrossover", "crossover", Object.assign(cross, traits));
}

/**
 * In most genomes one field mutates, and now and then others with it. One that has no mutation
 * is drawn anew.
 */
export function fieldMutation(fields: readonly Field[]): Mutation<Row> {
  // By length alone, a long array would starve the single values beside it.
  const weights = fields.map(({ encoding: { size, length = 1 } }) => (size === 1 ? 0 : Math.sqrt(length)));
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  const wheel = new Wheel(weights);
  const mutate = (row: Row, context: Context): Row => {
    if (!context.random.chance(PLAIN_MUTATION_RATE)) return row;
    const chosen = wheel.spin(context.random);
    return rowOf(fields, (field, i) => {
      if (i !== chosen && !context.random.chance(weights[i] / total / 2)) return row[field.key];
      return mutatePart(field, row[field.key], context);
    });
  };
  return defineOperator("fieldMutation", "mutation", Object.assign(mutate, teaching(fields, "mutation")));
}

export function fieldRepair(fields: readonly Field[]): Mutation<Row> {
  return (row, context) => rowOf(fields, (field) => repairPart(field, row[field.key], context));
}
