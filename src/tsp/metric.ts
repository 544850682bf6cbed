import { type FixedEdges, fixedEdgesOf, type PathEnds } from "./fixed-edges.js";
import { squaredDistance } from "./geometry.js";
import {
  type Distance,
  type DistanceData,
  dataOf,
  isDistance,
  refuseDistance,
  type TspProblem,
} from "./problem.js";

/** Up to here, distances are remembered once measured: at most 32 MB. */
const MAX_TABLE_SIZE = 2048;

/** The cost of a missing road: more than any tour's length, and yet finite, so that two cost more than one. */
export const MISSING_ROAD = 2 ** 800;

/**
 * A problem's distances as the operators need them. They know only closed tours, so an open path is closed
 * through one more city, the depot, which is 0 from every other.
 */
export class Metric {
  /** How many real cities there are, which is also the depot's number. */
  readonly cities: number;
  /** How many there are with the depot. */
  readonly size: number;
  /** False until the problem is known to be symmetric. */
  symmetric: boolean;
  readonly fixed: FixedEdges | undefined;
  readonly data: DistanceData | undefined;
  private readonly given: Distance;
  /** Set for straight lines, which are quicker to work out than to look up. */
  private readonly places: Float64Array | undefined;
  private readonly line: DistanceData["line"];
  private readonly weights: Float64Array | undefined;
  private readonly table: Float64Array | undefined;

  constructor(
    problem: TspProblem,
    readonly path?: PathEnds,
  ) {
    this.cities = problem.size;
    this.size = problem.size + (path ? 1 : 0);
    this.symmetric = problem.symmetric === true;
    this.fixed = fixedEdgesOf(problem, path);
    this.data = dataOf(problem);
    this.given = problem.distance.bind(problem);
    this.line = this.data?.line;
    this.places = this.line && this.data?.places;
    this.weights = this.data?.weights;
    const needsTable = !this.places && !this.weights && this.cities <= MAX_TABLE_SIZE;
    this.table = needsTable ? new Float64Array(this.cities ** 2) : undefined;
  }

  /** Whether a distance that has been measured can be looked up. */
  get hasTable(): boolean {
    return (this.weights ?? this.table) !== undefined;
  }

  /** What an edge costs a move. A fixed one costs −Infinity, so that no move that removes it ever gains. */
  between(from: number, to: number): number {
    return this.fixed !== undefined && this.isFixed(from, to) ? -Infinity : this.distance(from, to);
  }

  distance(from: number, to: number): number {
    const { places, weights, cities } = this;
    if (from === cities || to === cities) return 0;
    if (places !== undefined) {
      const exact = Math.sqrt(squaredDistance(places, from, to));
      return this.line === "nearest"
        ? Math.floor(exact + 0.5)
        : this.line === "up"
          ? Math.ceil(exact)
          : exact;
    }
    return weights === undefined ? this.recall(from, to) : this.lookUp(weights, from, to);
  }

  private isFixed(from: number, to: number): boolean {
    const fixed = this.fixed as FixedEdges;
    // Symmetry may come to light only after a path's ends have been fixed.
    return fixed.has(from, to) || (this.symmetric && fixed.has(to, from));
  }

  private lookUp(weights: Float64Array, from: number, to: number): number {
    // Asking one way only keeps a search from circling on distances that are wrongly called symmetric.
    const weight = weights[this.symmetric && from > to ? to * this.cities + from : from * this.cities + to];
    return weight === Infinity ? MISSING_ROAD : weight;
  }

  private recall(from: number, to: number): number {
    const { table, cities } = this;
    if (table === undefined) return this.measure(from, to);
    const known = table[from * cities + to];
    if (known !== 0) return known;
    const distance = this.measure(from, to);
    table[from * cities + to] = distance;
    if (this.symmetric) table[to * cities + from] = distance;
    return distance;
  }

  private measure(from: number, to: number): number {
    if (from === to) return 0;
    const isTurned = this.symmetric && from > to;
    const i = isTurned ? to : from;
    const j = isTurned ? from : to;
    const distance = this.given(i, j);
    return isDistance(distance)
      ? Math.min(distance, MISSING_ROAD)
      : refuseDistance(`distance(${i}, ${j})`, distance);
  }
}
