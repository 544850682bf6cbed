import { createRandom } from "../../src/index.js";

export const range = (length) => Array.from({ length }, (_, i) => i);
export const sorted = (tour) => [...tour].sort((a, b) => a - b);

export function scatter(size, seed = 1) {
  const random = createRandom(seed);
  return range(size).map(() => [random.real(0, 1000), random.real(0, 1000)]);
}

export function oneWayMatrix(size, seed = 1) {
  const random = createRandom(seed);
  return range(size).map(() => range(size).map(() => random.integer(1, 1000)));
}

/** The least length by Held and Karp's recurrence: of an open path if `path` is given, else of a closed tour. */
export function exactLength({ size, distance }, path) {
  const first = path ? path.start : 0;
  const least = range(2 ** size).map(() => new Array(size).fill(Infinity));
  for (const city of first === undefined ? range(size) : [first]) least[1 << city][city] = 0;
  least.forEach((lengths, seen) => {
    for (let last = 0; last < size; last++) {
      for (let next = 0; next < size && lengths[last] < Infinity; next++) {
        const row = least[seen | (1 << next)];
        if (row !== lengths) row[next] = Math.min(row[next], lengths[last] + distance(last, next));
      }
    }
  });
  const lengths = least.at(-1).map((length, last) => length + (path || size === 1 ? 0 : distance(last, 0)));
  return path?.end === undefined ? Math.min(...lengths) : lengths[path.end];
}
