import { tabulate } from "../support/lists.js";
import type { Costs } from "./costs.js";

type Rows = number[][];

function swap(rows: Rows, i: number, j: number): void {
  const row = rows[i];
  rows[i] = rows[j];
  rows[j] = row;
}

/** Nearly all sets are of a few rows, for which this is much faster than the built-in sort. */
function insertionSort(rows: Rows, size: number, k: number): void {
  for (let i = 1; i < size; i++)
    for (let j = i; j > 0 && rows[j - 1][k] > rows[j][k]; j--) swap(rows, j - 1, j);
}

/** The exact volume between points and a corner that they all dominate, by While, Bradstreet and Barone's WFG. */
export class Volume {
  readonly size: number;
  /** The comparisons of points that it took, which is where the time goes. */
  steps = 0;
  /** For each number of objectives, rows to hold the overlaps. */
  private readonly scratch: Rows[];

  constructor(
    points: readonly Costs[],
    private readonly corner: Costs,
  ) {
    const last = corner.length - 1;
    this.scratch = tabulate(corner.length, () => []);
    const rows = points.map((point) => point.slice()).sort((a, b) => a[last] - b[last]);
    this.size = this.measure(rows, rows.length, last);
  }

  /**
   * Of the first `size` rows, none of which covers another, in the objectives up to `last`. In order of that one, each
   * adds a slab whose base is its own box in the others, less the part that earlier rows cover.
   */
  private measure(rows: Rows, size: number, last: number): number {
    const { corner } = this;
    if (last === 0) return corner[0] - rows[0][0];
    const overlaps = this.scratch[last];
    insertionSort(rows, size, last);
    let total = 0;
    // The earlier rows whose bases can still cover anything are gathered at the head.
    let bases = 0;
    for (let i = 0; i < size; i++) {
      const row = rows[i];
      let count = 0;
      for (let j = 0; j < bases; j++) {
        overlaps[count] ??= row.slice();
        const overlap = overlaps[count];
        const base = rows[j];
        for (let k = 0; k < last; k++) overlap[k] = Math.max(base[k], row[k]);
        count = this.admit(overlaps, count, count, last);
      }
      let area = 1;
      for (let k = 0; k < last; k++) area *= corner[k] - row[k];
      if (count > 0) area -= this.measure(overlaps, count, last - 1);
      total += area * (corner[last] - row[last]);
      bases = this.admit(rows, bases, i, last);
    }
    return total;
  }

  /** Adds the row at `place` to the first `count`, so that none covers another in `objectives`. Gives their new count. */
  private admit(rows: Rows, count: number, place: number, objectives: number): number {
    const row = rows[place];
    let size = count;
    for (let j = size - 1; j >= 0; j--) {
      this.steps++;
      const other = rows[j];
      let isBetter = 0;
      let isWorse = 0;
      for (let k = 0; k < objectives; k++) {
        isBetter |= +(row[k] < other[k]);
        isWorse |= +(row[k] > other[k]);
      }
      if (!isBetter) return size;
      if (!isWorse) swap(rows, j, --size);
    }
    swap(rows, size, place);
    return size + 1;
  }
}
