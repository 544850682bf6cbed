import type { Result } from "../core/results.js";
import { ownParentReduction } from "../reduction/own-parent.js";
import { evolve } from "../run/evolve.js";
import type { SingleOptions } from "../run/options.js";
import { hasRules, type Stop } from "../stop/stop.js";
import { checkInteger, checkOptions } from "../support/validate.js";
import type { Tour } from "./cycle.js";
import { edgeAssembly } from "./eax/crossover.js";
import { problemEncoding } from "./encoding.js";
import type { PathEnds } from "./fixed-edges.js";
import { NeighbourLists } from "./neighbours/neighbour-lists.js";
import { effortFor, fullPopulation, PATIENCE } from "./plan.js";
import { checkProblem, type Edge, type TspProblem } from "./problem.js";
import { ringSelection } from "./ring-selection.js";
import { lengthOf, missingRoadsOf } from "./route.js";
import { sizedByClock } from "./time-limit.js";

const RUN_OPTIONS = "seed stop populationSize initial onGeneration history topCount islands resume autosave";

/**
 * Options of {@link solveTsp} and {@link tspOptions}. All but `path` are those of `evolve`. The solver's own stop rules
 * hold beside `stop`, unless that counts generations, evaluations or stagnation.
 * @category Solving
 */
export interface SolveTspOptions
  extends Pick<
    SingleOptions<Tour, Tour, "permutation">,
    | "seed"
    | "stop"
    | "populationSize"
    | "initial"
    | "onGeneration"
    | "history"
    | "topCount"
    | "islands"
    | "resume"
    | "autosave"
  > {
  /** Asks for an open path, with no way back from the last city. `{}` leaves both ends free. */
  readonly path?: PathEnds;
}

/**
 * The solver as options for `evolve` or `evolveAsync`. A member's value is its tour.
 * @category Solving
 */
export interface TspEvolveOptions extends SingleOptions<Tour, Tour, "permutation"> {
  /** The length of a tour, or of an open path. Missing roads add nothing to it: `violation` counts them. */
  readonly minimize: (tour: Tour) => number;
}

/**
 * The run's result, with its best tour at hand.
 * @category Solving
 */
export interface TspResult extends Result<Tour> {
  /** Each city once, in the order visited. A closed tour starts at city 0. */
  readonly tour: number[];
  /** Its length, with the way back unless it is an open path. Infinity if it has a missing road. */
  readonly length: number;
  /** The missing roads that it could not avoid. If there are any, `best.fitness` is the length of the other legs. */
  readonly missingRoads: Edge[];
}

function readPath(owner: string, path: PathEnds, size: number): PathEnds {
  checkOptions(`${owner}: path`, path, ["start", "end"]);
  const { start, end } = path;
  if (start !== undefined) checkInteger(`${owner}: path.start`, start, 0, size - 1);
  if (end !== undefined) checkInteger(`${owner}: path.end`, end, 0, size - 1);
  if (start !== undefined && start === end && size > 1) {
    throw new RangeError(
      `${owner}: path.start and path.end are both ${start}. For a closed tour, leave path out.`,
    );
  }
  return { start, end };
}

function listsFor(owner: string, problem: TspProblem, options: SolveTspOptions): NeighbourLists {
  checkProblem(owner, problem);
  checkOptions(owner, options, ["path", ...RUN_OPTIONS.split(" ")]);
  const { path } = options;
  return new NeighbourLists(problem, path === undefined ? path : readPath(owner, path, problem.size));
}

function configure(problem: TspProblem, lists: NeighbourLists, options: SolveTspOptions): TspEvolveOptions {
  const { path: _, stop, ...run } = options;
  const { metric } = lists;
  const mayLackRoads = metric.data === undefined || metric.data.weights?.includes(Infinity);
  const rules: Stop<never> = hasRules(stop) ? stop : {};
  const { seconds, converged = 1 } = rules;
  const isCounted = (rules.generations ?? rules.evaluations ?? rules.stagnation) !== undefined;
  // The engine refuses a limit that is no number.
  const limit = typeof seconds === "number" && seconds > 0 ? seconds : Infinity;
  const fullSize = fullPopulation(metric);
  const members = Math.max(fullSize, Array.isArray(run.initial) ? run.initial.length : 0);
  const isTimed = limit < Infinity && run.populationSize === undefined;
  return {
    ...run,
    encoding: problemEncoding(problem, lists),
    minimize: (tour) => lengthOf(metric, tour),
    ...(mayLackRoads && { violation: (tour: Tour) => missingRoadsOf(metric, tour).length }),
    // A checkpoint is tied to a fixed size but not to a function's, so a run can resume under another time limit.
    ...(isTimed
      ? sizedByClock({ cities: problem.size, fullSize, seconds: limit, islandCount: run.islands?.count ?? 1 })
      : { populationSize: run.populationSize ?? (() => members) }),
    selection: ringSelection,
    crossover: edgeAssembly(lists, effortFor(limit)),
    crossoverRate: 1,
    reduction: ownParentReduction("child"),
    distinct: false,
    stop: isCounted ? stop : { ...stop, stagnation: PATIENCE, converged },
  };
}

/**
 * The options that {@link solveTsp} runs, to drive the same search with `evolveAsync` or `createRun`.
 *
 * @example
 * ```ts
 * const problem = pointsProblem([[0, 0], [4, 3], [4, 0], [0, 3]]);
 * const { minimize, ...options } = tspOptions(problem, { seed: 1 });
 * const run = createRun({ ...options, goal: "minimize" });
 * while (!run.done) run.tell(run.ask().map(minimize));
 * const tour = run.result().best.value;
 * ```
 * @category Solving
 */
export function tspOptions(problem: TspProblem, options: SolveTspOptions = {}): TspEvolveOptions {
  return configure(problem, listsFor("tspOptions", problem, options), options);
}

/**
 * Finds a short tour, very often the shortest, with the edge assembly crossover. It needs no settings.
 *
 * @example
 * ```ts
 * const problem = pointsProblem([[0, 0], [4, 3], [4, 0], [0, 3]]);
 * const { tour, length } = solveTsp(problem, { seed: 1, stop: { seconds: 10 } });
 * ```
 * @category Solving
 */
export function solveTsp(problem: TspProblem, options: SolveTspOptions = {}): TspResult {
  const lists = listsFor("solveTsp", problem, options);
  const result = evolve(configure(problem, lists, options));
  const { value: tour, fitness } = result.best;
  const missingRoads = result.feasible ? [] : missingRoadsOf(lists.metric, tour);
  return Object.assign(result, {
    tour: [...tour],
    length: result.feasible ? fitness : Infinity,
    missingRoads,
  });
}
