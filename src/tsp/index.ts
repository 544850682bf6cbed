/**
 * The travelling salesman: problems, TSPLIB files, a solver and its parts. Cities count from 0. It uses no Node API.
 * @module chiasma/tsp
 */

export type { Tour } from "./cycle.js";
export { type EdgeAssemblyOptions, edgeAssemblyCrossover } from "./eax/crossover.js";
export type { PathEnds } from "./fixed-edges.js";
export { type GeoJsonPoint, geoProblem, type Place } from "./geo-problem.js";
export { pathLength, tourLength } from "./length.js";
export type { Edge, Point, TspProblem } from "./problem.js";
export { functionProblem, matrixProblem, pointsProblem } from "./problems.js";
export * from "./representations/index.js";
export { orOptSearch, twoOptSearch } from "./search/local-search.js";
export { greedyStart, nearestNeighborStart } from "./search/starts.js";
export {
  type SolveTspOptions,
  solveTsp,
  type TspEvolveOptions,
  type TspResult,
  tspOptions,
} from "./solve.js";
export { parseTsplib } from "./tsplib/instance.js";
export { TsplibError } from "./tsplib/scanner.js";
export { type FormatTourOptions, formatTour, parseTour } from "./tsplib/tour.js";
