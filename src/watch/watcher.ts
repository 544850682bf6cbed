import type { Watcher, WatcherOptions } from "../core/watching.js";
import type { WatchStarter } from "../core/witness.js";
import { checkFunction, checkOptions } from "../support/validate.js";
import { Recorder } from "./recorder.js";

/**
 * Shows how each generation is bred: who is selected and with what chance, where the crossover cuts, each child
 * before and after mutation, and who survives. On islands it also shows each migration. Give it as the `watch`
 * option. Watching changes no result, but it slows the run.
 *
 * It cannot go with `keepBusy`, which has no whole generations. With `islandWorkers` the islands breed elsewhere,
 * so only `onMigration` can be given.
 *
 * @example
 * ```ts
 * evolve({
 *   ...canonicalGa(),
 *   encoding: bits(8),
 *   maximize: (genes) => genes.filter(Boolean).length,
 *   populationSize: 4,
 *   stop: { generations: 1 },
 *   watch: watcher({
 *     onBreeding: ({ matings }) => {
 *       for (const { parents, choices, children } of matings) {
 *         console.log(parents, choices.cuts, children.map((child) => child.afterMutation.join("")));
 *       }
 *     },
 *   }),
 * });
 * ```
 * @category Watching
 */
export function watcher<G = unknown, V = G, F = number>(options: WatcherOptions<G, V, F>): Watcher<G, V, F> {
  checkOptions("watcher()", options, ["onBreeding", "onMigration"]);
  const { onBreeding, onMigration } = options as WatcherOptions<unknown, unknown, never>;
  if (onMigration !== undefined) checkFunction("watcher: onMigration", onMigration);
  if (onBreeding !== undefined || onMigration === undefined) checkFunction("watcher: onBreeding", onBreeding);

  const start: WatchStarter["start"] = ({ selection, keepBusy, islandWorkers }, island) => {
    if (keepBusy) throw new TypeError("watch cannot go with keepBusy, which has no whole generations.");
    if (islandWorkers && onBreeding) {
      throw new TypeError(
        "watcher: onBreeding cannot go with islandWorkers, because the islands breed elsewhere. Give only onMigration.",
      );
    }
    // A selection of the user's own may call a built-in one and then change its picks.
    const knowsChances = selection === undefined || "role" in selection;
    return {
      onMigration,
      witnessOf: (context) => onBreeding && new Recorder(context, island, knowsChances, onBreeding),
    };
  };
  return Object.assign(() => options, { start });
}
