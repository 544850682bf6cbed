import type { Context } from "../../core/context.js";
import type { EncodingShape } from "../../core/encoding-shape.js";
import { Unvisited } from "../../crossover/permutation/unvisited.js";
import type { Genes } from "../../genome/genes.js";
import { defineCrossover, type GeneCrossover } from "../../operators/define.js";
import type { Random } from "../../random/random.js";
import { tabulate } from "../../support/lists.js";
import { checkOptions } from "../../support/validate.js";
import { checkProblem, type TspProblem } from "../problem.js";
import { successorsOf } from "./successors.js";

/** Names the city to go to from `city`, at the given step of the walk, counted from 0. */
type Guide = (city: number, step: number) => number;

/** The tour that follows a guide, taking a random unvisited city where an edge would close it early. */
function guidedChild(size: number, start: number, guide: Guide, random: Random): number[] {
  const unvisited = new Unvisited(size);
  const path = [start];
  unvisited.remove(start);
  for (let step = 0; unvisited.count > 0; step++) {
    const offered = guide(path[step], step);
    const next = unvisited.has(offered) ? offered : unvisited.pick(random);
    unvisited.remove(next);
    path.push(next);
  }
  return successorsOf(path);
}

function drawStart(size: number, { random, witness }: Context): number {
  const city = random.below(size);
  return witness?.choose("start", city) ?? city;
}

/** Two children from one random city. `drawTurns` says at which steps a child follows its own parent. */
function byTurns(
  name: string,
  options: Record<string, never>,
  drawTurns: (size: number, random: Random) => boolean[],
): GeneCrossover<"adjacency"> {
  checkOptions(`${name}()`, options, []);
  return defineCrossover(name, ["adjacency"], ([{ genome: a }, { genome: b }], context) => {
    const { random, witness } = context;
    const start = drawStart(a.length, context);
    const turns = drawTurns(a.length, random);
    // A walk through n cities takes n − 1 steps.
    const isOwnTurn = witness?.choose("mask", turns.slice(0, a.length - 1).map(Number)) ?? turns;
    const childOf = (own: Genes, other: Genes): number[] =>
      guidedChild(a.length, start, (city, step) => (isOwnTurn[step] ? own : other)[city], random);
    return [childOf(a, b), childOf(b, a)];
  });
}

/**
 * Alternating edges crossover (AEX, Grefenstette and others), for {@link adjacencyTour}: from a random city, a
 * child follows each parent in turn for one edge. Where an edge would close the tour early, it goes to a random
 * unvisited city.
 * @category Representations
 */
export function alternatingEdgesCrossover(options: Record<string, never> = {}): GeneCrossover<"adjacency"> {
  return byTurns("alternatingEdgesCrossover", options, (size) => tabulate(size, (step) => step % 2 === 0));
}

/**
 * Subtour chunks crossover (Grefenstette and others), for {@link adjacencyTour}: like
 * {@link alternatingEdgesCrossover}, but each turn lasts a random number of edges, up to half the tour. It
 * breaks fewer good stretches.
 * @category Representations
 */
export function subtourChunksCrossover(options: Record<string, never> = {}): GeneCrossover<"adjacency"> {
  return byTurns("subtourChunksCrossover", options, (size, random) => {
    const turns: boolean[] = [];
    for (let isOwn = true; turns.length < size; isOwn = !isOwn) {
      for (let left = 1 + random.below(size >> 1); left > 0; left--) turns.push(isOwn);
    }
    return turns;
  });
}

/**
 * Heuristic crossover (Grefenstette and others), for {@link adjacencyTour}: from a random city, the one child
 * always takes the shorter of the parents' two edges, or either if they tie. Where that edge would close the
 * tour early, it goes to a random unvisited city.
 *
 * @example
 * ```ts
 * const problem = pointsProblem([[0, 0], [4, 3], [4, 0], [0, 3], [2, 5]]);
 * const { best } = evolve({
 *   encoding: adjacencyTour(problem.size),
 *   crossover: heuristicCrossover(problem),
 *   minimize: (tour) => tourLength(problem, tour),
 * });
 * ```
 * @category Representations
 */
export function heuristicCrossover(problem: TspProblem): GeneCrossover<"adjacency"> {
  checkProblem("heuristicCrossover", problem);
  const check = ({ length = problem.size }: EncodingShape): void => {
    if (length === problem.size) return;
    throw new RangeError(
      `heuristicCrossover: the problem has ${problem.size} cities, but the encoding has ${length}.`,
    );
  };
  return defineCrossover(
    "heuristicCrossover",
    ["adjacency"],
    ([{ genome: a }, { genome: b }], context) => {
      const { random } = context;
      const nearer: Guide = (city) => {
        if (a[city] === b[city]) return a[city];
        const lead = problem.distance(city, b[city]) - problem.distance(city, a[city]);
        return lead > 0 || (lead === 0 && random.chance(0.5)) ? a[city] : b[city];
      };
      return [guidedChild(a.length, drawStart(a.length, context), nearer, random)];
    },
    { childCount: 1, check },
  );
}
