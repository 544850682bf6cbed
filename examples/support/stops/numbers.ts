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

/** Decimal degrees with a point or a comma, or degrees, minutes and seconds; with a sign or a hemisphere. */
export function readDegrees(row: Row, column: number, name: "latitude" | "longitude"): number {
  const cell = row.cells[column] ?? "";
  const text = tidy(cell)
    .replaceAll(",", ".")
    .replace(/(?<!\d)\s+|\s+(?!\d)/g, "");
  const [limit, positive, negative] = name === "latitude" ? [90, "N", "S"] : [180, "E", "W"];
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
  if (text === "") fail(row, `the ${name} is missing`);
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

/** The [x, y] of each row. What a comma or a point means is settled once for the whole file. */
export function readPoints(rows: readonly Row[], columns: readonly number[], delimiter: string): number[][] {
  const texts = rows.map(({ cells }) => columns.map((column) => tidy(cells[column] ?? "")));
  const shown = markShownBy(texts.flat().find(markShownBy) ?? "");
  const mark = shown ?? (delimiter === ";" ? "," : ".");
  const other = mark === "." ? "," : ".";
  const grouped = new RegExp(`^[+-]?[1-9]\\d{0,2}([${other}'’\\s]\\d{3})+([${mark}]\\d*)?$`);
  return rows.map((row, k) =>
    texts[k].map((text, axis) => {
      const name = axis === 0 ? "x" : "y";
      if (text === "") fail(row, `${name} is missing`);
      if (shown === undefined && IN_DOUBT.test(text) && text.includes(other)) {
        fail(
          row,
          `${name} is ${quoted(text)}, which could be thousands or decimals. Write "${mark}" for decimals, and nothing between thousands`,
        );
      }
      const isGrouped = grouped.test(text);
      const plain = (isGrouped ? text.replaceAll(other, "").replace(/['’\s]/g, "") : text).replace(",", ".");
      const value = NUMBER.test(plain) ? Number(plain) : Number.NaN;
      return Math.abs(value) <= 1e100
        ? value
        : fail(row, `${name} must be a number, but got ${quoted(text)}`);
    }),
  );
}
