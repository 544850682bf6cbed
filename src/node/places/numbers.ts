import { MAX_COORDINATE } from "../../tsp/problem.js";
import { fail, quoted, type Row } from "./table.js";

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
/** Thousands or decimals? */
const IN_DOUBT = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const DEGREES = /^([NSEW]?)([+-]?)([\d.]+)(?:[°º](?:([\d.]+)['′’](?:([\d.]+)(?:["″”]|''))?)?)?([NSEW]?)$/i;

/** Without what spreadsheets put round a number to keep it as text, and with plain signs and digits. */
function tidy(cell: string): string {
  return cell
    .trim()
    .replace(/^'|^="(.*)"$/, "$1")
    .replace(/^[−–]/, "-")
    .replace(/[＋-９]/g, (wide) => wide.normalize("NFKC"));
}

export function isNumeric(cell = ""): boolean {
  return /^[NSEW]?\s*[+-]?[.,]?\d/i.test(tidy(cell));
}

/** An empty cell, or one with no digit, such as "NA", "null" or "?", or a spreadsheet's "#DIV/0!". */
export function isMissing(cell = ""): boolean {
  return !/\p{Nd}/u.test(cell) || /^#.*!$/.test(cell);
}

function tidyDegrees(cell: string): string {
  return tidy(cell)
    .replaceAll(",", ".")
    .replace(/(?<!\d)\s+|\s+(?!\d)/g, "");
}

/** Whether a cell holds one number or angle, and nothing else. */
export function isCoordinate(cell = ""): boolean {
  const text = tidyDegrees(cell);
  return NUMBER.test(text) || Number.isFinite(Number(DEGREES.exec(text)?.[3]));
}

/** Decimal degrees with a point or a comma, or degrees, minutes and seconds; with a sign or a hemisphere. */
export function readDegrees(row: Row, column: number, name: "latitude" | "longitude"): number {
  const cell = row.cells[column] ?? "";
  const text = tidyDegrees(cell);
  const [limit, positive, negative] = name === "latitude" ? [90, "N", "S"] : [360, "E", "W"];
  const [, before = "", sign, whole, minutes = "0", seconds = "0", after = ""] = DEGREES.exec(text) ?? [];
  const side = (before + after).toUpperCase();
  const size = Number(whole) + Number(minutes) / 60 + Number(seconds) / 3600;
  const isSound =
    Math.max(Number(minutes), Number(seconds)) < 60 &&
    (side === "" || (!sign && [positive, negative].includes(side)));
  const degrees = NUMBER.test(text)
    ? Number(text)
    : isSound
      ? size * (sign === "-" || side === negative ? -1 : 1)
      : Number.NaN;
  if (Math.abs(degrees) <= limit) return degrees;
  const hint = Math.abs(degrees) <= 180 ? ". Are latitude and longitude swapped? Check the headings" : "";
  return fail(row, `the ${name} must be a number from -${limit} to ${limit}, but got ${quoted(cell)}${hint}`);
}

/** The decimal mark that a number gives away: its last mark, or the other one if that is repeated. */
function markShownBy(text: string): string | undefined {
  const last = /([.,])[^.,]*$/.exec(text)?.[1];
  if (last === undefined || IN_DOUBT.test(text) || !isNumeric(text)) return undefined;
  if (text.indexOf(last) === text.lastIndexOf(last)) return last;
  return last === "." ? "," : ".";
}

/** Reads the number in one column of a row. `name` is what an error calls it. */
type NumberReader = (row: Row, column: number, name: string) => number;

/** What a comma or a point means is settled once, from all the `cells` that will be read. */
export function numberReader(cells: readonly string[], delimiter?: string): NumberReader {
  const shown = markShownBy(tidy(cells.find((cell) => markShownBy(tidy(cell))) ?? ""));
  const mark = shown ?? (delimiter === ";" ? "," : ".");
  const other = mark === "." ? "," : ".";
  const grouped = new RegExp(`^[+-]?[1-9]\\d{0,2}([${other}'’\\s]\\d{3})+([${mark}]\\d*)?$`);
  return (row, column, name) => {
    const text = tidy(row.cells[column]);
    if (shown === undefined && IN_DOUBT.test(text) && text.includes(other)) {
      fail(
        row,
        `${name} is ${quoted(text)}, which could be thousands or decimals. Write "${mark}" for decimals, and nothing between thousands`,
      );
    }
    const isGrouped = grouped.test(text);
    const plain = (isGrouped ? text.replaceAll(other, "").replace(/['’\s]/g, "") : text).replace(",", ".");
    const value = NUMBER.test(plain) ? Number(plain) : Number.NaN;
    return Math.abs(value) <= MAX_COORDINATE
      ? value
      : fail(row, `${name} must be a number, but got ${quoted(text)}`);
  };
}

/** The [x, y] of each row. */
export function readPoints(rows: readonly Row[], [x, y]: readonly number[], delimiter?: string): number[][] {
  const read = numberReader(
    rows.flatMap(({ cells }) => [cells[x], cells[y]]),
    delimiter,
  );
  return rows.map((row) => [read(row, x, "x"), read(row, y, "y")]);
}
