import type { Context } from "../../core/context.js";
import type { PathEnds } from "../fixed-edges.js";
import { Metric } from "../metric.js";
import { checkProblem, type TspProblem } from "../problem.js";
import { longestListFor, scanAllPairs } from "./all-pairs.js";
import { KdTree } from "./kd-tree.js";
import { EXITS, ListTable, NEAREST } from "./list-table.js";
import { Nearest } from "./nearest.js";

/** The few cities that moves may join each city to. They are found on first use, so that a run's clock covers it. */
export class NeighbourLists extends ListTable {
  private readonly tree: KdTree | undefined;
  private readonly work: Generator<void>;
  private failure: { readonly error: unknown } | undefined;

  constructor(problem: TspProblem, path?: PathEnds) {
    const metric = new Metric(problem, path);
    const places = metric.data?.places;
    super(metric, places ? NEAREST + EXITS : longestListFor(metric));
    this.tree = places && new KdTree(places, this.roughOrder);
    // Unless a problem says that it is symmetric, its fixed edges are one-way.
    const mayBeSymmetric = problem.symmetric === undefined && !problem.fixedEdges?.length;
    if (places && mayBeSymmetric) metric.symmetric = true;
    this.work = this.tree ? this.searchTree(this.tree) : scanAllPairs(this, mayBeSymmetric);
  }

  /** Works on the lists while there is time, and says whether they are complete. */
  prepare({ secondsLeft }: Pick<Context, "secondsLeft">): boolean {
    // A generator that has thrown would pass for done.
    if (this.failure) throw this.failure.error;
    try {
      while (!this.work.next().done) if (secondsLeft() <= 0) return false;
      return true;
    } catch (error) {
      this.failure = { error };
      throw error;
    }
  }

  /** Returns a function that finds the nearest city still `wanted`, or −1. Cities may only stop being wanted. */
  finder(wanted: Uint8Array): (city: number) => number {
    if (this.tree) return this.tree.finder(wanted);
    const left = this.roughOrder.slice();
    let count = left.length;
    return (city) => {
      let nearest = -1;
      let least = Infinity;
      let kept = 0;
      for (let k = 0; k < count; k++) {
        const other = left[k];
        if (!wanted[other]) continue;
        left[kept++] = other;
        const distance = this.metric.distance(city, other);
        if (distance >= least) continue;
        nearest = other;
        least = distance;
      }
      count = kept;
      return nearest;
    };
  }

  private *searchTree(tree: KdTree): Generator<void> {
    yield* tree.build();
    const nearest = new Nearest(NEAREST);
    const list = new Nearest(NEAREST + EXITS);
    for (const city of this.roughOrder) {
      list.count = 0;
      for (const other of tree.around(city, nearest)) list.offer(other, this.metric.distance(city, other));
      this.store(city, list);
      yield;
    }
  }
}

export function neighbourListsOf(owner: string, problem: TspProblem): NeighbourLists {
  checkProblem(owner, problem);
  return new NeighbourLists(problem);
}
