import type { Saved, Settings } from "../checkpoint/format.js";
import { defaultStop } from "./defaults.js";
import type { AnyOptions } from "./options.js";

/** The state of a plan in format 2, which may lie within that of another. */
interface EarlierPlan {
  readonly isDone?: boolean;
  readonly own?: EarlierPlan;
}

/** The little that is read here of a checkpoint's state. The engine validates it afterwards. */
interface EarlierState {
  readonly evaluations?: number;
  readonly open?: unknown;
  readonly standings?: {
    readonly generation: number;
    readonly improvedAt: number;
    readonly population?: readonly unknown[];
    readonly strategy?: { readonly key?: unknown; readonly state?: EarlierPlan };
  };
}

function isDone(plan: EarlierPlan | undefined): boolean | undefined {
  return plan?.own ? isDone(plan.own) : plan?.isDone;
}

/** Whether a run with no `stop` ended here, by the rules of the release that saved it. */
function hadEnded({ version, settings, state }: Saved, options: AnyOptions): boolean {
  const { open, standings } = (state ?? {}) as EarlierState;
  if (open !== undefined || !standings?.population) return false;
  const { generation, improvedAt, population, strategy } = standings;
  // Someone who names another method wants the search to go on.
  if (options.strategy && !String(strategy?.key).startsWith(`${options.strategy.name}/`)) return false;
  const usualCount = version === 1 && !options.populationSize ? settings.childCount : population.length;
  const children = options.childCount ?? options.reduction?.childCount ?? usualCount;
  const perGeneration =
    (Number(children) + (options.rescore ? population.length : 0)) * (options.samples ?? 1);
  const { stagnation } = defaultStop(options.encoding, perGeneration, false);
  return isDone(strategy?.state) ?? generation - improvedAt >= Number(stagnation);
}

/**
 * The settings of a saved run. Today's strategies cannot read the memory of an earlier release, and would begin
 * again on a run that it had finished, so the settings then note where it ended.
 */
export function settingsOf(saved: Saved, options: AnyOptions): Settings {
  const { version, settings, state } = saved;
  if (version > 2 || !hadEnded(saved, options)) return settings;
  return { ...settings, endedAt: (state as EarlierState).evaluations };
}
