// A row's last cell holds its key, and before that the numbers that a spreadsheet would round. Both are text that
// a spreadsheet leaves alone.
import type { Evaluation } from "../../core/objective.js";
import { Hasher } from "../../random/hasher.js";
import { type Cells, toJson } from "./cells.js";
import { withoutCycles } from "./cycles.js";

export const KEY = /k[0-9a-z]{11}/;
const KEY_LENGTH = 12;
/** A spreadsheet saves a number as it shows it, which is in full only up to this many characters. */
const SAFE_LENGTH = 9;
/** Four bytes name a column, and eight hold its number. */
const ENTRY_BYTES = 12;

/** What a key is made from. */
export type Call = Pick<Evaluation, "seed" | "id" | "value" | "fitness" | "violation">;

/**
 * Identifies a call by its run, id, value and score. `details` are left out, as they often hold times.
 * `attempt` counts the failures of one id.
 */
export function keyOf({ seed, id, value, fitness, violation }: Call, attempt: number): string {
  const digest = new Hasher()
    .text(toJson([seed, id, attempt, withoutCycles(value), fitness, violation]))
    .digest();
  return `k${digest.toString(36).padStart(KEY_LENGTH - 1, "0")}`;
}

function tagOf(column: string): number {
  return new Hasher().text(column.toLowerCase()).squeeze() | 0;
}

export function keyCellOf(key: string, cells: Cells): string {
  const bytes = Buffer.allocUnsafe(cells.size * ENTRY_BYTES);
  let end = 0;
  for (const [column, cell] of cells) {
    if (typeof cell !== "number" || column.startsWith("details")) continue;
    const text = String(cell);
    if (text.length <= SAFE_LENGTH && !/[eI]/.test(text)) continue;
    end = bytes.writeDoubleBE(cell, bytes.writeInt32BE(tagOf(column), end));
  }
  // The letter in front keeps the cell from starting like a formula.
  return end === 0 ? key : `n${bytes.toString("base64", 0, end)} ${key}`;
}

/** The inverse of {@link keyCellOf}. `numbersOf` gives several only for names that differ by case alone. */
export function readKeyCell(cell: string): { key: string; numbersOf(column: string): number[] } {
  const text = cell.trim();
  const bytes = Buffer.from(text.slice(1, -KEY_LENGTH), "base64");
  const numbers = new Map<number, number[]>();
  for (let at = 0; at + ENTRY_BYTES <= bytes.length; at += ENTRY_BYTES) {
    const tag = bytes.readInt32BE(at);
    numbers.set(tag, [...(numbers.get(tag) ?? []), bytes.readDoubleBE(at + 4)]);
  }
  return {
    key: text.slice(-KEY_LENGTH),
    numbersOf: (column) => (numbers.size > 0 && numbers.get(tagOf(column))) || [],
  };
}
