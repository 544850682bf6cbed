// Breed a colour by picking the one that you like best of six, twelve times. Shows `relative` with a person as the
// judge. When its input is not a terminal, a stand-in that likes orange does the picking.
//   npx tsx examples/favourites.ts
import { createInterface } from "node:readline/promises";
import { createRun, reals } from "chiasma";

type Colour = readonly number[];

const ORANGE: Colour = [255, 140, 0];

function swatch(colour: Colour): string {
  return `\x1b[48;2;${colour.map(Math.round).join(";")}m      \x1b[0m`;
}

async function askPerson(colours: readonly Colour[]): Promise<number> {
  console.log(colours.map((colour, i) => `${i + 1} ${swatch(colour)}`).join("  "));
  const terminal = createInterface({ input: process.stdin, output: process.stdout });
  const answer = await terminal.question("Your favourite (Enter for none): ");
  terminal.close();
  return Number(answer) - 1;
}

function nearestToOrange(colours: readonly Colour[]): number {
  const distances = colours.map((colour) => Math.hypot(...colour.map((part, i) => part - ORANGE[i])));
  return distances.indexOf(Math.min(...distances));
}

const run = createRun({
  encoding: reals(3, { min: 0, max: 255 }),
  goal: "maximize",
  relative: true,
  populationSize: 6,
  stop: { generations: 11 },
  seed: 1,
});

while (!run.done) {
  const colours = run.ask();
  const favourite = process.stdin.isTTY ? await askPerson(colours) : nearestToOrange(colours);
  run.tell(colours.map((_, i) => (i === favourite ? 1 : 0)));
}

const { value } = run.result().best;
console.log(`${swatch(value)} rgb(${value.map(Math.round).join(", ")})`);
