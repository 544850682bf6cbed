import { checkCalled } from "../operators/uncalled.js";
import type { IslandModel } from "../run/options.js";
import { BREEDING_OPTIONS } from "../run/start.js";
import { checkInteger, checkOptions, refuse } from "../support/validate.js";
import { Archipelago } from "./archipelago.js";
import { ringTopology, type Topology } from "./topologies.js";

const MAX_ISLANDS = 1000;

/**
 * Options of {@link islandModel}.
 * @category Islands
 */
export interface IslandOptions<Settings = never> {
  /** The number of islands, each with a population of `populationSize`. Default 4, or one for each of `settings`. */
  readonly count?: number;
  /** Generations between migrations: an epoch. Default 10. */
  readonly interval?: number;
  /** Who sends migrants to whom. Default: a ring. */
  readonly topology?: Topology;
  /** The {@link BreedingOptions} that each island has in place of the run's. */
  readonly settings?: readonly Settings[];
}

/**
 * Splits a run into populations that evolve apart and exchange their best members now and then. It works under
 * every driver, and `islandWorkers` puts the islands on threads or other machines.
 *
 * `onGeneration`, `history` and the stop rules see all islands as one population, at the end of each epoch. The
 * limits on generations, evaluations and seconds hold exactly.
 *
 * @example
 * ```ts
 * const { best } = evolve({
 *   encoding: bits(100),
 *   maximize: (genes) => genes.filter(Boolean).length,
 *   islands: islandModel({ count: 4, interval: 5, topology: ringTopology({ migrants: 2 }) }),
 *   stop: { generations: 30 },
 * });
 * ```
 * @category Islands
 */
export function islandModel<Settings = never>(options: IslandOptions<Settings> = {}): IslandModel<Settings> {
  checkOptions("islandModel", options, ["count", "interval", "topology", "settings"]);
  const { settings = [], topology = ringTopology() } = options;
  if (!Array.isArray(settings)) refuse("islandModel: settings", "an array", settings);
  const count = checkInteger("islandModel: count", options.count ?? (settings.length || 4), 1, MAX_ISLANDS);
  if (settings.length > count) refuse("islandModel: settings", `at most ${count} entries`, settings);
  for (const [index, own] of settings.entries())
    checkOptions(`islandModel: settings[${index}]`, own, BREEDING_OPTIONS);
  const plan = {
    count,
    interval: checkInteger("islandModel: interval", options.interval ?? 10, 1),
    topology: checkCalled("islandModel: topology", topology),
  };
  return {
    count,
    settings,
    start: (run, saved, circumstances) => new Archipelago(run, plan, saved, circumstances),
  };
}
