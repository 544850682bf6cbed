import { fail, quoted, type Row } from "./table.js";

/** Two columns of coordinates: latitude and longitude, or x and y. */
export interface Columns {
  readonly isGlobe: boolean;
  readonly indices: readonly [number, number];
}

/** The headings that the user named with --lat and --lon. */
export type Headings = readonly [latitude: string, longitude: string];

// Each captures what stands before and after the word. Letters may run into "lat", but not into "x".
const GLOBE = [/^(.*?)(?:latitude|lat)\b(.*)$/, /^(.*?)(?:longitude|long|lon|lng)\b(.*)$/];
const PLANE = [/^(.*?)\bx(?:\b|(?=coord|pos))(.*)$/, /^(.*?)\by(?:\b|(?=coord|pos))(.*)$/];
const WHOLE_WORDS = [/\b(?:latitude|lat)\b()()/, /\b(?:longitude|long|lon|lng)\b()()/];

/** "pickupLat (°N)" becomes "pickup lat". */
function wordsOf(heading: string): string {
  const spaced = heading.replace(/[([].*[)\]]\s*$/, "").replace(/([a-z])(?=[A-Z\d])/g, "$1 ");
  return spaced
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, " ")
    .trim();
}

/** Pairs of columns whose headings differ only in the two words. Those with no other words go before the rest. */
function pairsIn(headings: readonly string[], patterns: readonly RegExp[]): [number, number][] {
  const [firsts, seconds] = patterns.map((pattern) =>
    headings.flatMap((words, index) => {
      const rest = pattern.exec(words)?.slice(1).join("").replaceAll(" ", "");
      return rest === undefined ? [] : [{ index, rest }];
    }),
  );
  const pairs = firsts.flatMap((a) =>
    seconds.filter((b) => b.rest === a.rest && b.index !== a.index).map((b) => [a, b]),
  );
  const plain = pairs.filter(([{ rest }]) => rest === "");
  return (plain.length > 0 ? plain : pairs).map(([a, b]) => [a.index, b.index]);
}

/** Every way to read a row as a header. */
export function columnsIn({ cells }: Row, named?: Headings): Columns[] {
  if (named) {
    const [a, b] = named.map((name) =>
      cells.findIndex((cell) => cell.trim().toLowerCase() === name.toLowerCase()),
    );
    return a < 0 || b < 0 ? [] : [{ isGlobe: true, indices: [a, b] }];
  }
  const headings = cells.map(wordsOf);
  for (const patterns of [GLOBE, WHOLE_WORDS, PLANE]) {
    const pairs = pairsIn(headings, patterns);
    if (pairs.length > 0) return pairs.map((indices) => ({ isGlobe: patterns !== PLANE, indices }));
  }
  return [];
}

export function onlyColumns(header: Row, choices: readonly Columns[]): Columns {
  if (choices.length === 1) return choices[0];
  const pairs = choices.map(({ indices }) =>
    indices.map((index) => quoted(header.cells[index])).join(" and "),
  );
  const remedy = choices[0].isGlobe ? "Choose with --lat and --lon" : 'Call one pair "x" and "y"';
  return fail(header, `the coordinates could be ${pairs.join(", or ")}. ${remedy}`);
}
