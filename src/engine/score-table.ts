import type { RawScore } from "../core/members.js";

const FIRST_SLOTS = 64;
/** No key is negative. */
const EMPTY = -1;

/** Scores by key, in a hash table of plain numbers. A `Map` of objects would cost more than many objectives do. */
export class ScoreTable {
  size = 0;
  /** For each slot: the key, the violation, and then each objective. */
  private cells: Float64Array;
  private mask = FIRST_SLOTS - 1;
  private readonly width: number;

  /** With no `objectiveCount`, a fitness is a number and not a list. */
  constructor(private readonly objectiveCount: number | undefined) {
    this.width = 2 + (objectiveCount ?? 1);
    this.cells = new Float64Array(FIRST_SLOTS * this.width).fill(EMPTY);
  }

  has(key: number): boolean {
    return this.cells[this.placeOf(key)] === key;
  }

  get(key: number): RawScore | undefined {
    const { cells, objectiveCount, width } = this;
    const at = this.placeOf(key);
    if (cells[at] !== key) return undefined;
    const fitness = objectiveCount ? Array.from(cells.subarray(at + 2, at + width)) : cells[at + 2];
    return { fitness, violation: cells[at + 1] };
  }

  set(key: number, { fitness, violation }: RawScore): void {
    if (2 * this.size > this.mask) this.grow();
    const { cells } = this;
    const at = this.placeOf(key);
    if (cells[at] !== key) this.size++;
    cells[at] = key;
    cells[at + 1] = violation;
    if (typeof fitness === "number") cells[at + 2] = fitness;
    else cells.set(fitness, at + 2);
  }

  /** From the lowest up, so that equal tables give equal lists. */
  keys(): number[] {
    return Array.from(this.cells.filter((key, at) => at % this.width === 0 && key !== EMPTY).sort());
  }

  clear(): void {
    this.cells.fill(EMPTY);
    this.size = 0;
  }

  /** Where the key stands, or else the free slot where it would. */
  private placeOf(key: number): number {
    const { cells, mask, width } = this;
    let slot = (key / 2 ** 32) & mask;
    while (cells[slot * width] !== key && cells[slot * width] !== EMPTY) slot = (slot + 1) & mask;
    return slot * width;
  }

  private grow(): void {
    const { cells: old, width } = this;
    this.cells = new Float64Array(2 * old.length).fill(EMPTY);
    this.mask = 2 * this.mask + 1;
    for (let from = 0; from < old.length; from += width) {
      if (old[from] === EMPTY) continue;
      const to = this.placeOf(old[from]);
      for (let k = 0; k < width; k++) this.cells[to + k] = old[from + k];
    }
  }
}
