import { isUtf8 } from "node:buffer";
import { type Options, parse } from "csv-parse/sync";
import { encodingOf } from "../../support/text-encoding.js";
import { KEY } from "./cells.js";

const DELIMITERS = [",", ";", "\t", "|"];
/** How far down the header may be, below a title. */
const MAX_TITLE_LINES = 20;
const LENIENT: Options = {
  relax_column_count: true,
  relax_quotes: true,
  record_delimiter: ["\r\n", "\n", "\r"],
};

/** How a log is written, by this library or by the spreadsheet that saved it last. */
export interface Layout {
  /** What comes before the header: a byte-order mark, a title. */
  readonly preamble: string;
  readonly delimiter: string;
  readonly newline: string;
  readonly header: readonly string[];
}

export interface Log extends Layout {
  readonly rows: string[][];
  /** False if the file is UTF-16 or stops within a line. */
  readonly takesMoreRows: boolean;
}

/** A header's cell as this library would have written it. */
export function columnName(cell: string): string {
  const name = cell.trim();
  return /^(id|generation|seed|fitness|violation|value|details|error|key)$/i.test(name)
    ? name.toLowerCase()
    : name;
}

function toUtf8(bytes: Buffer): Buffer {
  const encoding = encodingOf(bytes);
  return encoding === "utf-8" ? bytes : Buffer.from(`\uFEFF${new TextDecoder(encoding).decode(bytes)}`);
}

/** Finds the header in the first bytes of a file, and throws if they are not those of a log. */
export function readLayout(head: Buffer): Layout {
  const text = toUtf8(head).toString();
  const lines = text.matchAll(/([^\r\n\uFEFF]+)(\r\n|\n|\r|$)/g);
  for (const { 1: line, 2: newline, index } of [...lines].slice(0, MAX_TITLE_LINES)) {
    for (const delimiter of DELIMITERS) {
      const header = splitLine(line, delimiter);
      const names = header.map(columnName);
      if (!["id", "generation", "key"].every((name) => names.includes(name))) continue;
      return { preamble: text.slice(0, index), delimiter, newline: newline || "\n", header };
    }
  }
  throw new Error(
    "it is not a log of evaluations, whose header has id, generation and key. It has been left as it is.",
  );
}

function splitLine(line: string, delimiter: string): string[] {
  try {
    return parse(line, { ...LENIENT, delimiter })[0];
  } catch {
    return [];
  }
}

/** Reads a log, without the last row if a crash tore it. */
export function readLog(file: Buffer, layout: Layout): Log {
  const bytes = toUtf8(file).subarray(Buffer.byteLength(layout.preamble));
  const { delimiter } = layout;
  const rows: string[][] = [];
  let [start, end] = [0, 0];
  const keep = (row: string[], info: { bytes: number }): null => {
    rows.push(row);
    [start, end] = [end, info.bytes];
    return null;
  };
  try {
    parse(bytes, { ...LENIENT, delimiter, on_record: keep });
  } catch (error) {
    // A quote that never closes is a tear only if no whole row follows it.
    if (!isTorn(bytes.subarray(end), layout)) throw error;
  }
  const isEnded = end === bytes.length && /[\r\n]/.test(String.fromCharCode(bytes[end - 1]));
  if (!isEnded && end === bytes.length && isTorn(bytes.subarray(start), layout)) {
    rows.pop();
    end = start;
  }
  if (!isUtf8(bytes.subarray(0, end)) || layout.preamble.includes("\uFFFD")) {
    throw new Error("it is in a code page that cannot be told from the file. Save it again as CSV UTF-8.");
  }
  return { ...layout, rows: rows.slice(1), takesMoreRows: isEnded && encodingOf(file) === "utf-8" };
}

/** The start of one of this library's rows, short of its key; or the zeros that a power cut can leave. */
function isTorn(tail: Buffer, { delimiter, header }: Layout): boolean {
  const text = tail.toString();
  const keyCell = new RegExp(`[${delimiter}]"?${KEY.source}"?([${delimiter}\r\n]|$)`);
  const startsWithId = columnName(header[0]) === "id";
  const rowStart = new RegExp(`^\\d*\\0*$|^\\d${startsWithId ? "+" : "*"}[${delimiter}]`);
  return rowStart.test(text) && !keyCell.test(text);
}
