/** An array without holes, which V8 copies and reads faster than one from `new Array(length)`. */
export function tabulate<T>(length: number, itemAt: (index: number) => T): T[] {
  const items: T[] = [];
  for (let i = 0; i < length; i++) items.push(itemAt(i));
  return items;
}

/**
 * A stable sort into a new array. A head that is already in order is only merged with the rest, so adding a
 * few children to a sorted population takes one pass.
 */
export function bestFirst<T>(items: readonly T[], compare: (a: T, b: T) => number): T[] {
  let sorted = 1;
  while (sorted < items.length && compare(items[sorted - 1], items[sorted]) <= 0) sorted++;
  const merged = items.slice();
  const tail = items.slice(sorted).sort(compare);
  let head = sorted - 1;
  for (let last = tail.length - 1; last >= 0; last--) {
    for (; head >= 0 && compare(items[head], tail[last]) > 0; head--) merged[head + last + 1] = items[head];
    merged[head + last + 1] = tail[last];
  }
  return merged;
}

/** The best item, and of equals the first. An item must beat `best` to take its place. */
export function firstBest<T>(items: readonly T[], compare: (a: T, b: T) => number, best: T = items[0]): T {
  return items.reduce((leader, item) => (compare(item, leader) < 0 ? item : leader), best);
}

/** The first index in [from, to) that passes a test which fails and then passes; `to` if there is none. */
export function firstWhere(from: number, to: number, passes: (index: number) => boolean): number {
  let low = from;
  let high = to;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
