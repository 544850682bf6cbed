import { appendFileSync, closeSync, openSync, readFileSync, readSync, type Stats, statSync } from "node:fs";
import { stringify } from "csv-stringify/sync";
import { writeAtomically } from "../atomic-file.js";
import { isLocked } from "../when-free.js";
import { escapeText } from "./cell-text.js";
import { type Cell, type Cells, type Columns, MAX_COLUMNS } from "./cells.js";
import { Header } from "./header.js";
import { keyCellOf } from "./key.js";
import { HEAD_BYTES, type Layout, logEncodingOf, readLayout, toUtf8 } from "./layout.js";
import { endsLine, keysIn, wholeRows, withGaps } from "./rows.js";

/**
 * A new column means writing the file again. Once that has cost this many bytes, and this many times the file's
 * size, data with new fields goes into one cell. So the work grows only in step with the log.
 */
const FREE_REWRITE_BYTES = 2 ** 28;
const REWRITES_PER_SIZE = 16;
/** This much of a file's end, which holds the last key, tells whether another log has only added rows. */
const ENDING_BYTES = 64;
const NEW_LOG: Layout = {
  preamble: "",
  delimiter: ",",
  newline: "\n",
  header: [],
  bodyStart: 0,
  hasDecimalCommas: false,
};

export type Warn = (topic: string, message: string) => void;

function bytesAt(path: string, start: number, length: number): Buffer {
  const file = openSync(path, "r");
  try {
    const bytes = Buffer.allocUnsafe(length);
    return bytes.subarray(0, readSync(file, bytes, 0, length, start));
  } finally {
    closeSync(file);
  }
}

/** Opening to write finds a lock before the file has been read for nothing. */
function readToRewrite(path: string): Buffer {
  closeSync(openSync(path, "a"));
  return readFileSync(path);
}

/** Undefined if nothing is there. It throws if a folder or a device is. */
function statsOf(path: string): Stats | undefined {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats && !stats.isFile()) throw new Error("it is not a file.");
  return stats;
}

/** Throws if something other than a log is there. It never writes. A locked file is checked when it is free. */
export function checkLogAt(path: string): void {
  if (!statsOf(path)?.size) return;
  try {
    readLayout(toUtf8(bytesAt(path, 0, HEAD_BYTES)));
  } catch (error) {
    if (!isLocked(error)) throw error;
  }
}

/** A log that is open for more rows. It holds no descriptor and no row, only their keys. */
export class LogFile implements Columns {
  /** By their last character, since one Set holds at most 16 million. */
  private readonly keys = new Map<string, Set<string>>();
  private readonly written = new Set<string>();
  private layout = NEW_LOG;
  private header = new Header([], this.written);
  /** The file as this log left it. */
  private seen: { size: number; changedAt?: number; head: Buffer; ending: Buffer } | undefined;
  private rewrittenBytes = 0;

  constructor(private readonly path: string) {}

  get room(): number {
    const allowed = FREE_REWRITE_BYTES + REWRITES_PER_SIZE * (this.seen?.size ?? 0);
    return this.rewrittenBytes > allowed ? 0 : MAX_COLUMNS - this.header.cells.length;
  }

  has(column: string): boolean {
    return this.header.has(column);
  }

  /** Takes in what another log, a spreadsheet or a crash has done to the file. Call it before `add`. */
  catchUp(warn: Warn): void {
    const { seen } = this;
    const stats = statsOf(this.path);
    if (stats && stats.size === seen?.size && stats.mtimeMs === seen.changedAt) return;
    if (stats && this.readAddedRows(stats)) return;
    this.seen = undefined;
    this.keys.clear();
    if (stats?.size) this.readWhole(stats, warn);
    else this.adopt(NEW_LOG);
  }

