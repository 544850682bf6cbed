// Agents learn the game of Nim by playing only each other. Two players take turns to take 1, 2 or 3 stones from a
// heap, and whoever takes the last stone wins. Shows `relative`, for scores that depend on who else is playing.
//   npx tsx examples/self-play.ts
import { createRun, symbols } from "chiasma";

const STONES = 15;

/** How many stones to take from a heap of 1, of 2, and so on. */
type Player = readonly number[];

function firstPlayerWins(first: Player, second: Player, heap: number): boolean {
  const left = heap - first[heap - 1];
  return left <= 0 || !firstPlayerWins(second, first, left);
}

/** The games that a player wins against one rival, going first from each size of heap. */
function wins(player: Player, rival: Player): number {
  return player.filter((_, i) => firstPlayerWins(player, rival, i + 1)).length;
}

const run = createRun({
  encoding: symbols(STONES, [1, 2, 3]),
  goal: "maximize",
  relative: true,
  populationSize: 20,
  stop: { generations: 40 },
  seed: 1,
});

while (!run.done) {
  const players = run.ask();
  run.tell(players.map((player) => players.reduce((total, rival) => total + wins(player, rival), 0)));
}

// Perfect play leaves a multiple of 4. From such a heap, every move loses.
const champion = run.result().best.value;
for (const [i, taken] of champion.entries()) {
  if ((i + 1) % 4 !== 0) console.log(`from ${i + 1} stones it leaves ${Math.max(0, i + 1 - taken)}`);
}
