import sax from "sax";
import type { Table } from "./sheet.js";
import { fail, tableOf } from "./table.js";

/** The elements that are places: GPX's waypoints, KML's placemarks, or else the points of a GPX route. */
const PLACES = ["wpt", "Placemark", "rtept"];

interface Element {
  readonly kind: string;
  readonly line: number;
  readonly fields: Map<string, string>;
}

/** Each place, with its attributes and the text of its children, such as `name`. */
function placesIn(text: string): Element[] {
  const parser = sax.parser(true);
  const places: Element[] = [];
  const path: string[] = [];
  parser.onerror = ({ message }) =>
    fail({ line: parser.line + 1 }, `the XML is not valid: ${message.split("\n")[0].replace(/\.$/, "")}`);
  parser.onopentag = ({ name, attributes }) => {
    const kind = name.slice(name.indexOf(":") + 1);
    path.push(kind);
    if (!PLACES.includes(kind)) return;
    const { lat = "", lon = "" } = attributes as Record<string, string>;
    places.push({ kind, line: parser.line + 1, fields: new Map(Object.entries({ name: "", lat, lon })) });
  };
  parser.onclosetag = () => path.pop();
  parser.ontext = parser.oncdata = (content) => {
    const [parent, child] = path.slice(-2);
    const fields = places.at(-1)?.fields;
    if (content.trim() === "") return;
    if (PLACES.includes(parent)) fields?.set(child, (fields.get(child) ?? "") + content.trim());
    if (parent === "Point" && child === "coordinates" && path.includes("Placemark")) {
      const [lon, lat = ""] = content.trim().split(",");
      fields?.set("lat", lat).set("lon", lon);
    }
  };
  parser.write(text.replace(/\r\n?/g, "\n")).close();
  return places;
}

/** Reads GPX or KML. */
export function readXml(text: string): Table {
  const places = placesIn(text);
  const chosen = PLACES.find((kind) => places.some((place) => place.kind === kind));
  if (chosen === undefined) {
    throw new Error(
      "expected the waypoints or route points of GPX, or the placemarks of KML, but found none. A recorded track is not read.",
    );
  }
  const table = tableOf(places.filter(({ kind }) => kind === chosen));
  return { ...table, columns: { isGlobe: true, indices: [1, 2] } };
}
