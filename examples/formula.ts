// Finds a formula from data (symbolic regression): Kepler's third law, from the planets' distances and periods.
import { fitFormula } from "chiasma/trees";

/** The mean distance from the Sun in millions of kilometres, and the time of one orbit in days. */
const planets = [
  { name: "Mercury", distance: 57.91, period: 87.97 },
  { name: "Venus", distance: 108.2, period: 224.7 },
  { name: "Earth", distance: 149.6, period: 365.3 },
  { name: "Mars", distance: 227.9, period: 687 },
  { name: "Jupiter", distance: 778.5, period: 4333 },
  { name: "Saturn", distance: 1427, period: 10_760 },
  { name: "Uranus", distance: 2871, period: 30_690 },
  { name: "Neptune", distance: 4498, period: 60_190 },
];

const { best, front } = fitFormula(planets, { target: "period", inputs: ["distance"], seed: 1 });

console.log(`period = ${best.text}`);
console.log(`Ceres, at 413.7 million km, should take ${best.predict({ distance: 413.7 }).toFixed(0)} days.`);

console.log("\nsize  error in days  formula");
for (const { size, error, text } of front)
  console.log(`${String(size).padStart(4)}  ${error.toFixed(2).padStart(13)}  ${text}`);
