import type { Checkpoint } from "../core/checkpoint.js";
import type { Seed } from "../random/random.js";
import { fingerprint } from "../support/fingerprint.js";
import { isObject, messageOf, show } from "../support/validate.js";
import { pack, unpack } from "./json.js";

const VERSION = 2;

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
  readonly seed: Seed;
  readonly identity: Identity;
  readonly settings: Settings;
  readonly state: unknown;
}

export function sealCheckpoint({ seed, identity, settings, state }: Saved): Checkpoint {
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

export function openCheckpoint(checkpoint: unknown): Saved {
  if (!isObject(checkpoint) || checkpoint.format !== "chiasma") {
    const hint = typeof checkpoint === "string" ? " Pass it through JSON.parse first." : "";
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
    return { ...body, state: unpack(body.state) } as Saved;
  });
}

export function checkSameProblem(saved: Identity, current: Identity): void {
  for (const key of Object.keys({ ...current, ...saved })) {
    if (saved[key] === current[key]) continue;
    const [was, is] = [saved[key] ?? "none", current[key] ?? "none"];
    throw new CheckpointError(
      `The checkpoint belongs to another run: its ${key} is ${was}, but here it is ${is}.`,
    );
  }
}
