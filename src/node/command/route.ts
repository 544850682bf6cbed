import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { parse, resolve } from "node:path";
import { plotConvergence } from "../../plot/convergence.js";
import { loadPeers } from "../../plot/peers.js";
import { plotTour } from "../../plot/tour.js";
import { evolveAsync } from "../../run/evolve-async.js";
import { messageOf } from "../../support/validate.js";
import type { Tour } from "../../tsp/cycle.js";
import type { TspProblem } from "../../tsp/problem.js";
import { tspOptions } from "../../tsp/solve.js";
import { formatTour } from "../../tsp/tsplib/tour.js";
import type { NamedColumns } from "../places/columns.js";
import { readSheet } from "../places/formats.js";
import { formatRows, quoted } from "../places/table.js";
import { progressBar } from "../progress-bar.js";
import type { RouteArguments } from "./arguments.js";

/** What to solve, and what to call the files that are written. A problem that is in no file has no rows. */
export interface Job extends Partial<ReturnType<typeof readSheet>> {
  readonly name: string;
  readonly problem: TspProblem;
}

export function readJob(path: string, columns?: NamedColumns): Job {
  return { name: parse(path).name, ...readSheet(readFileSync(path), path, columns) };
}

/** The first leg of a tour that has no road, in the file's own names. */
function firstMissingRoad({ problem, rows = [] }: Job, tour: Tour): string {
  const legs = tour.map((city, k) => [city, tour[(k + 1) % tour.length]]);
  const leg = legs.find(([from, to]) => problem.distance(from, to) === Infinity) ?? [];
  return leg.map((city) => quoted(rows[city]?.cells[0] ?? `${city + 1}`)).join(" to ");
}

/** The pictures are an extra, so it is no failure when their optional packages are absent. */
async function canDraw(): Promise<boolean> {
  try {
    await loadPeers();
    return true;
  } catch (error) {
    console.error(`No picture was drawn: ${messageOf(error).replace(/\s*\(Cannot find .*/, "")}`);
    return false;
  }
}

/** Solves a job, prints the length and writes the files. Returns false if it had to print the tour instead. */
export async function route(job: Job, { seed, seconds, out = "out" }: RouteArguments): Promise<boolean> {
  const { name, problem, isGlobe, header, rows = [], skipped = [], warnings = [] } = job;
  const cities = `${problem.size} ${isGlobe ? "places" : "cities"}`;

  // The handler stays, because npm passes on a Ctrl+C that the terminal has sent here too.
  const interruption = new AbortController();
  const { signal } = interruption;
  for (const event of ["SIGINT", "SIGTERM"]) process.on(event, () => interruption.abort());
  console.log(`problem: ${name}, ${cities}${isGlobe ? ", distances in km" : ""}`);
  for (const warning of warnings) console.error(`warning: ${warning}`);

  const options = tspOptions(problem, {
    seed,
    stop: { seconds },
    history: true,
    onGeneration: progressBar(),
  });
  const { best, history, feasible } = await evolveAsync({ ...options, signal }).catch((error) => {
    throw signal.aborted ? new Error("interrupted before the first tour.") : error;
  });
  const { value: tour, fitness } = best;
  if (!feasible) {
    const leg = firstMissingRoad(job, tour);
    throw new Error(`found no round trip on the roads in the table. The best one needs a road from ${leg}.`);
  }
  const length = Number.isInteger(fitness) ? fitness : Number(fitness.toPrecision(10));
  if (signal.aborted) console.log("interrupted: this is the best tour so far");
  console.log(`length: ${length}`);
  if (skipped.length > 0)
    console.log(`skipped: ${skipped.length} without coordinates, kept at the end of the CSV file`);

  const save = (ending: string, contents: string | Uint8Array): void => {
    const path = resolve(out, name + ending);
    mkdirSync(resolve(out), { recursive: true });
    writeFileSync(path, contents);
    console.log(`wrote: ${path}`);
  };
  try {
    if (job.encode && rows.length > 0) {
      const ordered = [...(header ? [header] : []), ...tour.map((city) => rows[city]), ...skipped];
      save("-tour.csv", job.encode(formatRows(ordered, job.delimiter)));
    }
    save(".tour", formatTour(tour, { name: problem.name, comment: `Length ${length}` }));
    if (!(await canDraw())) return true;
    const rounded = length.toLocaleString(
      "en",
      Number.isInteger(length) ? {} : { maximumSignificantDigits: 6 },
    );
    const heading = {
      title: name,
      subtitle: `${cities}, ${isGlobe ? `${rounded} km` : `length ${rounded}`}`,
    };
    if (problem.points) save("-tour.svg", (await plotTour(problem, tour, heading)).svg);
    // A run can end before its first generation is complete.
    if (history.length > 0) {
      save("-convergence.svg", (await plotConvergence(history, { ...heading, yLabel: "Length" })).svg);
    }
    return true;
  } catch (error) {
    console.error(`Could not write to ${out}/: ${messageOf(error)}`);
    console.log(`tour: ${tour.map((city) => city + 1).join(" ")}`);
    return false;
  }
}
