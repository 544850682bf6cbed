import { clamp } from "../support/numbers.js";
import { type Costs, rangeOf } from "./costs.js";

const BITS = 30;
const MOST_FIELDS = 6;

/**
 * Coarse copies of points, each packed in one integer, by which one subtraction rules out most pairs in a search
 * for dominance. Each objective has a field whose top bit is spare, and a lower value borrows that bit.
 */
export class Sketcher {
  private readonly lows: number[] = [];
  private readonly spans: number[] = [];
  private readonly width: number;
  private readonly spareBits: number = 0;

  /** Any point can be sketched, but those within the range of `points` are told apart best. */
  constructor(points: readonly Costs[]) {
    const fields = Math.min(points[0].length, MOST_FIELDS);
    this.width = Math.floor(BITS / fields);
    for (let k = 0; k < fields; k++) {
      const [low, high] = rangeOf(points, k);
      this.lows.push(low);
      this.spans.push(high - low);
      this.spareBits |= 1 << ((k + 1) * this.width - 1);
    }
  }

  /** `slack` is added to every objective. */
  sketch(point: Costs, slack = 0): number {
    const { lows, spans, width } = this;
    const top = (1 << (width - 1)) - 1;
    let sketch = 0;
    for (let k = 0; k < lows.length; k++)
      sketch |= (top * clamp((point[k] + slack - lows[k]) / spans[k], 0, 1)) << (k * width);
    return sketch;
  }

  /** Whether `test` passes at the place of any of the sketches that may be no worse than this one. The last go first. */
  someCover(sketches: readonly number[], sketch: number, test: (place: number) => boolean): boolean {
    const { spareBits } = this;
    const lender = sketch | spareBits;
    for (let place = sketches.length - 1; place >= 0; place--)
      if (((lender - sketches[place]) & spareBits) === spareBits && test(place)) return true;
    return false;
  }
}
