// Copy a picture in translucent triangles, and write it to out/triangles.svg. Shows a `list` of records, in which
// the search adds, drops, reorders and nudges entries.
//   npx tsx examples/triangles.ts [--seed SEED]
import { mkdirSync, writeFileSync } from "node:fs";
import { evolve } from "chiasma";
import { GREY, pictureError, sampleTarget, triangles } from "./objectives/triangles.js";
import { readSeed } from "./support/command-line.js";

const target = sampleTarget();

const { best } = evolve({
  encoding: triangles,
  minimize: (picture) => pictureError(picture, target),
  stop: { evaluations: 40_000 },
  seed: readSeed(),
});

const rgb = (levels: readonly number[]): string => `rgb(${levels.map((level) => Math.round(255 * level))})`;
const polygons = best.value.map(
  ({ corners, colour }) =>
    `<polygon points="${corners.join(" ")}" fill="${rgb(colour.slice(0, 3))}" opacity="${colour[3]}"/>`,
);
mkdirSync("out", { recursive: true });
writeFileSync(
  "out/triangles.svg",
  `<svg xmlns="http://www.w3.org/2000/svg" width="480" height="480" viewBox="0 0 1 1">
<rect width="1" height="1" fill="${rgb([GREY, GREY, GREY])}"/>
${polygons.join("\n")}
</svg>
`,
);

console.log(
  `error: ${best.fitness.toFixed(1)}, from ${pictureError([], target).toFixed(1)} for a blank canvas`,
);
console.log(`triangles: ${best.value.length}, in out/triangles.svg`);
