import { isObject, messageOf } from "../../support/validate.js";
import { columnsIn, type NamedColumns, numberedColumns, onlyColumns, refuseHeadings } from "./columns.js";
import { readMatrix } from "./matrix.js";
import { type Sheet, sheetOf, type Table } from "./sheet.js";
import { fail, quoted, type Row, tableOf } from "./table.js";

/** Enough for `geometry.location.lat`. Anything deeper stays in one cell. */
const MAX_DEPTH = 3;

/** One value, or one on each line. */
function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    try {
      return text.match(/^.*\S.*$/gm)?.map((line) => JSON.parse(line));
    } catch {
      throw new Error(`the file is not valid JSON: ${messageOf(error).replace(/\s+/g, " ")}.`);
    }
  }
}

function cellOf(value: unknown): string {
  if (value === undefined || value === null) return "";
  return typeof value === "object" ? JSON.stringify(value) : String(value);
}

/** An object's fields, with nested ones named by their paths. */
function fieldsOf(item: unknown, depth = MAX_DEPTH): [string, string][] {
  return Object.entries(isObject(item) ? item : {}).flatMap(([key, value]): [string, string][] => {
    if (!isObject(value) || depth === 1) return [[key, cellOf(value)]];
    return fieldsOf(value, depth - 1).map(([path, cell]) => [`${key}.${path}`, cell]);
  });
}

/** The list of places: the data itself, or its one list of rows, as in `{ "stops": [...] }`. */
function itemsOf(data: unknown): unknown[] {
  if (Array.isArray(data)) return data;
  const object = isObject(data) ? data : {};
  if (typeof object.type === "string" && ("geometry" in object || "coordinates" in object)) return [object];
  const lists = Object.keys(object).filter(
    (key) => Array.isArray(object[key]) && typeof object[key][0] === "object",
  );
  const key = "features" in object ? "features" : lists.length === 1 ? lists[0] : undefined;
  if (key !== undefined) return itemsOf(object[key]);
  const found = lists.length > 1 ? `several: ${lists.map(quoted).join(", ")}` : "none";
  throw new Error(`expected one list of places in the JSON, but found ${found}.`);
}

function isGeometry(item: unknown): boolean {
  return isObject(item) && /Point|LineString|Polygon/.test(`${item.type}`) && Array.isArray(item.coordinates);
}

function isFeature(item: unknown): item is Record<string, unknown> {
  return isObject(item) && (item.type === "Feature" || isGeometry(item.geometry) || isGeometry(item));
}

/** The [x, y] of each point in a geometry. A line or an area has none. */
function positionsOf(geometry: unknown): unknown[] {
  const { type, coordinates } = isObject(geometry) ? geometry : ({} as Record<string, unknown>);
  if (!Array.isArray(coordinates)) return [];
  return type === "Point" ? [coordinates] : type === "MultiPoint" ? coordinates : [];
}

/** GeoJSON is in degrees, unless an older file names another system of coordinates, such as a national grid. */
function readFeatures(features: readonly Record<string, unknown>[], crs: unknown): Table {
  const isGlobe = !crs || /CRS84|\b4\d{3}\b/.test(cellOf(crs));
  const [across, up] = isGlobe ? ["longitude", "latitude"] : ["x", "y"];
  const records = features.flatMap((feature, index) => {
    const positions = positionsOf("geometry" in feature ? feature.geometry : feature);
    // A property must not take the place of the geometry's own numbers.
    const properties = fieldsOf(feature.properties).map(([key, cell]): [string, string] => [
      key === across || key === up ? `properties.${key}` : key,
      cell,
    ]);
    if (feature.id !== undefined) properties.unshift(["id", cellOf(feature.id)]);
    return (positions.length > 0 ? positions : [[]]).map((position) => {
      const [x, y] = Array.isArray(position) ? position : [];
      const fields = new Map([...properties, [up, cellOf(y)], [across, cellOf(x)]]);
      return { line: index + 1, isItem: true, fields };
    });
  });
  const { header, rows } = tableOf(records);
  const [x, y] = [across, up].map((name) => header.cells.indexOf(name));
  if (rows.every(({ cells }) => cells[x] === ""))
    throw new Error("the GeoJSON has no points. Lines and areas are not places.");
  return { header, rows, columns: { isGlobe, indices: isGlobe ? [y, x] : [x, y] } };
}

/** Lists of numbers are the rows of a matrix, or else pairs of coordinates. */
function readLists(lists: readonly unknown[][], named?: NamedColumns): Sheet {
  const rows = lists.map((list, index): Row => ({ line: index + 1, isItem: true, cells: list.map(cellOf) }));
  const columns = numberedColumns(named);
  const matrix = named ? undefined : readMatrix(rows);
  if (matrix) return matrix;
  if (named && !columns) refuseHeadings(rows[0], "the fields", cellOf(lists[0]), named);
  const odd = columns ? undefined : rows.find(({ cells }) => cells.length !== 2);
  if (odd) fail(odd, `expected [x, y] or a row of a square matrix, but got ${odd.cells.length} values`);
  return sheetOf({ rows, columns: columns ?? { isGlobe: false, indices: [0, 1] } }, named !== undefined);
}

/** Reads GeoJSON, a list of objects, a list of pairs or a matrix. */
export function readJson(text: string, named?: NamedColumns): Sheet {
  const data = parse(text);
  const items = itemsOf(data);
  if (items.length === 0) throw new Error("the list of places is empty.");
  if (items.every(Array.isArray)) return readLists(items, named);
  if (items.every(isFeature)) return sheetOf(readFeatures(items, isObject(data) && data.crs), true);

  const { header, rows } = tableOf(
    items.map((item, index) => ({ line: index + 1, isItem: true, fields: new Map(fieldsOf(item)) })),
  );
  const choices = columnsIn(header, named);
  if (choices.length === 0) refuseHeadings(header, "the fields", cellOf(items[0]), named);
  return sheetOf({ header, rows, columns: onlyColumns(header, choices) }, named !== undefined);
}
