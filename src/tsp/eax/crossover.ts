import type { Context } from "../../core/context.js";
import type { EncodingShape } from "../../core/encoding-shape.js";
import type { Member } from "../../core/members.js";
import type { Crossover, Suits } from "../../core/operators.js";
import { defineOperator } from "../../operators/define.js";
import { checkInteger, checkOptions } from "../../support/validate.js";
import { checkCityCount, type Tour } from "../cycle.js";
import { type NeighbourLists, neighbourListsOf } from "../neighbours/neighbour-lists.js";
import type { TspProblem } from "../problem.js";
import { Child } from "./child.js";
import { AbCycles } from "./cycles.js";
import { EdgeEntropy } from "./entropy.js";
import { Subtours } from "./subtours.js";

const NAME = "edgeAssemblyCrossover";
const DEFAULT_TRIALS = 30;
const TRIALS_PER_CHANGE = 10;
/** Stands in for the entropy lost when none is. */
const NO_LOSS = 1e-9;

export interface Effort {
  /** AB-cycles tried in a mating, or more if the child gets many changes. */
  readonly trials: number;
  /** One of the best cycles is applied for this many edges in which the parents differ. */
  readonly edgesPerChange: (context: Context) => number;
}

/** Scratch space and the steps of one mating. */
class Assembler {
  private readonly child: Child;
  private readonly cycles: AbCycles;
  private readonly subtours: Subtours;
  private readonly entropies = new WeakMap<object, EdgeEntropy>();

  constructor(
    private readonly lists: NeighbourLists,
    private readonly effort: Effort,
  ) {
    this.child = new Child(lists.metric);
    this.cycles = new AbCycles(lists.metric.size);
    this.subtours = new Subtours(lists, this.child);
  }

  mate(parent: Member<Tour>, other: Tour, context: Context<Tour>): Tour {
    const { child, cycles, effort } = this;
    child.copy(parent.genome);
    const differences = cycles.compare(child, other);
    if (differences === 0) return parent.genome;
    const changes = Math.max(1, Math.ceil(differences / effort.edgesPerChange(context)));
    cycles.find(child, Math.max(effort.trials, TRIALS_PER_CHANGE * changes), context.random);
    child.measure();
    const entropy = this.entropyOf(context);
    const ranked = this.rank(entropy);
    if (ranked.length === 0) return parent.genome;
    for (const { cycle } of ranked.slice(0, changes)) {
      const mark = child.mark();
      if (this.apply(cycle) === 0) child.undo(mark);
    }
    const tour = child.toTour();
    entropy.expect(parent, child, tour);
    return tour;
  }

  private entropyOf(context: Context<Tour>): EdgeEntropy {
    const entropy =
      this.entropies.get(context) ?? new EdgeEntropy(this.lists.metric.size, this.child.isDirected);
    this.entropies.set(context, entropy);
    entropy.follow(context.population);
    return entropy;
  }

  /** The cycles that shorten the parent, by the length gained for the entropy lost. */
  private rank(entropy: EdgeEntropy): { cycle: number; score: number }[] {
    const { child, cycles } = this;
    const gainful = [];
    for (let cycle = 0; cycle < cycles.count; cycle++) {
      const gain = this.apply(cycle);
      if (gain > 0) gainful.push({ cycle, score: gain / Math.max(NO_LOSS, entropy.entropyLost(child)) });
      child.undo(0);
    }
    return gainful.sort((a, b) => b.score - a.score);
  }

  /** Swaps a cycle's A-edges for its B-edges and merges the subtours. Returns the gain, or 0 if there is none. */
  private apply(cycle: number): number {
    const { child } = this;
    const { ports, starts } = this.cycles;
    const first = starts[cycle];
    const end = starts[cycle + 1];
    // The merge after an earlier cycle may have taken an edge.
    for (let k = first; k < end; k++) if (child.partner[ports[k]] !== child.across(ports[k])) return 0;
    const mark = child.mark();
    for (let k = first; k < end; k++) child.link(ports[k + 1 < end ? k + 1 : first], child.across(ports[k]));
    return (this.subtours.merge() && Math.max(0, child.gainSince(mark))) || 0;
  }
}

export function edgeAssembly(lists: NeighbourLists, effort: Effort): Crossover<Tour> & Suits<"permutation"> {
  let assembler: Assembler | undefined;
  const cross: Crossover<Tour> = ([parent, other], context) => {
    if (lists.metric.size < 3 || !lists.prepare(context)) return [parent.genome];
    assembler ??= new Assembler(lists, effort);
    return [assembler.mate(parent, other.genome, context)];
  };
  const check = (encoding: EncodingShape): void => checkCityCount(`${NAME}()`, lists.metric, encoding);
  const traits = { childCount: 1, check, suits: { permutation: true } } as const;
  return defineOperator(NAME, "crossover", Object.assign(cross, traits));
}

/**
 * Options of {@link edgeAssemblyCrossover}.
 * @category Parts
 */
export interface EdgeAssemblyOptions {
  /** How many children a mating tries, to return the best. Default 30. */
  readonly trials?: number;
}

/**
 * EAX (Nagata and Kobayashi): replaces a few edges of the first parent with edges of the second. Of the children
 * tried, it returns the one that gains most length for the least of the population's variety, or the first parent
 * if none is shorter. It needs good parents: start from tours improved by local search.
 *
 * @example
 * ```ts
 * const problem = pointsProblem(Array.from({ length: 60 }, (_, i) => [(i * 37) % 101, (i * i) % 89]));
 * const { best } = evolve({
 *   encoding: permutation(problem.size),
 *   minimize: (tour) => tourLength(problem, tour),
 *   crossover: edgeAssemblyCrossover(problem),
 *   localSearch: orOptSearch(problem),
 *   stop: { generations: 10 },
 * });
 * ```
 * @category Parts
 */
export function edgeAssemblyCrossover(
  problem: TspProblem,
  options: EdgeAssemblyOptions = {},
): Crossover<Tour> & Suits<"permutation"> {
  const lists = neighbourListsOf(`${NAME}()`, problem);
  checkOptions(`${NAME}()`, options, ["trials"]);
  const trials = checkInteger(`${NAME}(): trials`, options.trials ?? DEFAULT_TRIALS, 1);
  return edgeAssembly(lists, { trials, edgesPerChange: () => Infinity });
}
