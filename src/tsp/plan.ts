import type { Context } from "../core/context.js";
import { clamp } from "../support/numbers.js";

/** Generations without a shorter tour after which the search ends. */
export const PATIENCE = 30;
/** Fewer than the original's 30: the time buys more as extra members. */
export const TRIALS = 20;
/** Keeps the tours of a huge problem within a few hundred megabytes. */
const MAX_CITIES_IN_POPULATION = 20_000_000;
/** Roughly what one member costs over a whole run, for each city. It only sizes a population for a time limit. */
const SECONDS_PER_CITY = 1.6e-5;
const MIN_POPULATION = 4;
const EDGES_PER_CHANGE = 150;
const HURRIED_EDGES_PER_CHANGE = 15;

/**
 * More members make the optimum likelier, and cost time in proportion. Under a time limit, a small population that
 * converges beats a large one that is cut off.
 */
export function populationFor(cities: number, seconds: number): number {
  const unhurried = Math.min(10 * cities, clamp(9000 / Math.sqrt(cities), 100, 300));
  const affordable = Math.min(seconds / SECONDS_PER_CITY, MAX_CITIES_IN_POPULATION) / cities;
  return Math.round(clamp(affordable, MIN_POPULATION, unhurried));
}

/**
 * A child gets one change for this many edges in which its parents differ. A mating's fixed costs grow with the
 * cities, so a large problem needs several changes a child. In the second half of a time limit, ever more of them
 * trade the population's variety for speed.
 */
export function paceFor(seconds: number): (context: Context) => number {
  return ({ secondsLeft }) => {
    const ease = seconds < Infinity ? clamp((2 * secondsLeft()) / seconds, 0, 1) : 1;
    return Math.max(HURRIED_EDGES_PER_CHANGE, EDGES_PER_CHANGE * ease ** 3);
  };
}
