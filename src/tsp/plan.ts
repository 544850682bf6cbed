import type { Waiting } from "../core/encoding.js";
import { clamp } from "../support/numbers.js";
import type { Effort } from "./eax/mating.js";
import type { Metric } from "./metric.js";
import { Nearest } from "./neighbours/nearest.js";

/** Generations without a shorter tour after which the search ends. */
export const PATIENCE = 30;
/** Blocks of cycles use up variety fast, so they wait for this many such generations. */
const BLOCKS_AFTER = 8;
/** The fewest generations that blocks get, to find a way down from equally long tours. */
const LEAST_WITH_BLOCKS = 4;
export const MIN_POPULATION = 4;
/** Keeps the tours of a huge problem within a few hundred megabytes. */
const MAX_CITIES_IN_POPULATION = 20_000_000;
const TIE_SAMPLES = 50;

/** Fewer than the original's 30: the time buys more as extra members. */
const TRIALS = 20;
const EDGES_PER_TRIAL = 15;
const EDGES_PER_CHANGE = 150;
/** How far from a cut a merge is sought, in cities. */
const DEPTH = 250;
const HURRIED_DEPTH = 50;
/** Under a time limit, a population smaller than this is short of time. */
export const ROOMY_POPULATION = 24;

/**
 * Whether equally long tours that still differ have been searched for long enough. Such generations are the slowest,
 * so blocks get only as many as it took to reach this length: a length that came at once is seldom beaten.
 */
export function hasSearchedPlateau({ generation, stagnation }: Waiting): boolean {
  return stagnation - BLOCKS_AFTER >= Math.max(LEAST_WITH_BLOCKS, generation - stagnation);
}

/** Whether most cities, in a sample, have two nearest neighbours at one distance, as holes drilled in rows do. */
function isFullOfTies(metric: Metric): boolean {
  const { cities } = metric;
  let tied = 0;
  for (let sample = 0; sample < TIE_SAMPLES; sample++) {
    const city = Math.floor((sample * cities) / TIE_SAMPLES);
    const nearest = new Nearest(2);
    for (let other = 0; other < cities; other++)
      if (other !== city) nearest.offer(other, metric.distance(city, other));
    if (nearest.keys[0] === nearest.keys[1]) tied++;
  }
  return 2 * tied > TIE_SAMPLES;
}

/**
 * λ when time is no object. More members make the optimum likelier, and cost time in proportion. Among ties, length
 * does not tell which edges will be needed, so it takes more members to keep them all.
 */
export function fullPopulation(metric: Metric): number {
  const { cities, data } = metric;
  const usual = Math.min(10 * cities, clamp(9000 / Math.sqrt(cities), 100, 300));
  const amongTies = Math.min(cities / 3, 600, 1_500_000 / cities);
  // The run's clock has not started, and a user's function may be slow.
  const wanted = amongTies > usual && data && isFullOfTies(metric) ? amongTies : usual;
  return Math.round(clamp(MAX_CITIES_IN_POPULATION / cities, MIN_POPULATION, wanted));
}

/**
 * A mating's fixed costs grow with the cities, so parents that differ in many edges get many trials, and their child
 * many changes. More changes trade the population's variety for speed. That pays when a time limit has left few
 * members, and ever more in the limit's last third.
 */
export function effortFor(seconds: number): Effort {
  return (differences, { generation, leaders = [], populationSize, secondsLeft }) => {
    const ease =
      seconds < Infinity ? Math.min(populationSize / ROOMY_POPULATION, (3 * secondsLeft()) / seconds) : 1;
    return {
      trials: Math.max(TRIALS, Math.ceil(differences / EDGES_PER_TRIAL)),
      changes: Math.ceil(differences / clamp(ease * EDGES_PER_CHANGE, EDGES_PER_TRIAL, EDGES_PER_CHANGE)),
      depth: ease < 1 ? HURRIED_DEPTH : DEPTH,
      takesTies: true,
      triesBlocks: generation - (leaders[0]?.birth ?? generation) > BLOCKS_AFTER,
    };
  };
}
