import { type Draft, swapGenes } from "../../genome/genes.js";
import type { Equals, Items } from "./items.js";

// Of the genomes that deal equal items alike, the canonical one gives the earlier items to the earlier groups.

function isCanonical(homes: readonly number[], { before }: Equals): boolean {
  for (let item = 0; item < homes.length; item++)
    if (before[item] >= 0 && homes[before[item]] > homes[item]) return false;
  return true;
}

/** The built-in moves keep a genome canonical, so this mostly returns the very genome. */
export function canonicalHomes(pool: Items<unknown>, homes: readonly number[]): readonly number[] {
  if (isCanonical(homes, pool.equals)) return homes;
  const sorted = homes.slice();
  for (const [kind, copies] of pool.copies.entries()) {
    if (copies === 1) continue;
    const items = pool.positionsOfKind(kind);
    const ascending = items.map((item) => homes[item]).sort((a, b) => a - b);
    for (let i = 0; i < copies; i++) sorted[items[i]] = ascending[i];
  }
  return sorted;
}

/** After one item has changed groups, passes its group along its equals until they are in order. Returns who has it. */
export function settle(homes: Draft, moved: number, { before, after }: Equals): number {
  let item = moved;
  for (; before[item] >= 0 && homes[before[item]] > homes[item]; item = before[item])
    swapGenes(homes, item, before[item]);
  for (; after[item] >= 0 && homes[after[item]] < homes[item]; item = after[item])
    swapGenes(homes, item, after[item]);
  return item;
}
