import { parse } from "csv-parse/sync";
import { KEY } from "./key.js";

const [QUOTE, LF, CR] = [0x22, 0x0a, 0x0d];
const COPIED_BYTES = 2 ** 20;

/** Hands over each row, with the line on which it ends, and keeps none. */
export function parseRows(
  bytes: Buffer,
  delimiter: string,
  take: (row: string[], line: number) => void,
): void {
  parse(bytes, {
    delimiter,
    relax_column_count: true,
    relax_quotes: true,
    record_delimiter: ["\r\n", "\n", "\r"],
    on_record: (row: string[], { lines }): null => {
      take(row, lines);
      return null;
    },
  });
}

/**
 * Calls `atCell` where a cell starts, for the places in a row at which `wanted` is not 0. It makes no strings, so
 * that a large log can be checked and widened at little cost. It returns whether a quote is still open at the end.
 */
function scan(
  bytes: Buffer,
  delimiter: string,
  wanted: readonly number[],
  atCell: (offset: number, place: number) => void,
): boolean {
  const separator = delimiter.charCodeAt(0);
  const { length } = bytes;
  for (let i = 0, place = 0; i < length; i++) {
    if (place < wanted.length && wanted[place] !== 0) atCell(i, place);
    let byte = bytes[i];
    if (byte === QUOTE) {
      do i = bytes.indexOf(QUOTE, i + 1) + 1;
      while (i > 0 && bytes[i] === QUOTE);
      if (i === 0) return true;
      byte = bytes[i];
    }
    while (byte !== separator && byte !== LF && byte !== CR && ++i < length) byte = bytes[i];
    place = byte === separator ? place + 1 : 0;
    if (byte === CR && bytes[i + 1] === LF) i++;
  }
  return false;
}

/** The rows without the last one, if a crash tore it. */
export function wholeRows(body: Buffer, delimiter: string): Buffer {
  let start = 0;
  const isOpen = scan(body, delimiter, [1], (offset) => {
    start = offset;
  });
  if (!isOpen && endsLine(body)) return body;
  // A quote that never closes is a tear only if no whole row follows it.
  if (isTorn(body.toString("latin1", start), delimiter)) return body.subarray(0, start);
  if (!isOpen) return body;
  const [row] = body.toString("utf8", start, start + 40).split(/[\r\n]/);
  throw new Error(`Quote Not Closed, in the row that starts with ${row}`);
}

export function endsLine(bytes: Buffer): boolean {
  return bytes.at(-1) === LF || bytes.at(-1) === CR;
}

/** The start of one of this library's rows, short of its key; or the zeros that a power cut can leave. */
function isTorn(text: string, delimiter: string): boolean {
  return new RegExp(`^\\d*(\\0*$|[${delimiter}])`).test(text) && !keyCell(delimiter).test(text);
}

function keyCell(delimiter: string): RegExp {
  return new RegExp(`[${delimiter} "\r\n](${KEY.source})(?=[${delimiter} "\r\n]|$)`, "g");
}

/** The key of each row, wherever its column has been moved to. */
export function* keysIn(body: Buffer, delimiter: string): Generator<string> {
  for (let start = 0, end = 0; start < body.length; start = end) {
    end = body.indexOf(LF, start + COPIED_BYTES) + 1 || body.length;
    for (const [, key] of `\n${body.toString("latin1", start, end)}`.matchAll(keyCell(delimiter))) yield key;
  }
}

/** The rows with empty cells put in: `gaps[place]` of them before each place. All else stays byte for byte. */
export function withGaps(body: Buffer, delimiter: string, gaps: readonly number[]): Buffer {
  const cuts: { offset: number; width: number }[] = [];
  scan(body, delimiter, gaps, (offset, place) => cuts.push({ offset, width: gaps[place] }));
  const widened = Buffer.alloc(
    cuts.reduce((size, { width }) => size + width, body.length),
    delimiter,
  );
  let [read, written] = [0, 0];
  for (const { offset, width } of cuts) {
    written += body.copy(widened, written, read, offset) + width;
    read = offset;
  }
  body.copy(widened, written, read);
  return widened;
}
