// Sizes of spaces. They are exact while they are small enough to run out, and never too low.

/** Past this a count may be rounded, and nobody will exhaust the space. */
const MANY = 2 ** 40;

function capped(count: number): number {
  return count > MANY ? Infinity : count;
}

function binomial(n: number, k: number): number {
  let ways = 1;
  for (let i = 1; i <= Math.min(k, n - k) && ways < Infinity; i++)
    ways = capped(Math.round((ways * (n - i + 1)) / i));
  return ways;
}

/** The orders of items that come in these numbers of copies. */
export function countOrders(copies: readonly number[]): number {
  let placed = 0;
  return copies.reduce((ways, count) => {
    placed += count;
    return capped(ways * binomial(placed, count));
  }, 1);
}

/** The ways to take from `min` to `max` items. */
export function countSubsets(copies: readonly number[], min: number, max: number): number {
  const total = copies.reduce((sum, count) => sum + count, 0);
  // To take k is to leave total − k, and the counts rise toward the middle.
  const mirrored = (size: number): number => Math.min(size, total - size);
  const deepest = mirrored(Math.max(min, Math.min(max, total >> 1)));
  if (binomial(copies.length, Math.min(deepest, copies.length >> 1)) === Infinity) return Infinity;
  const ways = new Float64Array(deepest + 1);
  ways[0] = 1;
  for (const count of copies) {
    for (let size = 1; size <= deepest; size++) ways[size] += ways[size - 1];
    if (ways[deepest] > Number.MAX_SAFE_INTEGER) return Infinity;
    for (let size = deepest; size > count; size--) ways[size] -= ways[size - count - 1];
  }
  let sum = 0;
  for (let size = min; size <= max; size++) sum += ways[mirrored(size)];
  return capped(sum);
}

/** The ways to fill `groups` groups so that none is empty, by inclusion and exclusion. */
export function countGroupings(copies: readonly number[], groups: number): number {
  let sum = 0;
  for (let open = groups; open > 0; open--) {
    const ways = copies.reduce((product, count) => product * binomial(count + open - 1, count), 1);
    const term = binomial(groups, open) * ways;
    if (term > MANY) return Infinity;
    sum += (groups - open) % 2 === 0 ? term : -term;
  }
  return sum;
}
