// Fit a curve to measurements: how fast does a cup of tea cool? Shows a `record` of real numbers, one of them on a log
// scale. The measurements are made up. They follow the curve for a room at 21 °C, a start at 88 °C and a half-life of
// 17 minutes, with errors of about half a degree.
//   npx tsx examples/curve-fit.ts [--seed SEED]
import { evolve, real, record } from "chiasma";
import { readSeed } from "./support/command-line.js";

const measurements = [
  { minutes: 0, degrees: 88.4 },
  { minutes: 2, degrees: 82.3 },
  { minutes: 5, degrees: 76.1 },
  { minutes: 10, degrees: 65.0 },
  { minutes: 15, degrees: 57.7 },
  { minutes: 20, degrees: 50.9 },
  { minutes: 30, degrees: 40.2 },
  { minutes: 45, degrees: 32.1 },
  { minutes: 60, degrees: 26.5 },
  { minutes: 90, degrees: 22.9 },
];

interface Cooling {
  readonly room: number;
  readonly start: number;
  readonly halfLife: number;
}

/** Newton's law of cooling: the difference from the room halves in equal times. */
function degreesAfter(minutes: number, { room, start, halfLife }: Cooling): number {
  return room + (start - room) / 2 ** (minutes / halfLife);
}

const { best, evaluations } = evolve({
  encoding: record({
    room: real({ min: -20, max: 50 }),
    start: real({ min: 0, max: 100 }),
    // A log scale suits a number whose size you do not know.
    halfLife: real({ min: 0.1, max: 1000, log: true }),
  }),
  // Least squares: the sum of the squared errors.
  minimize: (cooling) =>
    measurements.reduce(
      (sum, { minutes, degrees }) => sum + (degreesAfter(minutes, cooling) - degrees) ** 2,
      0,
    ),
  seed: readSeed(),
});

console.log(`room: ${best.value.room.toFixed(2)} °C`);
console.log(`start: ${best.value.start.toFixed(2)} °C`);
console.log(`half-life: ${best.value.halfLife.toFixed(2)} minutes`);
console.log(`typical error: ${Math.sqrt(best.fitness / measurements.length).toFixed(3)} °C`);
console.log(`evaluations: ${evaluations}`);
