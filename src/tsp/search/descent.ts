import type { Context } from "../../core/context.js";
import { readCycle } from "../cycle.js";
import { ExactSum, ROUNDING } from "../exact-sum.js";
import type { Metric } from "../metric.js";
import type { NeighbourLists } from "../neighbours/neighbour-lists.js";
import { ArrayTour } from "./array-tour.js";

/** Cities examined between two looks at the clock. */
const BATCH = 16;

export interface Moves {
  /** Whether to move paths as well as reverse them. */
  readonly orOpt: boolean;
}

/**
 * Local search over neighbour lists. Only cities whose edges have changed are examined again.
 *
 * A move removes the edges ab, cd and perhaps ef, and adds bc, then da, or de and fa. Each new edge must be shorter
 * than the gain so far. Going backward, new edges point the way that they are named, so one-way distances work too.
 */
export class Descent {
  private readonly metric: Metric;
  private readonly sum = new ExactSum();
  private readonly tour: ArrayTour;
  private readonly queue: Int32Array;
  private readonly isQueued: Uint8Array;
  private head = 0;
  private queued = 0;

  constructor(
    private readonly lists: NeighbourLists,
    private readonly moves: Moves,
  ) {
    const { metric } = lists;
    this.metric = metric;
    this.tour = new ArrayTour(metric.size);
    this.queue = new Int32Array(metric.size);
    this.isQueued = new Uint8Array(metric.size);
  }

  /** Improves a tour until no move gains, or the time is up. */
  improve(given: ArrayLike<number>, context: Context): number[] {
    const { metric, tour, queue, isQueued } = this;
    tour.load(metric.fixed?.impose(given) ?? given);
    if (metric.size < 3 || !this.lists.prepare(context)) return readCycle(metric, tour.unload());
    queue.set(tour.order);
    context.random.shuffle(queue);
    isQueued.fill(1);
    this.head = 0;
    this.queued = metric.size;
    for (let examined = 0; this.queued > 0; examined++) {
      if (examined % BATCH === 0 && context.secondsLeft() <= 0) break;
      const city = queue[this.head];
      this.head = (this.head + 1) % metric.size;
      this.queued--;
      isQueued[city] = 0;
      if (!this.moveFrom(city, -1) && metric.symmetric) this.moveFrom(city, 1);
    }
    return readCycle(metric, tour.unload());
  }

  private wake(a: number, b: number): void {
    this.enqueue(a);
    this.enqueue(b);
  }

  private enqueue(city: number): void {
    if (this.isQueued[city]) return;
    this.isQueued[city] = 1;
    this.queue[(this.head + this.queued++) % this.metric.size] = city;
  }

  /** Makes the first gainful move that gives `b` a nearer neighbour than the city before it, going `way`. */
  private moveFrom(b: number, way: number): boolean {
    const { metric, tour, moves } = this;
    const { neighbours, neighbourDistances, listEnd, stride } = this.lists;
    const a = tour.beside(b, -way);
    const ab = metric.between(b, a);
    for (let k = stride * b; k < listEnd[b] && neighbourDistances[k] < ab; k++) {
      const c = neighbours[k];
      if (c === a) continue;
      const bc = neighbourDistances[k];
      if (metric.symmetric && this.tryTwoOpt(a, b, c, way, ab, bc)) return true;
      if (moves.orOpt && this.tryOrOpt(a, b, c, way, ab, bc)) return true;
    }
    return false;
  }

  /** a b … d c becomes a d … b c. */
  private tryTwoOpt(a: number, b: number, c: number, way: number, ab: number, bc: number): boolean {
    const { metric, tour } = this;
    const d = tour.beside(c, -way);
    if (d === b) return false;
    const dc = metric.between(d, c);
    const doubt = ROUNDING * (Math.abs(ab) + Math.abs(dc));
    const gain = ab - bc + dc - metric.between(d, a);
    if (!(gain > doubt || (gain >= -doubt && this.gainsExactly(a, b, c, d, d, d)))) return false;
    tour.reverse(b, d, way);
    this.wake(a, b);
    this.wake(c, d);
    return true;
  }

  /** a b … c d: the path from b to c is closed into a loop, opened at ef, and put back between a and d. */
  private tryOrOpt(a: number, b: number, c: number, way: number, ab: number, bc: number): boolean {
    const { metric, tour } = this;
    const { neighbours, neighbourDistances, listEnd, stride } = this.lists;
    const d = tour.beside(c, way);
    const dc = metric.between(d, c);
    const open = ab - bc + dc;
    const removed = Math.abs(ab) + Math.abs(dc);
    const span = tour.steps(b, c, way);
    for (let k = stride * d; k < listEnd[d] && neighbourDistances[k] < open; k++) {
      const e = neighbours[k];
      const place = tour.steps(b, e, way);
      if (place > span) continue;
      for (let side = 1; side >= (metric.symmetric ? -1 : 1); side -= 2) {
        if (place === (side === 1 ? span : 0)) continue;
        const f = tour.beside(e, side * way);
        const fe = metric.between(f, e);
        const doubt = ROUNDING * (removed + Math.abs(fe));
        const gain = open - neighbourDistances[k] + fe - metric.between(f, a);
        if (!(gain > doubt || (gain >= -doubt && this.gainsExactly(a, b, c, d, e, f)))) continue;
        tour.reverse(b, side === 1 ? e : f, way);
        tour.reverse(side === 1 ? f : e, c, way);
        if (side === 1) tour.reverse(e, f, way);
        this.wake(a, b);
        this.wake(c, d);
        this.wake(e, f);
        return true;
      }
    }
    return false;
  }

  /** Settles a gain that rounding leaves in doubt. For 2-opt, e and f are d, which is 0 from itself. */
  private gainsExactly(a: number, b: number, c: number, d: number, e: number, f: number): boolean {
    const { metric, sum } = this;
    sum.clear().add(metric.between(b, a)).add(metric.between(d, c)).add(metric.between(f, e));
    return sum.add(-metric.between(b, c)).add(-metric.between(d, e)).add(-metric.between(f, a)).value > 0;
  }
}
