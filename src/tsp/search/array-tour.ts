import { writeCycle } from "../cycle.js";

/** A closed tour that knows each city's place, for moves made of reversals. */
export class ArrayTour {
  readonly order: Int32Array;
  private readonly position: Int32Array;
  /** 1 while the tour runs along `order`, −1 while it runs against it. */
  private heading = 1;

  constructor(private readonly size: number) {
    this.order = new Int32Array(size);
    this.position = new Int32Array(size);
  }

  load(tour: ArrayLike<number>): void {
    writeCycle(tour, this.order);
    for (let p = 0; p < this.size; p++) this.position[this.order[p]] = p;
    this.heading = 1;
  }

  /** The cities in the direction of travel. It must be loaded again afterwards. */
  unload(): Int32Array {
    return this.heading === 1 ? this.order : this.order.reverse();
  }

  /** The next city (`way` 1) or the previous one (−1). */
  beside(city: number, way: number): number {
    const p = this.position[city] + way * this.heading;
    return this.order[p < 0 ? this.size - 1 : p < this.size ? p : 0];
  }

  /** How many steps lead from one city to another, going `way`. */
  steps(from: number, to: number, way: number): number {
    const steps = (this.position[to] - this.position[from]) * way * this.heading;
    return steps < 0 ? steps + this.size : steps;
  }

  /** Reverses the path from `first` to `last`, going `way`. The rest of the tour keeps its direction. */
  reverse(first: number, last: number, way: number): void {
    const { order, position, size } = this;
    const isAlong = way === this.heading;
    let i = position[isAlong ? first : last];
    let j = position[isAlong ? last : first];
    let count = this.steps(first, last, way) + 1;
    if (2 * count > size) {
      // Reversing the rest and turning round gives the same tour for less work.
      const rest = j + 1;
      j = i - 1;
      i = rest;
      count = size - count;
      this.heading = -this.heading;
    }
    for (; count > 1; count -= 2, i++, j--) {
      if (i === size) i = 0;
      if (j < 0) j = size - 1;
      const city = order[i];
      order[i] = order[j];
      order[j] = city;
      position[order[i]] = i;
      position[city] = j;
    }
  }
}
