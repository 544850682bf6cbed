import type { Move, Space, Vector } from "../../core/space.js";
import { equalMoves, movesOf, spaceOf } from "../../operators/space.js";
import { firstWhere } from "../../support/lists.js";
import type { Field, Row } from "./fields.js";
import { mutateField } from "./operators.js";

/** Each of a field's moves, as a move of the whole record. */
function fieldMoves(field: Field): Move<Row>[] {
  const { size, length = 1 } = field.encoding;
  const moves = movesOf(field.encoding);
  const total = moves.reduce((sum, { weight }) => sum + weight, 0);
  if (size === 1) return [];
  return moves.map(({ weight, mutation }) => ({
    // By length alone, a long array would starve the single values beside it.
    weight: (Math.sqrt(length) * weight) / total,
    mutation: (row, context) => ({ ...row, [field.key]: mutateField(field, mutation, row, context) }),
  }));
}

/** The fields' vectors end to end. */
function recordVector(fields: readonly Field[]): Vector<Row> | undefined {
  let length = 0;
  const parts = fields.flatMap(({ key, encoding }) => {
    const vector = spaceOf(encoding)?.vector;
    if (vector === undefined) return [];
    length += vector.length;
    return [{ key, vector, start: length - vector.length }];
  });
  if (parts.length === 0) return undefined;
  return {
    length,
    isWhole: parts.length === fields.length && parts.every(({ vector }) => vector.isWhole),
    axis(index) {
      const { vector, start } = parts[firstWhere(0, parts.length, (i) => parts[i].start > index) - 1];
      return vector.axis(index - start);
    },
    read(row, point, offset) {
      for (const { key, vector, start } of parts) vector.read(row[key], point, offset + start);
    },
    write(point, offset, rest) {
      const row = { ...rest };
      for (const { key, vector, start } of parts) row[key] = vector.write(point, offset + start, rest[key]);
      return row;
    },
  };
}

export function recordSpace(fields: readonly Field[]): Space<Row> {
  const moves = fields.flatMap(fieldMoves);
  return {
    moves: moves.length > 0 ? moves : equalMoves<Row>([(row) => row]),
    neighbours: fields.reduce(
      (sum, { encoding }) => sum + (encoding.space?.neighbours ?? encoding.length ?? 1),
      0,
    ),
    vector: recordVector(fields),
    temp: fields,
  };
}
