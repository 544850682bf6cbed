// Finds a short round trip and draws it. FILE is a spreadsheet of places, a TSPLIB file or bare coordinates.
//   npm start -- [FILE] [--seed SEED] [--seconds LIMIT] [--lat HEADING --lon HEADING]
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { parse, resolve } from "node:path";
import { parseArgs } from "node:util";
import { evolveAsync } from "chiasma";
import { progressBar } from "chiasma/node";
import { plotConvergence, plotTour } from "chiasma/plot";
import { formatTour, tspOptions } from "chiasma/tsp";
import { CHROMOSOME_OPTIMUM, chromosome } from "./support/chromosome.js";
import { orExit } from "./support/command-line.js";
import { readStops, type Stops } from "./support/stops/read-stops.js";

const USAGE = "Usage: npm start -- [FILE] [--seed SEED] [--seconds LIMIT] [--lat HEADING --lon HEADING]";

// npm runs its scripts in the package's folder, and notes where the user was.
const here = process.env.INIT_CWD ?? ".";

const { file, seed, seconds, headings } = orExit(USAGE, () => {
  const text = { type: "string" } as const;
  const { values, positionals } = parseArgs({
    options: { seed: { ...text, default: "1" }, seconds: text, lat: text, lon: text },
    allowPositionals: true,
  });
  const { seed, lat, lon } = values;
  const seconds = values.seconds === undefined ? undefined : Number(values.seconds);
  if (positionals.length > 1) throw new Error(`unexpected argument "${positionals[1]}".`);
  if (seconds !== undefined && !(seconds > 0 && seconds < Infinity)) {
    throw new Error(`--seconds must be a number above 0, but got "${values.seconds}".`);
  }
  if (!lat !== !lon) throw new Error("--lat and --lon go together.");
  return { file: positionals.at(0), seed, seconds, headings: lat && lon ? ([lat, lon] as const) : undefined };
});

const { problem, isGlobe, reorder }: Stops =
  file === undefined
    ? { problem: chromosome }
    : orExit(file, () => readStops(readFileSync(resolve(here, file)), file, headings));
const name = file === undefined ? problem.name : parse(file).name;
const cities = `${problem.size} ${isGlobe ? "places" : "cities"}`;

// The handler stays, because npm passes on a Ctrl+C that the terminal has sent here too.
const interruption = new AbortController();
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => interruption.abort());
console.log(`problem: ${name}, ${cities}${isGlobe ? ", distances in km" : ""}`);

const { best, history } = await evolveAsync({
  ...orExit(name, () =>
    tspOptions(problem, { seed, stop: { seconds }, history: true, onGeneration: progressBar() }),
  ),
  signal: interruption.signal,
}).catch((error: Error) => {
  console.error(
    `${name}: ${interruption.signal.aborted ? "interrupted before the first tour." : error.message}`,
  );
  process.exit(1);
});
const { value: tour, fitness } = best;
const length = Number.isInteger(fitness) ? fitness : Number(fitness.toPrecision(10));
if (interruption.signal.aborted) console.log("interrupted: this is the best tour so far");
console.log(`length: ${length}`);
if (problem === chromosome) console.log(`optimum: ${CHROMOSOME_OPTIMUM}, known by construction`);

function save(fileName: string, contents: string | Uint8Array): void {
  const path = resolve("out", fileName);
  mkdirSync("out", { recursive: true });
  writeFileSync(path, contents);
  console.log(`wrote: ${path}`);
}

try {
  const rounded = length.toLocaleString(
    "en",
    Number.isInteger(length) ? {} : { maximumSignificantDigits: 6 },
  );
  const heading = { title: name, subtitle: `${cities}, ${isGlobe ? `${rounded} km` : `length ${rounded}`}` };
  if (reorder) save(`${name}-tour.csv`, reorder(tour));
  save(`${name}.tour`, formatTour(tour, { name: problem.name, comment: `Length ${length}` }));
  if (problem.points) save(`${name}-tour.svg`, (await plotTour(problem, tour, heading)).svg);
  // A run can end before its first generation is complete.
  if (history.length > 0) {
    const convergence = await plotConvergence(history, { ...heading, yLabel: "Length" });
    save(`${name}-convergence.svg`, convergence.svg);
  }
} catch (error) {
  console.error(`Could not write to out/: ${(error as Error).message}`);
  console.log(`tour: ${tour.map((city) => city + 1).join(" ")}`);
}
