import type { Checkpoint } from "../core/checkpoint.js";
import type { Seed } from "../random/random.js";
import { isSeed } from "../random/random.js";
import { abridge } from "../support/abridge.js";
import { fingerprint } from "../support/fingerprint.js";
import { MAX_POPULATION } from "../support/limits.js";
import {
  checkBoolean,
  checkInteger,
  fields,
  isObject,
  messageOf,
  refuse,
  show,
} from "../support/validate.js";
import { pack, unpack } from "./json.js";

export const VERSION = 3;

/**
 * A checkpoint is damaged, comes from a newer release or belongs to another problem; or a run holds something
 * that cannot be saved.
 * @category Checkpoints
 */
export class CheckpointError extends Error {
  /** Always `"CheckpointError"`. */
  override readonly name = "CheckpointError";
}

/** What must be the same in the run that saves and the run that resumes, by the option's name. */
export type Identity = Readonly<Record<string, string | number | boolean>>;

/** Defaults that depend on `stop`, resolved once so that `stop` may change on resume. */
export interface Settings {
  /** Read it with {@link budgetOf}. */
  readonly budget: number;
  /** The limit on generations, if there was one. */
  readonly generations?: number;
  readonly hasNoStop?: boolean;
  /** The evaluations after which an earlier release ended the run, if that is given no `stop`. */
  readonly endedAt?: number;
  /** Under `keepBusy`, the slots that the plan was suited to. */
  readonly slots?: number;
  readonly populationSize: number;
  readonly childCount: number;
  readonly distinct: boolean;
}

/** Settings are plain JSON, which has no Infinity. */
export const NO_BUDGET = Number.MAX_SAFE_INTEGER;

export function budgetOf({ budget }: Settings): number {
  return budget === NO_BUDGET ? Infinity : budget;
}

export interface Saved {
  readonly version: number;
  readonly seed: Seed;
  readonly identity: Identity;
  readonly settings: Settings;
  readonly state: unknown;
}

export function sealCheckpoint({ seed, identity, settings, state }: Omit<Saved, "version">): Checkpoint {
  try {
    const body = {
      format: "chiasma",
      version: VERSION,
      seed,
      identity,
      settings,
      state: pack(state),
    } as const;
    return Object.assign(body, { checksum: fingerprint(body) });
  } catch (cause) {
    const advice = "Such a genome needs encoding.serialize.";
    throw new CheckpointError(`The run cannot be saved: ${messageOf(cause)}. ${advice}`, { cause });
  }
}

/** Runs a step of loading, and reports whatever it throws as damage. */
export function readSaved<T>(read: () => T): T {
  try {
    return read();
  } catch (cause) {
    if (cause instanceof CheckpointError) throw cause;
    throw new CheckpointError(`The checkpoint is damaged: ${messageOf(cause)}`, { cause });
  }
}

function readSettings(stored: unknown): Settings {
  const { budget, generations, hasNoStop, endedAt, slots, populationSize, childCount, distinct } = fields(
    "settings",
    stored,
  );
  return {
    budget: checkInteger("settings.budget", budget, 1),
    ...(generations !== undefined && { generations: checkInteger("settings.generations", generations, 0) }),
    ...(hasNoStop !== undefined && { hasNoStop: checkBoolean("settings.hasNoStop", hasNoStop) }),
    ...(endedAt !== undefined && { endedAt: checkInteger("settings.endedAt", endedAt, 0) }),
    ...(slots !== undefined && { slots: checkInteger("settings.slots", slots, 1) }),
    populationSize: checkInteger("settings.populationSize", populationSize, 1, MAX_POPULATION),
    childCount: checkInteger("settings.childCount", childCount, 1, MAX_POPULATION),
    distinct: checkBoolean("settings.distinct", distinct),
  };
}

export function openCheckpoint(checkpoint: unknown): Saved {
  if (!isObject(checkpoint) || checkpoint.format !== "chiasma") {
    const hint =
      typeof checkpoint === "string"
        ? " Pass JSON through JSON.parse first, and a file as autosave: checkpointFile(path)."
        : "";
    throw new CheckpointError(`Expected a chiasma checkpoint, but got ${show(checkpoint)}.${hint}`);
  }
  const { checksum, ...body } = checkpoint;
  if (typeof body.version === "number" && body.version > VERSION) {
    throw new CheckpointError(
      `The checkpoint has format version ${body.version}, newer than ${VERSION}. Upgrade chiasma.`,
    );
  }
  return readSaved(() => {
    if (checksum !== fingerprint(body)) throw new Error("its content does not match its checksum.");
    return {
      version: checkInteger("version", body.version, 1, VERSION),
      seed: isSeed(body.seed) ? body.seed : refuse("seed", "a finite number or a string", body.seed),
      identity: fields("identity", body.identity) as Identity,
      settings: readSettings(body.settings),
      state: unpack(body.state),
    };
  });
}

export function checkSameProblem(saved: Identity, current: Identity): void {
  for (const key of Object.keys({ ...current, ...saved })) {
    if (saved[key] === current[key]) continue;
    // Earlier releases stored the names of an encoding's parts in full, however long.
    if (key === "encoding" && abridge(`${saved[key]}`) === abridge(`${current[key]}`)) continue;
    const [was, is] = [saved[key] ?? "none", current[key] ?? "none"];
    throw new CheckpointError(
      `The checkpoint belongs to another run: its ${key} is ${was}, but here it is ${is}.`,
    );
  }
}
