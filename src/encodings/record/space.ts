import type { Move, Space, Vector } from "../../core/space.js";
import { equalMoves, spaceOf } from "../../operators/space.js";
import { pureMove } from "../any-move.js";
import { applyToPart, neighboursOf, partMoves } from "../parts.js";
import { joinAxes } from "../vectors.js";
import type { Field, Row } from "./fields.js";

/** Each of a field's moves, as a move of the whole record. */
function fieldMoves(field: Field): Move<Row>[] {
  const { key } = field;
  const { size, length = 1 } = field.encoding;
  if (size === 1) return [];
  // By length alone, a long array would starve the single values beside it.
  return partMoves(field, Math.sqrt(length)).map(({ weight, mutation }) =>
    pureMove<Row>(weight, (row, context) => ({
      ...row,
      [key]: applyToPart(field, mutation, row[key], context),
    })),
  );
}

/** The fields' vectors end to end. */
function recordVector(fields: readonly Field[]): Vector<Row> | undefined {
  const shown = fields.flatMap(({ key, encoding }) => {
    const vector = spaceOf(encoding)?.vector;
    return vector ? [{ key, vector }] : [];
  });
  if (shown.length === 0) return undefined;
  const { length, axis, starts } = joinAxes(shown.map(({ vector }) => vector));
  const parts = shown.map((part, i) => ({ ...part, start: starts[i] }));
  return {
    length,
    isWhole: parts.length === fields.length && parts.every(({ vector }) => vector.isWhole),
    axis,
    read(row, point, offset) {
      for (const { key, vector, start } of parts) vector.read(row[key], point, offset + start);
    },
    write(point, offset, rest) {
      const row = { ...rest };
      for (const { key, vector, start } of parts) row[key] = vector.write(point, offset + start, row[key]);
      return row;
    },
  };
}

export function recordSpace(fields: readonly Field[]): Space<Row> {
  const moves = fields.flatMap(fieldMoves);
  return {
    moves: moves.length > 0 ? moves : equalMoves<Row>([(row) => row]),
    neighbours: fields.reduce((sum, { encoding }) => sum + neighboursOf(encoding), 0),
    vector: recordVector(fields),
  };
}
