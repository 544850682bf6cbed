// A trading strategy as a list of rules, on made-up prices. Shows `list`, `optional` and `step`, a score's `details`,
// and a log of every trial in out/trading.csv.
//   npx tsx examples/trading.ts [--seed SEED]
import { choice, evolve, integer, list, optional, real, record, type ValueOf } from "chiasma";
import { csvLog } from "chiasma/node";
import { readSeed } from "./support/command-line.js";
import { samplePrices } from "./support/prices.js";

const LONGEST = 60;
const FEE = 0.001;
const prices = samplePrices(4000);
const [past, future] = [prices.slice(0, 2000), prices.slice(2000)];

/** Each rule reads: if the price over so many `days` has `moved` by `percent`, take the `position`. */
const encoding = record({
  rules: list(
    record({
      days: integer({ min: 5, max: LONGEST, step: 5 }),
      moved: choice(["up", "down"]),
      percent: real({ min: 0, max: 10, step: 0.5 }),
      position: choice([1, 0, -1]),
    }),
    { min: 1, max: 5 },
  ),
  /** Stays out for the day after a move of more than this many percent. */
  pauseAbove: optional(real({ min: 1, max: 4, step: 0.1 })),
});

/** The first rule that applies decides. When none does, the position stays. */
function backtest({ rules, pauseAbove = Infinity }: ValueOf<typeof encoding>, series: readonly number[]) {
  let [position, wealth, trades] = [0, 1, 0];
  for (let day = LONGEST; day < series.length - 1; day++) {
    const rise = (days: number): number => 100 * (series[day] / series[day - days] - 1);
    const rule = rules.find(({ days, moved, percent }) => (moved === "up" ? 1 : -1) * rise(days) > percent);
    const next = Math.abs(rise(1)) > pauseAbove ? 0 : (rule?.position ?? position);
    if (next !== position) trades++;
    wealth *= 1 - FEE * Math.abs(next - position) + next * (series[day + 1] / series[day] - 1);
    position = next;
  }
  return { wealth, trades };
}

const { best } = evolve({
  encoding,
  maximize: (strategy) => {
    const details = backtest(strategy, past);
    // Each rule must earn its place, or the list would grow to fit the noise.
    return { fitness: Math.log(details.wealth) - 0.2 * strategy.rules.length, details };
  },
  onEvaluation: csvLog("out/trading.csv"),
  stop: { evaluations: 4000 },
  seed: readSeed(),
});

for (const { days, moved, percent, position } of best.value.rules) {
  console.log(`rule: ${moved} ${percent}% in ${days} days, so hold ${position}`);
}
console.log(`pause above: ${best.value.pauseAbove ?? "never"}`);
console.log(`on the prices searched: × ${best.details.wealth.toFixed(2)} in ${best.details.trades} trades`);
console.log(`on later prices: × ${backtest(best.value, future).wealth.toFixed(2)}`);
