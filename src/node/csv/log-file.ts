import { appendFileSync, closeSync, openSync, readFileSync, readSync, statSync } from "node:fs";
import { type Options, stringify } from "csv-stringify/sync";
import { writeAtomically } from "../atomic-file.js";
import { whenFree } from "../when-free.js";
import type { Cell, Cells } from "./cells.js";
import { columnName, type Layout, type Log, readLayout, readLog } from "./read-log.js";

/** Enough for the widest header. */
const HEAD_BYTES = 2 ** 20;
const ROWS_PER_WRITE = 1000;
const NEW_LOG: Log = {
  preamble: "",
  delimiter: ",",
  newline: "\n",
  header: [],
  rows: [],
  takesMoreRows: true,
};

function sizeOf(path: string): number {
  return statSync(path, { throwIfNoEntry: false })?.size ?? 0;
}

/** Undefined if there is no log yet. It throws if something else is there, and never writes. */
export function layoutAt(path: string): Layout | undefined {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats && !stats.isFile()) throw new Error("it is not a file.");
  if (!stats?.size) return undefined;
  const file = whenFree(() => openSync(path, "r"));
  try {
    const head = Buffer.allocUnsafe(HEAD_BYTES);
    return readLayout(head.subarray(0, readSync(file, head)));
  } finally {
    closeSync(file);
  }
}

/** A log that is open for more rows. It holds no descriptor, and each row is in the file when `add` returns. */
export class LogFile {
  /** Each column's place, by its name. */
  columns: ReadonlyMap<string, number> = new Map();
  /** By their last character, since one Set holds at most 16 million. */
  private readonly keys = new Map<string, Set<string>>();
  private layout: Layout = NEW_LOG;
  private size = 0;
  private readonly hasDecimalCommas: boolean;

  constructor(private readonly path: string) {
    const log = this.read();
    if (log.takesMoreRows) this.adopt(log);
    else this.rewrite(log);
    const place = this.columns.get("key") as number;
    for (const key of log.rows.map((row) => row[place]?.trim() ?? "")) this.keysLike(key).add(key);
    this.hasDecimalCommas = usesDecimalCommas(log);
  }

  /** False once something else has saved, shortened or removed the file. */
  get isCurrent(): boolean {
    return sizeOf(this.path) === this.size;
  }

  has(key: string): boolean {
    return this.keysLike(key).has(key);
  }

  add(key: string, cells: Cells): void {
    cells.set("key", key);
    const missing = [...cells.keys()].filter((column) => !this.columns.has(column));
    if (missing.length > 0) this.rewrite(widened(this.read(), missing));
    const row = Array<Cell>(this.layout.header.length).fill("");
    for (const [column, cell] of cells) row[this.columns.get(column) as number] = cell;
    const text = stringify([row], {
      ...dialectOf(this.layout),
      escape_formulas: true,
      cast: { number: (number) => numberText(number, this.hasDecimalCommas) },
    });
    whenFree(() => appendFileSync(this.path, text));
    this.size += Buffer.byteLength(text);
    this.keysLike(key).add(key);
  }

  private keysLike(key: string): Set<string> {
    const keys = this.keys.get(key.slice(-1)) ?? new Set();
    this.keys.set(key.slice(-1), keys);
    return keys;
  }

  private read(): Log {
    const layout = layoutAt(this.path);
    if (!layout) return NEW_LOG;
    const bytes = whenFree(() => readFileSync(this.path));
    return readLog(bytes, layout);
  }

  private rewrite(log: Log): void {
    writeAtomically(this.path, textOf(log));
    this.adopt(log);
  }

  private adopt({ preamble, delimiter, newline, header }: Layout): void {
    this.layout = { preamble, delimiter, newline, header };
    this.columns = new Map(header.map((cell, place) => [columnName(cell), place]));
    this.size = sizeOf(this.path);
  }
}

function dialectOf({ delimiter, newline }: Layout): Options {
  // A reader may take any of these for the end of a cell, and what follows for a formula.
  return { delimiter, record_delimiter: newline, quoted_match: /[\r\n\t;]/ };
}

function numberText(number: number, hasDecimalCommas: boolean): string {
  return hasDecimalCommas ? String(number).replace(".", ",") : String(number);
}

/** Where semicolons separate cells, decimals have commas, unless the numbers so far show otherwise. */
function usesDecimalCommas({ delimiter, rows }: Log): boolean {
  if (delimiter === ",") return false;
  const count = (mark: RegExp): number => rows.filter((row) => row.some((cell) => mark.test(cell))).length;
  const [commas, points] = [count(/^-?\d+,\d+(e[+-]?\d+)?$/i), count(/^-?\d+\.\d+(e[+-]?\d+)?$/i)];
  return commas === points ? delimiter === ";" : commas > points;
}

/** A new column goes after the last of its kind. The key stays last, where it shows that a row is whole. */
function widened(log: Log, columns: readonly string[]): Log {
  if (log.header.length === 0) return { ...log, header: columns };
  const kindOf = (column: string): string => columnName(column).split(/[.[]/)[0];
  const header = [...log.header];
  for (const column of columns) {
    const kin = header.findLastIndex((other) => kindOf(other) === kindOf(column));
    const place = kin >= 0 ? kin + 1 : header.findIndex((other) => /^(error|key)$/.test(columnName(other)));
    header.splice(place, 0, column);
    for (const row of log.rows) if (row.length > place) row.splice(place, 0, "");
  }
  return { ...log, header };
}

/** The cells are text as it was read, so they are not escaped again. */
function* textOf(log: Log): Generator<string> {
  yield log.preamble + stringify([log.header], dialectOf(log));
  for (let start = 0; start < log.rows.length; start += ROWS_PER_WRITE) {
    yield stringify(log.rows.slice(start, start + ROWS_PER_WRITE), dialectOf(log));
  }
}
