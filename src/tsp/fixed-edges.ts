import { checkInteger, isList, refuse } from "../support/validate.js";
import { Fragments } from "./fragments.js";
import type { Edge, TspProblem } from "./problem.js";

/**
 * The ends of an open path. One that is left out is free.
 * @category Solving
 */
export interface PathEnds {
  /** The first city. */
  readonly start?: number;
  /** The last city. */
  readonly end?: number;
}

/** The edges that every tour must have. They form paths that share no city, or else the whole tour. */
export class FixedEdges {
  readonly edges: Edge[] = [];
  private readonly fragments: Fragments;

  constructor(
    private readonly size: number,
    readonly isDirected: boolean,
  ) {
    this.fragments = new Fragments(size, isDirected);
  }

  /** Adds the edge, or says why no tour can have it beside the others. */
  add(from: number, to: number): string | undefined {
    const { fragments, edges } = this;
    if (from === to) return "joins a city to itself";
    if (this.has(from, to)) return undefined;
    if (!fragments.hasRoom(from, to)) return "is one too many at a city";
    if (!fragments.join(from, to) && edges.length < this.size - 1)
      return "closes a loop that leaves cities out";
    edges.push([from, to]);
    return undefined;
  }

  has(from: number, to: number): boolean {
    return this.fragments.hasEdge(from, to) || (this.edges.length === this.size && this.isLast(from, to));
  }

  /** The cities in about the given order: each path of fixed edges stands where the first of its cities stood. */
  impose(order: ArrayLike<number>): number[] {
    if (!this.lackedBy(order)) return Array.from(order);
    const { fragments, size } = this;
    const cycle: number[] = [];
    const isPending = new Uint8Array(size).fill(1);
    for (let i = 0; i < size; i++) {
      // Only an open path's depot can be left over.
      const city = i < order.length ? order[i] : i;
      if (isPending[city]) fragments.follow(fragments.startOf(city), cycle, isPending);
    }
    return cycle;
  }

  /** A fixed edge that the tour lacks. */
  lackedBy(tour: ArrayLike<number>): Edge | undefined {
    const next = new Int32Array(this.size).fill(tour[0]);
    for (let i = 1; i < this.size; i++) next[tour[i - 1]] = i < tour.length ? tour[i] : i;
    return this.edges.find(([from, to]) => next[from] !== to && (this.isDirected || next[to] !== from));
  }

  /** The edge that closes a wholly fixed tour is in no fragment. */
  private isLast(from: number, to: number): boolean {
    const [a, b] = this.edges[this.size - 1];
    return (a === from && b === to) || (!this.isDirected && a === to && b === from);
  }
}

function readEdges({ size, fixedEdges = [] }: TspProblem): Edge[] {
  if (!Array.isArray(fixedEdges)) refuse("problem.fixedEdges", "an array of [from, to]", fixedEdges);
  return Array.from(fixedEdges, (edge: unknown, k): Edge => {
    const name = `problem.fixedEdges[${k}]`;
    if (!isList(edge) || edge.length !== 2) refuse(name, "[from, to]", edge);
    return [
      checkInteger(`${name}[0]`, edge[0], 0, size - 1),
      checkInteger(`${name}[1]`, edge[1], 0, size - 1),
    ];
  });
}

/** The problem's fixed edges, and those that tie a path's ends to its depot; undefined if there are none. */
export function fixedEdgesOf(problem: TspProblem, path: PathEnds | undefined): FixedEdges | undefined {
  const given = readEdges(problem);
  const { start, end } = path ?? {};
  if (given.length === 0 && start === undefined && end === undefined) return undefined;
  const depot = problem.size;
  const fixed = new FixedEdges(path ? depot + 1 : depot, problem.symmetric !== true);
  const add = (name: string, from: number, to: number): void => {
    const fault = fixed.add(from, to);
    if (fault) throw new RangeError(`No tour has all the fixed edges: ${name} ${fault}.`);
  };
  for (const [from, to] of given) add(`[${from}, ${to}]`, from, to);
  if (start !== undefined) add(`the path's start, ${start},`, depot, start);
  if (end !== undefined) add(`the path's end, ${end},`, end, depot);
  return fixed;
}