  private readWhole(stats: Stats, warn: Warn): void {
    const file = readToRewrite(this.path);
    const encoding = logEncodingOf(file);
    const bytes = toUtf8(file, encoding);
    this.adopt(readLayout(bytes));
    const { bodyStart, delimiter } = this.layout;
    const body = wholeRows(bytes.subarray(bodyStart), delimiter);
    for (const key of keysIn(body, delimiter)) this.keysLike(key).add(key);
    if (encoding === "utf-8" && bodyStart + body.length === file.length && endsLine(file)) {
      this.remember(file.subarray(0, bodyStart), file, file.length, stats.mtimeMs);
    } else this.rewrite(this.header.cells, body);
    if (encoding !== "windows-1252") return;
    warn(
      "log's code page",
      `${this.path} was not saved as UTF-8, so csvLog read it as Windows-1252 and wrote it again as UTF-8. ` +
        'In a spreadsheet, choose "CSV UTF-8" to keep every character.',
    );
  }

  /** The row is in the file when this returns. A key that is there already is not written again. */
  add(key: string, cells: Cells): void {
    if (this.keysLike(key).has(key)) return;
    const columns = [...cells.keys(), "key"];
    const missing = this.header.assign(columns);
    if (missing.length > 0) {
      this.widen(missing);
      this.header.assign(columns);
    }
    const row = Array<string>(this.header.cells.length).fill("");
    for (const [column, cell] of cells) row[this.header.placeOf(column)] = this.textOf(cell);
    row[this.header.placeOf("key")] = keyCellOf(key, cells);
    const line = this.lineOf(row);
    appendFileSync(this.path, line);
    this.keysLike(key).add(key);
    if (this.seen) this.remember(this.seen.head, line, this.seen.size + line.length);
  }

  /** False if more has happened to the file than that whole rows were added. */
  private readAddedRows({ size, mtimeMs }: Stats): boolean {
    const { seen, path } = this;
    if (!seen || size <= seen.size || !bytesAt(path, 0, seen.head.length).equals(seen.head)) return false;
    const bytes = bytesAt(path, seen.size - seen.ending.length, size - seen.size + seen.ending.length);
    const added = bytes.subarray(seen.ending.length);
    if (!bytes.subarray(0, seen.ending.length).equals(seen.ending) || !endsLine(added)) return false;
    if (logEncodingOf(added) !== "utf-8" || wholeRows(added, this.layout.delimiter) !== added) return false;
    for (const key of keysIn(added, this.layout.delimiter)) this.keysLike(key).add(key);
    this.remember(seen.head, bytes, size, mtimeMs);
    return true;
  }

  private widen(columns: readonly string[]): void {
    const { cells, gaps } = this.header.widened(columns);
    const body = this.seen ? readToRewrite(this.path).subarray(this.seen.head.length) : Buffer.alloc(0);
    this.rewrite(cells, withGaps(body, this.layout.delimiter, gaps));
  }

  private rewrite(header: readonly string[], rows: Buffer): void {
    const head = Buffer.concat([Buffer.from(this.layout.preamble), this.lineOf(header)]);
    const newline = rows.length === 0 || endsLine(rows) ? "" : this.layout.newline;
    const bytes = Buffer.concat([head, rows, Buffer.from(newline)]);
    writeAtomically(this.path, [bytes]);
    this.rewrittenBytes += bytes.length;
    this.adopt({ ...this.layout, header });
    this.remember(head, bytes, bytes.length);
  }

  private adopt(layout: Layout): void {
    this.layout = layout;
    this.header = new Header(layout.header, this.written);
  }

  /** It copies the bytes, which may be part of the whole file. */
  private remember(head: Buffer, last: Buffer, size: number, changedAt = statsOf(this.path)?.mtimeMs): void {
    this.seen = {
      size,
      changedAt,
      head: head === this.seen?.head ? head : Buffer.from(head),
      ending: Buffer.from(last.subarray(-ENDING_BYTES)),
    };
  }

  private keysLike(key: string): Set<string> {
    const keys = this.keys.get(key.slice(-1)) ?? new Set();
    this.keys.set(key.slice(-1), keys);
    return keys;
  }

  private textOf(cell: Cell): string {
    if (typeof cell === "string") return escapeText(cell);
    return this.layout.hasDecimalCommas ? String(cell).replace(".", ",") : String(cell);
  }

  private lineOf(cells: readonly string[]): Buffer {
    const { delimiter, newline } = this.layout;
    // A reader may take any of these for the end of a cell, and what follows for a formula.
    return Buffer.from(
      stringify([cells], { delimiter, record_delimiter: newline, quoted_match: /[\r\n\t;]/ }),
    );
  }
}
