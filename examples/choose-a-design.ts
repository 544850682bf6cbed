// From three objectives to one design: a shelf bracket of aluminium box tube that should be light, stiff and shallow.
// The search finds the trade-offs, `compromise` picks among them, and a picture shows where the pick stands.
//   npx tsx examples/choose-a-design.ts [--seed SEED]
import { compromise, evolve, real, record } from "chiasma";
import { plotFront } from "chiasma/plot";
import { readSeed } from "./support/command-line.js";

// Newtons, millimetres and kilograms.
const LENGTH = 600;
const LOAD = 800;
const ELASTICITY = 69_000;
const ALLOWED_STRESS = 120;
const DENSITY = 2.7e-6;

interface Tube {
  readonly width: number;
  readonly depth: number;
  readonly wall: number;
}

/** The area of the cross-section, and its second moment. */
function section({ width, depth, wall }: Tube): { area: number; moment: number } {
  const [innerWidth, innerDepth] = [width - 2 * wall, depth - 2 * wall];
  return {
    area: width * depth - innerWidth * innerDepth,
    moment: (width * depth ** 3 - innerWidth * innerDepth ** 3) / 12,
  };
}

const names = ["Mass (kg)", "Sag (mm)", "Depth (mm)"];
const goals = ["minimize", "minimize", "minimize"] as const;

const { front } = evolve({
  encoding: record({
    width: real({ min: 20, max: 60 }),
    depth: real({ min: 20, max: 80 }),
    wall: real({ min: 1.5, max: 6 }),
  }),
  objectives(tube) {
    const { area, moment } = section(tube);
    return [DENSITY * area * LENGTH, (LOAD * LENGTH ** 3) / (3 * ELASTICITY * moment), tube.depth];
  },
  goals,
  violation: (tube) => Math.max(0, (LOAD * LENGTH * tube.depth) / 2 / section(tube).moment - ALLOWED_STRESS),
  stop: { generations: 100 },
  seed: readSeed(),
});

const balanced = compromise(front, { goals });
const light = compromise(front, { goals, weights: [5, 1, 1] });

console.log(`front: ${front.length} designs`);
for (const [label, { value, fitness }] of Object.entries({ balanced, light })) {
  const sizes = [value.width, value.depth, value.wall].map((size) => size.toFixed(1)).join(" × ");
  console.log(
    `${label}: ${sizes} mm, weighs ${fitness[0].toFixed(2)} kg and sags ${fitness[1].toFixed(2)} mm`,
  );
}

const picture = await plotFront(front, { title: "Shelf brackets", names, goals, chosen: balanced });
await picture.save("out/brackets.svg");
console.log("picture: out/brackets.svg");
