import type { Encoding } from "../core/encoding.js";
import { anyMove, PLAIN_MUTATION_RATE } from "../encodings/any-move.js";
import { validateGenes } from "../encodings/array.js";
import { gridCrossover, gridMoves } from "../encodings/items/grid-operators.js";
import { Items } from "../encodings/items/items.js";
import { itemList, taking } from "../encodings/value-form.js";
import { standard } from "../operators/define.js";
import { MAX_GENOME_LENGTH } from "../support/limits.js";
import { tabulate } from "../support/lists.js";
import { checkInteger, isList, refuse, show } from "../support/validate.js";

/**
 * A table of symbols, `value[row][column]`: a rota, a timetable or a board. Its moves trade cells and runs of cells
 * along rows and columns. The genome is the same table, and a `move` of yours gets a copy that it may edit.
 *
 * @example
 * ```ts
 * const { best } = evolve({
 *   encoding: grid(3, 7, ["off", "day", "night"]),
 *   minimize: (rota) => rota.flatMap((week) => week.filter((shift, day) => shift === week[day - 1])).length,
 *   stop: { target: 0 },
 * });
 * ```
 * @category Encodings
 */
export function grid<const S>(
  rows: number,
  columns: number,
  alphabet: Iterable<S>,
): Encoding<S[][], readonly (readonly S[])[], "grid"> {
  checkInteger("grid: rows", rows, 1, MAX_GENOME_LENGTH);
  checkInteger("grid: columns", columns, 1, MAX_GENOME_LENGTH);
  const length = checkInteger("grid: rows × columns", rows * columns, 1, MAX_GENOME_LENGTH);
  const pool = new Items("grid: the symbols", alphabet);
  const symbols = [...new Set(pool.values)];
  const codes = new Map(symbols.map((symbol, code) => [symbol, code]));
  const bounds = { min: (): number => 0, max: (): number => symbols.length - 1 };
  const table = (cellAt: (row: number, column: number) => S): S[][] =>
    tabulate(rows, (row) => tabulate(columns, (column) => cellAt(row, column)));
  const checkShape = (cells: unknown): void => {
    if (!isList(cells) || cells.length !== rows) refuse("the grid", `an array of ${rows} rows`, cells);
    for (let row = 0; row < rows; row++) {
      const line = cells[row];
      if (!isList(line) || line.length !== columns)
        refuse(`row ${row}`, `an array of ${columns} symbols`, line);
    }
  };
  const refuseCell = (row: number, column: number, cell: unknown): never =>
    refuse(`the cell at row ${row}, column ${column}`, `one of ${show(symbols)}`, cell);
  /** The symbols may be functions or instances, so checkpoints and keys hold their positions. */
  const serialize = (cells: S[][]): number[] => {
    checkShape(cells);
    return ([] as number[]).concat(...cells.map(codesOf));
  };
  const codesOf = (line: readonly S[], row: number): number[] =>
    line.map((cell, column) => codes.get(cell) ?? refuseCell(row, column, cell));
  // Scratch space: a move leaves most rows as they are, so only the others are read again.
  let latest = { cells: [] as S[][], rows: [] as number[][] };
  const outline = (cells: S[][]): number[][] => {
    checkShape(cells);
    const coded = cells.map((line, row) =>
      line === latest.cells[row] ? latest.rows[row] : codesOf(line, row),
    );
    latest = { cells, rows: coded };
    return coded;
  };
  const moves = gridMoves({ rows, columns, symbols });
  return {
    name: `grid(${rows} × ${columns} of ${pool.label})`,
    kind: "grid",
    length,
    size: symbols.length ** length,
    create: ({ random }) => table(() => random.pick(symbols)),
    encode: taking({ entry: itemList(symbols, columns), min: rows, max: rows }, (value) => {
      const cells = isList(value)
        ? value.map((line) => (typeof line === "string" ? [...line] : line))
        : value;
      checkShape(cells);
      return table((row, column) => {
        const cell = cells[row][column];
        return pool.values[pool.holdersOf(cell)?.[0] ?? refuseCell(row, column, cell)];
      });
    }),
    validate: (cells) => serialize(cells as S[][]),
    copy: (cells) => cells.map((line) => line.slice()),
    outline,
    serialize,
    deserialize: (flat) => {
      validateGenes(flat, length, bounds, checkInteger);
      return table((row, column) => symbols[(flat as number[])[row * columns + column]]);
    },
    crossover: standard(gridCrossover()),
    mutation: standard(anyMove(moves, PLAIN_MUTATION_RATE)),
    space: { moves, neighbours: length * Math.max(1, symbols.length - 1) },
  };
}
