// One run, off the page's thread: a generation of a large instance can take seconds.
import { createRun, type Report, type RunOptions } from "chiasma";
import { type Point, parseTsplib } from "chiasma/tsp";
import { startBirds } from "./birds.js";
import { type Advance, FRAME_MS, rowOf } from "./frames.js";
import type { Backdrop, Frame, Reply, Request, Settings } from "./messages.js";
import { heightAt, peakOptions } from "./peaks.js";
import { startSimpleGa } from "./simple-ga.js";
import { INSTANCES, tourOptions } from "./tours.js";
import { startTriangles } from "./triangles.js";

type Genes = readonly number[];

function start<K extends string>(
  options: RunOptions<Genes, Genes, K>,
  score: (value: Genes) => number,
  figureOf: (report: Report<Genes>) => Genes,
): Advance {
  const reports: Report<Genes>[] = [];
  const run = createRun({ ...options, onGeneration: (report) => reports.push(report) });

  return (generations) => {
    const deadline = performance.now() + FRAME_MS;
    reports.length = 0;
    do run.tell(run.ask().map(score));
    while (!run.done && reports.length < generations && performance.now() < deadline);
    const last = reports[reports.length - 1];
    return {
      rows: reports.map(rowOf),
      figure: figureOf(last),
      diversity: last.diversity,
      stopReason: run.done ? run.result().stopReason : "running",
    };
  };
}

function ring(size: number): Point[] {
  const angles = Array.from({ length: size }, (_, city) => (2 * Math.PI * city) / size);
  return angles.map((angle) => [Math.sin(angle), Math.cos(angle)]);
}

let advance: Advance;

async function open(settings: Settings): Promise<Backdrop> {
  const { scene, seed, cities, sharing } = settings;
  if (scene === "triangles") {
    advance = startTriangles(seed);
    return { scene, caption: "A picture, and its copy in translucent triangles", points: [] };
  }
  if (scene === "simple") {
    advance = startSimpleGa(seed);
    return { scene, caption: "The simple GA maximises x², step by step", points: [] };
  }
  if (scene === "game") {
    advance = startBirds(seed);
    return { scene, caption: "Birds learn to fly through the gaps", points: [] };
  }
  if (scene === "peaks") {
    const positions = ({ population }: Report<Genes>): Genes => population.map(({ value: [x] }) => x);
    advance = start({ ...peakOptions(sharing), seed }, ([x]) => heightAt(x), positions);
    return { scene, caption: `Five peaks, ${sharing ? "with" : "without"} sharing`, points: [] };
  }
  const isFile = cities instanceof File;
  const problem = isFile ? parseTsplib(await cities.arrayBuffer()) : INSTANCES[cities]();
  const { minimize, ...options } = tourOptions(problem, settings);
  advance = start({ ...options, goal: "minimize", seed }, minimize, ({ best }) => best.value);
  const name = isFile ? `${cities.name}: ${problem.size.toLocaleString("en-US")} cities` : cities;
  const caption = problem.points ? name : `${name}, drawn on a ring since the file has no coordinates`;
  return { scene, caption, points: problem.points ?? ring(problem.size) };
}

addEventListener("message", async ({ data }: MessageEvent<Request>) => {
  let reply: Reply<Backdrop | Frame>;
  try {
    reply = { value: "open" in data ? await open(data.open) : await advance(data.generations) };
  } catch (error) {
    reply = { error: (error as Error).message };
  }
  postMessage(reply);
});
