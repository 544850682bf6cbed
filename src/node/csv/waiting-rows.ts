// Rows that a log cannot take yet are kept in a file beside it, one a line, so that they outlive the process.
import { appendFileSync, existsSync, readFileSync, rmSync } from "node:fs";
import type { Cell, Cells } from "./cells.js";

export interface Row {
  readonly key: string;
  readonly cells: Cells;
}

/** A number stands as its text in brackets, since JSON has no Infinity and no bigint. */
type StoredCell = string | [text: string, type: string];

export function waitingPathOf(log: string): string {
  return `${log}.waiting`;
}

export function storeWaitingRow(log: string, { key, cells }: Row): void {
  const store = (cell: Cell): StoredCell => (typeof cell === "string" ? cell : [String(cell), typeof cell]);
  const stored = Array.from(cells, ([column, cell]) => [column, store(cell)]);
  // The line break comes first, so that a line that a crash tore cannot spoil the next.
  appendFileSync(waitingPathOf(log), `\n${JSON.stringify([key, stored])}`);
}

export function* readWaitingRows(log: string): Generator<Row> {
  if (!existsSync(waitingPathOf(log))) return;
  const bytes = readFileSync(waitingPathOf(log));
  for (let start = 0, end = 0; start < bytes.length; start = end) {
    end = bytes.indexOf("\n", start) + 1 || bytes.length;
    const row = rowIn(bytes.toString("utf8", start, end));
    if (row) yield row;
  }
}

export function forgetWaitingRows(log: string): void {
  rmSync(waitingPathOf(log), { force: true });
}

/** Undefined for a torn line. */
function rowIn(line: string): Row | undefined {
  const restore = (cell: StoredCell): Cell =>
    typeof cell === "string" ? cell : cell[1] === "bigint" ? BigInt(cell[0]) : Number(cell[0]);
  try {
    const [key, stored]: [string, [string, StoredCell][]] = JSON.parse(line);
    return { key, cells: new Map(stored.map(([column, cell]) => [column, restore(cell)])) };
  } catch {
    return undefined;
  }
}
