import { comparator, type Scored } from "../core/members.js";
import type { Algorithm } from "../engine/algorithm.js";
import { RandomStream } from "../random/random.js";
import { bestFirst } from "../support/lists.js";
import { checkInteger, refuse } from "../support/validate.js";
import type { Island } from "./island.js";
import type { Topology } from "./topologies.js";

/** Moves copies of the best members along the topology's links. The order of the islands makes no difference. */
export function migrate(
  islands: readonly Island[],
  topology: Topology,
  run: Algorithm,
  generation: number,
): void {
  const { criterion, seed } = run;
  // Ranks by front mean nothing across islands until they are ranked together.
  const everyone = criterion.rank(islands.flatMap(({ state }) => state.population));
  let end = 0;
  const populations = islands.map(({ state: { population } }) => {
    end += population.length;
    return bestFirst(everyone.slice(end - population.length, end), comparator(criterion.goal));
  });

  const random = RandomStream.seeded(`${seed}/migration`, generation);
  const migrations = topology(populations, { generation, goal: criterion.goal, random });
  if (!Array.isArray(migrations))
    refuse("What the topology returns", "an array of { from, to, count }", migrations);
  const arrivals = islands.map((): Scored[][] => []);
  for (const migration of migrations) {
    const from = checkInteger("A migration's from", migration?.from, 0, islands.length - 1);
    const to = checkInteger("A migration's to", migration.to, 0, islands.length - 1);
    const count = checkInteger("A migration's count", migration.count, 0);
    if (from !== to) arrivals[to].push(populations[from].slice(0, count));
  }
  for (const [index, island] of islands.entries()) island.admit(arrivals[index].flat());
}

/** Lets every island's cache learn from the others'. */
export function shareKnowledge(islands: readonly Island[]): void {
  const news = islands.flatMap((island) => island.takeNews());
  for (const island of islands) island.hear(news);
}
