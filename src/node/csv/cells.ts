import type { Evaluation } from "../../core/objective.js";
import { isList, messageOf } from "../../support/validate.js";
import { withoutCycles } from "./cycles.js";

export type Cell = string | number | bigint;
export type Cells = Map<string, Cell>;

/** Data that would take a log past this many columns goes into one cell. A spreadsheet opens about 16,000. */
export const MAX_COLUMNS = 2000;
const MAX_NESTING = 20;
const NAME = /^[\p{L}_$][\p{L}\p{N}_$]*$/u;

/** The columns that a log has, and how many more it can take. */
export interface Columns {
  has(column: string): boolean;
  readonly room: number;
}

/** An evaluation by column. */
export function cellsOf(evaluation: Evaluation, columns: Columns): Cells {
  const { id, generation, seed, fitness, violation, value, details } = evaluation;
  const cells: Cells = new Map(Object.entries({ id, generation, seed }));
  let { room } = columns;
  for (const [name, given] of Object.entries({ fitness, violation, value, details })) {
    const data = withoutCycles(given);
    const fields: Cells = new Map();
    flatten(data, name, fields, MAX_NESTING);
    const added = [...fields.keys()].filter((column) => !columns.has(column)).length;
    if (added > Math.max(0, room)) cells.set(name, cellOf(data));
    else {
      room -= added;
      for (const [column, cell] of fields) cells.set(column, cell);
    }
  }
  return cells.set("error", "error" in evaluation ? messageOf(evaluation.error) : "");
}

/** The names and positions that a column's name is made of, or nothing for a column that a user has added. */
export function pathOf(column: string): (string | number)[] | undefined {
  const steps = [...`.${column}`.matchAll(/\.([\p{L}\p{M}\p{N}_$]+)|\[(\d+|"(?:[^"\\]|\\.)*")\]/guy)];
  if (steps.reduce((length, [step]) => length + step.length, -1) !== column.length) return undefined;
  try {
    return steps.map(([, name, literal]) => name ?? JSON.parse(literal));
  } catch {
    return undefined;
  }
}

/** Names each field by its path, as JavaScript writes it, so that no two can share a column. */
function flatten(data: unknown, path: string, cells: Cells, depth: number): void {
  if (data === undefined || cells.size > MAX_COLUMNS) return;
  const fields = depth > 0 ? fieldsOf(data) : [];
  if (fields.length === 0) cells.set(path, cellOf(data));
  for (const [key, field] of fields) {
    const step = typeof key === "string" && NAME.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`;
    flatten(field, path + step, cells, depth - 1);
  }
}

export function fieldsOf(data: unknown): [string | number, unknown][] {
  if (typeof data !== "object" || data === null || data instanceof Date) return [];
  if (isList(data)) return data.length > MAX_COLUMNS ? [] : [...data.entries()];
  if (data instanceof Set || data instanceof Map) return [...[...data].entries()];
  return Object.entries(data);
}

export function cellOf(data: unknown): Cell {
  if (typeof data === "string" || typeof data === "number" || typeof data === "bigint") return data;
  if (data instanceof Date) return data.toJSON() ?? String(data);
  if (typeof data === "function") return data.name;
  return typeof data === "object" ? toJson(data) : String(data);
}

/** JSON that keeps what it can of data that is not JSON. */
export function toJson(data: unknown): string {
  return JSON.stringify(data, (_, item: unknown) => {
    if (typeof item === "bigint" || (typeof item === "number" && !Number.isFinite(item))) return String(item);
    if (typeof item === "function") return item.name;
    const isCollection = item instanceof Set || item instanceof Map || (isList(item) && !Array.isArray(item));
    return isCollection ? [...(item as Iterable<unknown>)] : item;
  });
}
