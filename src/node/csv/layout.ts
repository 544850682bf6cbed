import { isUtf8 } from "node:buffer";
import { encodingOf } from "../../support/text-encoding.js";
import { parseRows } from "./rows.js";

const DELIMITERS = [",", ";", "\t", "|"];
/** How far down the header may be, below a title. */
const MAX_TITLE_LINES = 20;
/** Enough for the widest header, and for many rows to show how numbers are written. */
export const HEAD_BYTES = 2 ** 20;
const DECODED_BYTES = 2 ** 24;
const ROOT = /^(id|generation|seed|error|key)$|^(fitness|violation|value|details)(?=$|[.[])/i;

/** How a log is written, by this library or by the spreadsheet that saved it last. */
export interface Layout {
  /** What comes before the header: a byte-order mark, a title. */
  readonly preamble: string;
  readonly delimiter: string;
  readonly newline: string;
  readonly header: readonly string[];
  /** The byte at which the first row starts. */
  readonly bodyStart: number;
  readonly hasDecimalCommas: boolean;
}

/** A header's cell with its first word as this library writes it. The rest is the user's, and may be in any case. */
export function columnName(cell: string): string {
  return cell.trim().replace(ROOT, (root) => root.toLowerCase());
}

/** The first word of a column's name, such as "value". */
export function kindOf(cell: string): string {
  return columnName(cell).split(/[.[]/)[0];
}

/** A file that is neither UTF-8 nor UTF-16 is taken for Windows-1252, in which most spreadsheets save plain CSV. */
export function logEncodingOf(bytes: Buffer): string {
  const marked = encodingOf(bytes);
  if (marked !== "utf-8" || isUtf8(bytes)) return marked;
  // A crash may have cut the last character short, and a stray byte does not change what the rest is.
  let [whole, broken] = [0, 0];
  const end = bytes.findLastIndex((byte) => byte !== 0) + 1;
  for (const text of decode(bytes.subarray(0, end), new TextDecoder(marked))) {
    for (const [character] of text.matchAll(/\P{ASCII}/gu)) character === "\uFFFD" ? broken++ : whole++;
  }
  return broken > whole ? "windows-1252" : marked;
}

/** The same text in UTF-8. Converted text gets a byte-order mark, by which a spreadsheet knows it. */
export function toUtf8(bytes: Buffer, encoding: string = logEncodingOf(bytes)): Buffer {
  if (encoding === "utf-8") return bytes;
  const pieces = Array.from(decode(bytes, new TextDecoder(encoding)), (text) => Buffer.from(text));
  return Buffer.concat([Buffer.from("\uFEFF"), ...pieces]);
}

function* decode(bytes: Buffer, decoder: TextDecoder): Generator<string> {
  for (let start = 0; start < bytes.length; start += DECODED_BYTES) {
    yield decoder.decode(bytes.subarray(start, start + DECODED_BYTES), { stream: true });
  }
}

/** Finds the header in the first bytes of a UTF-8 file, and throws if none has the `needed` kinds of column. */
export function readLayout(bytes: Buffer, needed: readonly string[] = ["id", "generation", "key"]): Layout {
  const text = bytes.toString("utf8", 0, HEAD_BYTES);
  const lines = text.matchAll(/([^\r\n\uFEFF]+)(\r\n|\n|\r|$)/g);
  for (const { 0: whole, 1: line, 2: newline, index } of [...lines].slice(0, MAX_TITLE_LINES)) {
    for (const delimiter of DELIMITERS) {
      const header = splitLine(line, delimiter);
      const names = header.map(kindOf);
      if (!needed.every((name) => names.includes(name))) continue;
      return {
        preamble: text.slice(0, index),
        delimiter,
        newline: newline || "\n",
        header,
        bodyStart: Buffer.byteLength(text.slice(0, index + whole.length)),
        hasDecimalCommas: usesDecimalCommas(text.slice(index + whole.length), delimiter),
      };
    }
  }
  throw new Error(
    `it is not a log of evaluations, whose header has ${needed.join(" and ")}. It has been left as it is.`,
  );
}

function splitLine(line: string, delimiter: string): string[] {
  try {
    let cells: string[] = [];
    parseRows(Buffer.from(line), delimiter, (row) => {
      cells = row;
    });
    return cells;
  } catch {
    return [];
  }
}

/** Where semicolons separate cells, decimals have commas, unless the numbers so far show otherwise. */
function usesDecimalCommas(body: string, delimiter: string): boolean {
  const cells =
    body.match(new RegExp(`"[^"]*"|[^"\r\n${delimiter}]+`, "g"))?.map((cell) => cell.replaceAll('"', "")) ??
    [];
  // A mark with three digits after it may only be grouping thousands, so it does not count.
  const count = (mark: string): number => {
    const decimal = new RegExp(`^-?(?![1-9]\\d{0,2}[${mark}]\\d{3}$)\\d+[${mark}]\\d+(e[+-]?\\d+)?$`, "i");
    return cells.filter((cell) => decimal.test(cell.trim())).length;
  };
  const [commas, points] = [count(","), count(".")];
  // Where commas separate cells, one point among the numbers shows that a comma in quotes is text.
  if (delimiter === "," && points > 0) return false;
  if (commas !== points) return commas > points;
  return delimiter === ";" && !cells.some((cell) => /^-?\d+\.\d+$/.test(cell));
}
