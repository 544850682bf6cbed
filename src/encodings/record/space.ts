import type { Move, Space, Vector } from "../../core/space.js";
import { equalMoves, spaceOf } from "../../operators/space.js";
import { pureMove } from "../any-move.js";
import { applyToPart, bundled, neighboursOf, partMoves } from "../parts.js";
import { axesInUse, joinAxes } from "../vectors.js";
import { copyRow, type Field, type Row, rowOf } from "./fields.js";

/** Each of a field's moves, as a move of the whole record. */
function fieldMoves(field: Field, fields: readonly Field[]): Move<Row>[] {
  const { key } = field;
  const { size, length = 1 } = field.encoding;
  if (size === 1) return [];
  // By length alone, a long array would starve the single values beside it.
  return partMoves(field, Math.sqrt(length)).map(({ weight, mutation }) =>
    pureMove<Row>(weight, (row, context) => {
      const moved = copyRow(fields, row);
      moved[key] = applyToPart(field, mutation, row[key], context);
      return moved;
    }),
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
  const byKey = new Map(parts.map((part) => [part.key, part]));
  const partOfField = fields.map(({ key }) => byKey.get(key));
  return {
    length,
    inUse: axesInUse(shown.map(({ vector }) => vector)),
    isWhole: parts.length === fields.length && parts.every(({ vector }) => vector.isWhole),
    axis,
    read(row, point, offset) {
      for (const { key, vector, start } of parts) vector.read(row[key], point, offset + start);
    },
    write: (point, offset, rest) =>
      rowOf(fields, ({ key }, i) => {
        const part = partOfField[i];
        if (!part) return rest[key];
        return part.vector.write(point, offset + part.start, part.vector.isWhole ? undefined : rest[key]);
      }),
  };
}

export function recordSpace(fields: readonly Field[]): Space<Row> {
  const moves = bundled(fields.flatMap((field) => fieldMoves(field, fields)));
  return {
    moves: moves.length > 0 ? moves : equalMoves<Row>([(row) => row]),
    neighbours: fields.reduce((sum, { encoding }) => sum + neighboursOf(encoding), 0),
    vector: recordVector(fields),
  };
}
