import { parseArgs } from "node:util";
import type { NamedColumns } from "../places/columns.js";
import { namedColumns } from "../places/read-places.js";

export const HELP = `Usage: chiasma route FILE [options]

Finds a short round trip through the places in FILE, prints its length, and writes
the places in that order, with a picture. For places on the Earth, the length is in km.

FILE can be CSV with latitude and longitude (or x and y) columns, JSON, GeoJSON, GPX,
KML, a square table of distances, lines of "x y", or TSPLIB.

Options:
  --seconds LIMIT            Stop after this long. Default: when the route stops improving.
  --seed SEED                The same seed gives the same route, if there is no time limit. Default: 1.
  --lat COLUMN --lon COLUMN  The columns that hold degrees, by heading or by number from 1.
  --x COLUMN --y COLUMN      The same, for points on a flat plane.
  --out FOLDER               Where to write. Default: out.
  -h, --help                 Show this text.

Ctrl+C stops the search and writes the best route so far.
The exit code is 0 for success, 1 for a failure, and 2 for a mistake in the command.`;

/** What the user asked of the route command. */
export interface RouteArguments {
  readonly file?: string;
  readonly seed: string;
  readonly seconds?: number;
  readonly columns?: NamedColumns;
  readonly out?: string;
  readonly help: boolean;
}

export function readArguments(args: string[]): RouteArguments {
  const text = { type: "string" } as const;
  const { values, positionals } = parseArgs({
    args,
    options: {
      ...{ seed: text, seconds: text, out: text, lat: text, lon: text, x: text, y: text },
      help: { type: "boolean", short: "h" },
    },
    allowPositionals: true,
  });
  const { seed = "1", out, help = false } = values;
  const seconds = values.seconds === undefined ? undefined : Number(values.seconds);
  if (positionals.length > 1) throw new Error(`unexpected argument "${positionals[1]}".`);
  if (seconds !== undefined && !(seconds > 0 && seconds < Infinity)) {
    throw new Error(`--seconds must be a number above 0, but got "${values.seconds}".`);
  }
  return { file: positionals.at(0), seed, seconds, columns: namedColumns(values, "--"), out, help };
}
