// A fortnight's rota for a ward. Shows a `grid`, with hard rules as the `violation` and wishes as the fitness.
//   npx tsx examples/rota.ts [--seed SEED]
import { evolve, grid, type ValueOf } from "chiasma";
import { readSeed } from "./support/command-line.js";

const STAFF = ["Ana", "Ben", "Cai", "Dev", "Eva", "Fay", "Gus", "Hal"];
const DAYS = 14;
const NEEDED = { early: 2, late: 2, night: 1 };
const DAYS_OFF_WANTED = [[0, 1], [5, 6], [2], [12, 13], [5, 6], [9, 10], [3, 4], [7]];

const encoding = grid(STAFF.length, DAYS, ["-", "early", "late", "night"]);
type Rota = ValueOf<typeof encoding>;

/** Every shift has its staff, a night is followed by no day shift, and nobody works six days running. */
function brokenRules(rota: Rota): number {
  let broken = 0;
  for (const [shift, needed] of Object.entries(NEEDED)) {
    for (let day = 0; day < DAYS; day++)
      broken += Math.abs(needed - rota.filter((row) => row[day] === shift).length);
  }
  for (const row of rota) {
    let running = 0;
    for (const [day, shift] of row.entries()) {
      running = shift === "-" ? 0 : running + 1;
      if (running > 5) broken++;
      if (row[day - 1] === "night" && (shift === "early" || shift === "late")) broken++;
    }
  }
  return broken;
}

/** Wishes not met, and shifts past a fair share: nine in all, of which two are nights. */
function complaints(rota: Rota): number {
  return rota.reduce((sum, row, person) => {
    const unmet = DAYS_OFF_WANTED[person].filter((day) => row[day] !== "-").length;
    const shifts = row.filter((shift) => shift !== "-").length;
    const nights = row.filter((shift) => shift === "night").length;
    return sum + unmet + Math.max(0, shifts - 9) + Math.max(0, nights - 2);
  }, 0);
}

const { best } = evolve({
  encoding,
  minimize: complaints,
  violation: brokenRules,
  stop: { target: 0, evaluations: 100_000 },
  seed: readSeed(),
});

console.log(`broken rules: ${best.violation}`);
console.log(`complaints: ${best.fitness}`);
for (const [person, row] of best.value.entries()) {
  console.log(`${STAFF[person]}: ${row.map((shift) => shift.padEnd(5)).join(" ")}`.trimEnd());
}
