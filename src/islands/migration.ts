import { comparator, type Scored } from "../core/members.js";
import type { MigrationReport } from "../core/watching.js";
import type { Algorithm } from "../engine/algorithm.js";
import { toIndividual } from "../engine/individual.js";
import { RandomStream } from "../random/random.js";
import { bestFirst } from "../support/lists.js";
import { checkInteger, refuse } from "../support/validate.js";
import type { Island } from "./island.js";
import type { Topology } from "./topologies.js";

/**
 * Moves copies of the best members along the topology's links. The order of the islands makes no difference.
 * Returns a function that describes what happened, for a watcher.
 */
export function migrate(
  islands: readonly Island[],
  topology: Topology,
  run: Algorithm,
  generation: number,
): () => MigrationReport<unknown, unknown, never> {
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
  const links: { from: number; to: number; members: Scored[] }[] = [];
  const arrivals = islands.map((): Scored[][] => []);
  for (const migration of migrations) {
    const from = checkInteger("A migration's from", migration?.from, 0, islands.length - 1);
    const to = checkInteger("A migration's to", migration.to, 0, islands.length - 1);
    const count = checkInteger("A migration's count", migration.count, 0);
    if (from === to) continue;
    const members = populations[from].slice(0, count);
    links.push({ from, to, members });
    arrivals[to].push(members);
  }
  const admitted = islands.map((island, index) => island.admit(arrivals[index].flat()));
  return () => {
    const places = admitted.map((members) => new Set(members));
    return {
      generation,
      master: (migrations as { master?: number }).master,
      migrants: links.flatMap(({ from, to, members }) =>
        members.map((member) => ({
          from,
          to,
          member: toIndividual(member),
          admitted: places[to].has(member),
        })),
      ),
      before: populations.map((members) => members.map(toIndividual)),
      after: islands.map(({ state }) => state.population.map(toIndividual)),
    };
  };
}

/** Lets every island's cache learn from the others'. */
export function shareKnowledge(islands: readonly Island[]): void {
  const news = islands.flatMap((island) => island.takeNews());
  for (const island of islands) island.hear(news);
}
