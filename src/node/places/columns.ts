import { fail, type Position, quoted, type Row } from "./table.js";

/** Two columns of coordinates: latitude and longitude, or x and y. */
export interface Columns {
  readonly isGlobe: boolean;
  readonly indices: readonly [number, number];
}

/** The two columns that the user named, each by its heading or by its number, counted from 1. */
export interface NamedColumns {
  readonly isGlobe: boolean;
  readonly names: readonly [string, string];
}

const HOW_TO_NAME = "--lat and --lon, or --x and --y (in readPlaces, the options of those names)";

// English, the Romance languages and Swedish.
const LATITUDE = "latitud(?:e|ine)?|lattitude|lat";
const LONGITUDE = "longitud(?:e|ine)?|longtitude|long|lon|lng";
// Europe's other languages, without accents. Most of these words also mean width and length, so they are tried last.
const WIDTH =
  "bre(?:iten?|edte|dde|idd)(?:graa?d[au]?)?|leveys(?:aste|piiri)?|laius(?:kraad)?|platuma|platums|szerokosc|sirka|" +
  "sirina|szelesseg|широта|ширина|πλατος|enlem";
const LENGTH =
  "l(?:ae?ngen?|engte|ængde|engde?)(?:graa?d[au]?)?|pituus(?:aste|piiri)?|pikkus(?:kraad)?|ilguma|garums|d[lł]ugosc|" +
  "delka|dlzka|duzina|duljina|dolzina|hosszusag|до[лв]гота|дължина|дужина|μηκος|boylam";

/** Captures what stands before and after the word. Letters may run into its start, as in "gpslat". */
const ending = (word: string): RegExp => new RegExp(`^(.*?)(?:${word})( .*|)$`);
const anywhere = (word: string): RegExp => new RegExp(`(?:^| )(?:${word})(?: |$)`);
const axis = (letter: string): RegExp => new RegExp(`^(.*?)\\b${letter}(?:\\b|(?=[ck]oord|pos))(.*)$`);

/** Pairs of headings, in the order in which they are tried. */
const HEADINGS = [
  { isGlobe: true, patterns: [LATITUDE, LONGITUDE].map(ending) },
  { isGlobe: true, patterns: [LATITUDE, LONGITUDE].map(anywhere) },
  { isGlobe: false, patterns: ["x", "y"].map(axis) },
  { isGlobe: false, patterns: ["easting", "northing"].map(ending) },
  { isGlobe: true, patterns: [WIDTH, LENGTH].map(ending) },
];

/** "pickupLat (°N)" becomes "pickup lat", and "Länge" becomes "lange". */
function wordsOf(heading: string): string {
  const spaced = heading.replace(/[([][^\n([]*[)\]]\s*$/, "").replace(/([a-z])(?=[A-Z\d])/g, "$1 ");
  return spaced
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, " ")
    .trim();
}

/** Whether a text starts with words for latitude and longitude that a wrong code page would have spoiled. */
export function hasForeignHeadings(text: string): boolean {
  const words = wordsOf(text.slice(0, 2000));
  return [WIDTH, LENGTH].every((word) => anywhere(word).test(words));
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

/** The columns, if the user gave their numbers. */
export function numberedColumns(named?: NamedColumns): Columns | undefined {
  if (!named?.names.every((name) => /^[1-9]\d*$/.test(name))) return undefined;
  return { isGlobe: named.isGlobe, indices: [Number(named.names[0]) - 1, Number(named.names[1]) - 1] };
}

/** Every way to read a row as a header. */
export function columnsIn({ cells }: Row, named?: NamedColumns): Columns[] {
  if (named) {
    const plain = (text: string): string => text.trim().normalize().toLowerCase();
    const [a, b] = named.names.map((name) => cells.findIndex((cell) => plain(cell) === plain(name)));
    return a < 0 || b < 0 ? [] : [{ isGlobe: named.isGlobe, indices: [a, b] }];
  }
  const headings = cells.map((cell) => (/\p{L}/u.test(cell) ? wordsOf(cell) : ""));
  for (const { isGlobe, patterns } of HEADINGS) {
    const pairs = pairsIn(headings, patterns);
    if (pairs.length > 0) return pairs.map((indices) => ({ isGlobe, indices }));
  }
  return [];
}

export function onlyColumns(header: Row, choices: readonly Columns[]): Columns {
  if (choices.length === 1) return choices[0];
  const pairs = choices.map(({ indices }) =>
    indices.map((index) => quoted(header.cells[index])).join(" and "),
  );
  return fail(header, `the coordinates could be ${pairs.join(", or ")}. Choose with ${HOW_TO_NAME}`);
}

/** `kind` says what was looked for, and `found` is what the file has instead. */
export function refuseHeadings(row: Position, kind: string, found: string, named?: NamedColumns): never {
  const wanted =
    named?.names.map(quoted).join(" and ") ?? "latitude and longitude (or lat and lon), or x and y";
  const remedy = named ? "" : `. Name other columns, by heading or by number, with ${HOW_TO_NAME}`;
  return fail(row, `expected ${kind} ${wanted}, but got ${quoted(found)}${remedy}`);
}
