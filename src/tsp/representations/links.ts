import type { Random } from "../../random/random.js";
import { tabulate } from "../../support/lists.js";

/** A step of a tour. */
export type Link = readonly [from: number, to: number];

/**
 * The repair of every representation that lists a tour's steps. It takes the links in random order and keeps
 * those that both cities still have room for. That leaves chains and subtours: it opens each subtour at a
 * random link, and joins the pieces in random order.
 */
export function pathThrough(size: number, links: Link[], isDirected: boolean, random: Random): number[] {
  const room = isDirected ? 1 : 2;
  const exits = tabulate<number[]>(size, () => []);
  const entries = isDirected ? tabulate<number[]>(size, () => []) : exits;
  for (const [from, to] of random.shuffle(links)) {
    if (from === to || exits[from].length === room || entries[to].length === room) continue;
    exits[from].push(to);
    entries[to].push(from);
  }

  const path: number[] = [];
  const visited = new Uint8Array(size);
  const follow = (start: number): void => {
    let city: number | undefined = start;
    while (city !== undefined && !visited[city]) {
      visited[city] = 1;
      path.push(city);
      city = exits[city].find((next) => !visited[next]);
    }
  };
  const cities = random.shuffle(tabulate(size, (city) => city));
  // Chains go first, from an end, so that whatever remains lies on a subtour.
  for (const city of cities) if (entries[city].length < room) follow(city);
  for (const city of cities) follow(city);
  return path;
}
