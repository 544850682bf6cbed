import { existsSync, readFileSync } from "node:fs";
import type { AnyEncoding, Encoding } from "../../core/encoding.js";
import type { KnownScore } from "../../run/known.js";
import { isObject, messageOf, refuse, show } from "../../support/validate.js";
import { toPath } from "../files.js";
import { whenFree } from "../when-free.js";
import { escapeText, unescapeText } from "./cell-text.js";
import type { Field } from "./field.js";
import { keyCellOf, keyOf } from "./key.js";
import { kindOf, readLayout, toUtf8 } from "./layout.js";
import { type LoggedRow, rowReader } from "./logged-row.js";
import { type Reader, readerLike } from "./plain-reader.js";
import { trueReading } from "./readings.js";
import { parseRows, wholeRows } from "./rows.js";
import { valueReader } from "./value-reader.js";
import { readWaitingRows, waitingPathOf } from "./waiting-rows.js";

/**
 * The scores in a log that {@link csvLog} wrote, for the `known` option: a new run then does not pay for them
 * again. Values come back with their types and all their digits, also after a spreadsheet has saved the file.
 * Calls that failed are left out. A value that the encoding no longer allows is kept, and `known` leaves it out.
 *
 * Give the run's encoding. Only a run that has none, because it uses `breed`, should leave it out, and name the
 * type of its values instead: `readCsvLog<string>(path)`.
 *
 * @example
 * ```ts
 * const encoding = record({ width: real({ min: 1, max: 9 }), height: real({ min: 1, max: 9 }) });
 * const minimize = ({ width, height }: { width: number; height: number }) => Math.abs(width * height - 20);
 * evolve({ encoding, minimize, stop: { evaluations: 50 }, onEvaluation: csvLog("out/areas.csv") });
 *
 * const known = readCsvLog("out/areas.csv", encoding);
 * const { best } = evolve({ encoding, minimize, known, stop: { evaluations: 50 } });
 * ```
 * @typeParam F - The type of `fitness`. Give `readonly number[]` for the log of a run with several objectives.
 * @category Progress
 */
export function readCsvLog<G, V = G, F extends number | readonly number[] = number, D = unknown>(
  path: string | URL,
  encoding?: Encoding<G, V>,
): KnownScore<V, F, D>[];
export function readCsvLog(path: string | URL, encoding?: AnyEncoding): KnownScore[] {
  const location = toPath("readCsvLog", path);
  if (encoding !== undefined && !(isObject(encoding) && typeof encoding.create === "function")) {
    refuse("readCsvLog: the encoding", "the run's encoding, such as record({…})", encoding);
  }
  try {
    if (existsSync(location) || existsSync(waitingPathOf(location))) return readScores(location, encoding);
    throw new Error("there is no such file. On a first run, use existsSync(path) ? readCsvLog(…) : [].");
  } catch (cause) {
    throw new Error(`readCsvLog cannot read ${location}: ${messageOf(cause)}`, { cause });
  }
}

function readScores(path: string, encoding: AnyEncoding | undefined): KnownScore[] {
  const scores: KnownScore[] = [];
  forEachRow(path, encoding, (_row, readScore) => {
    const score = readScore();
    if (score) scores.push(score);
  });
  return scores;
}

/** Visits the rows of a log in order, and then those that wait beside it. Reading a row's score takes longer. */
export function forEachRow(
  path: string,
  encoding: AnyEncoding | undefined,
  visit: (row: LoggedRow, readScore: () => KnownScore | undefined) => void,
): void {
  const waiting = new Map(Array.from(readWaitingRows(path), ({ key, cells }) => [key, cells]));
  const scoreReader = (hasDecimalCommas: boolean): ((row: LoggedRow) => void) => {
    const readValue = encoding ? valueReader(encoding, hasDecimalCommas) : readerLike([]);
    const readDetails = readerLike([]);
    return (row) => {
      visit(row, () => scoreIn(row, readValue, readDetails));
      waiting.delete(row.key);
    };
  };

  const bytes = toUtf8(existsSync(path) ? whenFree(() => readFileSync(path)) : Buffer.alloc(0));
  if (bytes.length > 0) {
    const { header, delimiter, bodyStart, hasDecimalCommas } = readLayout(bytes, ["fitness", "value"]);
    // Without keys, a row that a crash tore cannot be told from a whole one.
    const body = header.map(kindOf).includes("key")
      ? wholeRows(bytes.subarray(bodyStart), delimiter)
      : bytes.subarray(bodyStart);
    const linesAbove = bytes.toString("utf8", 0, bodyStart).split(/\r\n|\r|\n/).length - 1;
    const [readRow, take] = [rowReader(header, hasDecimalCommas), scoreReader(hasDecimalCommas)];
    parseRows(body, delimiter, (cells, line) => {
      try {
        const row = readRow(cells);
        if (row) take(row);
      } catch (cause) {
        throw new Error(`on line ${linesAbove + line}, ${messageOf(cause)}`, { cause });
      }
    });
  }
  const take = waiting.size > 0 ? scoreReader(false) : undefined;
  for (const [key, cells] of waiting) {
    const texts = Array.from(cells.values(), (cell) =>
      typeof cell === "string" ? escapeText(cell) : String(cell),
    );
    const row = rowReader([...cells.keys(), "key"], false)([...texts, keyCellOf(key, cells)]);
    if (row) take?.(row);
  }
}

function numberAt({ path, text, number }: Field): number {
  if (number !== undefined) return number;
  throw new Error(`${path} must be a number, but is ${show(text)}.`);
}

/** Undefined for a call that failed. */
function scoreIn({ key, fields }: LoggedRow, readValue: Reader, readDetails: Reader): KnownScore | undefined {
  const scored = fields.at("fitness").opened();
  if (fields.at("error").text.trim() !== "" || scored.isBlank) return undefined;
  const { length } = scored;
  const fitness = length > 0 ? Array.from({ length }, (_, i) => numberAt(scored.at(i))) : numberAt(scored);
  const violation = fields.at("violation").isBlank ? 0 : numberAt(fields.at("violation"));
  const { text, number } = fields.at("seed");
  const id = fields.at("id").number ?? Number.NaN;
  const hasKey = (value: unknown): boolean =>
    [number ?? text, unescapeText(text)].some(
      (seed) => keyOf({ seed, id, value, fitness, violation }, 0) === key,
    );

  // A call may fail with an empty message. It then has the worst score there is, and the key of another attempt.
  const isWorst = violation === Infinity && ![fitness].flat().some(Number.isFinite);
  if (isWorst && !hasKey(readValue(fields.at("value"), () => 0))) return undefined;
  const value = trueReading((choose) => readValue(fields.at("value"), choose), hasKey);
  const details = readDetails(fields.at("details"), () => 0);
  return { value, fitness, violation, ...(details !== undefined && { details }) };
}
