// JSON files that may be longer than the longest string, which is about 512 MB. A large one is ordinary JSON,
// laid out so that each line opens a list or an object, closes one, or holds whole members.
import { closeSync, openSync, readSync } from "node:fs";
import { encodingOf } from "../support/text-encoding.js";
import { whenFree } from "./when-free.js";

const LINE_LENGTH = 2 ** 24;
const LONGEST_NUMBER = 25;
const CHUNK_BYTES = 2 ** 24;
/** A file up to this long is parsed whole, so its layout does not matter. */
const WHOLE_LENGTH = 2 ** 28;

type Container = unknown[] | Record<string, unknown>;

/** The text of JSON data in pieces of about `lineLength` at most. Data that fits in one is a single line. */
export function* jsonPieces(value: unknown, lineLength = LINE_LENGTH): Generator<string> {
  if (typeof value !== "object" || value === null || lengthOf(value, lineLength) <= lineLength) {
    yield JSON.stringify(value);
  } else if (Array.isArray(value)) {
    for (let start = 0, end = 0; start < value.length; start = end) {
      end = endOfLine(value, start, lineLength);
      yield start === 0 ? "[\n" : ",\n";
      if (end === start + 1) yield* jsonPieces(value[start], lineLength);
      else yield JSON.stringify(value.slice(start, end)).slice(1, -1);
    }
    yield "\n]";
  } else {
    const fields = Object.entries(value).filter(([, field]) => field !== undefined);
    yield "{";
    for (const [index, [key, field]] of fields.entries()) {
      yield `${index === 0 ? "" : ","}\n${JSON.stringify(key)}:`;
      yield* jsonPieces(field, lineLength);
    }
    yield "\n}";
  }
}

/** Takes as many items as fit on a line, and at least one. */
function endOfLine(items: readonly unknown[], start: number, lineLength: number): number {
  let end = start;
  for (let room = lineLength; end < items.length; end++) {
    room -= lengthOf(items[end], room);
    if (room < 0) break;
  }
  return Math.max(end, start + 1);
}

/** About how long the text is. It stops counting past `limit`. */
function lengthOf(value: unknown, limit: number): number {
  if (typeof value === "string") return value.length + 3;
  if (typeof value !== "object" || value === null) return LONGEST_NUMBER;
  const items: readonly unknown[] = Array.isArray(value) ? value : Object.entries(value).flat();
  let length = 0;
  for (let i = 0; i < items.length && length <= limit; i++) length += 1 + lengthOf(items[i], limit - length);
  return length;
}

/** Reads UTF-8 or UTF-16, with or without a byte-order mark. Bad JSON is a SyntaxError. */
export function readJsonFile(path: string): unknown {
  return parsePieces(textOf(path));
}

function* textOf(path: string): Generator<string> {
  const file = whenFree(() => openSync(path, "r"));
  try {
    const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
    let decoder: TextDecoder | undefined;
    for (let count = readSync(file, buffer); count > 0; count = readSync(file, buffer)) {
      const bytes = buffer.subarray(0, count);
      decoder ??= new TextDecoder(encodingOf(bytes));
      yield decoder.decode(bytes, { stream: true });
    }
  } finally {
    closeSync(file);
  }
}

/** The inverse of {@link jsonPieces}, wherever the text is cut. */
export function parsePieces(pieces: Iterable<string>, wholeLength = WHOLE_LENGTH): unknown {
  const root: unknown[] = [];
  const open: Container[] = [root];
  let text = "";
  for (const piece of pieces) {
    text += piece;
    if (root.length === 0 && text.length <= wholeLength) continue;
    const lines = text.split("\n");
    text = lines.pop() as string;
    for (const line of lines) readLine(line, open);
  }
  if (root.length === 0) return JSON.parse(text);
  readLine(text, open);
  if (open.length !== 1 || root.length !== 1) throw new SyntaxError("Unexpected end of JSON input");
  return root[0];
}

function readLine(text: string, open: Container[]): void {
  const trimmed = text.trim();
  const line = trimmed.endsWith(",") ? trimmed.slice(0, -1) : trimmed;
  const parent = open.at(-1);
  if (parent === undefined) throw new SyntaxError("Unexpected text after the end of the JSON");
  if (line === "]" || line === "}") return void open.pop();
  const closer = line.endsWith("[") ? "]" : line.endsWith("{") ? "}" : "";
  const members: Container = JSON.parse(Array.isArray(parent) ? `[${line}${closer}]` : `{${line}${closer}}`);
  if (Array.isArray(parent)) for (const item of members as unknown[]) parent.push(item);
  // Plain assignment would treat the key "__proto__" differently from JSON.parse.
  else Object.defineProperties(parent, Object.getOwnPropertyDescriptors(members as object));
  if (closer) open.push(Object.values(members)[0] as Container);
}
