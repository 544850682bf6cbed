import { type CsvError, parse } from "csv-parse/sync";
import { stringify } from "csv-stringify/sync";

/** A space stands for any run of blanks. */
export const DELIMITERS = [",", " ", "|", "\t", ";"];

/** A row that is not empty, and the line on which it starts. */
export interface Row {
  readonly line: number;
  /** It is an item of a JSON list, which may be all on one line. Then `line` counts the items. */
  readonly isItem?: boolean;
  readonly cells: readonly string[];
}

export type Position = Omit<Row, "cells">;

export function whereIs({ line, isItem }: Position): string {
  return `${isItem ? "Item" : "Line"} ${line}`;
}

export function fail(position: Position, cause: string): never {
  throw new Error(`${whereIs(position)}: ${cause}.`);
}

export function isBlank(cell = ""): boolean {
  return cell.trim() === "";
}

/** Records with named fields as rows, under a header of all the names. */
export function tableOf(records: readonly (Position & { fields: ReadonlyMap<string, string> })[]): {
  header: Row;
  rows: Row[];
} {
  const names = [...new Set(records.flatMap(({ fields }) => [...fields.keys()]))];
  const rows = records.map(({ line, isItem, fields }) => ({
    line,
    isItem,
    cells: names.map((name) => fields.get(name) ?? ""),
  }));
  return { header: { ...rows[0], cells: names }, rows };
}

export function quoted(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}

/** The rows of a text, or its first `limit`. */
export function rowsOf(text: string, delimiter: string, limit = Infinity): Row[] {
  // DOS ends a file with \x1a.
  const lines = text.replace(/\r\n?/g, "\n").replace("\x1a", "");
  const rows: Row[] = [];
  let line = 1;
  const keep = (cells: string[], { lines: last }: { lines: number }): null => {
    if (!cells.every(isBlank)) rows.push({ line, cells });
    line = last + 1;
    return null;
  };
  try {
    parse(delimiter === " " ? lines.replace(/[^\S\n]+/g, " ").replace(/^ | $/gm, "") : lines, {
      delimiter,
      record_delimiter: "\n",
      relax_column_count: true,
      relax_quotes: true,
      ltrim: delimiter !== " " && delimiter !== "\t",
      to_line: limit < Infinity ? limit : -1,
      on_record: keep,
    });
  } catch (error) {
    const isOpen = (error as CsvError).code === "CSV_QUOTE_NOT_CLOSED";
    // A look at the first rows may well be made with the wrong delimiter.
    if (limit === Infinity)
      fail({ line }, isOpen ? "a quotation mark is never closed" : (error as Error).message);
  }
  return rows;
}

/** A spreadsheet would run a cell that starts like a formula, unless an apostrophe goes first. */
function asText(cell: string): string {
  const isNumber = /^\s*[+-]?[\d.,]+(e[+-]?\d+)?°?\s*$/i.test(cell);
  return /^\s*[=+\-@＝＋－＠]|^[\t\r]/.test(cell) && !isNumber ? `'${cell}` : cell;
}

export function formatRows(rows: readonly Row[], delimiter = ","): string {
  return stringify(
    rows.map(({ cells }) => cells.map(asText)),
    // Whichever delimiter a spreadsheet assumes, no part of a cell may become a cell of its own.
    {
      delimiter: delimiter === ";" ? ";" : ",",
      quoted_match: delimiter === ";" ? /,\s*[=+\-@]|\t/ : /[;\t]/,
    },
  );
}
