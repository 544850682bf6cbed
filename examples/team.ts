// The best 11 of 300 players for a budget, with exactly one keeper. Shows a `subset` of your own objects.
//   npx tsx examples/team.ts [--seed SEED]
import { evolve, record, subset, type ValueOf } from "chiasma";
import { readSeed } from "./support/command-line.js";
import { samplePlayers } from "./support/players.js";

const BUDGET = 900;
const players = samplePlayers();

// A rule that the encoding cannot break needs no checking.
const encoding = record({
  keeper: subset(
    players.filter(({ role }) => role === "keeper"),
    { size: 1 },
  ),
  others: subset(
    players.filter(({ role }) => role !== "keeper"),
    { size: 10 },
  ),
});

const total = ({ keeper, others }: ValueOf<typeof encoding>, amount: "price" | "points"): number =>
  [...keeper, ...others].reduce((sum, player) => sum + player[amount], 0);

const { best } = evolve({
  encoding,
  maximize: (team) => total(team, "points"),
  violation: (team) => Math.max(0, total(team, "price") - BUDGET),
  stop: { evaluations: 50_000 },
  seed: readSeed(),
});

console.log(`points: ${best.fitness}`);
console.log(`price: ${total(best.value, "price")} of ${BUDGET}`);
for (const { name, role, price, points } of [...best.value.keeper, ...best.value.others]) {
  console.log(`player: ${name}, ${role}, ${points} points for ${price}`);
}
