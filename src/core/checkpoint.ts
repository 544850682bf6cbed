import type { Seed } from "../random/random.js";

/**
 * A saved run: plain JSON data to store as it is and pass back as `resume`. Every later release opens it.
 * @category Checkpoints
 */
export interface Checkpoint {
  /** Tells a checkpoint from other JSON. */
  readonly format: "chiasma";
  /** The version of the format. */
  readonly version: number;
  /** The run's seed. */
  readonly seed: Seed;
}
